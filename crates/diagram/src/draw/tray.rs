//! The chips below a drawing, for events that have no place in it: the log moves of an alignment,
//! and the activities of a log that are not in the model.

use std::ops::Range;

use super::LogMarker;
use super::element::{Colour, Element};
use super::parts;
use crate::describe::{numbers, steps};
use crate::label::{BADGE_FONT, clipped, text_width};
use crate::layout::TRAY_ROW;
use crate::marks::{Kind, LogMove};
use crate::{Description, Marks, Point, Rect, Size};

const CHIP_FONT: f64 = 13.0;
const CHIP_HEIGHT: f64 = 19.0;
const GAP: f64 = 5.0;
const LONGEST_LABEL: f64 = 380.0;
/// Kept free in the last row for the chip that stands for the rest.
const REST_WIDTH: f64 = 74.0;
/// The most log moves or activities that a chip's description names.
const MOST_NAMED: usize = 6;
/// A chip with more log moves gives their count in place of their steps.
const MOST_STEPS: usize = 3;

/// One activity, or all that are left when the tray is full.
struct Chip {
    label: String,
    detail: String,
}

impl Chip {
    fn width(&self) -> f64 {
        let detail = if self.detail.is_empty() { 0.0 } else { self.detail_width() + 2.0 };
        text_width(&self.label, CHIP_FONT) + 14.0 + detail
    }

    fn detail_width(&self) -> f64 {
        parts::badge_size(&self.detail).width
    }

    fn draw(&self, frame: Rect) -> Element {
        let pill = Element::rect(frame, CHIP_HEIGHT / 2.0).fill(Colour::Log);
        let middle =
            Point::new(frame.x + 7.0 + text_width(&self.label, CHIP_FONT) / 2.0, frame.centre().y);
        let mut all = vec![pill, Element::text(&self.label, middle, CHIP_FONT, Colour::Surface)];
        if !self.detail.is_empty() {
            let centre = Point::new(frame.right() - 2.0 - self.detail_width() / 2.0, middle.y);
            let inset = Rect::around(centre, parts::badge_size(&self.detail));
            all.push(parts::badge(&self.detail, inset, Colour::Log, Colour::Log));
        }
        Element::group(all)
    }
}

/// The chips as they stand in the tray.
pub(crate) struct Tray {
    caption: &'static str,
    caption_frame: Rect,
    chips: Vec<(Chip, Rect)>,
    /// For each chip, the positions of the activities that it stands for.
    stands_for: Vec<Range<usize>>,
}

impl Tray {
    pub(crate) fn new(marks: &Marks, area: Rect) -> Self {
        let (caption, mut chips): (_, Vec<Chip>) = if marks.are_findings() {
            let chip = |(label, share): (&String, &String)| Chip {
                label: label.clone(),
                detail: share.clone(),
            };
            let strays = marks.strays.iter().map(|(label, flag)| (label, &flag.share));
            ("Not in the model:", strays.map(chip).collect())
        } else {
            ("Log moves:", by_label(marks).iter().map(|moves| log_chip(moves)).collect())
        };
        let caption_width = text_width(caption, BADGE_FONT) + GAP;
        for chip in &mut chips {
            let room = area.width - caption_width - REST_WIDTH - chip.detail_width() - 16.0;
            chip.label = clipped(&chip.label, room.clamp(40.0, LONGEST_LABEL), CHIP_FONT);
        }

        let (count, mut placed, mut stands_for) = (chips.len(), vec![], vec![]);
        let mut next = Point::new(area.x + caption_width, area.y);
        for (position, mut chip) in chips.into_iter().enumerate() {
            let is_last_row = |y: f64| y + 1.5 * TRAY_ROW > area.bottom();
            if position > 0 && next.x + chip.width() > area.right() && !is_last_row(next.y) {
                next = Point::new(area.x + caption_width, next.y + TRAY_ROW);
            }
            let reserved = if position + 1 < count { REST_WIDTH } else { 0.0 };
            let is_full = next.x + chip.width() + reserved > area.right() && is_last_row(next.y);
            let end = if is_full && position > 0 {
                chip = Chip { label: format!("{} more", count - position), detail: String::new() };
                count
            } else {
                position + 1
            };
            let frame = Rect::new(next.x, next.y, Size::new(chip.width(), CHIP_HEIGHT));
            next.x = frame.right() + GAP;
            placed.push((chip, frame));
            stands_for.push(position..end);
            if end == count {
                break;
            }
        }

        let right = placed.iter().map(|(_, frame)| frame.right()).fold(area.x, f64::max);
        let to_middle = (area.right() - right) / 2.0;
        for (_, frame) in &mut placed {
            frame.x += to_middle;
        }
        let caption_frame =
            Rect::new(area.x + to_middle, area.y, Size::new(caption_width - GAP, CHIP_HEIGHT));
        Self { caption, caption_frame, chips: placed, stands_for }
    }

