//! Checking an alignment move by move, and saying what is wrong with it.

use alloc::{format, string::String, vec, vec::Vec};

use super::shape::{Marks, Obstacle, Shape};
use crate::{Move, NodeId, Operator, Tree};

/// Why a move cannot come next, or why the moves so far are no whole alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's sentence names its fields")]
pub enum Fault {
    /// The move names a `node` that the tree lacks.
    NoSuchNode { node: NodeId },
    /// The move reads an event, but none is left.
    NoEventLeft,
    /// The move reads another event than the `next` one.
    OutOfTurn { next: usize },
    /// The `node` is no activity with the label of the `event`.
    OtherLabel { event: usize, node: NodeId },
    /// The `block` has finished.
    Finished { block: NodeId },
    /// The `block` has started, so it cannot be skipped as a whole.
    Running { block: NodeId },
    /// Within `parent`, the block `first` must finish before `node` can move.
    Waits { node: NodeId, parent: NodeId, first: NodeId },
    /// The `sequence` has gone past `node`.
    Passed { node: NodeId, sequence: NodeId },
    /// The `choice` has `taken` another child than that of `node`.
    OtherChoice { node: NodeId, choice: NodeId, taken: NodeId },
    /// The moves end before the event `next`.
    EventsLeft { next: usize },
    /// The moves end while the model still needs `block`.
    ModelLeft { block: NodeId },
}

/// A list of moves that is no alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the moves are no alignment of this trace on this tree, from move {} on", .position.saturating_add(1))]
pub struct InvalidAlignment {
    /// The first wrong move, or the number of moves if they end too early.
    pub position: usize,
    /// What is wrong there.
    pub fault: Fault,
}

impl Fault {
    /// The block to point at.
    pub fn block(self) -> Option<NodeId> {
        match self {
            Self::OtherLabel { node: block, .. }
            | Self::Finished { block }
            | Self::Running { block }
            | Self::Waits { first: block, .. }
            | Self::Passed { sequence: block, .. }
            | Self::OtherChoice { choice: block, .. }
            | Self::ModelLeft { block } => Some(block),
            _ => None,
        }
    }

    /// The fault in words. `name` gives a block's short text.
    pub fn explain(
        self,
        tree: &Tree,
        trace: &[impl AsRef<str>],
        name: impl Fn(NodeId) -> String,
    ) -> String {
        let label = |event: usize| trace.get(event).map_or("", AsRef::as_ref);
        let operator = |node| tree.has(node).then(|| tree.operator(node)).flatten();
        let is_loop = |node| operator(node) == Some(Operator::Loop);
        match self {
            Self::NoSuchNode { node } => format!("The model has no block number {node}."),
            Self::NoEventLeft => "Every event of the trace has been read already.".into(),
            Self::OutOfTurn { next } => {
                format!("Events are read in order, and the next one is {}.", label(next))
            }
            Self::OtherLabel { event, node } => format!(
                "A synchronous move needs the same activity on both sides, but the next event is \
                 {} and not {}.",
                label(event),
                name(node)
            ),
            Self::Finished { block } if tree.has(block) && tree.ancestors(block).any(is_loop) => {
                format!(
                    "{} has finished. It can run again only after its loop has gone round.",
                    name(block)
                )
            }
            Self::Finished { block } => format!("{} has finished, and runs once.", name(block)),
            Self::Running { block } => {
                format!("{} has started, so it cannot be skipped as a whole.", name(block))
            }
            Self::Waits { node, parent, first } => {
                let reason = match operator(parent) {
                    Some(Operator::Loop) => {
                        "the two parts of a loop take turns, the first one first"
                    }
                    Some(Operator::Interleaved) => "interleaved parts may not overlap",
                    _ => "a sequence runs its parts in order",
                };
                format!("{} must wait until {} has finished: {reason}.", name(node), name(first))
            }
            Self::Passed { node, .. } => {
                format!("It is too late for {}: its sequence has moved on.", name(node))
            }
            Self::OtherChoice { node, taken, .. } => {
                format!("{} is ruled out: its choice has taken {}.", name(node), name(taken))
            }
            Self::EventsLeft { next } => {
                format!("The trace is not used up: its next event is {}.", label(next))
            }
            Self::ModelLeft { block } => {
                format!("The model has not finished: it still needs {}.", name(block))
            }
        }
    }
}

