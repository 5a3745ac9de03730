//! The shapes that the diagram and its legend share.

use super::element::{Colour, Element, Path};
use crate::label::{BADGE_FONT, BADGE_HEIGHT, BADGE_WEIGHT, FONT_SIZE, LINE_HEIGHT, text_width};
use crate::layout::{FixtureKind, Shape};
use crate::marks::Presence;
use crate::{Point, Rect, Size};

/// The deepest tint on which a label is still easy to read.
pub(super) const DEEPEST_TINT: f64 = 0.5;

/// How a skipped or missing block is drawn.
#[derive(Clone, Copy)]
pub(super) struct SkipStyle {
    pub(super) is_silent: bool,
    /// Dashed if so, and else dotted.
    pub(super) is_certain: bool,
}

impl SkipStyle {
    pub(super) fn colour(self) -> Colour {
        if self.is_silent { Colour::Silent } else { Colour::Skip }
    }

    pub(super) fn outline(self, around: Rect) -> Element {
        let (width, wash) = if self.is_silent { (1.0, 0.05) } else { (1.8, 0.07) };
        let outline = Element::rect(around, 8.0).tint(self.colour(), wash);
        let dashes = if self.is_certain { "6 4" } else { "0.5 4" };
        outline.stroke(self.colour(), width).set("stroke-dasharray", dashes)
    }

    /// The arrow by which a skip jumps over its block in a net.
    ///
    /// It is a pale band with an open head and touches no place, so that nobody takes it for an arc.
    pub(super) fn jump(self, way: &[Point]) -> Element {
        let mut points = way.to_vec();
        if let [start, up, .., down, end] = &mut points[..] {
            *start = start.towards(*up, (start.distance(*up) / 2.0).min(8.0));
            *end = end.towards(*down, (end.distance(*down) / 2.0).min(8.0));
        }
        let (mut band, mut head) = (Path::default(), Path::default());
        band.line(&points, 14.0);
        head.chevron(&points, 5.5);
        let width = if self.is_silent { 3.0 } else { 5.0 };
        let band = Element::path(band).hollow().stroke(self.colour(), width);
        let head = Element::path(head).hollow().stroke(self.colour(), 1.8);
        Element::group(vec![band.set("stroke-opacity", "0.35"), head])
    }

    pub(super) fn note(self, text: &str, frame: Rect) -> Element {
        let ink = if self.is_silent { Colour::Muted } else { Colour::SkipText };
        badge(text, frame, self.colour(), ink)
    }
}

pub(super) fn badge_size(text: &str) -> Size {
    Size::new((text_width(text, BADGE_FONT) + 7.0).max(BADGE_HEIGHT), BADGE_HEIGHT)
}

fn badge_text(text: &str, frame: Rect, colour: Colour) -> Element {
    Element::text(text, frame.centre(), BADGE_FONT, colour).set("font-weight", BADGE_WEIGHT)
}

pub(super) fn badge(text: &str, frame: Rect, line: Colour, ink: Colour) -> Element {
    let pill = Element::rect(frame, BADGE_HEIGHT / 2.0).fill(Colour::Surface).stroke(line, 1.0);
    Element::group(vec![pill, badge_text(text, frame, ink)])
}

/// The only badge that is filled, so that it is told apart without its colour.
pub(super) fn log_marker(text: &str, frame: Rect) -> Element {
    let pill =
        Element::rect(frame, BADGE_HEIGHT / 2.0).fill(Colour::Log).stroke(Colour::Surface, 1.0);
    Element::group(vec![pill, badge_text(text, frame, Colour::Surface)])
}

pub(super) fn line_style(presence: Presence) -> (Colour, f64) {
    match presence {
        Presence::Faded => (Colour::Faint, 1.2),
        Presence::Plain => (Colour::Line, 1.2),
        Presence::Strong => (Colour::Sync, 2.4),
    }
}

