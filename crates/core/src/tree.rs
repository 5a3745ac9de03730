//! A process tree as an arena in pre-order, so that a block is a range of node ids.

use alloc::{collections::BTreeMap, string::String, vec, vec::Vec};
use core::{fmt, iter};

use crate::{Block, Operator};

/// The most nodes that a tree may have.
pub const MAX_NODES: usize = 20_000;
/// The most steps from the root down to a leaf. It bounds every recursion over a tree.
pub const MAX_DEPTH: usize = 256;

/// A node's number in pre-order, which is also the block order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct NodeId(pub u32);

impl NodeId {
    /// The root of every tree.
    pub const ROOT: Self = Self(0);

    /// The id as an index into a table by node.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A label's place in [`Tree::activities`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct ActivityId(pub u32);

impl ActivityId {
    /// The id as an index into a table by activity.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a node is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NodeKind {
    /// A visible leaf.
    Activity(ActivityId),
    /// A silent leaf.
    Silent,
    /// An inner node. It has at least one child, and a loop has exactly two.
    Operator(Operator),
}

/// Why a [`Block`] is no valid tree.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TreeError {
    /// An operator has no child.
    #[error("a {} block has no child", .0.name())]
    NoChild(Operator),
    /// An activity has an empty label.
    #[error("an activity has an empty label")]
    EmptyLabel,
    /// There are more than [`MAX_NODES`] nodes.
    #[error("the tree has more than the limit of {MAX_NODES} nodes")]
    TooManyNodes,
    /// A leaf lies deeper than [`MAX_DEPTH`].
    #[error("the tree is nested deeper than the limit of {MAX_DEPTH} levels")]
    TooDeep,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Node {
    kind: NodeKind,
    parent: Option<NodeId>,
    children: Vec<NodeId>,
    end: u32,
    depth: u32,
}

/// A checked process tree. Methods that take a [`NodeId`] expect one of this tree.
///
/// ```
/// use skipalign_core::{Block, NodeId, Operator, Tree};
///
/// let tree = Tree::new(&Block::Operator(Operator::Loop, vec![Block::activity("a")]))?;
/// assert_eq!(tree.node_count(), 3); // the loop gained a silent redo
/// assert_eq!(tree.label(NodeId(1)), Some("a"));
/// # Ok::<(), skipalign_core::TreeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    nodes: Vec<Node>,
    activities: Vec<String>,
    activity_ids: BTreeMap<String, ActivityId>,
}

impl Tree {
    /// Numbers a block. A loop with one child gains a silent redo, and several redos become a
    /// choice. Nothing else is simplified, because skip moves depend on the shape.
    pub fn new(root: &Block) -> Result<Self, TreeError> {
        let mut tree = Self { nodes: vec![], activities: vec![], activity_ids: BTreeMap::new() };
        tree.add(root, None)?;
        Ok(tree)
    }

    fn add(&mut self, block: &Block, parent: Option<NodeId>) -> Result<(), TreeError> {
        let kind = match block {
            Block::Operator(operator, children) => {
                return self.add_operator(*operator, children, parent);
            }
            Block::Silent => NodeKind::Silent,
            Block::Activity(label) if label.is_empty() => return Err(TreeError::EmptyLabel),
            Block::Activity(label) => NodeKind::Activity(self.intern(label)),
        };
        self.push(kind, parent).map(drop)
    }

    fn add_operator(
        &mut self,
        operator: Operator,
        children: &[Block],
        parent: Option<NodeId>,
    ) -> Result<(), TreeError> {
        let node = self.push(NodeKind::Operator(operator), parent)?;
        match (operator, children) {
            (_, []) => return Err(TreeError::NoChild(operator)),
            (Operator::Loop, [body, redos @ ..]) => {
                self.add(body, Some(node))?;
                match redos {
                    [] => self.add(&Block::Silent, Some(node))?,
                    [redo] => self.add(redo, Some(node))?,
                    _ => self.add_operator(Operator::Choice, redos, Some(node))?,
                }
            }
            _ => children.iter().try_for_each(|child| self.add(child, Some(node)))?,
        }
        self.nodes[node.index()].end = self.nodes.len() as u32;
        Ok(())
    }

    fn push(&mut self, kind: NodeKind, parent: Option<NodeId>) -> Result<NodeId, TreeError> {
        let node = NodeId(self.nodes.len() as u32);
        let depth = parent.map_or(0, |parent| self.depth(parent) + 1);
        if node.index() >= MAX_NODES {
            return Err(TreeError::TooManyNodes);
        }
        if depth > MAX_DEPTH {
            return Err(TreeError::TooDeep);
        }
        if let Some(parent) = parent {
            self.nodes[parent.index()].children.push(node);
        }
        let depth = depth as u32;
        self.nodes.push(Node { kind, parent, children: vec![], end: node.0 + 1, depth });
        Ok(node)
    }

