//! Results as JSON, CSV, HTML, LaTeX, Markdown and sentences, for the page and the command line.

mod csv;
mod deprecated;
mod explanation;
mod finding_tables;
mod findings;
mod html;
mod json;
mod markup;
mod numbers;
mod quality;
mod words;

use std::{cell::LazyCell, fmt};

use skipalign_core::{
    Alignments, Budget, EventLog, Model, Move, NodeKind, OutOfBudget, Precision,
    analysis::{Analysed, LogAnalysis, Request, VariantAnalysis},
    theory::{ClassicCount, classic_count_of},
};

#[expect(deprecated, reason = "released programs use them")]
pub use self::deprecated::{Outcome, Report, VariantResult};
pub use self::{
    csv::Table,
    explanation::{Explanation, diagnosis_sentences, explain},
    finding_tables::{FindingTable, write_case_list},
    findings::{finding_label, finding_predicate, finding_subject, finding_text, how_sure},
    html::InputNames,
    json::write_log_json,
    markup::{classic_latex, classic_markdown, latex, markdown},
    numbers::{fitness_text, grouped, plural, short_count},
    quality::{PRECISION_MEANING, coverage_text, precision_text, relaxation_text},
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

impl ReportOptions {
    /// Asks for cost and count, and for the classic count if that is wanted.
    pub fn request(&self) -> Request {
        let request = Request::new(self.budget);
        if self.classic { request.with_classic() } else { request }
    }

    /// The limit, as a number of diagnoses to list.
    pub fn diagnosis_limit(&self) -> usize {
        self.limit.try_into().unwrap_or(usize::MAX)
    }
}

/// A log's results on their way to an output. Each variant's result is taken when it is written and
/// then added to the log's, so memory does not grow with the output. It can be written once.
///
/// ```
/// use skipalign_core::{Aligner, EventLog, Model, analysis::analyse};
/// use skipalign_formats::{report::{LogReport, ReportOptions, Table}, text::parse_tree};
///
/// let model = Model::with_unit_costs(parse_tree("->( a, b )")?);
/// let (log, options) = (EventLog::from_traces([["b", "a"]]), ReportOptions::default());
/// let (mut aligner, request) = (Aligner::new(model.clone()), Table::Variants.request(&options));
/// let results = log.variants.iter().map(|v| analyse(&mut aligner, &log.trace(v), &request));
/// let mut csv = vec![];
/// LogReport::new(&model, &log, options, results).write_csv(Table::Variants, &mut csv)?;
/// assert!(csv.ends_with(b"1,1,2,\"ok\",2,0.5,2,\"b, a\"\r\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct LogReport<'a> {
    /// The model.
    pub model: &'a Model,
    /// The log.
    pub log: &'a EventLog,
    /// How much to list.
    pub options: ReportOptions,
    results: Box<dyn Iterator<Item = (usize, Analysed)> + 'a>,
    analysis: LogAnalysis,
    precision: Option<LazyCell<Measured, Box<dyn FnOnce() -> Measured + 'a>>>,
}

type Measured = Result<Precision, OutOfBudget>;

impl fmt::Debug for LogReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LogReport").field("analysis", &self.analysis).finish_non_exhaustive()
    }
}

/// An alignment in a report.
#[derive(Clone, Debug)]
pub struct ListedAlignment {
    /// Its moves.
    pub moves: Vec<Move>,
    /// How many classic alignments it stands for, if that was asked for and within budget.
    pub classic: Option<ClassicCount>,
}

impl<'a> LogReport<'a> {
    /// `results` are those of the log's variants in order, with the parts that the output needs:
    /// see [`ReportOptions::json_request`] and [`Table::request`].
    pub fn new(
        model: &'a Model,
        log: &'a EventLog,
        options: ReportOptions,
        results: impl Iterator<Item = Analysed> + 'a,
    ) -> Self {
        let results = Box::new((0..log.variants.len()).zip(results));
        Self {
            model,
            log,
            options,
            results,
            analysis: LogAnalysis::new(model, log),
            precision: None,
        }
    }

    /// Adds precision. It is measured when it is first needed, which is after the variants.
    pub fn with_precision(self, measure: impl FnOnce() -> Measured + 'a) -> Self {
        Self { precision: Some(LazyCell::new(Box::new(measure))), ..self }
    }

    /// The precision, if it was added.
    pub fn precision(&self) -> Option<Measured> {
        self.precision.as_deref().copied()
    }

    /// The next variant's index and result.
    pub fn next_variant(&mut self) -> Option<(usize, Analysed)> {
        let (variant, result) = self.results.next()?;
        self.analysis.add(self.model, self.log, variant, &result);
        Some((variant, result))
    }

    /// Takes the variants that are left, and gives the analysis of the whole log.
    pub fn finish(&mut self) -> &LogAnalysis {
        while self.next_variant().is_some() {}
        &self.analysis
    }

    /// The labels of a variant; none if the log has no such variant.
    pub fn trace(&self, variant: usize) -> Vec<&'a str> {
        self.log.variants.get(variant).map_or(vec![], |variant| self.log.trace(variant))
    }

    /// A variant's first alignments, up to the limit, if its result has kept them.
    pub fn listed(
        &self,
        variant: usize,
        result: &VariantAnalysis,
    ) -> impl Iterator<Item = ListedAlignment> {
        let alignments = result.alignments.iter().flat_map(Alignments::iter);
        listed(self.model, self.trace(variant), self.options, alignments)
    }
}

fn listed(
    model: &Model,
    trace: Vec<&str>,
    options: ReportOptions,
    alignments: impl Iterator<Item = Vec<Move>>,
) -> impl Iterator<Item = ListedAlignment> {
    (0..options.limit).zip(alignments).map(move |(_, moves)| {
        let classic = || classic_count_of(model, &trace, &moves, options.budget).ok();
        ListedAlignment { classic: options.classic.then(classic).flatten(), moves }
    })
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
