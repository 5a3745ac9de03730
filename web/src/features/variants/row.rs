//! One variant in the list.

use std::rc::Rc;

use skipalign_core::{Frequency, Variant};
use skipalign_formats::report::short_count;
use yew::prelude::*;

use crate::{
    platform::numbers::{grouped, plural},
    work::results::{Slot, Tally},
};

/// The width of a letter of a chip, and of all that surrounds the letters, as in the style sheet.
const LETTER_REM: f64 = 0.42;
const CHIP_REM: f64 = 0.75;
/// Room for the number of events that do not fit, and for the skip mark.
const TAIL_REM: f64 = 3.0;
const DIGIT_REM: f64 = 0.5;
const GAPS_REM: f64 = 3.0;
/// Longer counts are rounded.
const LONGEST_FIGURE: usize = "999,999,999".len();
/// The most events that a row's description names.
const MOST_NAMED: usize = 40;

/// The widths of the columns of figures, in rem. Each fits its heading and its widest figure.
#[derive(Clone, Copy, PartialEq)]
pub struct Columns([f64; 3]);

impl Columns {
    pub fn of(tally: &Tally) -> Self {
        let outcomes = || tally.slots.iter().filter_map(Slot::outcome);
        let cases = tally.log.variants.first().map(|variant| grouped(variant.cases));
        let cost = outcomes().map(|outcome| outcome.cost).max().map(grouped);
        let count = outcomes().map(|outcome| &outcome.count).max().map(grouped);
        let width = |figure: Option<String>, heading: f64| {
            heading
                .max(DIGIT_REM * figure.map_or(0, |figure| figure.len().min(LONGEST_FIGURE)) as f64)
        };
        Self([width(cases, 3.25), width(cost, 2.0), width(count, 2.75)])
    }

    pub fn style(self) -> String {
        let [cases, cost, count] = self.0;
        format!("--columns: {cases}rem minmax(0, 1fr) {cost}rem {count}rem")
    }

    pub fn left_for_trace(self, width: f64) -> f64 {
        width - GAPS_REM - self.0.iter().sum::<f64>()
    }
}

/// What all rows share.
#[derive(PartialEq)]
pub struct RowStyle {
    /// By activity.
    pub names: Rc<Vec<String>>,
    pub width: f64,
    pub lines: usize,
}

pub fn cells(tally: &Tally, index: usize, style: &RowStyle) -> Html {
    let (variant, slot) = (&tally.log.variants[index], &tally.slots[index]);
    let certainty = slot.outcome().map(|outcome| &outcome.certainty);
    let fitting = fitting_events(variant, style);
    let chips = variant.events[..fitting].iter().map(|&event| {
        let label = &tally.log.activities[event as usize];
        let logged = certainty.map(|certainty| certainty.log_moves_on(&tally.model, label));
        // It is known of the activity, which says which event is logged only if it occurs once.
        let is_single = || variant.events.iter().filter(|&&other| other == event).nth(1).is_none();
        let is_foreign = tally.model.tree().activity_id(label).is_none();
        let mark = logged.map(|logged| match logged {
            None => "fits",
            Some(Frequency::Always) if is_foreign || is_single() => "log",
            Some(_) => "log sometimes",
        });
        html! { <bdi class={classes!("chip", mark)} title={label.clone()}>{&style.names[event as usize]}</bdi> }
    });
    let missing =
        certainty.and_then(|certainty| certainty.missing.iter().map(|&(_, often)| often).max());
    let skip = missing.map(|often| {
        let (mark, title) = match often {
            Frequency::Always => (None, "Some block is certainly missing"),
            Frequency::Sometimes => (Some("sometimes"), "Some block is possibly missing"),
        };
        html! { <span class={classes!("chip", "skip", mark)} {title}>{"s"}</span> }
    });
    let (cost, count) = match slot {
        Slot::Exact(outcome) => (grouped(outcome.cost), short_count(&outcome.count)),
        Slot::Waiting => ("…".into(), String::new()),
        Slot::OutOfBudget => ("?".into(), "?".into()),
    };

    html! {
        <>
            <span class="number">{grouped(variant.cases)}</span>
            <span class="variant-trace">
                if variant.events.is_empty() { <span class="muted">{"empty"}</span> }
                <>{for chips}</>
                if fitting < variant.events.len() {
                    <span class="muted">{"+"}{variant.events.len() - fitting}</span>
                }
                {skip}
            </span>
            <span class="number">{cost}</span>
            <span class="number">{count}</span>
        </>
    }
}

/// A row in words.
pub fn description(tally: &Tally, index: usize) -> String {
    let variant = &tally.log.variants[index];
    let labels = variant.events.iter().map(|&event| &*tally.log.activities[event as usize]);
    let rest = (variant.events.len() > MOST_NAMED).then_some("…");
    let trace = labels.take(MOST_NAMED).chain(rest).collect::<Vec<_>>().join(", ");
    let ids = match &variant.case_ids[..] {
        [] => String::new(),
        [id] => format!(" ({id})"),
        [id, ..] => format!(" ({id}, …)"),
    };
    let result = match &tally.slots[index] {
        Slot::Exact(outcome) => {
            format!("cost {}, {}", grouped(outcome.cost), plural(&outcome.count, "skip alignment"))
        }
        Slot::Waiting => "no result yet".into(),
        Slot::OutOfBudget => "out of budget".into(),
    };
    format!(
        "{}{ids}, {}, {result}: {trace}",
        plural(variant.cases, "case"),
        plural(variant.events.len(), "event")
    )
}

fn fitting_events(variant: &Variant, style: &RowStyle) -> usize {
    let (mut line, mut used) = (1, 0.0);
    let fits = |event: &&u32| {
        let width = CHIP_REM + LETTER_REM * style.names[**event as usize].chars().count() as f64;
        if used + width > style.width && line < style.lines {
            (line, used) = (line + 1, 0.0);
        }
        used += width;
        line < style.lines || used + TAIL_REM <= style.width
    };
    variant.events.iter().take_while(fits).count()
}
