//! Edits of a tree. Each gives a valid tree, or a reason why it cannot be made.
//!
//! An edit changes only what it must, because skip moves depend on the shape of the tree: an
//! operator that is left with one child stays, and only one that is left with none goes.
//!
//! ```
//! use skipalign_core::edit::{Edit, Place};
//! use skipalign_core::{Block, NodeId, Operator, Tree};
//!
//! let tree = Tree::new(&Block::activity("a"))?;
//! let insert = Edit::Insert { block: Block::activity("b"), place: Place::After(NodeId::ROOT) };
//! let edited = insert.apply(&tree)?;
//! assert_eq!(edited.tree.operator(NodeId::ROOT), Some(Operator::Sequence));
//! assert_eq!(edited.tree.label(edited.node), Some("b"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod history;
mod piece;

use alloc::{string::String, vec, vec::Vec};

pub use history::History;
use piece::{Piece, rebuild};

use crate::{Block, NodeId, NodeKind, Operator, Tree, TreeError};

/// Where a block is put.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// As the sibling before a node. At the root, and in a loop, the two become a sequence.
    Before(NodeId),
    /// As the sibling after a node, in the same way.
    After(NodeId),
    /// As the last child of an operator, or instead of a silent leaf. A loop has no room for a third
    /// child, so there it takes the place of a silent redo, or else of a silent do.
    On(NodeId),
}

impl Place {
    /// The node that the place is told by.
    pub fn node(self) -> NodeId {
        let (Self::Before(node) | Self::After(node) | Self::On(node)) = self;
        node
    }
}

/// One change of a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Adds a new block.
    Insert {
        /// The new block.
        block: Block,
        /// Where it goes.
        place: Place,
    },
    /// Moves a block. A part of a loop that is moved past the other swaps with it.
    Move {
        /// The block.
        node: NodeId,
        /// Where it goes, in the tree as it is before the move.
        place: Place,
    },
    /// Gives a leaf a label. A silent leaf becomes an activity.
    Rename(NodeId, String),
    /// Puts a block under a new operator.
    Wrap(NodeId, Operator),
    /// Puts an operator's children in its place. A loop's silent redo is dropped.
    Unwrap(NodeId),
    /// Changes an operator. A new loop takes its first child as do, and the others as redo.
    SetOperator(NodeId, Operator),
    /// Makes a block a choice between nothing and itself.
    MakeOptional(NodeId),
    /// Removes a block. The root, or a part of a loop, leaves a silent leaf behind.
    Delete(NodeId),
}

/// The result of an edit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edited {
    /// The new tree.
    pub tree: Tree,
    /// The block that was changed, or one near the deleted one, as a node of the new tree.
    pub node: NodeId,
}

/// Why an edit cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// The tree has no such node.
    #[error("the tree has no node {0}")]
    NoSuchNode(NodeId),
    /// The place lies in the block that is moved.
    #[error("a block cannot be moved into itself")]
    IntoItself,
    /// The place is on an activity.
    #[error("an activity has no children; use the gap before or after it")]
    OnActivity,
    /// The place is on a loop in which neither part is silent.
    #[error("a loop has exactly two children, do and redo; use a place at one of them")]
    OnLoop,
    /// Only a leaf has a label.
    #[error("an operator has no label")]
    NotALeaf,
    /// A leaf has no operator.
    #[error("a leaf has no operator")]
    NotAnOperator,
    /// Several children cannot take the place of the root or of a part of a loop.
    #[error("only one block can stand here, and this operator has several children")]
    NoRoom,
    /// The silent leaf is the root or a part of a loop.
    #[error("a block must stand here, and τ is the least one")]
    Needed,
    /// The block is a choice with a silent child, or a child of one.
    #[error("the block is already optional")]
    AlreadyOptional,
    /// The tree would be the same.
    #[error("that would change nothing")]
    NoChange,
    /// The result is too large, or a new block is not valid.
    #[error(transparent)]
    Invalid(#[from] TreeError),
}

