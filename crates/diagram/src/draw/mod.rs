//! Joins a layout and marks into SVG elements.

mod element;
mod export;
mod legend;
mod notes;
mod parts;

pub use element::Element;
use element::Path;
pub use export::{Svg, svg};
pub use legend::{LegendEntry, legend};
use parts::SkipStyle;
use skipalign_core::{NodeId, Tree};

use crate::layout::{Fixture, FixtureKind};
use crate::marks::{Layer, Presence, Subject};
use crate::{Description, Form, Layout, Marks, Placed, Rect};

/// The log moves that were made while the run stood at one spot.
#[derive(Clone, Debug, PartialEq)]
pub struct LogMarker {
    /// Their indices in the alignment. The marker's `data-move` is the first.
    pub moves: Vec<usize>,
    /// Where the marker is.
    pub frame: Rect,
    /// The moves in words.
    pub description: Description,
}

/// A marked diagram as three layers, from back to front.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    /// Outlines, edges, and the places and arcs of a net.
    pub back: Element,
    /// A group with `data-node` and `data-mark` for each of [`Layout::nodes`].
    pub nodes: Vec<Element>,
    /// Step numbers, costs, shares and log markers.
    pub front: Element,
    /// The markers of log moves.
    pub log_markers: Vec<LogMarker>,
}

impl Scene {
    /// The attributes to set on an element around a scene, or around a swatch of the legend.
    pub const INHERITED: [(&str, &str); 3] =
        [("text-anchor", "middle"), ("stroke-linecap", "round"), ("stroke-linejoin", "round")];

    /// Draws the marks on a layout of `tree`.
    pub fn new(tree: &Tree, layout: &Layout, marks: &Marks) -> Self {
        let mut back: Vec<Element> = vec![];
        back.extend(layout.nodes().iter().filter_map(|placed| outline(placed, marks)));
        for presence in [Presence::Faded, Presence::Plain, Presence::Strong] {
            back.extend(wires(layout, marks, presence));
        }
        // An outline takes the place of its block's hairline.
        let is_outlined = |fixture: &Fixture| {
            fixture.kind == FixtureKind::Region && skip_style(marks, fixture.owner).is_some()
        };
        back.extend(layout.fixtures.iter().filter(|fixture| !is_outlined(fixture)).map(
            |fixture| parts::fixture(fixture.kind, fixture.frame, marks.of(fixture.owner).presence),
        ));
        back.extend(layout.nodes().iter().filter_map(|placed| jump(placed, marks)));

        let log_markers = notes::log_markers(layout, marks);
        let front = notes::draw(tree, layout, marks, &log_markers);
        let nodes = layout.nodes().iter().map(|placed| node(placed, marks)).collect();
        Self { back: Element::group(back), nodes, front: Element::group(front), log_markers }
    }
}

/// How a node is drawn if it is skipped or missing.
fn skip_style(marks: &Marks, node: NodeId) -> Option<SkipStyle> {
    let own = marks.of(node);
    match &own.frequency {
        Some(frequency) => Some(SkipStyle {
            is_silent: marks.subject == Subject::Log(Layer::Silent),
            is_certain: frequency.is_certain,
        }),
        None if own.skips.is_empty() => None,
        None => Some(SkipStyle { is_silent: own.skip_cost == 0, is_certain: true }),
    }
}

fn outline(placed: &Placed, marks: &Marks) -> Option<Element> {
    let outline = skip_style(marks, placed.node)?.outline(placed.outline);
    let outline = outline.set("data-outline", placed.node.to_string());
    match &marks.of(placed.node).frequency {
        Some(frequency) if frequency.is_implied => None,
        Some(frequency) => Some(outline.number("opacity", frequency.emphasis)),
        None => Some(outline),
    }
}

fn jump(placed: &Placed, marks: &Marks) -> Option<Element> {
    let is_taken = !placed.jump.is_empty() && !marks.of(placed.node).skips.is_empty();
    let style = skip_style(marks, placed.node).filter(|_| is_taken)?;
    Some(style.jump(&placed.jump).set("data-jump", placed.node.to_string()))
}

/// All wires of one look as one path, which keeps a large diagram light.
fn wires(layout: &Layout, marks: &Marks, presence: Presence) -> Vec<Element> {
    let (colour, width) = parts::line_style(presence);
    let (mut lines, mut heads) = (Path::default(), Path::default());
    let is_net = layout.form == Form::Net;
    for wire in layout.wires.iter().filter(|wire| marks.of(wire.owner).presence == presence) {
        lines.line(&wire.points, if is_net { 12.0 } else { 7.0 });
        if is_net {
            heads.arrowhead(&wire.points, 6.5);
        }
    }
    let width = if is_net { width.min(1.7) } else { width };
    let lines = (!lines.is_empty()).then(|| Element::path(lines).hollow().stroke(colour, width));
    let heads = (!heads.is_empty()).then(|| Element::path(heads).fill(colour));
    lines.into_iter().chain(heads).collect()
}

fn node(placed: &Placed, marks: &Marks) -> Element {
    let own = marks.of(placed.node);
    let weight = own.frequency.as_ref().map(|frequency| frequency.weight);
    let tint = skip_style(marks, placed.node).map(SkipStyle::colour).zip(weight);
    let face = &placed.face;
    let node = parts::node(face.shape, &face.lines, placed.frame, own.presence, tint)
        .set("data-node", placed.node.to_string())
        .set("data-mark", marks.names(placed.node));
    match marks.how_often(placed.node) {
        Some(how_often) => node.set("data-missing", how_often),
        None => node,
    }
}
