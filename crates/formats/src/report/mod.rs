//! Results as JSON, CSV, LaTeX, Markdown and sentences. The page and the command line share them.

mod csv;
mod json;
mod markup;
mod numbers;
mod words;

use skipalign_core::{
    Aligner, Alignments, BigUint, Budget, Certainty, EventLog, Measure, Model, Move, NodeKind,
    OutOfBudget, Statistics, fitness,
    theory::{ClassicCount, classic_count, classic_count_of},
};

pub use self::{
    csv::Table,
    json::write_log_json,
    markup::{latex, markdown},
    numbers::{grouped, plural, short_count},
    words::{block_name, block_phrase, cells, sentence, sentences},
};

/// How much a report says about each variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReportOptions {
    /// The most alignments to list. Counts are always whole.
    pub limit: u64,
    /// Whether to count classic alignments.
    pub classic: bool,
    /// The budget of each computation on a variant.
    pub budget: Budget,
}

impl Default for ReportOptions {
    fn default() -> Self {
        Self { limit: 10, classic: false, budget: Budget::DEFAULT }
    }
}

/// The cost and count of every variant of a log. The rest is computed while it is written, so
/// memory does not grow with the output.
///
/// ```
/// use skipalign_core::{Aligner, Budget, EventLog, Model};
/// use skipalign_formats::{report::{Report, ReportOptions, Table}, text::parse_tree};
///
/// let model = Model::with_unit_costs(parse_tree("->( a, b )")?);
/// let log = EventLog::from_traces([["b", "a"]]);
/// let mut aligner = Aligner::new(model.clone());
/// let measures = [aligner.measure(&["b", "a"], Budget::DEFAULT)];
/// let options = ReportOptions::default();
/// let report = Report { model: &model, log: &log, measures: &measures, align_seconds: 0.0, options };
/// let mut csv = vec![];
/// report.write_csv(Table::Variants, report.results(&mut aligner), &mut csv)?;
/// assert!(csv.ends_with(b"1,1,2,\"ok\",2,0.5,2,\"b, a\"\r\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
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
pub type Outcome = Result<VariantResult, OutOfBudget>;

/// An alignment in a report.
#[derive(Clone, Debug)]
pub struct ListedAlignment {
    /// Its moves.
    pub moves: Vec<Move>,
    /// How many classic alignments it stands for, if that was asked for and within budget.
    pub classic: Option<ClassicCount>,
}

impl Report<'_> {
    /// Computes the result of one variant, with an aligner of this report's model.
    pub fn result(&self, aligner: &mut Aligner, variant: usize) -> Outcome {
        self.measures[variant].as_ref().map_err(|&error| error)?;
        let (trace, budget) = (self.trace(variant), self.options.budget);
        let alignments = aligner.align(&trace, budget)?;
        let classic = || classic_count(self.model, &trace, &alignments, budget).ok();
        Ok(VariantResult {
            statistics: alignments.statistics(budget)?,
            certainty: alignments.certainty(budget)?,
            classic: self.options.classic.then(classic).flatten(),
            alignments,
        })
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
        let trace = self.trace(variant);
        (0..self.options.limit).zip(result.alignments.iter()).map(move |(_, moves)| {
            let classic = || classic_count_of(self.model, &trace, &moves, self.options.budget).ok();
            ListedAlignment { classic: self.options.classic.then(classic).flatten(), moves }
        })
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
        let (mut cost, mut worst_cost) = (0_u128, 0_u128);
        for (variant, measure) in self.log.variants.iter().zip(self.measures) {
            let in_all_cases = |cost: u64| u128::from(cost) * u128::from(variant.cases);
            cost = cost.saturating_add(in_all_cases(measure.as_ref().ok()?.cost));
            let worst = self.model.worst_cost(&self.log.trace(variant));
            worst_cost = worst_cost.saturating_add(in_all_cases(worst));
        }
        Some((cost, fitness(cost, worst_cost)))
    }

    fn cost(&self, variant: usize) -> Option<u64> {
        self.measures[variant].as_ref().ok().map(|measure| measure.cost)
    }

    fn count(&self, variant: usize) -> Option<&BigUint> {
        self.measures[variant].as_ref().ok().map(|measure| &measure.count)
    }
}

fn status(is_ok: bool) -> &'static str {
    if is_ok { "ok" } else { "out_of_budget" }
}

/// The name of a node's kind in JSON and CSV.
fn kind_name(kind: NodeKind) -> String {
    match kind {
        NodeKind::Activity(_) => "activity".into(),
        NodeKind::Silent => "silent".into(),
        NodeKind::Operator(operator) => operator.name().replace(' ', "_"),
    }
}
