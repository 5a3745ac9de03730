//! The coordinates of a BPMN file: its diagram interchange part.

use hashbrown::{HashMap, HashSet};
use skipalign_sketch::{Edge, EdgeKind, Frame, Kind, Shape, Sign, Sketch};

use super::looks::looks;
use super::routes::{MOST_BENDS, centre, docked};
use super::{median, number, pixels, point, shortened};
use crate::model::xml::{Element, unprefixed};

/// A diagram whose tasks are far from this width is in other units, and is scaled to it.
const TASK_WIDTH: f64 = 100.0;
const BETWEEN_PAGES: f64 = 70.0;
/// Around a page that shows the inside of a sub-process.
const PAGE_PADDING: i32 = 30;

/// An element that has an id, and what it lies in.
#[derive(Clone, Copy)]
struct Known<'a> {
    id: &'a str,
    element: Element<'a>,
    parent: Element<'a>,
    process: Option<&'a str>,
}

struct Reader<'a> {
    known: HashMap<&'a str, Known<'a>>,
    scale: f64,
    /// What is added to the file's coordinates on the present page.
    shift: [f64; 2],
    sketch: Sketch,
    /// The index of each element's shape.
    shapes: HashMap<&'a str, usize>,
    routed: HashSet<&'a str>,
}

pub(super) fn read(root: Element) -> Sketch {
    let in_order = elements_with_ids(root);
    let known = in_order.iter().rev().map(|known| (known.id, *known)).collect();
    let (sketch, shapes, routed) = Default::default();
    let mut reader = Reader { known, scale: 1.0, shift: [0.0; 2], sketch, shapes, routed };
    let diagrams = root.children_named("BPMNDiagram");
    let mut pages: Vec<Element> =
        diagrams.filter_map(|diagram| diagram.child("BPMNPlane")).collect();
    pages.sort_by_key(|&page| reader.sub_process_on(page).is_some());
    reader.scale = reader.scale_of(&pages);
    let mut corner = None;
    for page in pages {
        corner = reader.add_page(page, corner).or(corner);
    }
    reader.add_hidden(&in_order);
    for flow in in_order.into_iter().filter(|known| known.element.name() == "sequenceFlow") {
        reader.add_edge(flow, None);
    }
    reader.sketch
}

