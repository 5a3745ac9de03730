//! The small print on a diagram: step numbers, costs, shares and findings.

use skipalign_core::NodeId;

use super::element::{Colour, Element};
use super::parts::{self, SkipStyle, badge_size};
use super::{badges, marked_node, skip_style};
use crate::describe::numbers;
use crate::label::BADGE_HEIGHT;
use crate::layout::{NoteSide, PADDING, Shape};
use crate::marks::{Badge, Layer, Subject};
use crate::share::grouped;
use crate::{Marks, Placed, Rect, Size};

pub(super) fn draw(placed: &Placed, marks: &Marks) -> impl Iterator<Item = Element> {
    let logged: usize = placed.covers().map(|node| marks.of(node).log_moves).sum();
    let log_text = format!("+{logged}");
    let (frame, log_size) = (placed.frame, badge_size(&log_text));
    // In a row the next leaf stands close, so the marker shares the top edge with the step numbers.
    let is_on_top = logged > 0 && matches!(placed.note_side, NoteSide::Below | NoteSide::Across);
    let steps = step_numbers(placed, marks, if is_on_top { log_size.width + 2.0 } else { 0.0 });
    let log_frame = (logged > 0).then(|| {
        let after_steps = steps.as_ref().map_or(frame.x, |(_, steps)| steps.right() + 1.0);
        if is_on_top {
            let left = after_steps.max(frame.right() + 3.0 - log_size.width);
            Rect::new(left, frame.y - rise(placed), log_size)
        } else {
            Rect::new(frame.right() - 5.0, frame.centre().y - log_size.height / 2.0, log_size)
        }
    });
    let steps = steps.map(|(text, frame)| parts::badge(&text, frame, Colour::Sync, Colour::Sync));
    let mut notes = Vec::from_iter(steps);
    if marks.are_findings() {
        let badges = marks.badges(placed.node, &placed.face);
        notes.extend(badges::row(&badges, note_frame(placed, Badge::row_width(&badges))));
    } else if let Some((style, text)) =
        own_note(placed, marks).or_else(|| hidden_note(placed, marks))
    {
        let mut frame = note_frame(placed, badge_size(&text).width);
        if let Some(in_the_way) = log_frame.filter(|_| placed.note_side == NoteSide::Right) {
            frame.x = in_the_way.right() + 4.0;
        }
        notes.push(style.note(&text, frame));
    }
    notes.extend(log_frame.map(|frame| parts::log_marker(&log_text, frame)));
    let node = placed.node.to_string();
    notes.into_iter().map(move |note| note.set("data-note", node.clone()))
}

/// As many step numbers as fit along the top of the leaf, of which a length is `taken`.
fn step_numbers(placed: &Placed, marks: &Marks, taken: f64) -> Option<(String, Rect)> {
    let mut syncs: Vec<usize> =
        placed.covers().flat_map(|node| &marks.of(node).syncs).copied().collect();
    syncs.sort_unstable();
    let text =
        |count: usize| numbers(&syncs[..count]) + if count < syncs.len() { "…" } else { "" };
    // In a column, the right end is left to the note of the leaf above.
    let room = if placed.is_row { placed.frame.width.max(46.0) + 12.0 } else { 58.0 };
    let fits = |&count: &usize| count == 1 || badge_size(&text(count)).width <= room - taken;
    let text = text((1..=syncs.len().min(12)).rev().find(fits)?);
    let frame = Rect::new(placed.frame.x - 5.0, placed.frame.y - rise(placed), badge_size(&text));
    Some((text, frame))
}

/// How far a badge on the top edge stands above it. Nested lines lie close.
fn rise(placed: &Placed) -> f64 {
    if placed.note_side == NoteSide::Across { 8.0 } else { 10.0 }
}

fn own_note(placed: &Placed, marks: &Marks) -> Option<(SkipStyle, String)> {
    let node = marked_node(placed, marks)?;
    let (style, own) = (skip_style(marks, node)?, marks.of(node));
    let is_operator = matches!(placed.face.shape, Shape::Operator | Shape::Tag);
    let text = match (&own.frequency, own.skip_cost, own.skips.len()) {
        (Some(frequency), ..) if frequency.is_implied && is_operator => return None,
        (Some(frequency), ..) => frequency.note.clone(),
        (None, 0, 1) => return None,
        (None, 0, times) => format!("×{times}"),
        (None, cost, 1) => format!("cost {}", grouped(cost)),
        (None, cost, times) => format!("cost {} ×{times}", grouped(cost)),
    };
    Some((style, text))
}

/// A folded block must not hide that there are deviations in it.
fn hidden_note(placed: &Placed, marks: &Marks) -> Option<(SkipStyle, String)> {
    let deviates = |&node: &NodeId| marks.of(node).is_skipped_at_a_cost();
    let count = placed.face.hides(placed.node).filter(deviates).count();
    let is_silent = marks.subject == Subject::Log(Layer::Silent);
    (count > 0).then(|| (SkipStyle { is_silent, is_certain: true }, format!("{count} inside")))
}

fn note_frame(placed: &Placed, width: f64) -> Rect {
    let (frame, outline) = (placed.frame, placed.outline);
    let centred = frame.centre().x - width / 2.0;
    let (x, y) = match placed.note_side {
        NoteSide::Above => (centred, frame.y - BADGE_HEIGHT - 6.0),
        NoteSide::Below => (centred, frame.bottom() + 3.0),
        NoteSide::Across => (centred, frame.bottom() - 4.0),
        NoteSide::BelowLeft => {
            (frame.right() + 4.0 - width.max(frame.width + 4.0), frame.bottom() + 1.0)
        }
        NoteSide::BelowRight => (frame.right() + 4.0 - width, frame.bottom() - 3.0),
        NoteSide::Right => (frame.right() + 3.0, frame.centre().y - BADGE_HEIGHT / 2.0),
        NoteSide::Top => (outline.right() - 2.0 * PADDING - width, outline.y - 3.0),
    };
    Rect::new(x, y, Size::new(width, BADGE_HEIGHT))
}