/// A node's shape and text. `tint` is a colour and a weight from 0 to 1.
pub(super) fn node(
    shape: Shape,
    lines: &[String],
    frame: Rect,
    presence: Presence,
    tint: Option<(Colour, f64)>,
) -> Element {
    let (radius, font_size) = match shape {
        Shape::Operator => (frame.height / 2.0, frame.height / 2.0 + 3.0),
        Shape::Tag => (4.0, 13.0),
        _ => (5.0, FONT_SIZE),
    };
    let is_box = !matches!(shape, Shape::Silent | Shape::Operator | Shape::Tag);
    let is_folded = matches!(shape, Shape::Collapsed | Shape::Run);
    let (fill, ink) = match presence {
        Presence::Strong if is_box => (Colour::Sync, Colour::OnSync),
        Presence::Faded => (Colour::Surface, Colour::Muted),
        _ if shape == Shape::Tag => (Colour::Surface, Colour::Muted),
        _ => (Colour::Surface, Colour::Ink),
    };
    let (line, width) = line_style(presence);
    let body = |frame| Element::rect(frame, radius).fill(fill).stroke(line, width.min(2.0));
    let mut parts = vec![];
    if is_folded {
        let behind = Element::rect(Rect { x: frame.x + 3.0, y: frame.y + 3.0, ..frame }, radius);
        parts.push(behind.fill(Colour::Surface).stroke(line, 1.0));
    }
    // A tag with a border would pass for a transition.
    parts.push(if shape == Shape::Tag {
        Element::rect(frame, radius).tint(fill, 0.0)
    } else {
        body(frame)
    });
    let grey = (shape == Shape::Silent).then_some((Colour::Silent, 0.3));
    if let Some((colour, weight)) = tint.or(grey) {
        parts.push(Element::rect(frame, radius).tint(colour, weight * DEEPEST_TINT));
    }
    let (x, y) = (frame.centre().x - shape.marker_width() / 2.0, frame.centre().y);
    let first = y - (lines.len() as f64 - 1.0) * LINE_HEIGHT / 2.0;
    let quiet_ink = if ink == Colour::Ink && tint.is_none() { Colour::Muted } else { ink };
    parts.extend(lines.iter().enumerate().map(|(row, text)| {
        let is_caption = is_folded && row + 1 == lines.len();
        let (size, ink) = if is_caption { (13.0, quiet_ink) } else { (font_size, ink) };
        Element::text(text, Point::new(x, first + row as f64 * LINE_HEIGHT), size, ink)
    }));
    if let Shape::Marked { repeat, .. } = shape {
        let left = frame.right() - shape.marker_width();
        let mut rule = Path::default();
        rule.line(&[Point::new(left, frame.y + 4.0), Point::new(left, frame.bottom() - 4.0)], 0.0);
        parts.push(Element::path(rule).hollow().stroke(Colour::Faint, 1.0));
        let middle = Point::new(left.midpoint(frame.right()), y);
        parts.push(Element::text(repeat.sign(), middle, BADGE_FONT, quiet_ink));
    }
    Element::group(parts)
}

pub(super) fn fixture(kind: FixtureKind, frame: Rect, presence: Presence) -> Element {
    let (line, _) = line_style(presence);
    let circle = |frame: Rect| Element::rect(frame, frame.width / 2.0);
    let place = |frame| circle(frame).fill(Colour::Surface).stroke(line, 1.4);
    match kind {
        FixtureKind::Place => place(frame),
        FixtureKind::Source => {
            Element::group(vec![place(frame), circle(frame.grown(-4.5)).fill(Colour::Ink)])
        }
        FixtureKind::Sink => Element::group(vec![place(frame), place(frame.grown(-3.0))]),
        FixtureKind::Bar => Element::rect(frame, 1.0).fill(line),
        FixtureKind::Region => Element::rect(frame, 8.0).hollow().stroke(Colour::Faint, 0.5),
        FixtureKind::Panel => {
            let edge = if presence == Presence::Strong { line } else { Colour::Faint };
            Element::rect(frame, 8.0).tint(Colour::Silent, 0.04).stroke(edge, 1.0)
        }
        FixtureKind::Box => Element::rect(frame, 5.0).hollow().stroke(line, 1.4),
    }
}
