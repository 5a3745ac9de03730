//! The nodes of a tree on the diagram that it was read from.

use std::sync::Arc;

use super::{Face, NoteSide, PADDING, Placed, Shape, Sketched};
use crate::sketch::{Part, Role};
use crate::{Direction, Form, Layout, OwnDiagram, Rect, Size};

/// Every node has a place, so that it can be lit and reached by keyboard. That of a block is the
/// area of its activities, and τ has that of its parent.
pub(super) fn lay_out(own: &Arc<OwnDiagram>) -> Layout {
    let (tree, size) = (own.tree(), own.typeset.size);
    let mut parts: Vec<Option<&Arc<Part>>> = vec![None; tree.node_count()];
    // A leaf with several shapes is in several parts, and the one with the fewest nodes is most its own.
    for part in &own.parts {
        for node in &part.nodes {
            let known = &mut parts[node.index()];
            *known = known.filter(|known| known.nodes.len() <= part.nodes.len()).or(Some(part));
        }
    }
    let mut layout = Layout::empty(Form::Tree, Direction::LeftToRight, Size::default());
    for (node, part) in tree.nodes().zip(parts) {
        let of_parent = tree.parent(node).map(|parent| layout.placed[parent.index()].frame);
        let frame =
            part.map(|part| own.area(part)).or(of_parent).unwrap_or(Rect::new(0.0, 0.0, size));
        let is_activity = part.is_some_and(|part| part.role == Role::Activity);
        let shape = if is_activity { Shape::Activity } else { Shape::Operator };
        let face = Face { shape, part: part.cloned(), ..Face::default() };
        layout.placed.push(Placed::in_row(node, face, frame, frame.grown(PADDING), NoteSide::Top));
    }
    Layout { size, sketched: Some(Sketched::Own(own.clone())), ..layout }
}
