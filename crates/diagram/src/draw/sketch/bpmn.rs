//! What a tree drawn as BPMN has beyond boxes and arrows: events, gateways and markers.

use skipalign_core::NodeId;
use skipalign_sketch::{Kind, Shape};

use super::shapes::{self, Look};
use crate::draw::element::{Colour, Element};
use crate::draw::{presence, with_hooks};
use crate::layout;
use crate::marks::Presence;
use crate::sketch::{Caption, rect};
use crate::{Layout, Marks, Scene};

/// Turns the scene's operators and τ into what BPMN has for them. Each shape comes with its block.
pub(in crate::draw) fn completed(
    mut scene: Scene,
    layout: &Layout,
    marks: &Marks,
    shapes: &[(NodeId, Shape)],
) -> Scene {
    for (placed, element) in layout.nodes().iter().zip(&mut scene.nodes) {
        if matches!(placed.face.shape, layout::Shape::Silent | layout::Shape::Operator) {
            let unseen = Element::rect(placed.frame, 0.0).tint(Colour::Surface, 0.0);
            *element = with_hooks(Element::group(vec![unseen]), placed.node, marks);
        }
    }
    for (block, shape) in shapes {
        let (placed, element) = (layout.shown(*block), &mut scene.nodes[layout.position(*block)]);
        let presence = presence(placed, marks);
        if shape.kind == Kind::Task {
            let ink = if presence == Presence::Strong { Colour::OnSync } else { Colour::Muted };
            element.children.extend(shapes::all_signs(shape, ink, Colour::Surface));
            continue;
        }
        let drawn = shapes::shape(shape, &Caption::of_shape(shape, false), Look::of(presence));
        if rect(shape.frame) == placed.frame {
            *element = with_hooks(drawn, *block, marks);
        } else if shape.kind == Kind::Gateway {
            scene.back.children.push(drawn.set("data-note", block.to_string()));
        } else {
            scene.back.children.push(drawn);
        }
    }
    scene
}
