//! Finds, from the leaves up, the sizes that each block can take.

use skipalign_core::{NodeId, Operator};

use super::front::{above, beside, prune};
use crate::layout::face::{NARROW, WIDE};
use crate::layout::{Face, NOTE_BAND, Shape, Shown, padded};
use crate::{Marks, Size};

pub(super) const OPERATOR: Size = Size::new(22.0, 22.0);
/// Left of the children, for the operator.
pub(super) const GUTTER: f64 = OPERATOR.width + 3.0;
pub(super) const LINE_GAP: f64 = 4.0;
/// Below a leaf, for the part of a note that hangs over its edge.
const OVERHANG: f64 = 8.0;
/// A drawing with more nodes cannot be read whole anyway, and is packed less finely.
const LARGE: usize = 500;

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
    /// None for a leaf.
    pub(super) lines: Vec<Line>,
    /// An index into the node's faces.
    face: usize,
}

pub(super) struct Planner<'a> {
    shown: &'a Shown<'a>,
    /// By node: the ways to wrap its label.
    faces: Vec<Vec<Face>>,
    /// A front for each node.
    plans: Vec<Vec<Plan>>,
    grain: f64,
    /// The most positions at which a block's line may end.
    breaks: usize,
}

impl<'a> Planner<'a> {
    pub(super) fn new(shown: &'a Shown<'a>) -> Self {
        let count = shown.tree.node_count();
        let (faces, plans) = (vec![vec![]; count], vec![vec![]; count]);
        let (grain, breaks) = if shown.nodes().len() > LARGE { (1.25, 8) } else { (1.02, 16) };
        let mut planner = Self { shown, faces, plans, grain, breaks };
        for &node in shown.nodes().iter().rev() {
            let (faces, plans) = if shown.children(node).is_empty() {
                let faces = leaf_faces(shown, node);
                let plans =
                    faces.iter().enumerate().map(|face| leaf_plan(face, shown.marks)).collect();
                (faces, plans)
            } else {
                (vec![Face { size: OPERATOR, ..shown.face(node, WIDE) }], vec![])
            };
            planner.faces[node.index()] = faces;
            let plans = if plans.is_empty() { planner.block_plans(node) } else { plans };
            planner.plans[node.index()] = prune(plans, |plan: &Plan| plan.size, grain);
        }
        planner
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

    /// Between the children of a block. In a sequence it holds an arrow.
    pub(super) fn gap(&self, block: NodeId) -> f64 {
        if self.shown.open_operator(block) == Some(Operator::Sequence) { 14.0 } else { 4.0 }
    }

    /// Above the children of a block, for its note.
    pub(super) fn band(&self, block: NodeId) -> f64 {
        if self.shown.marks.has_share(block) { NOTE_BAND } else { 0.0 }
    }

    fn block_plans(&self, node: NodeId) -> Vec<Plan> {
        let children = self.shown.children(node);
        let extended = |line: &[Size], next: &[Size]| {
            let sizes = beside(line, next, self.gap(node)).into_iter().map(|(size, _)| size);
            prune(sizes.collect(), |&size| size, self.grain)
        };
        // A line ends only after a whole group of children.
        let stride = children.len().div_ceil(self.breaks);
        let sizes = |child: &NodeId| self.plans(*child).iter().map(|plan| plan.size).collect();
        let groups: Vec<Vec<Size>> = children
            .chunks(stride)
            .filter_map(|group| {
                group.iter().map(sizes).reduce(|line: Vec<Size>, next| extended(&line, &next))
            })
            .collect();

        // For each number of groups, the ways to put them into lines.
        let mut stacks: Vec<Vec<(Size, Vec<Line>)>> = vec![vec![]; groups.len() + 1];
        stacks[0].push((Size::default(), vec![]));
        for start in 0..groups.len() {
            let before = prune(std::mem::take(&mut stacks[start]), |stack| stack.0, self.grain);
            let sizes: Vec<Size> = before.iter().map(|stack| stack.0).collect();
            let mut line = groups[start].clone();
            for last in start..groups.len() {
                if last > start {
                    line = extended(&line, &groups[last]);
                }
                let end = children.len().min((last + 1) * stride);
                let joined = above(&sizes, &line, if start == 0 { 0.0 } else { LINE_GAP });
                stacks[last + 1].extend(joined.into_iter().map(|(size, [i, j])| {
                    (size, [&before[i].1[..], &[Line { end, height: line[j].height }]].concat())
                }));
            }
        }

        let least_width = self.faces[node.index()][0].badges_width() + GUTTER;
        let plan = |(size, lines): (Size, Vec<Line>)| {
            let width = (GUTTER + size.width).max(least_width);
            Plan { size: padded(Size::new(width, self.band(node) + size.height)), lines, face: 0 }
        };
        stacks.pop().unwrap_or_default().into_iter().map(plan).collect()
    }
}

/// The ways to wrap a leaf's label. The name of a folded box is the same at any width.
fn leaf_faces(shown: &Shown, node: NodeId) -> Vec<Face> {
    let mut faces = vec![shown.face(node, NARROW)];
    if faces[0].lines.len() > 1 && !matches!(faces[0].shape, Shape::Collapsed | Shape::Run) {
        faces.extend([NARROW.midpoint(WIDE), WIDE].map(|width| shown.face(node, width)));
    }
    faces
}

fn leaf_plan((index, face): (usize, &Face), marks: &Marks) -> Plan {
    // The marks of one alignment have no say in the layout, so any leaf may come to have a note.
    let overhang = if face.badges.is_empty() && marks.shape_the_layout() { 0.0 } else { OVERHANG };
    let size = padded(Size::new(face.width_over_note(), face.size.height + overhang));
    Plan { size, lines: vec![], face: index }
}
