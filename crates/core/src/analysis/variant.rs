//! From a variant to its result, with one alignment of its trace.

use alloc::vec::Vec;

use super::Request;
use crate::{
    Aligner, Alignments, BigUint, Certainty, Diagnoses, Finding, MarkedGroup, Measure, Model,
    OutOfBudget, Statistics,
    alignments::{Conditions, Tallies},
    budget::Meter,
    fitness,
    theory::{ClassicCount, classic_count},
};

/// A variant's result, unless not even its cost was found within the budget.
pub type Analysed = Result<VariantAnalysis, OutOfBudget>;

/// What is known of one variant. A part is `None` if it was not asked for, or ran out of budget.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct VariantAnalysis {
    /// The optimal cost.
    pub cost: u64,
    /// See [`Model::worst_cost`].
    pub worst_cost: u64,
    /// The number of optimal skip alignments.
    pub count: BigUint,
    /// The time that cost and count took, by the request's clock.
    pub seconds: f64,
    /// False if the budget ran out after cost and count, and then there is no part at all. Diagnoses
    /// and classic alignments do not count here: either can be too many while the rest stands.
    pub is_whole: bool,
    /// The alignments themselves. They are not serialised.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub alignments: Option<Alignments>,
    /// In how many alignments each move occurs.
    pub statistics: Option<Statistics>,
    /// Which moves occur in all of them.
    pub certainty: Option<Certainty>,
    /// With the statistics: for each of [`Model::groups`], in how many alignments it is missing.
    pub missing_in_groups: Vec<BigUint>,
    /// With the certainty: those of [`Model::groups`] that some alignment marks.
    pub marked_groups: Vec<MarkedGroup>,
    /// See [`Alignments::findings`].
    pub findings: Option<Vec<(Finding, BigUint)>>,
    /// See [`Alignments::diagnoses`].
    pub diagnoses: Option<Diagnoses>,
    /// The number of optimal classic alignments.
    pub classic: Option<ClassicCount>,
}

/// Aligns a trace once, and computes the parts that are asked for.
pub fn analyse(aligner: &mut Aligner, trace: &[impl AsRef<str>], request: &Request) -> Analysed {
    let started = (request.clock)();
    let timed = |measure: Measure| (measure, (request.clock)() - started);
    let mut measured = None;
    let alignments = if request.has_parts() {
        let note = &mut |measure| measured = Some(timed(measure));
        aligner.measure_then_align(trace, request.budget, note).ok()
    } else {
        measured = Some(timed(aligner.measure(trace, request.budget)?));
        None
    };
    let (measure, seconds) = measured.ok_or(OutOfBudget { budget: request.budget })?;
    let mut result = match alignments {
        Some(alignments) => {
            let mut result = VariantAnalysis::of(&alignments, trace, request);
            result.alignments = (request.alignments && result.is_whole).then_some(alignments);
            result
        }
        None => VariantAnalysis {
            is_whole: !request.has_parts(),
            ..VariantAnalysis::measured(aligner.model(), trace, measure)
        },
    };
    result.seconds = seconds;
    Ok(result)
}

impl VariantAnalysis {
    /// A result with cost and count alone.
    pub fn measured(model: &Model, trace: &[impl AsRef<str>], measure: Measure) -> Self {
        Self {
            cost: measure.cost,
            worst_cost: model.worst_cost(trace),
            count: measure.count,
            seconds: 0.0,
            is_whole: true,
            alignments: None,
            statistics: None,
            certainty: None,
            missing_in_groups: Vec::new(),
            marked_groups: Vec::new(),
            findings: None,
            diagnoses: None,
            classic: None,
        }
    }

    /// The result for alignments that are at hand, such as those that pins have kept. They stay
    /// with the caller. Classic alignments can be counted only for all alignments of `trace`.
    pub fn of(alignments: &Alignments, trace: &[impl AsRef<str>], request: &Request) -> Self {
        let model = alignments.model();
        let measure = Measure { cost: alignments.cost(), count: alignments.count().clone() };
        let mut result = Self::measured(model, trace, measure);
        if result.add_parts(alignments, request).is_err() {
            return Self { is_whole: false, ..result };
        }
        if request.classic {
            result.classic = classic_count(model, trace, alignments, request.budget).ok();
        }
        result
    }

    /// Adds all parts or none.
    fn add_parts(&mut self, alignments: &Alignments, request: &Request) -> Result<(), OutOfBudget> {
        let meter = || Meter::new(request.budget);
        let statistics = request.statistics.then(|| alignments.statistics(request.budget));
        let statistics = statistics.transpose()?;
        let in_groups =
            statistics.as_ref().map(|own| alignments.missing_in_groups(own, &mut meter()));
        let in_groups = in_groups.transpose()?;
        if request.needs_tallies() {
            let tallies = Tallies::new(alignments, &mut meter())?;
            let parts = request.diagnoses.and_then(|_| tallies.count_parts(&mut meter()).ok());
            let conditions = &mut Conditions::new(&tallies, parts.as_ref());
            let findings = request.findings.then(|| conditions.findings(&mut meter()));
            let certainty =
                request.certainty.then(|| alignments.certainty_from(conditions, &mut meter()));
            let (findings, certainty) = (findings.transpose()?, certainty.transpose()?);
            if let Some(certainty) = &certainty {
                self.marked_groups = alignments.marked_groups(certainty, &mut meter())?;
            }
            (self.findings, self.certainty) = (findings, certainty);
            let list = |(parts, limit)| tallies.list(parts, limit);
            self.diagnoses = parts.as_ref().zip(request.diagnoses).map(list);
        }
        (self.statistics, self.missing_in_groups) = (statistics, in_groups.unwrap_or_default());
        Ok(())
    }

    /// The variant's fitness.
    pub fn fitness(&self) -> f64 {
        fitness(self.cost.into(), self.worst_cost.into())
    }
}
