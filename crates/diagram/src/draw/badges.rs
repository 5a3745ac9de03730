//! The pills that name a log's findings. Each kind has an icon, so that colour is not its only sign.

use super::element::{Colour, Element, Path};
use crate::label::{BADGE_FONT, BADGE_HEIGHT, BADGE_WEIGHT};
use crate::marks::{Badge, Kind};
use crate::{Point, Rect, Size};

pub(super) fn colour(kind: Kind) -> Colour {
    if kind == Kind::Skipped { Colour::Skip } else { Colour::Log }
}

/// The badges side by side, from the left end of `frame`.
pub(super) fn row(badges: &[Badge], frame: Rect) -> Vec<Element> {
    let mut left = frame.x;
    let place = |badge: &Badge| {
        let own = Rect::new(left, frame.y, Size::new(badge.width(), BADGE_HEIGHT));
        left = own.right() + Badge::GAP;
        draw(badge, own)
    };
    badges.iter().map(place).collect()
}

pub(super) fn draw(badge: &Badge, frame: Rect) -> Element {
    let (line, ink) = match badge.kind {
        Some(Kind::Skipped) => (Colour::Skip, Colour::SkipText),
        Some(_) => (Colour::Log, Colour::Log),
        None => (Colour::Line, Colour::Muted),
    };
    let pill = Element::rect(frame, BADGE_HEIGHT / 2.0).fill(Colour::Surface).stroke(line, 1.0);
    let mut parts =
        vec![if badge.is_certain { pill } else { pill.set("stroke-dasharray", "1 2.5") }];
    let y = frame.centre().y;
    if !badge.text.is_empty() {
        let middle = Point::new((frame.x + badge.icon_width()).midpoint(frame.right() - 4.0), y);
        parts.push(
            Element::text(&badge.text, middle, BADGE_FONT, ink).set("font-weight", BADGE_WEIGHT),
        );
    }
    let Some(kind) = badge.kind else { return Element::group(parts) };
    let icon = icon(kind, Point::new(frame.x + badge.icon_width() / 2.0, y));
    parts.push(Element::path(icon).hollow().stroke(ink, 1.4));
    Element::group(parts).set("data-kind", kind.name())
}

fn icon(kind: Kind, centre: Point) -> Path {
    let strokes: &[&[(f64, f64)]] = match kind {
        // The ≫ that stands for a missing event in an alignment.
        Kind::Skipped => {
            &[&[(-3.5, -3.0), (-0.5, 0.0), (-3.5, 3.0)], &[(0.5, -3.0), (3.5, 0.0), (0.5, 3.0)]]
        }
        // Two arrows that pass each other.
        Kind::OutOfOrder => {
            &[&[(-4.0, -1.5), (4.0, -1.5), (1.5, -4.0)], &[(4.0, 1.5), (-4.0, 1.5), (-1.5, 4.0)]]
        }
        Kind::Repeated => &[&[(-3.5, 0.0), (3.5, 0.0)], &[(0.0, -3.5), (0.0, 3.5)]],
        Kind::Unexpected | Kind::Unknown => {
            &[&[(0.0, -4.0), (0.0, 1.0)], &[(0.0, 3.6), (0.0, 4.0)]]
        }
    };
    let mut path = Path::default();
    for stroke in strokes {
        let points = stroke.iter().map(|(x, y)| Point::new(centre.x + x, centre.y + y));
        path.line(&points.collect::<Vec<_>>(), 0.0);
    }
    path
}
