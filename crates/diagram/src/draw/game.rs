//! The tokens of a net, and the rings around its enabled transitions.

use super::element::{Colour, Element};
use crate::marks::{NetPlace, Tokens};
use crate::{Layout, Point, Rect, Size};

pub(super) fn token(centre: Point) -> Element {
    Element::rect(Rect::around(centre, Size::new(9.0, 9.0)), 4.5).fill(Colour::Ink)
}

pub(super) fn ring(frame: Rect) -> Element {
    Element::rect(frame.grown(3.0), 8.0).hollow().stroke(Colour::Enabled, 3.0)
}

pub(super) fn draw(layout: &Layout, tokens: &Tokens) -> Vec<Element> {
    let enabled =
        layout.nodes().iter().filter(|placed| placed.covers().any(|node| tokens.is_enabled(node)));
    let rings =
        enabled.map(|placed| ring(placed.frame).set("data-enabled", placed.node.to_string()));
    let position = |&place: &NetPlace| {
        let drawn = layout.fixtures.iter().find(|fixture| fixture.place == Some(place));
        drawn.map(|fixture| fixture.frame.centre()).or_else(|| {
            // A token inside a folded box lies in the box's corner.
            let around =
                Some(layout.shown(place.block())).filter(|placed| placed.is_collapsed())?;
            Some(Point::new(around.frame.right() - 7.0, around.frame.y + 7.0))
        })
    };
    let dots = tokens.marked.iter().filter_map(|place| {
        let name = match place {
            NetPlace::Before(block) => format!("before:{block}"),
            NetPlace::After(block) => format!("after:{block}"),
        };
        Some(token(position(place)?).set("data-token", name))
    });
    rings.chain(dots).collect()
}
