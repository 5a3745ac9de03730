//! The model as a tree with edges.
//!
//! In a *row* an operator stands above its children, and in a *column* to their left. A column is
//! a transposed row, so the code speaks of rows.

use skipalign_core::NodeId;

use super::face::{NARROW, WIDE};
use super::{
    Face, MARGIN, NOTE, NOTE_BAND, NoteSide, PADDING, READABLE, Shown, WORTH_WRAPPING, Wire,
    nested, padded, with_margin,
};
use crate::{Direction, Form, Layout, Placed, Point, Rect, Size};

/// Right of a leaf in a column, for the count of its log moves.
const MARKER: f64 = 10.0;
/// Textbooks draw trees top-down, so that is kept down to this part of the other direction's scale.
const WORTH_TURNING: f64 = 0.85;

pub(super) fn lay_out(shown: &Shown, window: Size) -> Layout {
    match shown.arrangement.direction {
        Some(Direction::TopDown) => Measured::new(shown, true).build(),
        Some(Direction::LeftToRight) => Measured::new(shown, false).build(),
        Some(Direction::Wrapped) => nested::lay_out(shown, window),
        None => {
            let (down, across) = (Measured::new(shown, true), Measured::new(shown, false));
            let scale = |tree: &Measured| with_margin(tree.size(NodeId::ROOT)).scale_into(window);
            let plain = if scale(&down) >= (scale(&across) * WORTH_TURNING).min(1.0) {
                down
            } else {
                across
            };
            let nested = (scale(&plain) < READABLE).then(|| nested::lay_out(shown, window));
            let is_worth_it =
                |nested: &Layout| nested.size.scale_into(window) > scale(&plain) * WORTH_WRAPPING;
            nested.filter(is_worth_it).unwrap_or_else(|| plain.build())
        }
    }
}

struct Measured<'a> {
    shown: &'a Shown<'a>,
    is_row: bool,
    /// By node.
    faces: Vec<Face>,
    /// By node: the room of its block on the screen.
    sizes: Vec<Size>,
}

impl<'a> Measured<'a> {
    fn new(shown: &'a Shown<'a>, is_row: bool) -> Self {
        let count = shown.tree.node_count();
        let (faces, sizes) = (vec![Face::default(); count], vec![Size::default(); count]);
        let mut tree = Self { shown, is_row, faces, sizes };
        for &node in shown.nodes().iter().rev() {
            let face = shown.face(node, if is_row { NARROW } else { WIDE });
            tree.sizes[node.index()] = padded(match shown.children(node) {
                [] => tree.measure_leaf(&face),
                children => tree.measure_block(&face, children),
            });
            tree.faces[node.index()] = face;
        }
        tree
    }

    fn size(&self, node: NodeId) -> Size {
        self.sizes[node.index()]
    }

    /// Turns a size on the screen into that of a row, and back.
    fn turned(&self, size: Size) -> Size {
        if self.is_row { size } else { size.transposed() }
    }

    /// From an operator to its children.
    fn step(&self) -> f64 {
        if self.is_row { 24.0 } else { 18.0 }
    }

    /// Between siblings.
    fn gap(&self) -> f64 {
        if self.is_row { 8.0 } else { 4.0 }
    }

    /// Above the children of a column, for the findings of their block.
    fn band(&self, face: &Face) -> f64 {
        if self.is_row || face.badges.is_empty() { 0.0 } else { NOTE_BAND }
    }

    fn measure_leaf(&self, face: &Face) -> Size {
        let Size { width, height } = face.size;
        match (self.is_row, face.has_room_for_note()) {
            (true, _) => Size::new(face.width_over_note(), height + NOTE.height),
            (false, true) => Size::new(width + MARKER, height),
            (false, false) => Size::new(width + face.note_width(), height),
        }
    }

    fn measure_block(&self, face: &Face, children: &[NodeId]) -> Size {
        let sizes = children.iter().map(|&child| self.turned(self.size(child)));
        let width = sizes.clone().map(|size| size.width + self.gap()).sum::<f64>() - self.gap();
        let height = sizes.map(|size| size.height).fold(0.0, f64::max);
        let height = self.turned(face.size).height + self.step() + height;
        if self.is_row {
            let to_end_of_badges = width / 2.0 + face.size.width / 2.0 + face.badges_width();
            Size::new(width.max(to_end_of_badges), height)
        } else {
            Size::new(height.max(face.badges_width()), width + self.band(face))
        }
    }

    fn build(&self) -> Layout {
        let direction = if self.is_row { Direction::TopDown } else { Direction::LeftToRight };
        let mut layout = Layout::empty(Form::Tree, direction, self.size(NodeId::ROOT));
        self.place(NodeId::ROOT, Point::new(MARGIN, MARGIN), &mut layout);
        layout
    }

    /// Places a block with its top left corner, and returns the frame of its node.
    fn place(&self, node: NodeId, corner: Point, layout: &mut Layout) -> Rect {
        let (face, is_row) = (self.faces[node.index()].clone(), self.is_row);
        let room = Rect::new(corner.x, corner.y, self.size(node));
        let inner = room.grown(-PADDING);
        let (frame, outline, note_side) = if self.shown.children(node).is_empty() {
            let x = if is_row { inner.centre().x - face.size.width / 2.0 } else { inner.x };
            let frame = Rect::new(x, inner.y, face.size);
            let side = match (is_row, face.has_room_for_note()) {
                (true, _) => NoteSide::Below,
                (false, true) => NoteSide::BelowRight,
                (false, false) => NoteSide::Right,
            };
            (frame, frame.grown(PADDING), side)
        } else {
            let side = match (is_row, face.badges.is_empty()) {
                (true, _) => NoteSide::Right,
                (false, true) => NoteSide::BelowLeft,
                (false, false) => NoteSide::Top,
            };
            (self.place_children(node, inner, layout), room, side)
        };
        layout.placed.push(Placed { node, frame, outline, face, note_side, is_row, jump: vec![] });
        frame
    }

    /// Places the children in `inner`, and returns the frame of the operator above them.
    fn place_children(&self, node: NodeId, inner: Rect, layout: &mut Layout) -> Rect {
        let rect = |rect: Rect| if self.is_row { rect } else { rect.transposed() };
        let point = |point: Point| if self.is_row { point } else { point.transposed() };
        let face = &self.faces[node.index()];
        let (inner, operator) = (rect(inner), self.turned(face.size));

        let rail = inner.y + operator.height + self.step() / 2.0;
        let mut corner = Point::new(inner.x + self.band(face), rail + self.step() / 2.0);
        let mut hanging = vec![];
        for &child in self.shown.children(node) {
            hanging.push((child, rect(self.place(child, point(corner), layout))));
            corner.x += self.turned(self.size(child)).width + self.gap();
        }

        let middle = middle_of(&hanging);
        let frame = Rect::new(middle - operator.width / 2.0, inner.y, operator);
        for (owner, child) in hanging {
            let end = child.centre().x;
            let way = [(middle, frame.bottom()), (middle, rail), (end, rail), (end, child.y)];
            let points = way.map(|(x, y)| point(Point::new(x, y))).into();
            layout.wires.push(Wire { owner, points });
        }
        rect(frame)
    }
}

/// Midway between the outer children, or at a child near there, which spares its edge a kink.
fn middle_of(children: &[(NodeId, Rect)]) -> f64 {
    let middle = children[0].1.centre().x.midpoint(children[children.len() - 1].1.centre().x);
    let mut centres = children.iter().map(|(_, frame)| frame.centre().x);
    centres.find(|centre| (centre - middle).abs() < 14.0).unwrap_or(middle)
}
