//! The cheapest way to finish an alignment that has been begun.
//!
//! What a model can still do after some moves is again a process tree, so the engine can align the
//! rest of the trace with it.

use alloc::{vec, vec::Vec};

use super::{Draft, ExpansionError};
use crate::{Aligner, Block, Budget, Model, Move, NodeId, Operator, OutOfBudget, Tree};

/// The leaves of one cheapest run of a block of the model, in order.
pub fn cheapest_run(model: &Model, block: NodeId) -> Vec<NodeId> {
    let children = model.tree().children(block);
    let taken = match model.tree().operator(block) {
        None => return vec![block],
        Some(Operator::Loop) => &children[..1],
        Some(Operator::Choice | Operator::InclusiveChoice) => {
            let cheapest = (0..children.len()).min_by_key(|&at| model.skip_cost(children[at]));
            cheapest.map_or(children, |at| &children[at..=at])
        }
        Some(_) => children,
    };
    taken.iter().flat_map(|&child| cheapest_run(model, child)).collect()
}

/// Classic moves that finish an alignment which begins with `moves`, at the least cost.
///
/// The beginning need not be optimal, and may skip whole blocks. If what is left of the model
/// exceeds the limits of a [`Tree`], that counts as running out of budget.
pub fn cheapest_completion(
    model: &Model,
    trace: &[impl AsRef<str>],
    moves: &[Move],
    budget: Budget,
) -> Result<Vec<Move>, ExpansionError> {
    let draft = Draft::new(model.tree(), trace, moves)?;
    let mut remainder = Remainder { tree: model.tree(), finished: draft.marks(), origins: vec![] };
    let rest = Tree::new(&remainder.of(NodeId::ROOT)).ok();
    let rest = rest.and_then(|tree| Model::new(tree, model.costs().clone()).ok());
    let mut aligner = Aligner::new(rest.ok_or(OutOfBudget { budget })?);
    let read = draft.events_read();
    let best = aligner.align(&trace[read..], budget)?.iter().next().unwrap_or_default();

    let rest = aligner.model();
    let leaves: Vec<_> =
        rest.tree().nodes().filter(|&node| rest.tree().operator(node).is_none()).collect();
    let origin = |leaf| remainder.origins[leaves.partition_point(|&other| other < leaf)];
    let mut completion = vec![];
    for step in best {
        match step {
            Move::Log { event } => completion.push(Move::Log { event: read + event }),
            Move::Sync { event, node } => {
                completion
                    .extend(origin(node).map(|node| Move::Sync { event: read + event, node }));
            }
            Move::Skip { node } => {
                let run = cheapest_run(rest, node).into_iter().filter_map(origin);
                completion.extend(run.map(|node| Move::Skip { node }));
            }
        }
    }
    Ok(completion)
}

/// Writes what is left of a model as a tree.
struct Remainder<'a> {
    tree: &'a Tree,
    /// The blocks that have just finished, in block order. The blocks above them are running.
    finished: &'a [u32],
    /// For each leaf written so far, the model's leaf that it copies. Fillers copy none.
    origins: Vec<Option<NodeId>>,
}

impl Remainder<'_> {
    fn of(&mut self, block: NodeId) -> Block {
        let tree = self.tree;
        let Some(mark) = self.first_finished(block) else { return self.whole(block) };
        let Some(operator) = tree.operator(block).filter(|_| mark != block) else {
            return self.filler();
        };
        let children = tree.children(block);
        let current = tree.child_position(block, mark);
        let (started, waiting): (Vec<NodeId>, Vec<NodeId>) =
            children.iter().partition(|&&child| self.first_finished(child).is_some());
        let mut parts: Vec<Block> = started.iter().map(|&child| self.of(child)).collect();
        match operator {
            Operator::Choice => {}
            Operator::Sequence => parts.extend(self.wholes(&children[current + 1..])),
            Operator::Parallel => parts.extend(self.wholes(&waiting)),
            Operator::InclusiveChoice => {
                parts.extend(waiting.iter().map(|&child| self.optional(&[child])));
            }
            Operator::Interleaved if waiting.is_empty() => {}
            Operator::Interleaved => parts.push(Block::Operator(operator, self.wholes(&waiting))),
            // After its first part a loop may go round, and after its second it begins anew.
            Operator::Loop if current == 0 => parts.push(self.optional(&[children[1], block])),
            Operator::Loop => parts.push(self.whole(block)),
        }
        let joint = if operator.is_concurrent() { Operator::Parallel } else { Operator::Sequence };
        Block::Operator(joint, parts)
    }

    fn first_finished(&self, block: NodeId) -> Option<NodeId> {
        let from_block_on = self.finished.partition_point(|&mark| mark < block.0);
        let mark = NodeId(*self.finished.get(from_block_on)?);
        self.tree.contains(block, mark).then_some(mark)
    }

    fn whole(&mut self, block: NodeId) -> Block {
        let tree = self.tree;
        let leaves = tree.subtree(block).filter(|&node| tree.operator(node).is_none());
        self.origins.extend(leaves.map(Some));
        tree.to_block(block)
    }

    fn wholes(&mut self, blocks: &[NodeId]) -> Vec<Block> {
        blocks.iter().map(|&block| self.whole(block)).collect()
    }

    /// Either nothing, or the blocks in order.
    fn optional(&mut self, blocks: &[NodeId]) -> Block {
        let nothing = self.filler();
        let all = Block::Operator(Operator::Sequence, self.wholes(blocks));
        Block::Operator(Operator::Choice, vec![nothing, all])
    }

    /// A silent step that stands for no move of the model.
    fn filler(&mut self) -> Block {
        self.origins.push(None);
        Block::Silent
    }
}