/// The beginning of an alignment, optimal or not, to be continued move by move.
#[derive(Debug)]
pub struct Draft<'a, S> {
    tree: &'a Tree,
    trace: &'a [S],
    shape: Shape,
    marks: Marks,
    read: usize,
}

impl<'a, S: AsRef<str>> Draft<'a, S> {
    /// The draft that consists of `moves`. Skips of whole blocks are allowed.
    pub fn new(tree: &'a Tree, trace: &'a [S], moves: &[Move]) -> Result<Self, InvalidAlignment> {
        let mut draft = Self { tree, trace, shape: Shape::of(tree), marks: vec![], read: 0 };
        for (position, &step) in moves.iter().enumerate() {
            draft.marks =
                draft.after(step).map_err(|fault| InvalidAlignment { position, fault })?;
            draft.read += usize::from(step.event().is_some());
        }
        Ok(draft)
    }

    /// How many events the moves have read.
    pub fn events_read(&self) -> usize {
        self.read
    }

    pub(super) fn marks(&self) -> &Marks {
        &self.marks
    }

    /// Why the move cannot come next, unless it can.
    pub fn fault_of(&self, step: Move) -> Option<Fault> {
        self.after(step).err()
    }

    fn after(&self, step: Move) -> Result<Marks, Fault> {
        if step.event().is_some() && self.read == self.trace.len() {
            return Err(Fault::NoEventLeft);
        }
        if step.event().is_some_and(|event| event != self.read) {
            return Err(Fault::OutOfTurn { next: self.read });
        }
        let Some(node) = step.node() else { return Ok(self.marks.clone()) };
        if !self.tree.has(node) {
            return Err(Fault::NoSuchNode { node });
        }
        if step.event().is_some() && !self.matches_next_event(node) {
            return Err(Fault::OtherLabel { event: self.read, node });
        }
        self.shape.run(0, &self.marks, node.0).map_err(|obstacle| match obstacle {
            Obstacle::Finished(block) => Fault::Finished { block: NodeId(block) },
            Obstacle::Running(block) => Fault::Running { block: NodeId(block) },
            Obstacle::Waits { parent, first } => {
                Fault::Waits { node, parent: NodeId(parent), first: NodeId(first) }
            }
            Obstacle::Passed { sequence } => Fault::Passed { node, sequence: NodeId(sequence) },
            Obstacle::OtherChoice { choice, taken } => {
                Fault::OtherChoice { node, choice: NodeId(choice), taken: NodeId(taken) }
            }
        })
    }

    fn matches_next_event(&self, node: NodeId) -> bool {
        self.trace.get(self.read).is_some_and(|event| self.tree.label(node) == Some(event.as_ref()))
    }

    /// The classic moves that can come next: synchronous moves, the log move, then model moves.
    pub fn next_moves(&self) -> Vec<Move> {
        let mut parts = vec![];
        self.shape.enabled(0, &self.marks, &mut parts);
        let leaves = parts.iter().map(|&part| NodeId(part));
        let event = self.read;
        let matching = leaves.clone().filter(|&node| self.matches_next_event(node));
        let syncs = matching.map(|node| Move::Sync { event, node });
        let log = (event < self.trace.len()).then_some(Move::Log { event });
        syncs.chain(log).chain(leaves.map(|node| Move::Skip { node })).collect()
    }

    /// What the draft lacks, unless it is a whole alignment.
    pub fn lacks(&self) -> Option<Fault> {
        if self.read < self.trace.len() {
            return Some(Fault::EventsLeft { next: self.read });
        }
        let mut needed = None;
        self.shape.ahead(0, &self.marks, &mut |part, required| {
            needed = needed.or(required.then_some(NodeId(part)));
        });
        needed.map(|block| Fault::ModelLeft { block })
    }
}

/// Checks that the moves read the whole trace and run the whole model, by leaves or by blocks.
pub fn check(
    tree: &Tree,
    trace: &[impl AsRef<str>],
    moves: &[Move],
) -> Result<(), InvalidAlignment> {
    let lacks = Draft::new(tree, trace, moves)?.lacks();
    lacks.map_or(Ok(()), |fault| Err(InvalidAlignment { position: moves.len(), fault }))
}