fn elements_with_ids(root: Element<'_>) -> Vec<Known<'_>> {
    let mut found = vec![];
    let mut open = vec![(root, None)];
    while let Some((parent, process)) = open.pop() {
        let has_no_shapes = |name| matches!(name, "BPMNDiagram" | "extensionElements");
        for element in parent.children().filter(|child| !has_no_shapes(child.name())) {
            let id = element.attribute("id");
            let process = match element.name() {
                "process" => id,
                // A pool with nothing in it counts as a process of its own.
                "participant" => element.attribute("processRef").map(unprefixed).or(id),
                _ => process,
            };
            found.extend(id.map(|id| Known { id, element, parent, process }));
            open.push((element, process));
        }
    }
    found
}

fn bounds(drawn: Element) -> Option<[f64; 4]> {
    let bounds = drawn.child("Bounds")?;
    let side = |key| number(bounds, key).filter(|&side| side > 0.0);
    let [x, y] = point(bounds)?;
    Some([x, y, side("width")?, side("height")?])
}

fn name_of(element: Element) -> String {
    let text = element.child("text").map(Element::text);
    shortened(text.or(element.attribute("name")).unwrap_or_default())
}

impl<'a> Reader<'a> {
    fn find(&self, reference: &str) -> Option<Known<'a>> {
        self.known.get(reference).or_else(|| self.known.get(unprefixed(reference))).copied()
    }

    fn shown_by(&self, drawn: Element) -> Option<Known<'a>> {
        self.find(drawn.attribute("bpmnElement")?)
    }

    fn sub_process_on(&self, page: Element) -> Option<Known<'a>> {
        self.shown_by(page)
            .filter(|known| matches!(looks(known.element, page), Some((Kind::SubProcess, _))))
    }

    fn scale_of(&self, pages: &[Element]) -> f64 {
        let drawn = pages.iter().flat_map(|page| page.children_named("BPMNShape"));
        let task_width = |drawn| {
            let (kind, _) = looks(self.shown_by(drawn)?.element, drawn)?;
            bounds(drawn).filter(|_| kind == Kind::Task).map(|[_, _, width, _]| width)
        };
        let width = median(drawn.filter_map(task_width));
        let odd_width = width.filter(|width| !(0.75..2.5).contains(&(width / TASK_WIDTH)));
        odd_width.map_or(1.0, |width| (TASK_WIDTH / width).min(1000.0))
    }

    fn frame(&self, [x, y, width, height]: [f64; 4]) -> Frame {
        pixels([x + self.shift[0], y + self.shift[1], width, height], self.scale)
    }

    fn label(&self, drawn: Element) -> Option<Frame> {
        // Some tools write the origin for a label that the author has not placed.
        let placed = bounds(drawn.child("BPMNLabel")?).filter(|[x, y, ..]| *x != 0.0 || *y != 0.0);
        placed.map(|bounds| self.frame(bounds))
    }

    /// Adds what no earlier page has shown, from `corner` on. Returns where the next page begins.
    fn add_page(&mut self, page: Element<'a>, corner: Option<[f64; 2]>) -> Option<[f64; 2]> {
        let new_shape = |drawn| {
            let known = self.shown_by(drawn).filter(|known| !self.shapes.contains_key(known.id))?;
            Some((known, drawn, bounds(drawn)?, looks(known.element, drawn)?))
        };
        let new: Vec<_> = page.children_named("BPMNShape").filter_map(new_shape).collect();
        let corners =
            new.iter().map(|&(_, _, [x, y, width, height], _)| [x, y, x + width, y + height]);
        let [left, top, right, bottom] = corners
            .reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])?;
        self.shift = corner.map_or([0.0; 2], |[x, y]| [x - left, y - top]);

        if let Some(known) = self.sub_process_on(page).filter(|_| corner.is_some()) {
            let [x, y, width, height] = self.frame([left, top, right - left, bottom - top]);
            let by = PAGE_PADDING;
            let mut shape =
                Shape::new("", Kind::Group, [x - by, y - by, width + 2 * by, height + 2 * by]);
            (shape.name, shape.process) = (name_of(known.element), known.process.map(Into::into));
            self.sketch.shapes.push(shape);
        }
        let parents: HashSet<&str> =
            new.iter().filter_map(|(known, ..)| known.parent.attribute("id")).collect();
        for (known, drawn, bounds, (kind, signs)) in new {
            let mut shape = Shape::new(known.id, kind, self.frame(bounds));
            (shape.name, shape.signs) = (name_of(known.element), signs);
            (shape.label, shape.process) = (self.label(drawn), known.process.map(Into::into));
            self.add_shape(known, drawn, shape, parents.contains(known.id));
        }
        for drawn in page.children_named("BPMNEdge") {
            if let Some(known) = self.shown_by(drawn) {
                self.add_edge(known, Some(drawn));
            }
        }
        Some([left + self.shift[0], bottom + self.shift[1] + BETWEEN_PAGES / self.scale])
    }

    fn add_shape(
        &mut self,
        known: Known<'a>,
        drawn: Element,
        mut shape: Shape,
        has_contents: bool,
    ) {
        let [_, _, width, height] = shape.frame;
        match shape.kind {
            Kind::SubProcess if !has_contents => {
                shape.kind = Kind::Task;
                let is_open = drawn.attribute("isExpanded") == Some("true");
                shape.signs.extend((!is_open).then_some(Sign::Collapsed));
            }
            Kind::Pool | Kind::Lane => {
                let is_level = drawn.attribute("isHorizontal").map(|value| value != "false");
                shape.signs.extend((!is_level.unwrap_or(width >= height)).then_some(Sign::Upright));
            }
            Kind::Group => {
                let category = known.element.attribute("categoryValueRef");
                let value = category.and_then(|id| self.find(id)?.element.attribute("value"));
                shape.name = shortened(value.unwrap_or_default());
            }
            _ => {}
        }
        if self.shapes.try_insert(known.id, self.sketch.shapes.len()).is_ok() {
            self.sketch.shapes.push(shape);
        }
    }

    /// Lets a sub-process stand for the activities in it that no page shows. Parents come first.
    fn add_hidden(&mut self, in_order: &[Known<'a>]) {
        let mut hosts = HashMap::new();
        for Known { id, element, parent, .. } in in_order {
            let host = parent.attribute("id").and_then(|id| self.shapes.get(id).or(hosts.get(id)));
            if let Some(&host) = host
                && matches!(looks(*parent, *parent), Some((Kind::SubProcess, _)))
                && looks(*element, *element).is_some()
                && !self.shapes.contains_key(id)
                && self.sketch.shapes[host].kind == Kind::Task
            {
                hosts.insert(*id, host);
                self.sketch.shapes[host].aliases.push((*id).into());
            }
        }
    }

    /// Adds an edge, unless it is there. One with no way of its own runs straight.
    fn add_edge(&mut self, known: Known<'a>, drawn: Option<Element>) {
        let Known { id, element, parent, process } = known;
        let ends = ["sourceRef", "targetRef"].map(|key| self.find(element.attribute(key)?));
        let is_default = ends[0].is_some_and(|from| from.element.attribute("default") == Some(id));
        let kind = match element.name() {
            "sequenceFlow" if is_default => EdgeKind::DefaultFlow,
            "sequenceFlow" => EdgeKind::Flow,
            "messageFlow" => EdgeKind::Message,
            "association" => EdgeKind::Association,
            "dataInputAssociation" | "dataOutputAssociation" => EdgeKind::Data,
            _ => return,
        };
        let shape_of = |id: &str| self.shapes.get(id).map(|&index| &self.sketch.shapes[index]);
        let [source, target] = match element.name() {
            "dataInputAssociation" => [None, parent.attribute("id").and_then(shape_of)],
            "dataOutputAssociation" => [parent.attribute("id").and_then(shape_of), None],
            _ => ends.map(|end| shape_of(end?.id)),
        };
        let waypoints = drawn.into_iter().flat_map(|drawn| drawn.children_named("waypoint"));
        let placed = |[x, y]: [f64; 2]| pixels([x + self.shift[0], y + self.shift[1]], self.scale);
        let mut points: Vec<_> = waypoints.filter_map(point).take(MOST_BENDS).map(placed).collect();
        points.dedup();
        if points.len() < 2 {
            points = source.into_iter().chain(target).map(centre).collect();
        }
        let mut edge = Edge::new(id, kind, docked(points, source, target));
        (edge.name, edge.process) = (name_of(element), process.map(Into::into));
        edge.label = drawn.and_then(|drawn| self.label(drawn));
        if edge.points.len() > 1 && self.routed.insert(id) {
            self.sketch.edges.push(edge);
        }
    }
}
