//! What is left of a tree to draw once its folds are made.

use skipalign_core::{NodeId, NodeKind, Operator, Tree};

use super::{Face, Shape};
use crate::fold::{box_caption, box_name, lone_activity};
use crate::label::wrap;
use crate::{Arrangement, Marks, Size};

/// A tree as the layouts see it. The first sibling of a folded run stands for the whole run.
pub(crate) struct Shown<'a> {
    pub(crate) tree: &'a Tree,
    pub(crate) arrangement: &'a Arrangement,
    pub(crate) marks: &'a Marks,
    nodes: Vec<NodeId>,
    /// By node.
    children: Vec<Vec<NodeId>>,
}

impl<'a> Shown<'a> {
    pub(crate) fn new(tree: &'a Tree, arrangement: &'a Arrangement, marks: &'a Marks) -> Self {
        let children = vec![vec![]; tree.node_count()];
        let mut shown = Self { tree, arrangement, marks, nodes: vec![], children };
        let mut node = NodeId::ROOT;
        while tree.has(node) {
            shown.nodes.push(node);
            if let Some(parent) = tree.parent(node) {
                shown.children[parent.index()].push(node);
            }
            node = NodeId(shown.last_folded(node).unwrap_or(node).0 + 1);
        }
        shown
    }

    /// The nodes that are drawn, in block order.
    pub(crate) fn nodes(&self) -> &[NodeId] {
        &self.nodes
    }

    /// The children that are drawn.
    pub(crate) fn children(&self, node: NodeId) -> &[NodeId] {
        &self.children[node.index()]
    }

    /// The node's operator, unless it is a leaf or a box.
    pub(crate) fn open_operator(&self, node: NodeId) -> Option<Operator> {
        self.tree.operator(node).filter(|_| !self.children(node).is_empty())
    }

    /// The last sibling of the run that starts at a node. Folds made for another tree are ignored.
    fn run_end(&self, first: NodeId) -> Option<NodeId> {
        let (tree, last) = (self.tree, *self.arrangement.runs.get(&first)?);
        (tree.has(last) && tree.parent(last) == tree.parent(first)).then_some(last)
    }

    /// The last node in the box that is drawn for a node, if it is folded.
    fn last_folded(&self, node: NodeId) -> Option<NodeId> {
        let is_collapsed =
            self.tree.operator(node).is_some() && self.arrangement.collapsed.contains(&node);
        self.tree.subtree(self.run_end(node).or(is_collapsed.then_some(node))?).next_back()
    }

    /// The shape of a node, with its label wrapped to `width`.
    pub(crate) fn face(&self, node: NodeId, width: f64) -> Face {
        let tree = self.tree;
        let face = match (self.last_folded(node), tree.kind(node)) {
            (Some(last), _) => Face { last: Some(last), ..self.folded_face(node, last, width) },
            (None, NodeKind::Activity(id)) => {
                Face::boxed(Shape::Activity, wrap(&tree.activities()[id.index()], width))
            }
            (None, NodeKind::Silent) => Face::sign(Shape::Silent, "τ", Size::new(24.0, 24.0)),
            (None, NodeKind::Operator(operator)) => {
                Face::sign(Shape::Operator, operator.symbol(), Size::new(28.0, 28.0))
            }
        };
        Face { badges: self.marks.badges(node, &face), ..face }
    }

    fn folded_face(&self, node: NodeId, last: NodeId, width: f64) -> Face {
        let (tree, is_run) = (self.tree, self.run_end(node).is_some());
        if let Some((leaf, repeat)) = lone_activity(tree, node).filter(|_| !is_run) {
            let lines = wrap(tree.label(leaf).unwrap_or_default(), width);
            return Face::boxed(Shape::Marked { leaf, repeat }, lines);
        }
        let block = if is_run { tree.parent(node) } else { Some(node) };
        let operator = block.and_then(|block| tree.operator(block)).unwrap_or(Operator::Sequence);
        let labels: Vec<&str> = (node.0..=last.0).filter_map(|at| tree.label(NodeId(at))).collect();
        let mut lines = box_name(&labels, operator);
        lines.push(format!("{} {}", operator.symbol(), box_caption(labels.len())));
        Face::boxed(if is_run { Shape::Run } else { Shape::Collapsed }, lines)
    }
}
