//! BPMN diagrams and nets from a sketch.

pub(super) mod bpmn;
pub(super) mod own;
mod shapes;
mod signs;

use std::collections::BTreeSet;

use shapes::Look;
use skipalign_sketch::{Edge, EdgeKind, Kind, Shape, Sketch};

use super::element::Element;
use super::parts;
use crate::marks::Presence;
use crate::sketch::{Typeset, hull, points, rect};
use crate::{Point, Rect, Size};

/// A diagram that is linked to no tree.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Preview {
    /// The drawing. It needs [`Scene::INHERITED`](crate::Scene::INHERITED) around it.
    pub element: Element,
    /// Its size, with a margin.
    pub size: Size,
    /// Around the elements that are marked, if any is.
    pub trouble: Option<Rect>,
}

impl Preview {
    /// Fades all but the process with this id, and marks the elements with the ids in `trouble`.
    pub fn new(sketch: Sketch, process: Option<&str>, trouble: &[String]) -> Self {
        let Typeset { sketch, captions, size } = Typeset::new(sketch);
        let trouble: BTreeSet<&str> = trouble.iter().map(String::as_str).collect();
        let (mut layers, mut marked) = (Layers::default(), vec![]);
        for edge in &sketch.edges {
            layers.edges.push(if trouble.contains(edge.id.as_str()) {
                marked.extend(points(edge).into_iter().map(|at| Rect::around(at, Size::default())));
                hooked(shapes::edge(edge, Look::TROUBLE), &edge.id).set("data-trouble", "")
            } else {
                plain_edge(edge, process)
            });
        }
        for (shape, caption) in sketch.shapes.iter().zip(&captions) {
            if !shape.ids().any(|id| trouble.contains(id)) {
                layers.add(
                    shape,
                    hooked(shapes::shape(shape, caption, look(shape, process)), &shape.id),
                );
                continue;
            }
            let frame = rect(shape.frame);
            let mut element = shapes::shape(shape, caption, Look::TROUBLE);
            let corner = Point::new(frame.right(), frame.y);
            element
                .children
                .push(parts::log_marker("!", Rect::around(corner, parts::badge_size("!"))));
            layers.add(shape, hooked(element, &shape.id).set("data-trouble", ""));
            marked.push(frame);
        }
        let Layers { containers, edges, nodes, events } = layers;
        let element = Element::group([containers, edges, nodes, events].concat());
        Self { element, size, trouble: (!marked.is_empty()).then(|| hull(marked)) }
    }
}

/// From back to front.
#[derive(Default)]
struct Layers {
    containers: Vec<Element>,
    edges: Vec<Element>,
    nodes: Vec<Element>,
    /// Boundary events lie on their tasks.
    events: Vec<Element>,
}

impl Layers {
    fn add(&mut self, shape: &Shape, element: Element) {
        match shape.kind {
            Kind::Pool | Kind::Lane | Kind::Group | Kind::SubProcess => &mut self.containers,
            Kind::Intermediate => &mut self.events,
            _ => &mut self.nodes,
        }
        .push(element);
    }
}

fn is_aside(of_element: Option<&str>, shown: Option<&str>) -> bool {
    of_element.zip(shown).is_some_and(|(own, shown)| own != shown)
}

/// How a shape with no mark is drawn.
fn look(shape: &Shape, process: Option<&str>) -> Look {
    match shape.kind {
        _ if is_aside(shape.process.as_deref(), process) => Look::ASIDE,
        Kind::Lane => Look::LANE,
        _ => Look::of(Presence::Plain),
    }
}

fn plain_edge(edge: &Edge, process: Option<&str>) -> Element {
    let is_left_out = edge.kind == EdgeKind::Message && process.is_some();
    let is_faded = is_left_out || is_aside(edge.process.as_deref(), process);
    hooked(
        shapes::edge(edge, if is_faded { Look::ASIDE } else { Look::of(Presence::Plain) }),
        &edge.id,
    )
}

/// What has no id in the file gets no hook.
fn hooked(element: Element, id: &str) -> Element {
    if id.is_empty() { element } else { element.set("data-element", id) }
}
