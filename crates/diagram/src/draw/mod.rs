//! Joins a layout and marks into SVG elements.

mod badges;
mod element;
mod export;
mod game;
mod latex;
mod legend;
mod notes;
mod parts;
mod sketch;
mod tikz;
mod tray;

pub use element::Element;
use element::{Colour, Path};
pub use export::{SLIDE, Svg, findings_figure, legible_svg, svg, svg_of};
pub use latex::latex_text;
pub use legend::{LegendEntry, legend};
use parts::SkipStyle;
pub use sketch::Preview;
use skipalign_core::{NodeId, Tree};
pub use tikz::{Tikz, tikz};
pub(crate) use tray::Tray;

use crate::layout::{Fixture, FixtureKind, Shape, Sketched};
use crate::marks::{Kind, Layer, Presence, Subject};
use crate::{Description, Form, Layout, Marks, Placed, Rect};

/// The chip below a drawing that names the log moves of one activity, or all that found no room.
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
    /// A group with `data-node` and `data-mark` for each of [`Layout::nodes`]. The box of a run
    /// of siblings has `data-run` instead. On a file's own diagram the hooks are on the activities
    /// inside the groups, with `data-element`, and the groups of all other nodes are empty.
    pub nodes: Vec<Element>,
    /// Step numbers, costs, shares, findings, tokens and log markers.
    pub front: Element,
    /// The markers of log moves.
    pub log_markers: Vec<LogMarker>,
}

impl Scene {
    /// The attributes to set on an element around a scene, or around a swatch of the legend.
    pub const INHERITED: [(&str, &str); 3] =
        [("text-anchor", "middle"), ("stroke-linecap", "round"), ("stroke-linejoin", "round")];

    /// Draws the marks on a layout of the tree.
    pub fn new(_tree: &Tree, layout: &Layout, marks: &Marks) -> Self {
        match &layout.sketched {
            None => Self::of_blocks(layout, marks),
            Some(Sketched::Bpmn(shapes)) => {
                sketch::bpmn::completed(Self::of_blocks(layout, marks), layout, marks, shapes)
            }
            Some(Sketched::Own(own)) => sketch::own::scene(own, layout, marks),
        }
    }

    fn of_blocks(layout: &Layout, marks: &Marks) -> Self {
        let tokens = marks.tokens.as_ref().filter(|_| layout.form == Form::Net);
        // An outline takes the place of its block's hairline.
        let is_outlined = |fixture: &Fixture| {
            matches!(fixture.kind, FixtureKind::Region | FixtureKind::Panel)
                && skip_style(marks, fixture.owner).is_some()
        };
        let fixture = |fixture: &Fixture| {
            let has_lost_its_token = fixture.kind == FixtureKind::Source && tokens.is_some();
            let kind = if has_lost_its_token { FixtureKind::Place } else { fixture.kind };
            parts::fixture(kind, fixture.frame, marks.of(fixture.owner).presence)
        };
        let mut back: Vec<Element> = vec![];
        back.extend(layout.nodes().iter().filter_map(|placed| outline(placed, marks)));
        for presence in [Presence::Faded, Presence::Plain, Presence::Strong] {
            back.extend(wires(layout, marks, presence));
        }
        back.extend(layout.fixtures.iter().filter(|fixture| !is_outlined(fixture)).map(fixture));
        back.extend(layout.nodes().iter().filter_map(|placed| jump(placed, marks)));

        let tray = Tray::new(marks, layout.tray);
        let log_markers = tray.log_markers(marks);
        let mut front = tokens.map_or(vec![], |tokens| game::draw(layout, tokens));
        front.extend(layout.nodes().iter().flat_map(|placed| notes::draw(placed, marks)));
        front.extend(tray.draw(marks, &log_markers));
        let nodes = layout.nodes().iter().map(|placed| node(placed, marks)).collect();
        Self { back: Element::group(back), nodes, front: Element::group(front), log_markers }
    }
}

/// The node whose skips a shape shows. In the box of one activity, a costly skip comes first.
fn marked_node(placed: &Placed, marks: &Marks) -> Option<NodeId> {
    match placed.face.shape {
        Shape::Run => None,
        Shape::Marked { .. } => placed
            .covers()
            .find(|&node| marks.of(node).is_skipped_at_a_cost())
            .or(Some(placed.node)),
        _ => Some(placed.node),
    }
}

/// A box is as strong as the strongest node in it.
fn presence(placed: &Placed, marks: &Marks) -> Presence {
    placed.covers().map(|node| marks.of(node).presence).max().unwrap_or_default()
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
    let node = marked_node(placed, marks)?;
    let outline = skip_style(marks, node)?.outline(placed.outline);
    let outline = outline.set("data-outline", node.to_string());
    match &marks.of(node).frequency {
        Some(frequency) if frequency.is_implied => None,
        Some(frequency) => Some(outline.number("opacity", frequency.emphasis)),
        None => Some(outline),
    }
}

fn jump(placed: &Placed, marks: &Marks) -> Option<Element> {
    let node = marked_node(placed, marks)?;
    let is_taken = !placed.jump.is_empty() && !marks.of(node).skips.is_empty();
    let style = skip_style(marks, node).filter(|_| is_taken)?;
    Some(style.jump(&placed.jump).set("data-jump", node.to_string()))
}

/// All wires of one look as one path, which keeps a large diagram light.
fn wires(layout: &Layout, marks: &Marks, look: Presence) -> Vec<Element> {
    let (colour, width) = parts::line_style(look);
    let (mut lines, mut heads) = (Path::default(), Path::default());
    let has_arrows = layout.has_arrows();
    for wire in layout.wires.iter().filter(|wire| presence(layout.shown(wire.owner), marks) == look)
    {
        lines.line(&wire.points, if has_arrows { 12.0 } else { 7.0 });
        if has_arrows {
            heads.arrowhead(&wire.points, 6.5);
        }
    }
    let width = if has_arrows { width.min(1.7) } else { width };
    let lines = (!lines.is_empty()).then(|| Element::path(lines).hollow().stroke(colour, width));
    let heads = (!heads.is_empty()).then(|| Element::path(heads).fill(colour));
    lines.into_iter().chain(heads).collect()
}

fn node(placed: &Placed, marks: &Marks) -> Element {
    let (face, tint) = (&placed.face, tint(placed, marks));
    let shape = parts::node(face.shape, &face.lines, placed.frame, presence(placed, marks), tint);
    match face.shape {
        Shape::Run => shape.set("data-run", placed.node.to_string()),
        Shape::Marked { leaf, .. } => {
            with_hooks(Element::group(vec![with_hooks(shape, leaf, marks)]), placed.node, marks)
        }
        _ => with_hooks(shape, placed.node, marks),
    }
}

/// The colour of a node's most frequent deviation, and its weight.
fn tint(placed: &Placed, marks: &Marks) -> Option<(Colour, f64)> {
    if let Some(flag) = marks.own_flags(placed.node, &placed.face).first() {
        // Magenta is darker than amber, and the label must stay easy to read.
        let depth = if flag.kind == Kind::Skipped { 1.0 } else { 0.7 };
        return Some((badges::colour(flag.kind), flag.weight * depth));
    }
    let node = marked_node(placed, marks)?;
    Some((skip_style(marks, node)?.colour(), marks.of(node).frequency.as_ref()?.weight))
}

fn with_hooks(shape: Element, node: NodeId, marks: &Marks) -> Element {
    let shape = shape.set("data-node", node.to_string()).set("data-mark", marks.names(node));
    match marks.how_often(node) {
        Some(how_often) => shape.set("data-missing", how_often),
        None => shape,
    }
}
