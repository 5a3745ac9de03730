//! How a model is drawn, and which of its blocks are folded into boxes.

mod legible;
mod name;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub(crate) use name::{Repeat, box_caption, box_name, lone_activity};
use skipalign_core::{NodeId, Tree};

use crate::{Direction, Form, OwnDiagram, ViewOptions};

/// A longer run of siblings opens into this many shorter runs, so that one click shows a screenful.
const MOST_OPENED: usize = 12;

/// What a model is drawn as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// The process tree.
    #[default]
    Tree,
    /// Its block-structured workflow net.
    Net,
    /// Tasks, gateways and flows.
    Bpmn,
}

impl Notation {
    /// The name on a button.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tree => "Tree",
            Self::Net => "Net",
            Self::Bpmn => "BPMN",
        }
    }
}

/// All that decides a drawing, apart from the model, its marks and the window.
///
/// ```
/// use skipalign_core::{Block, NodeId, Operator, Tree};
/// use skipalign_diagram::{Arrangement, Layout, Marks, Size};
///
/// let steps = (0..200).map(|step| Block::activity(format!("Step {step}"))).collect();
/// let tree = Tree::new(&Block::Operator(Operator::Sequence, steps))?;
/// let (marks, window) = (Marks::default(), Size::new(800.0, 400.0));
///
/// let folded = Arrangement::default().legible(&tree, &marks, window, &[NodeId(150)]);
/// let layout = Layout::arranged(&tree, &folded, &marks, window);
/// assert!(layout.is_legible_in(window) && layout.shows(NodeId(150)));
/// # Ok::<(), skipalign_core::TreeError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arrangement {
    /// What the model is drawn as.
    pub notation: Notation,
    /// `None` takes the direction that fits best.
    pub direction: Option<Direction>,
    /// Drawn in place of the notation, whole and as it is, if it is linked to the model's tree.
    pub own: Option<Arc<OwnDiagram>>,
    /// Blocks that are drawn as one box.
    pub(crate) collapsed: BTreeSet<NodeId>,
    /// Runs of neighbouring siblings that are drawn as one box: the last of each, by its first.
    pub(crate) runs: BTreeMap<NodeId, NodeId>,
}

impl From<&ViewOptions> for Arrangement {
    fn from(options: &ViewOptions) -> Self {
        let notation = match options.form {
            Form::Tree => Notation::Tree,
            Form::Net => Notation::Net,
        };
        let collapsed = options.collapsed.clone();
        Self { direction: options.direction, collapsed, ..Self::of(notation) }
    }
}

impl Arrangement {
    /// The whole model, in the direction that fits best.
    pub fn of(notation: Notation) -> Self {
        Self { notation, ..Self::default() }
    }

    /// The diagram that a tree is drawn on, if any.
    pub(crate) fn own_for(&self, tree: &Tree) -> Option<&Arc<OwnDiagram>> {
        self.own.as_ref().filter(|own| own.tree() == tree)
    }

    /// The same with nothing folded.
    pub fn unfolded(&self) -> Self {
        Self { collapsed: BTreeSet::new(), runs: BTreeMap::new(), ..self.clone() }
    }

    /// Opens the box that is drawn for a node, or folds the node's block if it is open.
    pub fn toggle(&mut self, tree: &Tree, node: NodeId) {
        if self.own_for(tree).is_some() {
            return;
        }
        if let Some(last) = self.runs.remove(&node) {
            self.split_if_long(tree, &siblings_between(tree, node, last));
        } else if !self.collapsed.remove(&node) && tree.operator(node).is_some() {
            self.collapsed.insert(node);
        }
    }

    /// Opens as little as gives the node a shape of its own.
    pub fn reveal(&mut self, tree: &Tree, node: NodeId) {
        for step in [node].into_iter().chain(tree.ancestors(node)) {
            // A box with a marker shows its activity already.
            if step != node && lone_activity(tree, step).is_none() {
                self.collapsed.remove(&step);
            }
            let siblings = tree.parent(step).map_or(&[][..], |parent| tree.children(parent));
            let holds_step = |first: &&NodeId| {
                **first <= step && self.runs.get(first).is_some_and(|&last| step <= last)
            };
            if let Some((first, last)) =
                siblings.iter().find(holds_step).and_then(|first| self.runs.remove_entry(first))
            {
                let run = siblings_between(tree, first, last);
                run.split(|&sibling| sibling == step).for_each(|part| self.fold_run(tree, part));
            }
        }
    }

    fn split_if_long(&mut self, tree: &Tree, siblings: &[NodeId]) {
        if siblings.len() > MOST_OPENED {
            let parts = siblings.chunks(siblings.len().div_ceil(MOST_OPENED).max(MOST_OPENED / 2));
            parts.for_each(|part| self.fold_run(tree, part));
        }
    }

    /// Draws the siblings as one box, unless that would hide next to nothing.
    fn fold_run(&mut self, tree: &Tree, siblings: &[NodeId]) {
        let mut visible = siblings.iter().filter(|&&node| activities(tree, node).next().is_some());
        if let ([first, .., last], Some(_)) = (siblings, visible.nth(1)) {
            self.runs.insert(*first, *last);
        }
    }
}

/// The labels in a block, in order.
pub(crate) fn activities(tree: &Tree, block: NodeId) -> impl Iterator<Item = &str> {
    tree.subtree(block).filter_map(|node| tree.label(node))
}

fn siblings_between(tree: &Tree, first: NodeId, last: NodeId) -> Vec<NodeId> {
    let siblings = tree.parent(first).map_or(&[][..], |parent| tree.children(parent));
    siblings.iter().copied().filter(|sibling| (first..=last).contains(sibling)).collect()
}
