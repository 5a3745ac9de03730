//! One shape or edge of a sketch as SVG elements.

use skipalign_sketch::{Edge, EdgeKind, Kind, Shape, Sign};

use super::signs::{self, is_marker};
use crate::draw::element::{Colour, Element, Path};
use crate::draw::parts::DEEPEST_TINT;
use crate::marks::Presence;
use crate::sketch::{Caption, HEADER, points, rect};
use crate::{Point, Rect, Size};

const CORNER: f64 = 8.0;
const MARKER: f64 = 12.0;

/// The colours of a shape or edge.
#[derive(Clone, Copy)]
pub(super) struct Look {
    line: Colour,
    ink: Colour,
    width: f64,
    is_strong: bool,
    /// A colour, and a weight from 0 to 1.
    pub(super) tint: Option<(Colour, f64)>,
}

impl Look {
    /// What lies outside the pool that is aligned.
    pub(super) const ASIDE: Self =
        Self { line: Colour::Faint, ink: Colour::Line, width: 1.0, is_strong: false, tint: None };

    /// Lanes, which only order the drawing.
    pub(super) const LANE: Self = Self { ink: Colour::Muted, ..Self::ASIDE };
    /// What stands in the way of a tree.
    pub(super) const TROUBLE: Self = Self {
        line: Colour::Log,
        ink: Colour::Ink,
        width: 3.0,
        is_strong: false,
        tint: Some((Colour::Log, 0.3)),
    };

    pub(super) fn of(presence: Presence) -> Self {
        let (line, ink, width) = match presence {
            Presence::Faded => (Colour::Faint, Colour::Muted, 1.2),
            Presence::Plain => (Colour::Muted, Colour::Ink, 1.2),
            Presence::Strong => (Colour::Sync, Colour::Ink, 1.8),
        };
        Self { line, ink, width, is_strong: presence == Presence::Strong, tint: None }
    }

    fn edge_of(self, element: Element, shape: &Shape) -> Element {
        let is_thick = shape.has(Sign::Thick) || shape.kind == Kind::End;
        let element = element.stroke(self.line, self.width + if is_thick { 1.8 } else { 0.0 });
        if shape.has(Sign::Dashed) { element.set("stroke-dasharray", "4 4") } else { element }
    }

    fn thin_line(self, points: &[Point], radius: f64) -> Element {
        let mut path = Path::default();
        path.line(points, radius);
        Element::path(path).hollow().stroke(self.line, 1.0)
    }
}

fn disc(frame: Rect) -> Element {
    let side = frame.width.min(frame.height).max(0.0);
    Element::rect(Rect::around(frame.centre(), Size::new(side, side)), side / 2.0)
}

fn polygon(corners: &[Point]) -> Element {
    let mut path = Path::default();
    path.polygon(corners);
    Element::path(path)
}

/// The shape's body comes first in the group, and its text last.
pub(super) fn shape(shape: &Shape, caption: &Caption, look: Look) -> Element {
    let is_activity = matches!(shape.kind, Kind::Task | Kind::Transition);
    let (fill, ink) = if is_activity && look.is_strong {
        (Colour::Sync, Colour::OnSync)
    } else {
        (Colour::Surface, look.ink)
    };
    let mut parts = body(shape, caption, look, fill);
    parts.extend(all_signs(shape, if fill == Colour::Sync { ink } else { look.line }, fill));
    parts.extend(text(caption, if caption.is_outside { look.ink } else { ink }));
    Element::group(parts)
}

