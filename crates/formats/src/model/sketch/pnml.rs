//! The coordinates of a PNML file: the `graphics` of its nodes, names and arcs.

use hashbrown::{HashMap, HashSet};
use skipalign_sketch::{Edge, EdgeKind, Frame, Kind, Shape, Sign, Sketch};

use super::routes::{MOST_BENDS, centre, docked};
use super::{median, pixels, point, shortened};
use crate::model::pnml::{annotation, centre_of, contents, is_silent, operator_of};
use crate::model::xml::Element;

/// The side of a node whose file gives none.
const USUAL_SIDE: f64 = 30.0;
/// The width of a transition that holds a name. ProM's are 25 wide, with no room between them
/// for names, so such a net is scaled up.
const NAMED_WIDTH: f64 = 90.0;
/// A name of this many letters fits any transition.
const SHORT_NAME: usize = 3;
/// Scaling up leaves places and silent transitions no larger than this.
const LARGEST_UNNAMED: i32 = 40;
/// The room for a name beside its node.
const LABEL: [f64; 2] = [110.0, 16.0];

/// A place or transition, in the file's units.
struct Node<'a> {
    element: Element<'a>,
    position: [f64; 2],
    size: [f64; 2],
    name: &'a str,
    /// Of the name.
    offset: Option<[f64; 2]>,
}

/// How the tool that wrote a file means its numbers.
#[derive(Clone, Copy)]
struct Dialect {
    scale: f64,
    /// The standard gives a node's centre, and its name's offset from there. WoPeD gives the top
    /// left corner of both, from the origin.
    has_corners: bool,
}

pub(super) fn read(root: Element) -> Sketch {
    let elements = root.child("net").map(contents).unwrap_or_default();
    let named = |name| elements.iter().copied().filter(move |element| element.name() == name);
    let nodes: Vec<Node> = named("place").chain(named("transition")).filter_map(node).collect();
    let dialect = Dialect::of(&nodes);

    let mut sketch = Sketch::default();
    let mut shapes: HashMap<&str, usize> = HashMap::new();
    for node in &nodes {
        let Some(id) = node.element.attribute("id") else { continue };
        // The pieces of a WoPeD operator, and the place between them, are one shape.
        let operator = operator_of(node.element).or_else(|| centre_of(node.element));
        let index = *shapes.entry(operator.unwrap_or(id)).or_insert(sketch.shapes.len());
        let mut shape = dialect.shape(operator.unwrap_or(id), node);
        if let Some(earlier) = sketch.shapes.get_mut(index) {
            shape.aliases = std::mem::take(&mut earlier.aliases);
            *earlier = shape;
        } else {
            sketch.shapes.push(shape);
        }
        if operator.is_some() {
            sketch.shapes[index].aliases.push(id.into());
            shapes.insert(id, index);
        }
    }
    for reference in named("referencePlace").chain(named("referenceTransition")) {
        let original = reference.attribute("ref").and_then(|id| shapes.get(id)).copied();
        shapes.extend(reference.attribute("id").zip(original));
    }
    let mut joined = HashSet::new();
    for arc in named("arc") {
        let end = |key| shapes.get(arc.attribute(key)?).copied();
        if let Some((from, to)) = end("source").zip(end("target"))
            && from != to
            && joined.insert((from, to))
        {
            sketch.edges.push(dialect.edge(arc, &sketch.shapes[from], &sketch.shapes[to]));
        }
    }
    sketch
}

fn node(element: Element<'_>) -> Option<Node<'_>> {
    let graphics = element.child("graphics")?;
    let position = point(graphics.child("position")?)?;
    let size = graphics.child("dimension").and_then(point).filter(|[x, y]| x.min(*y) > 0.0);
    let is_hidden = element.name() == "transition" && is_silent(element);
    let name = annotation(element, "name").filter(|_| !is_hidden).unwrap_or_default();
    let offset = element.child("name").and_then(|name| name.child("graphics")?.child("offset"));
    let offset = offset.and_then(point).filter(|[x, y]| *x != 0.0 || *y != 0.0);
    Some(Node { element, position, size: size.unwrap_or([USUAL_SIDE; 2]), name, offset })
}

impl Dialect {
    fn of(nodes: &[Node]) -> Self {
        let length = |[x, y]: [f64; 2]| x.abs() + y.abs();
        let is_from_origin = nodes.iter().filter_map(|node| {
            let ([x, y], offset) = (node.position, node.offset?);
            Some(length([offset[0] - x, offset[1] - y]) < length(offset))
        });
        let has_corners = is_from_origin.map(|is| if is { 1 } else { -1 }).sum::<i64>() > 0;
        let transitions = || nodes.iter().filter(|node| node.element.name() == "transition");
        let holds_name =
            |node: &Node| node.offset.is_none() && node.name.chars().count() > SHORT_NAME;
        let wanted = if transitions().any(holds_name) { NAMED_WIDTH } else { USUAL_SIDE + 6.0 };
        let width = median(transitions().map(|node| node.size[0].max(node.size[1])));
        Self { scale: (wanted / width.unwrap_or(wanted)).clamp(1.0, 4.0), has_corners }
    }

    fn shape(self, id: &str, node: &Node) -> Shape {
        let kind = match node.element.name() {
            "place" => Kind::Place,
            _ if node.name.is_empty() => Kind::SilentTransition,
            _ => Kind::Transition,
        };
        let to_centre = if self.has_corners { 0.5 } else { 0.0 };
        let middle = [0, 1].map(|axis| node.position[axis] + to_centre * node.size[axis]);
        let mut size = pixels(node.size, self.scale);
        if kind != Kind::Transition && self.scale > 1.0 {
            size = size.map(|side| side.min(LARGEST_UNNAMED));
        }
        let mut shape = Shape::new(id, kind, around(pixels(middle, self.scale), size));
        shape.label = node.offset.map(|offset| self.label(node, offset, middle));
        // A place's name is shown only where a tool has given it a spot. ProM's are mere numbers.
        if kind == Kind::Transition || shape.label.is_some() {
            shape.name = shortened(node.name);
        }
        let tokens =
            annotation(node.element, "initialMarking").and_then(|text| text.rsplit(',').next());
        shape
            .signs
            .extend(tokens.filter(|count| !matches!(count.trim(), "" | "0")).map(|_| Sign::Token));
        shape
    }

    fn label(self, node: &Node, offset: [f64; 2], middle: [f64; 2]) -> Frame {
        let letters = node.name.chars().count() as f64;
        let size = [(6.5 * letters).min(LABEL[0]), LABEL[1]];
        let centre = [0, 1].map(|axis| {
            if self.has_corners {
                offset[axis] * self.scale + size[axis] / 2.0
            } else {
                (middle[axis] + offset[axis]) * self.scale
            }
        });
        around(pixels(centre, 1.0), pixels(size, 1.0))
    }

    fn edge(self, arc: Element, source: &Shape, target: &Shape) -> Edge {
        let bends = arc.children_named("graphics").flat_map(|all| all.children_named("position"));
        let bends = bends.filter_map(point).take(MOST_BENDS).map(|bend| pixels(bend, self.scale));
        let points = [centre(source)].into_iter().chain(bends).chain([centre(target)]).collect();
        let id = arc.attribute("id").unwrap_or_default();
        Edge::new(id, EdgeKind::Flow, docked(points, Some(source), Some(target)))
    }
}

fn around([x, y]: [i32; 2], [width, height]: [i32; 2]) -> Frame {
    [x - width / 2, y - height / 2, width, height]
}
