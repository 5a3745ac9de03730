//! The model as BPMN. The crate `skipalign-sketch` lays it out, as it does for a BPMN file.

use skipalign_core::{Block, NodeId, NodeKind, Operator, Tree};
use skipalign_sketch::{Course, Frame, Kind, Spacing, TreeSketch};

use super::face::NARROW;
use super::{
    Face, MARGIN, NOTE_BAND, NoteSide, Placed, READABLE, Shape, Shown, Sketched, WORTH_WRAPPING,
    Wire, with_margin,
};
use crate::sketch::{hull, points, rect, shift};
use crate::{Direction, Form, Layout, Rect, Size};

/// The least size of a task, which would not look like one if it hugged a single letter.
const LEAST_TASK: Size = Size::new(52.0, 34.0);
/// A task with a loop marker is higher by this.
const MARKER_ROOM: f64 = 18.0;
const MOST_LINES: u16 = 8;

pub(super) fn lay_out(shown: &Shown, window: Size) -> Layout {
    // Both are by position among the shown nodes, which is a node's number in the shown tree.
    let faces: Vec<Face> = shown.nodes().iter().map(|&node| shown.face(node, NARROW)).collect();
    let tree = Tree::new(&shown_block(shown, NodeId::ROOT)).expect("it is part of a tree");
    let box_size =
        |node: NodeId| tree.label(node).map(|_| task_size(&tree, node, &faces[node.index()]));
    let sketch = |course| TreeSketch::new(&tree, course, Spacing::COMPACT, box_size);
    let scale = |drawn: &TreeSketch| {
        let Rect { width, height, .. } = extent(drawn);
        with_margin(Size::new(width, height)).scale_into(window)
    };
    let wrapped = || {
        let tries = (2..=MOST_LINES).rev().map(|lines| sketch(Course::Lines(lines)));
        tries.max_by(|a, b| scale(a).total_cmp(&scale(b))).unwrap_or_default()
    };
    let (direction, drawn) = match shown.arrangement.direction {
        Some(Direction::LeftToRight) => (Direction::LeftToRight, sketch(Course::LeftToRight)),
        Some(Direction::TopDown) => (Direction::TopDown, sketch(Course::TopDown)),
        Some(Direction::Wrapped) => (Direction::Wrapped, wrapped()),
        None => {
            let level = sketch(Course::LeftToRight);
            let is_better = |lines: &TreeSketch| scale(lines) > scale(&level) * WORTH_WRAPPING;
            match (scale(&level) < READABLE).then(wrapped).filter(is_better) {
                Some(lines) => (Direction::Wrapped, lines),
                None => (Direction::LeftToRight, level),
            }
        }
    };
    build(shown, &faces, direction, drawn)
}

/// The tree as it is drawn, with each folded box as one activity.
fn shown_block(shown: &Shown, node: NodeId) -> Block {
    match shown.open_operator(node) {
        Some(operator) => {
            let children = shown.children(node).iter().map(|&child| shown_block(shown, child));
            Block::Operator(operator, children.collect())
        }
        None if shown.face(node, NARROW).shape == Shape::Silent => Block::Silent,
        None => Block::activity("box"),
    }
}

#[expect(clippy::cast_sign_loss, reason = "sizes are positive")]
fn task_size(tree: &Tree, task: NodeId, face: &Face) -> [u16; 2] {
    let has_marker = tree.parent(task).is_some_and(|parent| {
        tree.operator(parent) == Some(Operator::Loop)
            && tree.children(parent).iter().any(|&part| tree.kind(part) == NodeKind::Silent)
    });
    let width = face.size.width.max(face.badges_width()).max(LEAST_TASK.width);
    let height = face.size.height + if has_marker { MARKER_ROOM } else { 0.0 };
    // Even sides keep the flows in the middle, since a sketch has whole pixels.
    [width, height.max(LEAST_TASK.height)].map(|side| (side / 2.0).ceil() as u16 * 2)
}

fn extent(drawn: &TreeSketch) -> Rect {
    let shapes = drawn.sketch.shapes.iter().map(|shape| shape.frame);
    let frames = shapes.chain(drawn.blocks.iter().map(|block| block.outline)).map(rect);
    let bends =
        drawn.sketch.edges.iter().flat_map(points).map(|at| Rect::around(at, Size::default()));
    hull(frames.chain(bends))
}

fn build(shown: &Shown, faces: &[Face], direction: Direction, mut drawn: TreeSketch) -> Layout {
    let extent = extent(&drawn);
    let by = [(MARGIN - extent.x) as i32, (MARGIN - extent.y) as i32];
    shift(&mut drawn.sketch, by);
    let shifted = |[x, y, width, height]: Frame| rect([x + by[0], y + by[1], width, height]);
    let real = |node: &NodeId| shown.nodes()[node.index()];

    let mut layout = Layout::empty(Form::Tree, direction, Size::new(extent.width, extent.height));
    for block in &drawn.blocks {
        let (face, outline) = (faces[block.node.index()].clone(), shifted(block.outline));
        let shape = block.shape.map(|shape| &drawn.sketch.shapes[shape]);
        // A sequence has no shape, and is pointed at along its upper edge.
        let band = if face.shape == Shape::Silent {
            outline
        } else {
            Rect { height: NOTE_BAND, ..outline }
        };
        let note_side = match shape {
            Some(shape) if shape.kind == Kind::Task => NoteSide::Below,
            _ if face.shape == Shape::Silent => NoteSide::Right,
            _ => NoteSide::Top,
        };
        let frame = shape.map_or(band, |shape| rect(shape.frame));
        layout.placed.push(Placed::in_row(real(&block.node), face, frame, outline, note_side));
    }
    let wire = |(edge, owner)| Wire { owner: real(owner), points: points(edge) };
    layout.wires = drawn.sketch.edges.iter().zip(&drawn.edge_owners).map(wire).collect();
    let shapes = drawn.shape_owners.iter().map(real).zip(drawn.sketch.shapes).collect();
    Layout { sketched: Some(Sketched::Bpmn(shapes)), ..layout }
}
