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
/// Fewer children than this always share one line.
const LEAST_TO_WRAP: usize = 4;
/// A tree with more nodes cannot be read whole anyway, and is packed less finely.
const LARGE: usize = 500;

/// From an operator to its children, and between lines.
pub(super) fn step(is_row: bool) -> f64 {
    if is_row { 20.0 } else { 14.0 }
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
    pub(super) size: Size,
    /// For a leaf, whether its parent is a row.
    pub(super) is_row: bool,
    /// None for a leaf.
    pub(super) lines: Vec<Line>,
    /// An index into the node's faces.
    face: usize,
}

pub(super) struct Planner<'a> {
    tree: &'a Tree,
    options: &'a ViewOptions,
    pub(super) direction: Direction,
    faces: Vec<Vec<Face>>,
    /// By node: its front of plans as a child of a column, and as one of a row.
    plans: Vec<[Vec<Plan>; 2]>,
    grain: f64,
    /// The most positions at which a block's line may end.
    breaks: usize,
}

impl<'a> Planner<'a> {
    pub(super) fn new(tree: &'a Tree, options: &'a ViewOptions, direction: Direction) -> Self {
        let (label_widths, ways): (&[f64], &[bool]) = match direction {
            Direction::TopDown => (&[NARROW], &[true]),
            Direction::LeftToRight => (&[WIDE], &[false]),
            Direction::Mixed => (&[NARROW, NARROW.midpoint(WIDE), WIDE], &[true, false]),
        };
        let faces =
            |node| label_widths.iter().map(|&to| Face::new(tree, options, node, to)).collect();
        let faces = tree.nodes().map(faces).collect();
        let plans = vec![Default::default(); tree.node_count()];
        let (grain, breaks) = if tree.node_count() > LARGE { (1.25, 8) } else { (1.02, 16) };
        let mut planner = Self { tree, options, direction, faces, plans, grain, breaks };
        for node in tree.nodes().rev() {
            planner.plans[node.index()] = if planner.children(node).is_empty() {
                [false, true].map(|is_row| planner.leaf_plans(node, is_row))
            } else {
                let all = ways.iter().flat_map(|&is_row| planner.block_plans(node, is_row));
                let front = prune(all.collect(), |plan| plan.size, grain);
                [front.clone(), front]
            };
        }
        planner
    }

    pub(super) fn children(&self, node: NodeId) -> &'a [NodeId] {
        open_children(self.tree, self.options, node)
    }

    pub(super) fn plans(&self, node: NodeId, in_row: bool) -> &[Plan] {
        &self.plans[node.index()][usize::from(in_row)]
    }

    pub(super) fn face(&self, node: NodeId, plan: &Plan) -> &Face {
        &self.faces[node.index()][plan.face]
    }

    /// The plan that takes the least length of a line of this height.
    pub(super) fn narrowest(&self, node: NodeId, in_row: bool, height: f64) -> &Plan {
        let plans = self.plans(node, in_row);
        let fits = |plan: &&Plan| turned(plan.size, in_row).height <= height;
        let found = if in_row { plans.iter().find(fits) } else { plans.iter().rfind(fits) };
        found.unwrap_or(&plans[0])
    }

    fn leaf_plans(&self, node: NodeId, is_row: bool) -> Vec<Plan> {
        let plan = |(index, face): (usize, &Face)| {
            let Size { width, height } = face.size;
            let inner = match (is_row, face.has_room_for_note()) {
                (true, _) => Size::new(face.width_over_note(), height + NOTE.height),
                (false, true) => Size::new(width + MARKER, height),
                (false, false) => Size::new(width + NOTE.width, height),
            };
            Plan { size: padded(inner), is_row, lines: vec![], face: index }
        };
        let plans = self.faces[node.index()].iter().enumerate().map(plan).collect();
        prune(plans, |plan| plan.size, 1.0)
    }

    /// A child's front as sizes in its parent's line.
    fn sizes(&self, child: NodeId, in_row: bool) -> Vec<Size> {
        let sizes = self.plans(child, in_row).iter().map(|plan| turned(plan.size, in_row));
        if in_row { sizes.collect() } else { sizes.rev().collect() }
    }

    fn block_plans(&self, node: NodeId, is_row: bool) -> Vec<Plan> {
        let children = self.children(node);
        let may_wrap = self.direction == Direction::Mixed && children.len() >= LEAST_TO_WRAP;
        let stride = children.len().div_ceil(if may_wrap { self.breaks } else { 1 });
        let runs: Vec<Vec<Size>> = children
            .chunks(stride)
            .map(|run| run.iter().map(|&child| self.sizes(child, is_row)))
            .filter_map(|fronts| fronts.reduce(|line, next| self.extended(&line, &next, is_row)))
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
                    line = self.extended(&line, &runs[last], is_row);
                }
                let end = children.len().min((last + 1) * stride);
                let joined = above(&sizes, &line, step(is_row));
                stacks[last + 1].extend(joined.into_iter().map(|(size, [i, j])| {
                    (size, [&before[i].1[..], &[Line { end, height: line[j].height }]].concat())
                }));
            }
        }

        let operator = turned(self.faces[node.index()][0].size, is_row);
        let plan = |(size, lines): (Size, Vec<Line>)| {
            let width = size.width + if lines.len() > 1 { SPINE } else { 0.0 };
            let size = padded(Size::new(width, operator.height + size.height));
            Plan { size: turned(size, is_row), is_row, lines, face: 0 }
        };
        stacks.pop().unwrap_or_default().into_iter().map(plan).collect()
    }

    fn extended(&self, line: &[Size], next: &[Size], is_row: bool) -> Vec<Size> {
        let sizes = beside(line, next, gap(is_row)).into_iter().map(|(size, _)| size);
        prune(sizes.collect(), |&size| size, self.grain)
    }
}

fn padded(size: Size) -> Size {
    Size::new(size.width + 2.0 * PADDING, size.height + 2.0 * PADDING)
}
