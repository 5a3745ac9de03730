//! The names of the rewriting rules, and a sentence for each use.

use alloc::{format, string::String, vec::Vec};

use super::{Rewrite, rewrite::bare_skip};
use crate::{Move, NodeId, Operator, Tree};

/// A rule of the way from a classic alignment to the normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rule {
    /// L1 to L4 and their like: an execution of only skips becomes one skip of the block.
    Lift(Operator),
    /// C1: a loop drops s(do) s(redo).
    DropDoRedo,
    /// C2: a loop drops s(redo) s(do).
    DropRedoDo,
    /// E1: an inclusive choice with a synchronous move drops a bare skip.
    DropUnneeded,
    /// E2: an interleaved block with a synchronous move puts its bare skips last, in block order.
    Postpone,
    /// R1: a skip goes behind the log move that follows it.
    AfterLog,
    /// R2: a skip goes behind a synchronous move that does not need it.
    AfterSync,
    /// R3: two neighbouring concurrent skips take the block order.
    BlockOrder,
}

impl Rule {
    /// The short name, such as `L1`.
    pub fn code(self) -> &'static str {
        match self {
            Self::Lift(Operator::Sequence) => "L1",
            Self::Lift(Operator::Choice) => "L2",
            Self::Lift(Operator::Parallel) => "L3",
            Self::Lift(Operator::Loop) => "L4",
            Self::Lift(Operator::InclusiveChoice) => "L5",
            Self::Lift(Operator::Interleaved) => "L6",
            Self::DropDoRedo => "C1",
            Self::DropRedoDo => "C2",
            Self::DropUnneeded => "E1",
            Self::Postpone => "E2",
            Self::AfterLog => "R1",
            Self::AfterSync => "R2",
            Self::BlockOrder => "R3",
        }
    }

    /// What it does, in a few words.
    pub fn title(self) -> &'static str {
        match self {
            Self::Lift(Operator::Sequence) => "Lift to the sequence",
            Self::Lift(Operator::Choice) => "Lift to the choice",
            Self::Lift(Operator::Parallel) => "Lift to the parallel block",
            Self::Lift(Operator::Loop) => "Lift to the loop",
            Self::Lift(Operator::InclusiveChoice) => "Lift to the inclusive choice",
            Self::Lift(Operator::Interleaved) => "Lift to the interleaved block",
            Self::DropDoRedo | Self::DropRedoDo => "Drop an empty round",
            Self::DropUnneeded => "Drop an unneeded branch",
            Self::Postpone => "Skipped parts go last",
            Self::AfterLog => "Log move first",
            Self::AfterSync => "Synchronous move first",
            Self::BlockOrder => "Follow the block order",
        }
    }

    /// Whether it is one of R1 to R3, which only reorder a skip alignment.
    pub fn is_reduction(self) -> bool {
        matches!(self, Self::AfterLog | Self::AfterSync | Self::BlockOrder)
    }
}

impl Rewrite {
    /// Why the rule applies to `moves`, and what it does. `name` gives a block's short text.
    /// A move or an event that is not there is left unnamed.
    pub fn explain(
        &self,
        tree: &Tree,
        trace: &[impl AsRef<str>],
        moves: &[Move],
        name: impl Fn(NodeId) -> String,
    ) -> String {
        let text = |&position: &usize| match moves.get(position) {
            Some(&Move::Skip { node }) => format!("s({})", name(node)),
            step => {
                let label = step.and_then(|step| trace.get(step.event()?));
                label.map_or("", AsRef::as_ref).into()
            }
        };
        let first = self.positions.first().map(text).unwrap_or_default();
        let last = self.positions.last().map(text).unwrap_or_default();
        let is_bare = |&step: &Move| bare_skip(tree, self.block, step).is_some();
        let bare = self.positions.iter().filter(|&&at| moves.get(at).is_some_and(is_bare));
        let skips = bare.map(text).collect::<Vec<_>>().join(", ");
        let block = name(self.block);
        match self.rule {
            Rule::Lift(operator) => format!(
                "This run of the {} block holds nothing but {skips}, so it becomes one skip of \
                 the whole block, s({block}).",
                operator.name()
            ),
            Rule::DropDoRedo | Rule::DropRedoDo => format!(
                "{first} and {last} make a whole round of the loop {block} that explains no \
                 event, so both are dropped."
            ),
            Rule::DropUnneeded => format!(
                "Another branch of the inclusive choice {block} explains an event, so {first} is \
                 not needed and is dropped."
            ),
            Rule::Postpone => format!(
                "The parts of {block} may come in any order, so what is skipped ({skips}) goes \
                 to its end, in the order of the model."
            ),
            Rule::AfterLog => format!(
                "The log move on {last} does not touch the model, so {first} can wait behind it."
            ),
            Rule::AfterSync => format!(
                "{last} lies in another branch of {block} and does not need {first}, so the skip \
                 can wait behind it."
            ),
            Rule::BlockOrder => format!(
                "{first} and {last} lie in different branches of {block}, so they swap into the \
                 order in which the model lists them."
            ),
        }
    }
}
