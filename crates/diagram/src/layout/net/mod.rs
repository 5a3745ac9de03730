//! The model as its block-structured workflow net.
//!
//! A block lies between two places that its parent owns. The net is built from left to right
//! along an axis, with the redo of a loop running backwards, and is transposed to run top-down.

mod place;
mod winding;

use skipalign_core::{NodeId, Operator};

use super::face::NARROW;
use super::{Face, NOTE, PADDING, READABLE, Shape, Shown, WORTH_WRAPPING, with_margin};
use crate::label::text_width;
use crate::{Direction, Layout, Size};

const PLACE_RADIUS: f64 = 8.0;
const BAR: Size = Size::new(7.0, 26.0);
const TAG: f64 = 18.0;
/// Kept free above each block for the arrow of its skip.
const JUMP: f64 = 6.0;

pub(super) fn lay_out(shown: &Shown, window: Size) -> Layout {
    let across = Net::new(shown, false);
    let down = Net::new(shown, true);
    let scale = |size| with_margin(size).scale_into(window);
    let windings = across.windings().into_iter();
    let winding = windings.max_by(|a, b| scale(a.size).total_cmp(&scale(b.size)));
    let direction = shown.arrangement.direction.unwrap_or_else(|| {
        let (level, upright) = (scale(across.size()), scale(down.size()));
        let wound = winding.as_ref().map_or(0.0, |winding| scale(winding.size));
        if level.max(upright) < READABLE && wound > level.max(upright) * WORTH_WRAPPING {
            Direction::Wrapped
        } else if level < READABLE && upright > level * WORTH_WRAPPING {
            Direction::TopDown
        } else {
            Direction::LeftToRight
        }
    });
    match (direction, winding) {
        (Direction::TopDown, _) => down.build(direction),
        (Direction::Wrapped, Some(winding)) => across.build_winding(&winding),
        _ => across.build(direction),
    }
}

/// The room that a block takes, around its axis.
#[derive(Clone, Copy, Default)]
struct Extent {
    length: f64,
    above: f64,
    below: f64,
    /// How far from the axis the block's first and last transitions lie, at most.
    spread: f64,
}

impl Extent {
    /// From the block to the middle of a place next to it. Arcs that fan out need more room.
    fn link(self) -> f64 {
        PLACE_RADIUS + 12.0 + (self.spread / 4.0).min(48.0)
    }

    /// From place to place.
    fn span(self) -> f64 {
        self.length + 2.0 * self.link()
    }
}

struct Net<'a> {
    shown: &'a Shown<'a>,
    is_upright: bool,
    faces: Vec<Face>,
    extents: Vec<Extent>,
    /// How far each node's axis lies below that of its parent.
    offsets: Vec<f64>,
}

impl<'a> Net<'a> {
    fn new(shown: &'a Shown<'a>, is_upright: bool) -> Self {
        let count = shown.tree.node_count();
        let (faces, extents) = (vec![Face::default(); count], vec![Extent::default(); count]);
        let mut net = Self { shown, is_upright, faces, extents, offsets: vec![0.0; count] };
        for &node in shown.nodes().iter().rev() {
            let face = shown.face(node, NARROW);
            net.extents[node.index()] = if let Some(operator) = shown.open_operator(node) {
                net.faces[node.index()] = Face { badges: face.badges, ..tag(operator) };
                net.measure_block(node, operator)
            } else {
                net.faces[node.index()] = face;
                net.measure_leaf(node)
            };
        }
        net
    }

    /// Turns a size on the screen into one along the axis, and back.
    fn turned(&self, size: Size) -> Size {
        if self.is_upright { size.transposed() } else { size }
    }

    fn size(&self) -> Size {
        let root = self.extents[0];
        self.turned(Size::new(root.span() + 2.0 * PLACE_RADIUS, root.above + root.below))
    }

    /// The free length at each end of a block. In an upright net it holds the tag.
    fn inset(&self) -> f64 {
        if self.is_upright { TAG + PADDING } else { PADDING }
    }

    fn measure_leaf(&self, node: NodeId) -> Extent {
        let face = &self.faces[node.index()];
        let half = self.turned(face.size).height / 2.0 + PADDING;
        let length = if self.is_upright { face.size.height } else { face.width_over_note() };
        let below = half + if self.is_upright { face.note_width() } else { NOTE.height };
        Extent { length: length + 2.0 * PADDING, above: half + JUMP, below, spread: 0.0 }
    }

    fn measure_block(&mut self, node: NodeId, operator: Operator) -> Extent {
        let children = self.shown.children(node);
        let parts: Vec<Extent> = children.iter().map(|child| self.extents[child.index()]).collect();
        let most = |of: fn(Extent) -> f64| parts.iter().copied().map(of).fold(0.0, f64::max);
        let (first, last) = (parts[0], parts[parts.len() - 1]);
        let mut inner = if operator == Operator::Sequence {
            let spans: f64 = parts.iter().map(|part| part.span()).sum();
            Extent {
                length: spans - first.link() - last.link(),
                above: most(|part| part.above),
                below: most(|part| part.below),
                spread: first.spread.max(last.spread),
            }
        } else {
            let (up, down) = self.stack(children, operator == Operator::Loop);
            let (length, spread) = match operator {
                Operator::Choice => (most(|part| part.length), up + most(|part| part.spread)),
                _ => (most(Extent::span) + 2.0 * lead_in(operator, up), 0.0),
            };
            Extent { length, above: up + first.above, below: down + last.below, spread }
        };
        let face = &self.faces[node.index()];
        let tag = self.turned(Size::new(face.size.width + face.badges_width(), face.size.height));
        inner.length = inner.length.max(tag.width) + 2.0 * self.inset();
        inner.above += JUMP + if self.is_upright { PADDING } else { TAG };
        inner.below = inner.below.max(tag.height - inner.above + JUMP + PADDING) + PADDING;
        inner
    }

    /// Puts the children one below the other. Returns how far the outer ones lie off the axis.
    fn stack(&mut self, children: &[NodeId], first_on_axis: bool) -> (f64, f64) {
        let mut depth = 0.0;
        for pair in children.windows(2) {
            depth += self.extents[pair[0].index()].below + self.extents[pair[1].index()].above;
            depth += PADDING;
            self.offsets[pair[1].index()] = depth;
        }
        let up = if first_on_axis { 0.0 } else { depth / 2.0 };
        for child in children {
            self.offsets[child.index()] -= up;
        }
        (up, depth - up)
    }
}

fn is_boxed(operator: Operator) -> bool {
    matches!(operator, Operator::InclusiveChoice | Operator::Interleaved)
}

/// From the start of a block to the first places of its branches, which lie `spread` off the axis.
fn lead_in(operator: Operator, spread: f64) -> f64 {
    if is_boxed(operator) {
        return PLACE_RADIUS + PADDING;
    }
    BAR.width + Extent { spread, ..Extent::default() }.link() + PADDING
}

fn tag(operator: Operator) -> Face {
    if is_boxed(operator) {
        let text = format!("{} {}", operator.symbol(), operator.name());
        Face::sign(Shape::Tag, &text, Size::new(text_width(&text, 13.0) + 8.0, TAG))
    } else {
        Face::sign(Shape::Tag, operator.symbol(), Size::new(TAG + 2.0, TAG))
    }
}
