//! The nested form of a process tree, for building and changing one.

use alloc::{string::String, vec::Vec};

/// How a block runs its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Operator {
    /// Every child, in order.
    Sequence,
    /// One child.
    Choice,
    /// Every child, shuffled.
    Parallel,
    /// The first child (*do*), then any number of rounds of the second (*redo*) and the first.
    Loop,
    /// One or more children, shuffled.
    InclusiveChoice,
    /// Every child, in any order, without overlap.
    Interleaved,
}

impl Operator {
    /// The paper's four operators, then the two extensions.
    pub const ALL: [Self; 6] = [
        Self::Sequence,
        Self::Choice,
        Self::Parallel,
        Self::Loop,
        Self::InclusiveChoice,
        Self::Interleaved,
    ];

    /// The name in prose.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sequence => "sequence",
            Self::Choice => "choice",
            Self::Parallel => "parallel",
            Self::Loop => "loop",
            Self::InclusiveChoice => "inclusive choice",
            Self::Interleaved => "interleaved",
        }
    }

    /// The sign in drawings.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Sequence => "→",
            Self::Choice => "×",
            Self::Parallel => "∧",
            Self::Loop => "↺",
            Self::InclusiveChoice => "∨",
            Self::Interleaved => "↔",
        }
    }

    /// The sign in tree text.
    pub fn notation(self) -> &'static str {
        match self {
            Self::Sequence => "->",
            Self::Choice => "X",
            Self::Parallel => "+",
            Self::Loop => "*",
            Self::InclusiveChoice => "O",
            Self::Interleaved => "<>",
        }
    }

    /// Whether the moves of different children may be shuffled.
    pub fn is_concurrent(self) -> bool {
        matches!(self, Self::Parallel | Self::InclusiveChoice)
    }
}

/// A process tree as nested values. [`Tree::new`](crate::Tree::new) checks and numbers it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Block {
    /// A visible step with its label.
    Activity(String),
    /// A step that leaves no event.
    Silent,
    /// An operator over its children.
    Operator(Operator, Vec<Block>),
}

impl Block {
    /// An activity leaf.
    pub fn activity(label: impl Into<String>) -> Self {
        Self::Activity(label.into())
    }
}
