//! What an alignment claims, without what tells a reader nothing. Both terms are this project's own.

use alloc::{collections::BTreeMap, string::String, vec::Vec};
use core::fmt;

use crate::{BigUint, Model, Move, NodeId};

/// A deviation in an analyst's words. An activity with a log move has the first kind that applies.
///
/// It prints as kind and subject, such as `skipped:57` or `repeated:CRP`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Finding {
    /// The block is missing, and none of its activities has a log move.
    Skipped(NodeId),
    /// No leaf has the label.
    Unknown(String),
    /// A block that holds the activity is skipped at a cost: it came at the wrong time.
    OutOfOrder(String),
    /// The activity also has a synchronous move: it occurred too often.
    Repeated(String),
    /// The activity occurred where the model does not allow it.
    Unexpected(String),
}

impl Finding {
    /// `skipped`, `unknown`, `out_of_order`, `repeated` or `unexpected`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Skipped(_) => "skipped",
            Self::Unknown(_) => "unknown",
            Self::OutOfOrder(_) => "out_of_order",
            Self::Repeated(_) => "repeated",
            Self::Unexpected(_) => "unexpected",
        }
    }

    /// The block that was skipped.
    pub fn node(&self) -> Option<NodeId> {
        if let Self::Skipped(node) = self { Some(*node) } else { None }
    }

    /// The activity, for every other kind.
    pub fn activity(&self) -> Option<&str> {
        match self {
            Self::Skipped(_) => None,
            Self::Unknown(label)
            | Self::OutOfOrder(label)
            | Self::Repeated(label)
            | Self::Unexpected(label) => Some(label),
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Skipped(node) => write!(f, "{}:{node}", self.kind()),
            _ => write!(f, "{}:{}", self.kind(), self.activity().unwrap_or_default()),
        }
    }
}

/// An alignment's deviations, without their places in the trace. A fitting trace has the empty one.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Diagnosis {
    /// How many log moves each activity has. Zeros are left out.
    pub logged: BTreeMap<String, u32>,
    /// How many times each block is skipped at a cost above 0. Zeros are left out.
    pub skipped: BTreeMap<NodeId, u32>,
}

/// The diagnoses of a trace, which partition its optimal skip alignments.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Diagnoses {
    /// How many there are, listed or not.
    pub count: usize,
    /// The first ones by falling number of alignments, each with that number.
    pub listed: Vec<(Diagnosis, BigUint)>,
}

impl Diagnosis {
    /// A diagnosis from its log moves by activity and its skips by block.
    pub fn new(
        logged: impl IntoIterator<Item = (String, u32)>,
        skipped: impl IntoIterator<Item = (NodeId, u32)>,
    ) -> Self {
        Self {
            logged: logged.into_iter().filter(|&(_, times)| times > 0).collect(),
            skipped: skipped.into_iter().filter(|&(_, times)| times > 0).collect(),
        }
    }

    /// The diagnosis of one alignment of a trace. Moves on what does not exist are left out.
    pub fn of(model: &Model, trace: &[impl AsRef<str>], moves: &[Move]) -> Self {
        let mut diagnosis = Self::default();
        for &step in moves {
            match step {
                Move::Log { event } if event < trace.len() => {
                    *diagnosis.logged.entry(trace[event].as_ref().into()).or_default() += 1;
                }
                Move::Skip { node } if model.tree().has(node) && model.skip_cost(node) > 0 => {
                    *diagnosis.skipped.entry(node).or_default() += 1;
                }
                _ => {}
            }
        }
        diagnosis
    }

    /// Its findings for a trace, in order. Each comes with the number of the activity's log moves,
    /// or of the times that the block is missing. A block that the tree lacks is left out.
    pub fn findings(&self, model: &Model, trace: &[impl AsRef<str>]) -> Vec<(Finding, u32)> {
        let tree = model.tree();
        let labels_in = |block| tree.subtree(block).filter_map(|node| tree.label(node));
        let skipped = || self.skipped.iter().filter(|(node, _)| tree.has(**node));
        let mut findings = BTreeMap::new();
        for (&node, &times) in skipped() {
            for block in model.missing_with(node) {
                if !labels_in(block).any(|label| self.logged.contains_key(label)) {
                    let sum: &mut u32 = findings.entry(Finding::Skipped(block)).or_default();
                    *sum = sum.saturating_add(times);
                }
            }
        }
        for (label, &times) in &self.logged {
            let events = || trace.iter().filter(|event| event.as_ref() == label).count();
            let kind = if tree.activity_id(label).is_none() {
                Finding::Unknown
            } else if skipped().any(|(&node, _)| labels_in(node).any(|inside| inside == label)) {
                Finding::OutOfOrder
            } else if events() > times as usize {
                Finding::Repeated
            } else {
                Finding::Unexpected
            };
            findings.insert(kind(label.clone()), times);
        }
        findings.into_iter().collect()
    }
}
