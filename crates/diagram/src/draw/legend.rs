//! What the marks mean.

use super::element::{Colour, Element};
use super::parts::{self, SkipStyle};
use super::{badges, game};
use crate::label::{BADGE_HEIGHT, FONT_SIZE};
use crate::layout::{FixtureKind, Shape};
use crate::marks::{Badge, Kind, Layer, Presence, Subject};
use crate::{Form, Layout, Marks, Point, Rect, Size};

/// One mark and its meaning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LegendEntry {
    /// A small drawing of the size [`Self::SWATCH`].
    pub swatch: Element,
    /// The meaning.
    pub text: &'static str,
}

impl LegendEntry {
    /// The size of every swatch.
    pub const SWATCH: Size = Size::new(30.0, 20.0);
}

const MIDDLE: Point = Point::new(15.0, 10.0);

impl Layout {
    /// The legend for the marks, and for the markers of the boxes that are drawn.
    pub fn legend(&self, marks: &Marks) -> Vec<LegendEntry> {
        let repeats = || {
            self.nodes().iter().filter_map(|placed| match placed.face.shape {
                Shape::Marked { repeat, .. } => Some(repeat),
                _ => None,
            })
        };
        let markers = [
            (repeats().any(|repeat| repeat.is_optional), "?", "optional"),
            (repeats().any(|repeat| repeat.is_repeatable), "↺", "repeatable"),
        ];
        let mut entries = legend(marks, self.form);
        for (_, sign, text) in markers.into_iter().filter(|&(is_drawn, ..)| is_drawn) {
            let frame = Element::rect(Rect::around(MIDDLE, Size::new(18.0, 18.0)), 4.0);
            let sign = Element::text(sign, MIDDLE, FONT_SIZE, Colour::Ink);
            let swatch = Element::group(vec![frame.hollow().stroke(Colour::Line, 1.0), sign]);
            entries.push(LegendEntry { swatch, text });
        }
        entries
    }
}

/// The kinds that are on nodes, and what their figures mean. The tray has a caption of its own.
fn of_findings(marks: &Marks) -> Vec<(Element, &'static str)> {
    let kinds = [Kind::Skipped, Kind::OutOfOrder, Kind::Repeated, Kind::Unexpected];
    let entry = |kind: Kind| {
        let badge = Badge { kind: Some(kind), is_certain: true, text: String::new() };
        (
            badges::draw(&badge, Rect::around(MIDDLE, Size::new(badge.width(), BADGE_HEIGHT))),
            kind.word(),
        )
    };
    let mut entries: Vec<_> =
        kinds.into_iter().filter(|&kind| marks.has_kind(kind)).map(entry).collect();
    if !entries.is_empty() || marks.has_kind(Kind::Unknown) {
        let sign = Element::text("%", MIDDLE, FONT_SIZE, Colour::Ink);
        entries.push((sign, "of cases, certain–possible"));
    }
    entries
}

fn of_nets(marks: &Marks) -> Vec<(Element, &'static str)> {
    let part = |kind, width| {
        parts::fixture(kind, Rect::around(MIDDLE, Size::new(width, 16.0)), Presence::Plain)
    };
    let mut entries = vec![];
    if matches!(marks.subject, Subject::Alignment | Subject::Classic) {
        let way =
            [(1.0, 22.0), (7.0, 6.0), (22.0, 6.0), (31.0, 22.0)].map(|(x, y)| Point::new(x, y));
        let jump = SkipStyle { is_silent: false, is_certain: true }.jump(&way);
        entries.push((jump, "jump over a block (no arc)"));
    }
    entries.push((part(FixtureKind::Place, 16.0), "place"));
    entries.push((part(FixtureKind::Bar, 6.0), "silent transition"));
    if marks.tokens.is_some() {
        entries.push((game::token(MIDDLE), "token"));
        entries.push((game::ring(Rect::around(MIDDLE, Size::new(18.0, 9.0))), "enabled"));
    }
    entries
}

/// The legend for marks of this kind on a tree or net.
pub fn legend(marks: &Marks, form: Form) -> Vec<LegendEntry> {
    let frame = Rect::around(MIDDLE, Size::new(26.0, 16.0));
    let leaf = |presence, tint| parts::node(Shape::Activity, &[], frame, presence, tint);
    let outline = |is_silent, is_certain| SkipStyle { is_silent, is_certain }.outline(frame);
    let tinted = |colour, weight, outline| {
        Element::group(vec![Element::rect(frame, 8.0).tint(colour, weight), outline])
    };
    let is_classic = marks.subject == Subject::Classic;
    let mut entries = match marks.subject {
        Subject::Nothing => vec![],
        Subject::Findings => of_findings(marks),
        Subject::Alignment | Subject::Classic => vec![
            (leaf(Presence::Strong, None), "synchronous"),
            (outline(false, true), if is_classic { "model move" } else { "skipped" }),
            (outline(true, true), if is_classic { "silent step" } else { "silent skip" }),
            (parts::log_marker("+1", Rect::around(MIDDLE, parts::badge_size("+1"))), "log move"),
            (leaf(Presence::Faded, None), "not visited"),
        ],
        Subject::All => vec![
            (tinted(Colour::Skip, 0.5, outline(false, true)), "always missing"),
            (tinted(Colour::Skip, 0.12, outline(false, false)), "sometimes (share of alignments)"),
            (leaf(Presence::Plain, None), "never"),
        ],
        Subject::Log(Layer::Missing) => vec![
            (
                tinted(Colour::Skip, 0.5, outline(false, true)),
                "missing (certain–possible % of cases)",
            ),
            (outline(false, false), "only possibly"),
        ],
        Subject::Log(Layer::Silent) => vec![
            (
                tinted(Colour::Silent, 0.5, outline(true, true)),
                "skipped silently (certain–possible % of cases)",
            ),
            (outline(true, false), "only possibly"),
        ],
    };
    if form == Form::Net {
        entries.extend(of_nets(marks));
    }
    entries.into_iter().map(|(swatch, text)| LegendEntry { swatch, text }).collect()
}
