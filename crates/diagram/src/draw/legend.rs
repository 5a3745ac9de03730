//! What the marks mean.

use super::element::{Colour, Element};
use super::parts::{self, SkipStyle};
use crate::layout::{FixtureKind, Shape};
use crate::marks::{Layer, Presence, Subject};
use crate::{Form, Marks, Point, Rect, Size};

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

/// The legend for marks of this kind on a tree or net.
pub fn legend(marks: &Marks, form: Form) -> Vec<LegendEntry> {
    let middle = Point::new(15.0, 10.0);
    let frame = Rect::around(middle, Size::new(26.0, 16.0));
    let leaf = |presence, tint| parts::node(Shape::Activity, &[], frame, presence, tint);
    let outline = |is_silent, is_certain| SkipStyle { is_silent, is_certain }.outline(frame);
    let tinted = |colour, weight, outline| {
        Element::group(vec![Element::rect(frame, 8.0).tint(colour, weight), outline])
    };
    let is_classic = marks.subject == Subject::Classic;
    let mut entries = match marks.subject {
        Subject::Nothing => vec![],
        Subject::Alignment | Subject::Classic => vec![
            (leaf(Presence::Strong, None), "synchronous"),
            (outline(false, true), if is_classic { "model move" } else { "skipped" }),
            (outline(true, true), if is_classic { "silent step" } else { "silent skip" }),
            (parts::log_marker("+1", Rect::around(middle, parts::badge_size("+1"))), "log move"),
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
        let part = |kind, width| {
            parts::fixture(kind, Rect::around(middle, Size::new(width, 16.0)), Presence::Plain)
        };
        entries.push((part(FixtureKind::Place, 16.0), "place"));
        entries.push((part(FixtureKind::Bar, 6.0), "silent transition"));
    }
    entries.into_iter().map(|(swatch, text)| LegendEntry { swatch, text }).collect()
}