impl Edit {
    /// The tree after this edit.
    pub fn apply(&self, tree: &Tree) -> Result<Edited, EditError> {
        let known = |node| if tree.has(node) { Ok(node) } else { Err(EditError::NoSuchNode(node)) };
        let whole = |node| Piece::new(tree.to_block(node));
        let children = |node| tree.children(node).iter().map(|&child| whole(child)).collect();
        let replace = |node, pieces| rebuild(tree, None, Some((Slot::Instead(node), pieces)));
        let root = match *self {
            Self::Insert { ref block, place } => {
                known(place.node())?;
                let new = Piece::new(Tree::new(block)?.to_block(NodeId::ROOT)).focused();
                rebuild(tree, None, Some((slot(tree, place)?, vec![new])))
            }
            Self::Move { node, place } => {
                known(place.node())?;
                relocate(tree, known(node)?, place)?
            }
            Self::Rename(node, ref label) => {
                if tree.operator(known(node)?).is_some() {
                    return Err(EditError::NotALeaf);
                }
                replace(node, vec![Piece::new(Block::activity(label)).focused()])
            }
            Self::Wrap(node, operator) => {
                replace(known(node)?, vec![Piece::join(operator, vec![whole(node)]).focused()])
            }
            Self::Unwrap(node) => replace(known(node)?, unwrapped(tree, node, children(node))?),
            Self::SetOperator(node, operator) => {
                tree.operator(known(node)?).ok_or(EditError::NotAnOperator)?;
                replace(node, vec![Piece::join(operator, children(node)).focused()])
            }
            Self::MakeOptional(node) => {
                if is_optional(tree, known(node)?) {
                    return Err(EditError::AlreadyOptional);
                }
                let options = vec![Piece::new(Block::Silent), whole(node).focused()];
                replace(node, vec![Piece::join(Operator::Choice, options)])
            }
            Self::Delete(node) => {
                if tree.kind(known(node)?) == NodeKind::Silent && stands_alone(tree, node) {
                    return Err(EditError::Needed);
                }
                let tree = Tree::new(&rebuild(tree, Some(node), None).block)?;
                let last = NodeId(tree.node_count() as u32 - 1);
                return Ok(Edited { tree, node: node.min(last) });
            }
        };
        let edited =
            Edited { tree: Tree::new(&root.block)?, node: NodeId(root.focus.unwrap_or(0)) };
        if edited.tree == *tree { Err(EditError::NoChange) } else { Ok(edited) }
    }
}

/// Where new pieces go while a tree is rebuilt.
#[derive(Clone, Copy)]
enum Slot {
    Before(NodeId),
    After(NodeId),
    Instead(NodeId),
}

fn slot(tree: &Tree, place: Place) -> Result<Slot, EditError> {
    match (place, tree.kind(place.node()), tree.children(place.node()).last()) {
        (Place::Before(node), ..) => Ok(Slot::Before(node)),
        (Place::After(node), ..) => Ok(Slot::After(node)),
        (Place::On(node), NodeKind::Silent, _) => Ok(Slot::Instead(node)),
        (Place::On(node), NodeKind::Operator(Operator::Loop), _) => {
            let silent = tree.children(node).iter().rfind(|&&c| tree.kind(c) == NodeKind::Silent);
            silent.map(|&part| Slot::Instead(part)).ok_or(EditError::OnLoop)
        }
        (Place::On(_), _, Some(&last)) => Ok(Slot::After(last)),
        (Place::On(_), _, None) => Err(EditError::OnActivity),
    }
}

fn relocate(tree: &Tree, node: NodeId, place: Place) -> Result<Piece, EditError> {
    if tree.contains(node, place.node()) {
        let is_beside = place == Place::Before(node) || place == Place::After(node);
        return Err(if is_beside { EditError::NoChange } else { EditError::IntoItself });
    }
    let moved = Piece::new(tree.to_block(node)).focused();
    if let Some(parent) = tree.parent(node).filter(|_| stands_alone(tree, node))
        && let &[body, redo] = tree.children(parent)
        && (place == Place::After(redo) || place == Place::Before(body))
    {
        let other = Piece::new(tree.to_block(place.node()));
        let parts = if node == body { vec![other, moved] } else { vec![moved, other] };
        let swapped = vec![Piece::join(Operator::Loop, parts)];
        return Ok(rebuild(tree, None, Some((Slot::Instead(parent), swapped))));
    }
    Ok(rebuild(tree, Some(node), Some((slot(tree, place)?, vec![moved]))))
}

fn unwrapped(tree: &Tree, node: NodeId, mut children: Vec<Piece>) -> Result<Vec<Piece>, EditError> {
    let operator = tree.operator(node).ok_or(EditError::NotAnOperator)?;
    if operator == Operator::Loop && children[1].block == Block::Silent {
        children.pop();
    }
    if children.len() > 1 && stands_alone(tree, node) {
        return Err(EditError::NoRoom);
    }
    children[0].focus = Some(0);
    Ok(children)
}

/// Whether exactly one block must stand where this one does.
fn stands_alone(tree: &Tree, node: NodeId) -> bool {
    tree.parent(node).is_none_or(|parent| tree.operator(parent) == Some(Operator::Loop))
}

fn is_optional(tree: &Tree, node: NodeId) -> bool {
    let is_silent = |node: &NodeId| tree.kind(*node) == NodeKind::Silent;
    let offers_nothing = |choice| {
        tree.operator(choice) == Some(Operator::Choice)
            && tree.children(choice).iter().any(is_silent)
    };
    is_silent(&node) || offers_nothing(node) || tree.parent(node).is_some_and(offers_nothing)
}
