//! The nesting of an alignment: which moves belong to which execution of which block.

use alloc::{vec, vec::Vec};

use crate::{Move, NodeId, Operator, Tree};

/// One execution of a block.
#[derive(Debug)]
pub(super) struct Execution {
    pub block: NodeId,
    /// Where its moves stand in the alignment, rising.
    pub positions: Vec<usize>,
    /// The executions of its children, by their first move. Empty for a move on the block itself.
    pub members: Vec<Execution>,
    pub has_sync: bool,
}

impl Execution {
    /// Reads the root's execution from moves that have been checked.
    pub fn read(tree: &Tree, moves: &[Move]) -> Self {
        let positions = (0..moves.len()).filter(|&position| moves[position].node().is_some());
        Self::of_block(tree, moves, NodeId::ROOT, positions.collect())
    }

    fn of_block(tree: &Tree, moves: &[Move], block: NodeId, positions: Vec<usize>) -> Self {
        let is_loop = tree.operator(block) == Some(Operator::Loop);
        let mut groups: Vec<(NodeId, Vec<usize>)> = vec![];
        for &position in &positions {
            let Some(node) = moves[position].node().filter(|&node| node != block) else { continue };
            let child = tree.children(block)[tree.child_position(block, node)];
            // Only in a loop does a child run again, after the other one has.
            let reach = if is_loop { 1 } else { groups.len() };
            match groups.iter_mut().rev().take(reach).find(|group| group.0 == child) {
                Some(group) => group.1.push(position),
                None => groups.push((child, vec![position])),
            }
        }
        let member = |(child, positions)| Self::of_block(tree, moves, child, positions);
        let members = groups.into_iter().map(member).collect();
        let has_sync = positions.iter().any(|&position| moves[position].event().is_some());
        Self { block, positions, members, has_sync }
    }

    /// Whether it is one skip of the whole block.
    pub fn is_bare_skip(&self) -> bool {
        self.members.is_empty() && !self.has_sync
    }
}
