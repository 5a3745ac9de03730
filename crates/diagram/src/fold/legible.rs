//! Chooses the folds with which a model can be read in a window.

use std::collections::BTreeSet;

use skipalign_core::{NodeId, Tree};

use super::{Arrangement, Notation, activities, lone_activity};
use crate::layout::LEGIBLE;
use crate::{Direction, Layout, Marks, Size};

/// A tree of up to this many nodes is a textbook figure, which stays whole in any window.
const SMALL: usize = 20;
/// A block with up to this many activities opens all the way with one click.
const FEW: usize = 5;
/// The least area of an activity with the space around it. It bounds how many fit a window.
const LEAST_AREA: f64 = 50.0 * 40.0;
/// How many nodes are still tried one by one after the first that did not fit.
const FURTHER_TRIES: usize = 12;

impl Arrangement {
    /// Folds as little as lets all text be at least 11 px high when the drawing fills the window.
    ///
    /// First each optional or repeatable activity becomes one box. If that is not enough, only
    /// these keep a shape of their own, for as long as there is room: the nodes of `focus`, the
    /// nodes with the strongest marks, and the rest from the root down. The first of them is shown
    /// even where it does not fit. Earlier folds are dropped.
    pub fn legible(&self, tree: &Tree, marks: &Marks, window: Size, focus: &[NodeId]) -> Self {
        let whole = self.unfolded();
        if Self::stays_whole(tree, marks) || self.own_for(tree).is_some() {
            return whole;
        }
        let trial = Trial { tree, marks, window, whole };
        if activities(tree, NodeId::ROOT).count() <= trial.capacity() {
            let layout = trial.lay_out(&trial.whole);
            let is_wrapped_unasked = self.direction.is_none()
                && self.notation == Notation::Tree
                && layout.direction == Direction::Wrapped;
            if layout.is_legible_in(window) && !is_wrapped_unasked {
                return trial.whole;
            }
            let compact = trial.showing(&tree.nodes().collect::<Vec<_>>());
            if trial.fits(&compact) {
                return trial.with_best_direction(compact);
            }
        }

        let focus = focus.iter().copied().filter(|&node| tree.has(node));
        let marked: Vec<NodeId> = focus.chain(marks.strongest(tree)).collect();
        let mut by_depth: Vec<NodeId> = tree.nodes().collect();
        by_depth.sort_by_key(|&node| tree.depth(node));
        let mut wanted = vec![marked.first().copied().unwrap_or(NodeId::ROOT)];
        trial.add_while_legible(&mut wanted, &marked);
        trial.add_while_legible(&mut wanted, &by_depth);
        trial.with_best_direction(trial.showing(&wanted))
    }

    /// Whether [`Self::legible`] leaves the model alone, however small the window is.
    pub fn stays_whole(tree: &Tree, marks: &Marks) -> bool {
        // The words of findings can take more room than a small tree itself.
        tree.node_count() <= SMALL && !marks.are_findings()
    }
}

struct Trial<'a> {
    tree: &'a Tree,
    marks: &'a Marks,
    window: Size,
    whole: Arrangement,
}

impl Trial<'_> {
    #[expect(clippy::cast_sign_loss, reason = "sizes are positive")]
    fn capacity(&self) -> usize {
        (self.window.width * self.window.height / (LEGIBLE * LEGIBLE * LEAST_AREA)) as usize
    }

    fn lay_out(&self, arrangement: &Arrangement) -> Layout {
        Layout::arranged(self.tree, arrangement, self.marks, self.window)
    }

    fn fits(&self, arrangement: &Arrangement) -> bool {
        let is_legible = |tried: &Arrangement| self.lay_out(tried).is_legible_in(self.window);
        is_legible(&wrapped(arrangement))
            || (arrangement.notation != Notation::Tree && is_legible(arrangement))
    }

    /// A plain direction is easier to follow, so it is taken where it can be read.
    fn with_best_direction(&self, plain: Arrangement) -> Arrangement {
        let scale =
            |tried: &Arrangement| self.lay_out(tried).size.scale_into(self.window).min(LEGIBLE);
        let wrapped = wrapped(&plain);
        if scale(&plain) >= scale(&wrapped) { plain } else { wrapped }
    }

    /// Adds the longest start of `candidates` that fits, and then single ones that still do.
    fn add_while_legible(&self, wanted: &mut Vec<NodeId>, candidates: &[NodeId]) {
        let known: BTreeSet<NodeId> = wanted.iter().copied().collect();
        let fresh = candidates.iter().copied().filter(|node| !known.contains(node));
        let fresh: Vec<NodeId> = fresh.take(2 * self.capacity()).collect();
        let fits =
            |wanted: &[NodeId], more: &[NodeId]| self.fits(&self.showing(&[wanted, more].concat()));
        let lengths: Vec<usize> = (1..=fresh.len()).collect();
        let taken = lengths.partition_point(|&length| fits(wanted, &fresh[..length]));
        wanted.extend(&fresh[..taken]);
        for &node in fresh.iter().skip(taken + 1).take(FURTHER_TRIES) {
            if fits(wanted, &[node]) {
                wanted.push(node);
            }
        }
    }

    /// Opens the way to each wanted node, and folds all else.
    fn showing(&self, wanted: &[NodeId]) -> Arrangement {
        let tree = self.tree;
        let mut is_shown = vec![false; tree.node_count()];
        for &node in wanted {
            is_shown[node.index()] = true;
        }
        let mut is_open = vec![false; tree.node_count()];
        let mut activity_count = vec![0; tree.node_count()];
        for node in tree.nodes().rev() {
            activity_count[node.index()] += usize::from(tree.label(node).is_some());
            if let Some(parent) = tree.parent(node) {
                activity_count[parent.index()] += activity_count[node.index()];
                is_open[parent.index()] |= is_shown[node.index()];
                is_shown[parent.index()] |= is_shown[node.index()];
            }
        }

        let mut folded = self.whole.clone();
        for block in tree.nodes().filter(|&node| tree.operator(node).is_some()) {
            let children = tree.children(block);
            let is_in_small_box = tree.parent(block).is_some_and(|parent| {
                !is_open[parent.index()] && activity_count[parent.index()] <= FEW
            });
            if lone_activity(tree, block).is_some() {
                // Opening the box shows all of it, so only the outer block is folded.
                if tree.parent(block).and_then(|parent| lone_activity(tree, parent)).is_none() {
                    folded.collapsed.insert(block);
                }
            } else if is_open[block.index()] {
                let quiet = children.split(|child| is_shown[child.index()]);
                quiet.for_each(|run| folded.fold_run(tree, run));
            } else if !is_in_small_box {
                folded.collapsed.insert(block);
                folded.split_if_long(tree, children);
            }
        }
        folded
    }
}

fn wrapped(arrangement: &Arrangement) -> Arrangement {
    let direction = arrangement.direction.or(Some(Direction::Wrapped));
    Arrangement { direction, ..arrangement.clone() }
}
