//! Picks a case that shows each finding, while the variants go by.

use std::collections::BTreeMap;

use skipalign_core::{Alignments, Budget, Finding, Model, Move, analysis::VariantAnalysis};

/// So many diagnoses are searched for one that has a possible finding.
const DIAGNOSES_SEARCHED: usize = 100;

pub struct Example {
    pub variant: usize,
    pub is_certain: bool,
    /// An optimal alignment that has the finding, unless the budget found none.
    pub moves: Option<Vec<Move>>,
}

/// By finding: the first variant in which it is certain, or else the first in which it is possible.
/// Variants come by falling number of cases, so that is the most typical one.
#[derive(Default)]
pub struct Examples(pub BTreeMap<Finding, Example>);

impl Examples {
    pub fn consider(
        &mut self,
        model: &Model,
        variant: usize,
        trace: &[&str],
        result: &VariantAnalysis,
        budget: Budget,
    ) {
        let Some(alignments) = &result.alignments else { return };
        for (finding, count) in result.findings.iter().flatten() {
            let is_certain = *count == result.count;
            if self.0.get(finding).is_some_and(|known| known.is_certain || !is_certain) {
                continue;
            }
            let moves = if is_certain {
                alignments.iter().next()
            } else {
                alignment_with(finding, model, alignments, trace, budget)
            };
            self.0.insert(finding.clone(), Example { variant, is_certain, moves });
        }
    }
}

fn alignment_with(
    finding: &Finding,
    model: &Model,
    alignments: &Alignments,
    trace: &[&str],
    budget: Budget,
) -> Option<Vec<Move>> {
    let listed = alignments.diagnoses(DIAGNOSES_SEARCHED, budget).ok()?.listed;
    let (diagnosis, _) = listed.into_iter().find(|(diagnosis, _)| {
        diagnosis.findings(model, trace).iter().any(|(found, _)| found == finding)
    })?;
    alignments.narrowed(&diagnosis, budget).ok()?.iter().next()
}

/// Whether a move is one of those that the finding speaks of.
pub fn concerns(finding: &Finding, model: &Model, trace: &[&str], step: Move) -> bool {
    let tree = model.tree();
    match step {
        Move::Log { event } => finding.activity() == Some(trace[event]),
        Move::Skip { node } => match finding {
            Finding::Skipped(block) => model.missing_with(node).into_iter().any(|b| b == *block),
            Finding::OutOfOrder(label) => {
                tree.subtree(node).any(|leaf| tree.label(leaf) == Some(label))
            }
            _ => false,
        },
        Move::Sync { .. } => false,
    }
}