    /// The width that the chips take.
    pub(crate) fn width(&self) -> f64 {
        let ends = self.chips.iter().map(|(_, frame)| frame.right() - self.caption_frame.x);
        ends.fold(0.0, f64::max)
    }

    /// How many rows the chips take.
    pub(crate) fn rows(&self) -> f64 {
        let last = self.chips.last();
        last.map_or(0.0, |(_, frame)| ((frame.y - self.caption_frame.y) / TRAY_ROW).round() + 1.0)
    }

    /// The frame of the chip that stands for the activity at a position.
    pub(crate) fn frame_of(&self, position: usize) -> Option<Rect> {
        Some(self.chips[self.stands_for.iter().position(|range| range.contains(&position))?].1)
    }

    pub(super) fn log_markers(&self, marks: &Marks) -> Vec<LogMarker> {
        let groups = by_label(marks);
        let marker = |((_, frame), range): (&(Chip, Rect), &Range<usize>)| {
            let mut moves = groups.get(range.clone())?.concat();
            moves.sort_by_key(|step| step.index);
            let description = describe(&moves);
            let moves = moves.iter().map(|step| step.index).collect();
            Some(LogMarker { moves, frame: *frame, description })
        };
        self.chips.iter().zip(&self.stands_for).filter_map(marker).collect()
    }

    pub(super) fn draw(&self, marks: &Marks, log_markers: &[LogMarker]) -> Vec<Element> {
        let mut elements = vec![];
        for (position, (chip, frame)) in self.chips.iter().enumerate() {
            let mut element = chip.draw(*frame);
            if let Some(marker) = log_markers.get(position) {
                element = element.set("data-move", marker.moves[0].to_string());
            } else if let Some(strays) = marks.strays.get(self.stands_for[position].clone()) {
                let said =
                    strays.iter().map(|(label, flag)| format!("“{label}”: {}", flag.sentence));
                let text = said.take(MOST_NAMED).collect::<Vec<_>>().join("\n");
                element.children.push(Element { text, ..Element::new("title") });
                element = element.set("data-kind", Kind::Unknown.name());
            }
            elements.push(element);
        }
        if !elements.is_empty() {
            let end = Point::new(self.caption_frame.right(), self.caption_frame.centre().y);
            let caption = Element::text(self.caption, end, BADGE_FONT, Colour::Muted);
            elements.push(caption.set("text-anchor", "end"));
        }
        elements
    }
}

/// The log moves of each activity, by first appearance.
fn by_label(marks: &Marks) -> Vec<Vec<&LogMove>> {
    let mut moves: Vec<&LogMove> = marks.log_moves.iter().collect();
    moves.sort_by_key(|step| &step.label);
    let mut groups: Vec<_> = moves.chunk_by(|a, b| a.label == b.label).map(<[_]>::to_vec).collect();
    groups.sort_by_key(|group| group[0].index);
    groups
}

fn log_chip(moves: &[&LogMove]) -> Chip {
    let indices: Vec<usize> = moves.iter().map(|step| step.index).collect();
    let detail =
        if moves.len() > MOST_STEPS { format!("×{}", moves.len()) } else { numbers(&indices) };
    Chip { label: moves[0].label.clone(), detail }
}

fn describe(moves: &[&LogMove]) -> Description {
    let named = moves.iter().take(MOST_NAMED);
    let mut findings: Vec<String> =
        named.map(|step| format!("“{}” at {}.", step.label, steps(&[step.index]))).collect();
    if moves.len() > MOST_NAMED {
        findings.push(format!("And {} more.", moves.len() - MOST_NAMED));
    }
    let title = if moves.len() == 1 { "Log move" } else { "Log moves" };
    let meaning = "In the trace, but not explained by the model.";
    Description { title: title.into(), meaning: meaning.into(), findings }
}
