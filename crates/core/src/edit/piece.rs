//! Rebuilds a tree from blocks, and follows one node to its new number.

use alloc::{vec, vec::Vec};

use super::Slot;
use crate::{Block, NodeId, Operator, Tree};

/// A block in which every loop has two children, so that its nodes are numbered as they stand.
pub(super) struct Piece {
    pub(super) block: Block,
    /// The number, within the block, of the node that is followed.
    pub(super) focus: Option<u32>,
    nodes: u32,
}

fn count_nodes(block: &Block) -> u32 {
    match block {
        Block::Operator(_, children) => 1 + children.iter().map(count_nodes).sum::<u32>(),
        _ => 1,
    }
}

impl Piece {
    pub(super) fn new(block: Block) -> Self {
        Self { nodes: count_nodes(&block), block, focus: None }
    }

    pub(super) fn focused(self) -> Self {
        Self { focus: Some(0), ..self }
    }

    pub(super) fn join(operator: Operator, mut children: Vec<Self>) -> Self {
        if operator == Operator::Loop {
            let redos = children.split_off(1);
            children.push(Self::single(Operator::Choice, redos));
        }
        let (mut nodes, mut focus) = (1, None);
        for child in &children {
            focus = focus.or(child.focus.map(|within| nodes + within));
            nodes += child.nodes;
        }
        let children = children.into_iter().map(|child| child.block).collect();
        Self { block: Block::Operator(operator, children), focus, nodes }
    }

    /// Any number of pieces as one.
    fn single(operator: Operator, mut pieces: Vec<Self>) -> Self {
        if pieces.len() > 1 {
            return Self::join(operator, pieces);
        }
        pieces.pop().unwrap_or_else(|| Self::new(Block::Silent))
    }
}

/// The tree without the block `removed`, and with the `added` pieces in their slot.
pub(super) fn rebuild(
    tree: &Tree,
    removed: Option<NodeId>,
    added: Option<(Slot, Vec<Piece>)>,
) -> Piece {
    Piece::single(Operator::Sequence, Rebuilder { tree, removed, added }.pieces(NodeId::ROOT))
}

struct Rebuilder<'a> {
    tree: &'a Tree,
    removed: Option<NodeId>,
    added: Option<(Slot, Vec<Piece>)>,
}

impl Rebuilder<'_> {
    /// What stands where the node stood.
    fn pieces(&mut self, node: NodeId) -> Vec<Piece> {
        let own = if self.removed == Some(node) { None } else { self.piece(node) };
        let is_here = |(slot, _): &mut (Slot, _)| matches!(*slot, Slot::Before(at) | Slot::After(at) | Slot::Instead(at) if at == node);
        match self.added.take_if(is_here) {
            None => own.into_iter().collect(),
            Some((Slot::Before(_), new)) => new.into_iter().chain(own).collect(),
            Some((Slot::After(_), new)) => own.into_iter().chain(new).collect(),
            Some((Slot::Instead(_), new)) => new,
        }
    }

    fn piece(&mut self, node: NodeId) -> Option<Piece> {
        let Some(operator) = self.tree.operator(node) else {
            return Some(Piece::new(self.tree.to_block(node)));
        };
        let mut children = vec![];
        for &child in self.tree.children(node) {
            let pieces = self.pieces(child);
            if operator == Operator::Loop {
                children.push(Piece::single(Operator::Sequence, pieces));
            } else {
                children.extend(pieces);
            }
        }
        (!children.is_empty()).then(|| Piece::join(operator, children))
    }
}
