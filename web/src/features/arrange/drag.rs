//! Following a pointer that drags a chip.

use web_sys::Element;
use yew::prelude::*;

use super::rewrite::Chip;
use crate::platform::browser;

/// A pointer that moves less than this many pixels has clicked.
const SLACK: f64 = 5.0;
/// How far beyond the row a drop still counts as inside.
const REACH: f64 = 12.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Drag {
    pub load: Chip,
    start: (f64, f64),
    pub at: (f64, f64),
    pub has_moved: bool,
    /// The place that the load would stand before, unless the pointer is outside the trace.
    pub gap: Option<usize>,
}

impl Drag {
    pub fn begin(load: Chip, event: &PointerEvent) -> Self {
        Self { load, start: point(event), at: point(event), has_moved: false, gap: None }
    }

    pub fn moved(&self, event: &PointerEvent, row: &Element) -> Self {
        let at = point(event);
        let has_moved = self.has_moved || (at.0 - self.start.0).hypot(at.1 - self.start.1) > SLACK;
        Self { at, has_moved, gap: nearest_gap(row, at), ..self.clone() }
    }
}

fn point(event: &PointerEvent) -> (f64, f64) {
    (event.client_x().into(), event.client_y().into())
}

fn nearest_gap(row: &Element, (x, y): (f64, f64)) -> Option<usize> {
    let frame = row.get_bounding_client_rect();
    let within = |value: f64, low: f64, high: f64| (low - REACH..high + REACH).contains(&value);
    if !(within(x, frame.left(), frame.right()) && within(y, frame.top(), frame.bottom())) {
        return None;
    }
    // The chips wrap like words, so those before the pointer are in higher lines or to its left.
    let chips: Vec<_> = browser::select_all(row, ".chip")
        .iter()
        .map(|chip| chip.get_bounding_client_rect())
        .collect();
    let line = chips.iter().map(|chip| chip.top()).take_while(|&top| top <= y).last();
    let line = line.or(chips.first().map(|chip| chip.top())).unwrap_or(y);
    let is_before = |chip: &&web_sys::DomRect| {
        chip.bottom() <= line || (chip.top() < line + 1.0 && chip.left() + chip.width() / 2.0 < x)
    };
    Some(chips.iter().take_while(is_before).count())
}
