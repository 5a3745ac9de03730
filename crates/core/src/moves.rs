//! The moves of an alignment, and conditions on them.

use core::fmt;

use crate::NodeId;

/// One step of a skip alignment. Events are numbered from 0.
///
/// A classic alignment uses the same type: its model moves are skips of leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(tag = "move", rename_all = "snake_case"))]
pub enum Move {
    /// Trace and model agree.
    Sync {
        /// The event that is read.
        event: usize,
        /// The activity leaf that explains it.
        node: NodeId,
    },
    /// The event has no counterpart in the model.
    Log {
        /// The event that is read.
        event: usize,
    },
    /// One whole execution of a block has no counterpart in the trace.
    Skip {
        /// The block.
        node: NodeId,
    },
}

impl Move {
    /// The event that the move reads, unless it is a skip.
    pub fn event(self) -> Option<usize> {
        match self {
            Self::Sync { event, .. } | Self::Log { event } => Some(event),
            Self::Skip { .. } => None,
        }
    }

    /// The node that the move runs, unless it is a log move.
    pub fn node(self) -> Option<NodeId> {
        match self {
            Self::Sync { node, .. } | Self::Skip { node } => Some(node),
            Self::Log { .. } => None,
        }
    }
}

/// Prints `sync:N`, `log` or `skip:N`.
impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sync { node, .. } => write!(f, "sync:{node}"),
            Self::Log { .. } => f.write_str("log"),
            Self::Skip { node } => write!(f, "skip:{node}"),
        }
    }
}

/// A condition that narrows the optimal alignments of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Pin {
    /// The block is missing (see [`Model::missing_with`](crate::Model::missing_with)).
    Missing(NodeId),
    /// The block is not missing.
    NotMissing(NodeId),
    /// The event is a log move.
    Logged(usize),
    /// The event is a synchronous move.
    Synchronised(usize),
}
