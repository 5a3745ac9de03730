//! Finds, from the leaves up, the sizes that each block can take.

use skipalign_core::{NodeId, Tree};

use super::front::{above, beside, prune};
use crate::layout::face::{NARROW, WIDE};
use crate::layout::{Face, NOTE, PADDING, open_children};
use crate::{Direction, Size, ViewOptions};

/// Left of several lines, for the edges that run down to the later ones.
pub(super) const SPINE: f64 = 10.0;
/// Right of a leaf in a column, for the marker of a log move.
const MARKER: f64 = 10.0;
/// A block may wrap if it has at least these many children and nodes. A small one is clearer whole.
const LEAST_TO_WRAP: [(usize, usize); 2] = [(4, 9), (2, 18)];
/// A tree with more nodes cannot be read whole anyway, and is packed less finely.
const LARGE: usize = 500;

/// From an operator to its children, and between lines.
pub(super) fn step(is_row: bool) -> f64 {
    if is_row { 24.0 } else { 18.0 }
}

/// Between siblings.
pub(super) fn gap(is_row: bool) -> f64 {
    if is_row { 8.0 } else { 4.0 }
}

/// Turns a size on the screen into that of a row, and back.
pub(super) fn turned(size: Size, is_row: bool) -> Size {
    if is_row { size } else { size.transposed() }
}

#[derive(Clone, Copy)]
pub(super) struct Line {
    /// The position after its last child.
    pub(super) end: usize,
    pub(super) height: f64,
}

/// One way to draw a block. Each child takes its narrowest plan that fits the height of its line.
#[derive(Clone, Default)]
pub(super) struct Plan {
    /// As a row.
    pub(super) size: Size,
    /// None for a leaf.
    pub(super) lines: Vec<Line>,
    /// An index into the node's faces.
    face: usize,
}

pub(super) struct Planner<'a> {
    tree: &'a Tree,
    options: &'a ViewOptions,
    pub(super) is_row: bool,
    wraps: bool,
    faces: Vec<Vec<Face>>,
    /// A front for each node.
    plans: Vec<Vec<Plan>>,
    grain: f64,
    /// The most positions at which a block's line may end.
    breaks: usize,
}

impl<'a> Planner<'a> {
    pub(super) fn new(tree: &'a Tree, options: &'a ViewOptions, is_row: bool, wraps: bool) -> Self {
        let label_widths: &[f64] = match (wraps, is_row) {
            (_, true) => &[NARROW],
            (true, false) => &[NARROW.midpoint(WIDE), WIDE],
            (false, false) => &[WIDE],
        };
        let faces =
            |node| label_widths.iter().map(|&to| Face::new(tree, options, node, to)).collect();
        let faces = tree.nodes().map(faces).collect();
        let plans = vec![vec![]; tree.node_count()];
        let (grain, breaks) = if tree.node_count() > LARGE { (1.25, 8) } else { (1.02, 16) };
        let mut planner = Self { tree, options, is_row, wraps, faces, plans, grain, breaks };
        for node in tree.nodes().rev() {
            let is_leaf = planner.children(node).is_empty();
            let plans = if is_leaf { planner.leaf_plans(node) } else { planner.block_plans(node) };
            planner.plans[node.index()] = prune(plans, |plan| plan.size, grain);
        }
        planner
    }

    pub(super) fn direction(&self) -> Direction {
        match (self.wraps, self.is_row) {
            (true, _) => Direction::Wrapped,
            (false, true) => Direction::TopDown,
            (false, false) => Direction::LeftToRight,
        }
    }

    pub(super) fn children(&self, node: NodeId) -> &'a [NodeId] {
        open_children(self.tree, self.options, node)
    }

    pub(super) fn plans(&self, node: NodeId) -> &[Plan] {
        &self.plans[node.index()]
    }

    pub(super) fn face(&self, node: NodeId, plan: &Plan) -> &Face {
        &self.faces[node.index()][plan.face]
    }

    /// The plan that takes the least length of a line of this height.
    pub(super) fn narrowest(&self, node: NodeId, height: f64) -> &Plan {
        let plans = self.plans(node);
        plans.iter().find(|plan| plan.size.height <= height).unwrap_or(&plans[0])
    }

    fn leaf_plans(&self, node: NodeId) -> Vec<Plan> {
        let plan = |(index, face): (usize, &Face)| {
            let Size { width, height } = face.size;
            let inner = match (self.is_row, face.has_room_for_note()) {
                (true, _) => Size::new(face.width_over_note(), height + NOTE.height),
                (false, true) => Size::new(width + MARKER, height),
                (false, false) => Size::new(width + NOTE.width, height),
            };
            Plan { size: padded(turned(inner, self.is_row)), lines: vec![], face: index }
        };
        self.faces[node.index()].iter().enumerate().map(plan).collect()
    }

    fn block_plans(&self, node: NodeId) -> Vec<Plan> {
        let children = self.children(node);
        let is_reached = |&(least, nodes): &(usize, usize)| {
            children.len() >= least && self.tree.subtree(node).nth(nodes - 1).is_some()
        };
        let may_wrap = self.wraps && LEAST_TO_WRAP.iter().any(is_reached);
        let stride = children.len().div_ceil(if may_wrap { self.breaks } else { 1 });
        let sizes = |child: &NodeId| self.plans(*child).iter().map(|plan| plan.size).collect();
        let runs: Vec<Vec<Size>> = children
            .chunks(stride)
            .filter_map(|run| {
                run.iter().map(sizes).reduce(|line: Vec<Size>, next| self.extended(&line, &next))
            })
            .collect();

        // For each number of runs, the ways to put them into lines.
        let mut stacks: Vec<Vec<(Size, Vec<Line>)>> = vec![vec![]; runs.len() + 1];
        stacks[0].push((Size::default(), vec![]));
        for start in 0..runs.len() {
            let before = prune(std::mem::take(&mut stacks[start]), |stack| stack.0, self.grain);
            let sizes: Vec<Size> = before.iter().map(|stack| stack.0).collect();
            let mut line = runs[start].clone();
            for last in start..runs.len() {
                if last > start {
                    line = self.extended(&line, &runs[last]);
                }
                let end = children.len().min((last + 1) * stride);
                let joined = above(&sizes, &line, step(self.is_row));
                stacks[last + 1].extend(joined.into_iter().map(|(size, [i, j])| {
                    (size, [&before[i].1[..], &[Line { end, height: line[j].height }]].concat())
                }));
            }
        }

        let operator = turned(self.faces[node.index()][0].size, self.is_row);
        let plan = |(size, lines): (Size, Vec<Line>)| {
            let width = size.width + if lines.len() > 1 { SPINE } else { 0.0 };
            let size = padded(Size::new(width, operator.height + size.height));
            Plan { size, lines, face: 0 }
        };
        stacks.pop().unwrap_or_default().into_iter().map(plan).collect()
    }

    fn extended(&self, line: &[Size], next: &[Size]) -> Vec<Size> {
        let sizes = beside(line, next, gap(self.is_row)).into_iter().map(|(size, _)| size);
        prune(sizes.collect(), |&size| size, self.grain)
    }
}

fn padded(size: Size) -> Size {
    Size::new(size.width + 2.0 * PADDING, size.height + 2.0 * PADDING)
}