    fn intern(&mut self, label: &str) -> ActivityId {
        self.activity_id(label).unwrap_or_else(|| {
            let id = ActivityId(self.activities.len() as u32);
            self.activities.push(label.into());
            self.activity_ids.insert(label.into(), id);
            id
        })
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Whether the id names a node of this tree.
    pub fn has(&self, node: NodeId) -> bool {
        node.index() < self.nodes.len()
    }

    /// All nodes in pre-order. Reversed, children come before their parents.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + Clone + use<> {
        self.subtree(NodeId::ROOT)
    }

    /// The activity of each leaf of a block, in pre-order.
    pub(crate) fn activities_in(&self, block: NodeId) -> impl Iterator<Item = ActivityId> {
        self.subtree(block).filter_map(|node| match self.kind(node) {
            NodeKind::Activity(activity) => Some(activity),
            _ => None,
        })
    }

    /// A block's nodes in pre-order, itself first.
    pub fn subtree(
        &self,
        block: NodeId,
    ) -> impl DoubleEndedIterator<Item = NodeId> + Clone + use<> {
        (block.0..self.nodes[block.index()].end).map(NodeId)
    }

    /// What the node is.
    pub fn kind(&self, node: NodeId) -> NodeKind {
        self.nodes[node.index()].kind
    }

    /// The node's operator, unless it is a leaf.
    pub fn operator(&self, node: NodeId) -> Option<Operator> {
        match self.kind(node) {
            NodeKind::Operator(operator) => Some(operator),
            _ => None,
        }
    }

    /// The node's label, if it is an activity.
    pub fn label(&self, node: NodeId) -> Option<&str> {
        match self.kind(node) {
            NodeKind::Activity(activity) => Some(&self.activities[activity.index()]),
            _ => None,
        }
    }

    /// The node's children, in order.
    pub fn children(&self, node: NodeId) -> &[NodeId] {
        &self.nodes[node.index()].children
    }

    /// The node's parent, unless it is the root.
    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.nodes[node.index()].parent
    }

    /// The node's parent, grandparent and so on, up to the root.
    pub fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        iter::successors(self.parent(node), |&node| self.parent(node))
    }

    /// The number of steps from the root down to the node.
    pub fn depth(&self, node: NodeId) -> usize {
        self.nodes[node.index()].depth as usize
    }

    /// Whether `node` is `block` or lies inside it.
    pub fn contains(&self, block: NodeId, node: NodeId) -> bool {
        block <= node && node.0 < self.nodes[block.index()].end
    }

    /// The position, among the children of `block`, of the one that holds its descendant `node`.
    pub fn child_position(&self, block: NodeId, node: NodeId) -> usize {
        self.children(block).partition_point(|&child| child <= node).saturating_sub(1)
    }

    /// The smallest block that holds both nodes.
    pub fn lowest_common_ancestor(&self, a: NodeId, b: NodeId) -> NodeId {
        let mut upwards = iter::once(a).chain(self.ancestors(a));
        upwards.find(|&block| self.contains(block, b)).unwrap_or(NodeId::ROOT)
    }

    /// Whether the nodes lie in different branches of a parallel or inclusive-choice block.
    pub fn are_concurrent(&self, a: NodeId, b: NodeId) -> bool {
        let common = self.lowest_common_ancestor(a, b);
        common != a && common != b && self.operator(common).is_some_and(Operator::is_concurrent)
    }

    /// Whether the node's parent cannot run without it. False for the root.
    pub fn is_required(&self, node: NodeId) -> bool {
        self.parent(node).is_some_and(|parent| match self.operator(parent) {
            Some(Operator::Sequence | Operator::Parallel | Operator::Interleaved) => true,
            Some(Operator::Loop) => self.children(parent)[0] == node,
            _ => false,
        })
    }

    /// Whether the node can run more than once.
    pub(crate) fn is_in_loop(&self, node: NodeId) -> bool {
        self.ancestors(node).any(|block| self.operator(block) == Some(Operator::Loop))
    }

    /// The distinct labels, by first appearance.
    pub fn activities(&self) -> &[String] {
        &self.activities
    }

    /// The id of a label, if the tree has it.
    pub fn activity_id(&self, label: &str) -> Option<ActivityId> {
        self.activity_ids.get(label).copied()
    }

    /// A block in nested form.
    pub fn to_block(&self, node: NodeId) -> Block {
        match self.kind(node) {
            NodeKind::Activity(activity) => Block::activity(&self.activities[activity.index()]),
            NodeKind::Silent => Block::Silent,
            NodeKind::Operator(operator) => {
                let children = self.children(node).iter().map(|&child| self.to_block(child));
                Block::Operator(operator, children.collect())
            }
        }
    }
}
