//! The small print on a diagram: step numbers, costs, shares and log markers.

use std::collections::BTreeMap;

use skipalign_core::{NodeId, Tree};

use super::element::{Colour, Element};
use super::parts::{self, BADGE_HEIGHT, SkipStyle, badge_size};
use super::{LogMarker, skip_style};
use crate::describe::{numbers, steps};
use crate::layout::{NoteSide, Shape};
use crate::marks::{Layer, LogMove, Subject};
use crate::share::grouped;
use crate::{Description, Layout, Marks, Placed, Point, Rect};

/// The most log moves that a marker's description names.
const MOST_NAMED: usize = 6;

pub(super) fn draw(
    tree: &Tree,
    layout: &Layout,
    marks: &Marks,
    log_markers: &[LogMarker],
) -> Vec<Element> {
    let mut elements = vec![];
    for placed in layout.nodes() {
        let hidden = tree.subtree(placed.node).skip(1).take_while(|_| placed.is_collapsed());
        let hidden: Vec<NodeId> = hidden.collect();
        let own = step_numbers(placed, marks, &hidden).into_iter();
        let note = own_note(placed, marks).or_else(|| hidden_note(marks, &hidden));
        let note = note.map(|(style, text)| {
            let mut frame = note_frame(placed, &text);
            let in_the_way = |marker: &&LogMarker| {
                marker.frame.grown(1.0).distance(Point::new(frame.x, frame.centre().y)) <= 0.0
            };
            if let Some(marker) = log_markers.iter().find(in_the_way) {
                frame.x = marker.frame.right() + 4.0;
            }
            style.note(&text, frame)
        });
        elements.extend(own.chain(note).map(|part| part.set("data-note", placed.node.to_string())));
    }
    elements.extend(log_markers.iter().map(|marker| {
        let text = format!("+{}", marker.moves.len());
        parts::log_marker(&text, marker.frame).set("data-move", marker.moves[0].to_string())
    }));
    elements
}

/// As many step numbers as fit along the top of the leaf.
fn step_numbers(placed: &Placed, marks: &Marks, hidden: &[NodeId]) -> Option<Element> {
    let nodes = hidden.iter().chain([&placed.node]);
    let mut syncs: Vec<usize> = nodes.flat_map(|&node| &marks.of(node).syncs).copied().collect();
    syncs.sort_unstable();
    let text =
        |count: usize| numbers(&syncs[..count]) + if count < syncs.len() { "…" } else { "" };
    // In a column, the right end is left to the note of the leaf above.
    let room = if placed.is_row { placed.frame.width.max(46.0) + 10.0 } else { 56.0 };
    let fits = |&count: &usize| count == 1 || badge_size(&text(count)).width <= room;
    let text = text((1..=syncs.len().min(12)).rev().find(fits)?);
    let frame = Rect::new(placed.frame.x - 5.0, placed.frame.y - 9.5, badge_size(&text));
    Some(parts::badge(&text, frame, Colour::Sync, Colour::Sync))
}

fn own_note(placed: &Placed, marks: &Marks) -> Option<(SkipStyle, String)> {
    let style = skip_style(marks, placed.node)?;
    let own = marks.of(placed.node);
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

/// A collapsed block must not hide that there are deviations in it.
fn hidden_note(marks: &Marks, hidden: &[NodeId]) -> Option<(SkipStyle, String)> {
    let hidden = hidden.iter().map(|&node| marks.of(node));
    let count = hidden.filter(|own| own.skip_cost > 0 || own.frequency.is_some()).count();
    let is_silent = marks.subject == Subject::Log(Layer::Silent);
    (count > 0).then(|| (SkipStyle { is_silent, is_certain: true }, format!("{count} inside")))
}

fn note_frame(placed: &Placed, text: &str) -> Rect {
    let (frame, size) = (placed.frame, badge_size(text));
    match placed.note_side {
        NoteSide::Below => {
            Rect::new(frame.centre().x - size.width / 2.0, frame.bottom() + 3.0, size)
        }
        NoteSide::BelowLeft => Rect::new(
            frame.right() + 4.0 - size.width.max(frame.width + 4.0),
            frame.bottom() + 1.0,
            size,
        ),
        NoteSide::BelowRight => {
            Rect::new(frame.right() + 4.0 - size.width, frame.bottom() - 3.0, size)
        }
        NoteSide::Right => {
            Rect::new(frame.right() + 3.0, frame.centre().y - BADGE_HEIGHT / 2.0, size)
        }
    }
}

pub(super) fn log_markers(layout: &Layout, marks: &Marks) -> Vec<LogMarker> {
    let mut by_spot: BTreeMap<Option<NodeId>, Vec<&LogMove>> = BTreeMap::new();
    for step in &marks.log_moves {
        by_spot.entry(step.after.map(|leaf| layout.shown(leaf).node)).or_default().push(step);
    }
    let marker = |(spot, steps): (Option<NodeId>, Vec<&LogMove>)| {
        let size = badge_size(&format!("+{}", steps.len()));
        let centre = spot.map_or(layout.start, |node| {
            let frame = layout.shown(node).frame;
            Point::new(frame.right() - 5.0 + size.width / 2.0, frame.centre().y)
        });
        let moves = steps.iter().map(|step| step.index).collect();
        LogMarker { moves, frame: Rect::around(centre, size), description: describe(&steps) }
    };
    by_spot.into_iter().map(marker).collect()
}

fn describe(moves: &[&LogMove]) -> Description {
    let named = moves.iter().take(MOST_NAMED);
    let mut findings: Vec<String> =
        named.map(|step| format!("“{}” at {}.", step.label, steps(&[step.index]))).collect();
    if moves.len() > MOST_NAMED {
        findings.push(format!("And {} more.", moves.len() - MOST_NAMED));
    }
    let title = if moves.len() == 1 { "Log move" } else { "Log moves" };
    let meaning = "In the trace, but not explained by the model. The run stood here.";
    Description { title: title.into(), meaning: meaning.into(), findings }
}
