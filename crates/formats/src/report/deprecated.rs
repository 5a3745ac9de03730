//! The first form of a report, as a wrapper of [`LogReport`].

#![expect(deprecated, reason = "this is their definition")]

use std::io::{self, Write};

use skipalign_core::{
    Aligner, Alignments, Certainty, EventLog, Measure, Model, OutOfBudget, Statistics,
    analysis::{Analysed, Request, VariantAnalysis, analyse},
    fitness,
    theory::ClassicCount,
};

use super::{ListedAlignment, LogReport, ReportOptions, Table, listed};

/// The cost and count of every variant of a log. The rest is computed while it is written.
///
/// Methods that take a variant expect an index of the log.
#[derive(Clone, Copy, Debug)]
#[deprecated(
    note = "use `LogReport` and `skipalign_core::analysis`, which align each variant once"
)]
pub struct Report<'a> {
    /// The model.
    pub model: &'a Model,
    /// The log.
    pub log: &'a EventLog,
    /// One for each variant of the log.
    pub measures: &'a [Result<Measure, OutOfBudget>],
    /// The time that the measures took.
    pub align_seconds: f64,
    /// What to say beyond them.
    pub options: ReportOptions,
}

/// All that is known of one variant.
#[derive(Clone, Debug)]
#[deprecated(note = "use `skipalign_core::analysis::VariantAnalysis`")]
pub struct VariantResult {
    /// Its optimal skip alignments.
    pub alignments: Alignments,
    /// In how many of them each deviation occurs.
    pub statistics: Statistics,
    /// Which deviations occur in all of them.
    pub certainty: Certainty,
    /// The number of its optimal classic alignments, if that was asked for and within budget.
    pub classic: Option<ClassicCount>,
}

/// A variant's result, unless its budget ran out.
#[deprecated(note = "use `skipalign_core::analysis::Analysed`")]
pub type Outcome = Result<VariantResult, OutOfBudget>;

impl Report<'_> {
    /// Computes the result of one variant, with an aligner of this report's model.
    pub fn result(&self, aligner: &mut Aligner, variant: usize) -> Outcome {
        self.measures[variant].as_ref().map_err(|&error| error)?;
        let request = self.options.request().with_alignments().with_statistics().with_certainty();
        let VariantAnalysis { alignments, statistics, certainty, classic, .. } =
            analyse(aligner, &self.trace(variant), &request)?;
        let whole = || {
            let (alignments, statistics, certainty) = (alignments?, statistics?, certainty?);
            Some(VariantResult { alignments, statistics, certainty, classic })
        };
        whole().ok_or(OutOfBudget { budget: self.options.budget })
    }

    /// The results of all variants in order, each computed when it is taken.
    pub fn results(&self, aligner: &mut Aligner) -> impl Iterator<Item = Outcome> {
        (0..self.measures.len()).map(|variant| self.result(aligner, variant))
    }

    /// A variant's first alignments, up to the limit.
    pub fn listed(
        &self,
        variant: usize,
        result: &VariantResult,
    ) -> impl Iterator<Item = ListedAlignment> {
        listed(self.model, self.trace(variant), self.options, result.alignments.iter())
    }

    /// The labels of a variant.
    pub fn trace(&self, variant: usize) -> Vec<&str> {
        self.log.trace(&self.log.variants[variant])
    }

    /// The fitness of a variant at a cost.
    pub fn fitness(&self, variant: usize, cost: u64) -> f64 {
        fitness(cost.into(), self.model.worst_cost(&self.trace(variant)).into())
    }

    /// The cost and the fitness of the whole log, unless some variant ran out of budget.
    pub fn totals(&self) -> Option<(u128, f64)> {
        let totals = self.with(self.measured()).finish().totals()?;
        Some((totals.cost, totals.fitness.unwrap_or(1.0)))
    }

    /// Writes the report, a variant a line, from the results of its variants in order.
    pub fn write_json(
        &self,
        results: impl Iterator<Item = Outcome>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let request = Request::new(self.options.budget).with_findings();
        let request = request.with_diagnoses(self.options.diagnosis_limit());
        self.with(self.completed(results, request)).write_json(out)
    }

    /// Writes one table. It takes from `results` only if it needs more than costs and counts.
    pub fn write_csv(
        &self,
        table: Table,
        results: impl Iterator<Item = Outcome>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if table.request(&self.options).has_parts() {
            let results = self.completed(results, Request::new(self.options.budget));
            self.with(results).write_csv(table, out)
        } else {
            self.with(self.measured()).write_csv(table, out)
        }
    }

    fn with<'a>(&'a self, results: impl Iterator<Item = Analysed> + 'a) -> LogReport<'a> {
        LogReport::new(self.model, self.log, self.options, results)
    }

    /// The measures as results, of which the first carries all the time.
    fn measured(&self) -> impl Iterator<Item = Analysed> {
        let mut seconds = Some(self.align_seconds);
        self.log.variants.iter().zip(self.measures).map(move |(variant, measure)| {
            let trace = self.log.trace(variant);
            let mut result = VariantAnalysis::measured(self.model, &trace, measure.clone()?);
            result.seconds = seconds.take().unwrap_or(0.0);
            Ok(result)
        })
    }

    /// The outcomes as results, with the further parts of `request`.
    fn completed(
        &self,
        outcomes: impl Iterator<Item = Outcome>,
        request: Request,
    ) -> impl Iterator<Item = Analysed> {
        self.measured().zip(outcomes).enumerate().map(move |(variant, (measured, outcome))| {
            let mut measured = measured?;
            let Ok(VariantResult { alignments, statistics, certainty, classic }) = outcome else {
                measured.is_whole = false;
                return Ok(measured);
            };
            let mut result = VariantAnalysis::of(&alignments, &self.trace(variant), &request);
            (result.alignments, result.statistics) = (Some(alignments), Some(statistics));
            (result.certainty, result.classic) = (Some(certainty), classic);
            result.seconds = measured.seconds;
            Ok(result)
        })
    }
}