fn body(shape: &Shape, caption: &Caption, look: Look, fill: Colour) -> Vec<Element> {
    let frame = rect(shape.frame);
    let (left, top, right, bottom) = (frame.x, frame.y, frame.right(), frame.bottom());
    let (middle, at) = (frame.centre(), Point::new);
    let solid = |outline: Element| look.edge_of(outline.fill(fill), shape);
    let hollow = |radius| look.edge_of(Element::rect(frame, radius).hollow(), shape);
    let tinted = |radius| {
        let tint =
            |(colour, weight)| Element::rect(frame, radius).tint(colour, weight * DEEPEST_TINT);
        [solid(Element::rect(frame, radius))].into_iter().chain(look.tint.map(tint)).collect()
    };
    match shape.kind {
        Kind::Intermediate => vec![solid(disc(frame)), solid(disc(frame.grown(-3.0)))],
        Kind::Place if shape.has(Sign::Token) => {
            vec![solid(disc(frame)), disc(frame.grown(-0.33 * frame.width)).fill(look.ink)]
        }
        Kind::Start | Kind::End | Kind::Place => vec![solid(disc(frame))],
        Kind::Gateway => {
            let corners =
                [at(middle.x, top), at(right, middle.y), at(middle.x, bottom), at(left, middle.y)];
            vec![solid(polygon(&corners))]
        }
        Kind::Transition => tinted(1.0),
        Kind::SilentTransition => vec![Element::rect(frame, 1.0).fill(look.line)],
        Kind::SubProcess => vec![hollow(CORNER)],
        Kind::Group => vec![hollow(CORNER).set("stroke-dasharray", "8 4 1 4")],
        Kind::Pool if caption.is_turned => {
            vec![
                hollow(0.0),
                look.thin_line(&[at(left + HEADER, top), at(left + HEADER, bottom)], 0.0),
            ]
        }
        Kind::Pool if shape.has(Sign::Upright) => {
            vec![
                hollow(0.0),
                look.thin_line(&[at(left, top + HEADER), at(right, top + HEADER)], 0.0),
            ]
        }
        Kind::Pool | Kind::Lane => vec![hollow(0.0)],
        Kind::Annotation => {
            let bracket =
                [at(left + 10.0, top), at(left, top), at(left, bottom), at(left + 10.0, bottom)];
            vec![look.thin_line(&bracket, 0.0)]
        }
        Kind::DataObject => {
            let (fold_x, fold_y) = (right - frame.width / 3.0, top + frame.width / 3.0);
            let sheet = [
                at(left, top),
                at(fold_x, top),
                at(right, fold_y),
                at(right, bottom),
                at(left, bottom),
            ];
            let fold = [at(fold_x, top), at(fold_x, fold_y), at(right, fold_y)];
            vec![solid(polygon(&sheet)), look.thin_line(&fold, 0.0)]
        }
        Kind::DataStore => {
            let rim = |down: f64| {
                let (high, low) = (top + down, top + down + 6.0);
                look.thin_line(
                    &[at(left, high), at(left + 8.0, low), at(right - 8.0, low), at(right, high)],
                    6.0,
                )
            };
            vec![solid(Element::rect(frame, CORNER)), rim(7.0), rim(12.0)]
        }
        _ => tinted(CORNER),
    }
}

pub(super) fn all_signs(shape: &Shape, ink: Colour, paper: Colour) -> Vec<Element> {
    let frame = rect(shape.frame);
    let is_box = matches!(shape.kind, Kind::Task | Kind::SubProcess);
    let markers = shape.signs.iter().filter(|&&sign| is_marker(sign)).count();
    let mut next_marker = frame.centre().x - (markers as f64 - 1.0) * (MARKER + 4.0) / 2.0;
    let mut elements = vec![];
    for &sign in &shape.signs {
        let spot = if is_marker(sign) {
            let centre = Point::new(next_marker, frame.bottom() - MARKER / 2.0 - 2.0);
            next_marker += MARKER + 4.0;
            if sign == Sign::OptionalLoop {
                let beside = Point::new(next_marker + 2.0, centre.y);
                elements.push(Element::text("0+", beside, 11.0, ink));
            }
            (centre, MARKER)
        } else if is_box {
            (Point::new(frame.x + 11.0, frame.y + 11.0), 14.0)
        } else {
            (frame.centre(), 0.52 * frame.width.min(frame.height))
        };
        let is_filled = shape.has(Sign::Filled) && !is_marker(sign);
        elements.extend(signs::draw(sign, spot, ink, is_filled.then_some(paper)));
    }
    elements
}

fn text(caption: &Caption, ink: Colour) -> impl Iterator<Item = Element> {
    let Point { x, y } = caption.centre;
    let first = y - (caption.lines.len() as f64 - 1.0) * caption.line_height() / 2.0;
    caption.lines.iter().enumerate().map(move |(row, line)| {
        let at = Point::new(x, first + row as f64 * caption.line_height());
        let text = Element::text(line, at, caption.font_size, ink);
        if caption.is_turned { text.set("transform", format!("rotate(-90 {x} {y})")) } else { text }
    })
}

pub(super) fn edge(edge: &Edge, look: Look) -> Element {
    let points = points(edge);
    let (mut line, mut head) = (Path::default(), Path::default());
    line.line(&points, 5.0);
    head.arrowhead(&points, 8.0);
    if let (EdgeKind::DefaultFlow, [first, second, ..]) = (edge.kind, &points[..]) {
        let (near, far) = (first.towards(*second, 6.0), first.towards(*second, 12.0));
        let (x, y) = ((far.y - near.y) * 0.8, (near.x - far.x) * 0.8);
        line.line(&[Point::new(near.x + x, near.y + y), Point::new(far.x - x, far.y - y)], 0.0);
    }
    let (line, head) =
        (Element::path(line).hollow().stroke(look.line, look.width), Element::path(head));
    let open = |end: Element| end.fill(Colour::Surface).stroke(look.line, 1.0);
    let mut parts = match (edge.kind, points.first()) {
        (EdgeKind::Message, Some(&start)) => {
            let tail = disc(Rect::around(start, Size::new(7.0, 7.0)));
            vec![line.set("stroke-dasharray", "7 6"), open(head), open(tail)]
        }
        (EdgeKind::Association, _) => vec![line.set("stroke-dasharray", "0.5 4")],
        (EdgeKind::Data, _) => vec![line.set("stroke-dasharray", "0.5 4"), open(head)],
        _ => vec![line, head.fill(look.line)],
    };
    parts.extend(text(&Caption::of_edge(edge), look.ink));
    Element::group(parts)
}
