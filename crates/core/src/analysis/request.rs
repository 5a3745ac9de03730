//! Which parts of a variant's result the caller wants.

use crate::Budget;

/// What to compute beyond cost and count, which come always.
#[derive(Clone, Copy, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "the parts are independent of each other")]
pub struct Request {
    pub(super) budget: Budget,
    pub(super) alignments: bool,
    pub(super) statistics: bool,
    pub(super) certainty: bool,
    pub(super) findings: bool,
    pub(super) diagnoses: Option<usize>,
    pub(super) classic: bool,
    pub(super) clock: fn() -> f64,
}

impl Request {
    /// Cost and count alone. The budget holds for aligning a variant, and anew for each part.
    pub fn new(budget: Budget) -> Self {
        Self {
            budget,
            alignments: false,
            statistics: false,
            certainty: false,
            findings: false,
            diagnoses: None,
            classic: false,
            clock: || 0.0,
        }
    }

    /// Keeps the graph, from which alignments can be listed.
    pub fn with_alignments(self) -> Self {
        Self { alignments: true, ..self }
    }

    /// Adds [`Statistics`](crate::Statistics).
    pub fn with_statistics(self) -> Self {
        Self { statistics: true, ..self }
    }

    /// Adds [`Certainty`](crate::Certainty), and so a log's missing blocks, silent skips and log moves.
    pub fn with_certainty(self) -> Self {
        Self { certainty: true, ..self }
    }

    /// Adds the findings.
    pub fn with_findings(self) -> Self {
        Self { findings: true, ..self }
    }

    /// Adds the number of diagnoses, and lists at most `limit` of them.
    pub fn with_diagnoses(self, limit: usize) -> Self {
        Self { diagnoses: Some(limit), ..self }
    }

    /// Adds the number of optimal classic alignments.
    pub fn with_classic(self) -> Self {
        Self { classic: true, ..self }
    }

    /// Times cost and count with a clock that tells seconds, since this crate has none.
    pub fn with_clock(self, clock: fn() -> f64) -> Self {
        Self { clock, ..self }
    }

    /// Whether it asks for more than cost and count.
    pub fn has_parts(&self) -> bool {
        self.alignments || self.statistics || self.classic || self.needs_tallies()
    }

    /// Whether it asks for the number of classic alignments.
    pub fn has_classic(&self) -> bool {
        self.classic
    }

    pub(super) fn needs_tallies(&self) -> bool {
        self.certainty || self.findings || self.diagnoses.is_some()
    }
}
