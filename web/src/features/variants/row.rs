//! One variant in the list.

use std::rc::Rc;

use skipalign_core::{
    Frequency, Variant,
    analysis::{VariantAnalysis, telling_findings},
};
use skipalign_formats::report::{finding_label, short_count};
use yew::prelude::*;

use crate::{
    platform::numbers::{grouped, plural},
    work::results::{Slot, Tally},
};

/// The width of a letter of a chip, and of all that surrounds the letters, as in the style sheet.
const LETTER_REM: f64 = 0.42;
const CHIP_REM: f64 = 0.75;
/// Room for the number of events that do not fit.
const TAIL_REM: f64 = 2.0;
const DIGIT_REM: f64 = 0.5;
const GAPS_REM: f64 = 3.0;
/// Longer counts are rounded.
const LONGEST_FIGURE: usize = "999,999,999".len();
/// The most events that a row's description names.
const MOST_NAMED: usize = 40;
/// More findings than these never fit into a row.
const MOST_FINDINGS: usize = 6;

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
        Self([width(cases, 3.25), width(cost, 2.0), width(count, 5.25)])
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
    /// Whether a second line says what deviates.
    pub has_findings: bool,
}

pub fn cells(tally: &Tally, index: usize, style: &RowStyle) -> Html {
    let (variant, slot) = (&tally.log.variants[index], &tally.slots[index]);
    let certainty = slot.outcome().and_then(|outcome| outcome.certainty.as_ref());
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
            </span>
            <span class="number">{cost}</span>
            <span class="number">{count}</span>
            if style.has_findings {
                <span class="variant-findings muted" dir="ltr">{slot.outcome().map(|outcome| findings_line(tally, outcome))}</span>
            }
        </>
    }
}

/// "CRP too often · perhaps b skipped", the certain findings first.
fn findings_line(tally: &Tally, outcome: &VariantAnalysis) -> String {
    let tree = tally.model.tree();
    let mut findings = telling_findings(tree, outcome.findings.clone().unwrap_or_default());
    findings.sort_by_key(|(_, count)| *count != outcome.count);
    let mut labels: Vec<String> = (findings.iter().take(MOST_FINDINGS))
        .map(|(finding, count)| {
            let doubt = if *count == outcome.count { "" } else { "perhaps " };
            format!("{doubt}{}", finding_label(tree, finding))
        })
        .collect();
    labels.extend((findings.len() > MOST_FINDINGS).then(|| "…".into()));
    if labels.is_empty() { "fits".into() } else { labels.join(" · ") }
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
    let mut used = 0.0;
    let fits = |event: &&u32| {
        used += CHIP_REM + LETTER_REM * style.names[**event as usize].chars().count() as f64;
        used + TAIL_REM <= style.width
    };
    variant.events.iter().take_while(fits).count()
}
