//! What a file looks like as it is read: its first rows, and the traces that come of it.

use skipalign_core::{EventLog, Variant};
use skipalign_formats::log::TablePreview;
use yew::prelude::*;

use crate::platform::numbers::{grouped, plural};

const MOST_OTHER_COLUMNS: usize = 40;
const MOST_VARIANTS: usize = 3;
const MOST_EVENTS: usize = 12;

/// The first rows. The columns in use come first, so that they are seen in a wide table.
pub fn table_preview(table: &TablePreview) -> Html {
    let roles = [
        ("Case", table.case_column),
        ("Activity", table.activity_column),
        ("Time", table.time_column),
        ("Time of day", table.clock_column),
        ("Lifecycle", table.lifecycle_column),
    ];
    let used = roles.iter().filter_map(|&(role, column)| Some((column?, Some(role))));
    let others =
        (0..table.columns.len()).filter(|&column| roles.iter().all(|role| role.1 != Some(column)));
    let columns: Vec<_> =
        used.chain(others.take(MOST_OTHER_COLUMNS).map(|column| (column, None))).collect();

    html! {
        if !columns.is_empty() {
            <div class="table-preview" tabindex="0" role="group" aria-label="The first rows">
                <table class="data">
                    <thead>
                        <tr>
                            for (column, role) in columns.iter().copied() {
                                <th scope="col" class={role.map(|_| "used")}>
                                    <span class="role">{role}</span>
                                    <bdi>{&table.columns[column]}</bdi>
                                </th>
                            }
                        </tr>
                    </thead>
                    <tbody>
                        for row in &table.rows {
                            <tr>
                                for (column, role) in columns.iter().copied() {
                                    <td class={role.map(|_| "used")}><bdi>{row.get(column).cloned()}</bdi></td>
                                }
                            </tr>
                        }
                    </tbody>
                </table>
            </div>
        }
    }
}

/// The size of the log and its most frequent traces. A wrong column shows here at a glance.
pub fn first_variants(log: &EventLog) -> Html {
    let sizes = [
        plural(log.case_count(), "case"),
        plural(log.event_count(), "event"),
        plural(log.variants.len() as u64, "variant"),
    ];
    let line = |variant: &Variant| {
        let events = variant.events.iter().take(MOST_EVENTS);
        html! {
            <li>
                <span class="number muted">{grouped(variant.cases)}{" ×"}</span>
                for &event in events {
                    <span class="chip">{&log.activities[event as usize]}</span>
                }
                if variant.events.is_empty() {
                    <span class="muted">{"the empty trace"}</span>
                } else if variant.events.len() > MOST_EVENTS {
                    <span class="muted">{"…"}</span>
                }
            </li>
        }
    };
    html! {
        <div class="review-result" data-testid="import-result">
            <p role="status"><strong>{sizes.join(", ")}</strong></p>
            <ul class="small">{for log.variants.iter().take(MOST_VARIANTS).map(line)}</ul>
        </div>
    }
}
