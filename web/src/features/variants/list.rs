//! The variant list, of which only the rows in view are drawn.

use std::rc::Rc;

use skipalign_core::EventLog;
use web_sys::Element;
use yew::prelude::*;

use super::{
    initials::initials,
    order::Sort,
    row::{Columns, RowStyle, cells, description},
};
use crate::{
    views::widgets::window::{Axis, reveal, use_viewport},
    work::{results::Tally, state::Filter},
};

const ROWS_A_PAGE: usize = 10;
/// If no trace has more letters than this, the chips keep their labels.
const LETTERS_A_LINE: usize = 24;

#[derive(PartialEq, Properties)]
pub struct ListProps {
    pub tally: Rc<Tally>,
    /// The listed variants, in order.
    pub rows: Rc<Vec<usize>>,
    /// What made these rows. When it changes, the list begins at its top.
    pub choice: (Sort, Option<Filter>, String),
    pub columns: Columns,
    pub selected: usize,
    pub on_select: Callback<usize>,
}

#[component]
pub fn List(props: &ListProps) -> Html {
    let ListProps { tally, rows, selected, .. } = props;
    let scroller = use_node_ref();
    let viewport = use_viewport(&scroller, Axis::Down);
    let names = use_memo(tally.log.clone(), |log| chip_names(log));
    // The result beside the list says it all for a single variant.
    let has_findings = tally.slots.len() > 1;
    let style =
        RowStyle { names, has_findings, width: props.columns.left_for_trace(viewport.width) };
    let height = if has_findings { 2.75 } else { 2.0 };
    let place = rows.iter().position(|row| row == selected);

    use_effect_with(
        (scroller.clone(), props.choice.clone(), tally.slots.len()),
        |(scroller, ..)| {
            scroller.cast::<Element>().inspect(|scroller| scroller.set_scroll_top(0));
        },
    );
    // Only a new selection scrolls the list: results that arrive must not.
    use_effect_with((scroller.clone(), *selected), move |(scroller, _)| {
        if let Some((scroller, place)) = scroller.cast::<Element>().zip(place) {
            reveal(&scroller, Axis::Down, place as f64 * height..(place + 1) as f64 * height);
        }
    });
    let onkeydown = {
        let (rows, on_select) = (rows.clone(), props.on_select.clone());
        move |event: KeyboardEvent| {
            if let Some(&variant) =
                step(&event.key(), place, rows.len()).and_then(|next| rows.get(next))
            {
                event.prevent_default();
                on_select.emit(variant);
            }
        }
    };

    let drawn = viewport.items(rows.len(), height);
    let active = place.filter(|place| drawn.contains(place)).map(|_| format!("variant-{selected}"));
    let extent = format!(
        "--row: {height}rem; height: {}rem; padding-top: {}rem",
        rows.len() as f64 * height,
        drawn.start as f64 * height,
    );
    let options = drawn.map(|place| {
        let variant = rows[place];
        let description = AttrValue::from(description(tally, variant));
        html! {
            <div
                key={variant} id={format!("variant-{variant}")} class="variant" role="option"
                aria-selected={(variant == *selected).to_string()}
                aria-posinset={(place + 1).to_string()} aria-setsize={rows.len().to_string()}
                aria-label={&description} title={description}
                onclick={props.on_select.reform(move |_| variant)}
            >{cells(tally, variant, &style)}</div>
        }
    });

    html! {
        <>
        <div
            ref={scroller} class="variant-list" data-testid="variant-list" tabindex="0" {onkeydown}
            role="listbox" aria-label="Variants" aria-activedescendant={active} hidden={rows.is_empty()}
        >
            <div style={extent}>{for options}</div>
        </div>
        if *style.names != tally.log.activities { <ShortNames names={style.names.clone()} log={tally.log.clone()} /> }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct ShortNamesProps {
    names: Rc<Vec<String>>,
    log: Rc<EventLog>,
}

/// The key to the chips, for those who cannot point at them.
#[component]
fn ShortNames(ShortNamesProps { names, log }: &ShortNamesProps) -> Html {
    let is_open = use_state_eq(|| false);
    let mut entries: Vec<_> = names.iter().zip(&log.activities).filter(|_| *is_open).collect();
    entries.sort();
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    html! {
        <div class="short-names small">
            <button class="link muted" aria-expanded={is_open.to_string()} onclick={toggle}>{"Key to the short names"}</button>
            if *is_open {
                <div tabindex="0" role="group" aria-label="Short names">
                    <dl>for (name, label) in entries { <><dt><code>{name}</code></dt><dd><bdi>{label}</bdi></dd></> }</dl>
                </div>
            }
        </div>
    }
}

/// By activity.
fn chip_names(log: &EventLog) -> Vec<String> {
    let letters: Vec<usize> =
        log.activities.iter().map(|label| label.chars().count() + 2).collect();
    let length =
        |events: &[u32]| events.iter().map(|&event| letters[event as usize]).sum::<usize>();
    let longest = log.variants.iter().map(|variant| length(&variant.events)).max().unwrap_or(0);
    if longest <= LETTERS_A_LINE { log.activities.clone() } else { initials(&log.activities) }
}

fn step(key: &str, place: Option<usize>, rows: usize) -> Option<usize> {
    let last = rows.checked_sub(1)?;
    let down = |by: usize| place.map_or(0, |place| last.min(place + by));
    let up = |by: usize| place.map_or(0, |place| place.saturating_sub(by));
    Some(match key {
        "ArrowDown" => down(1),
        "ArrowUp" => up(1),
        "PageDown" => down(ROWS_A_PAGE),
        "PageUp" => up(ROWS_A_PAGE),
        "Home" => 0,
        "End" => last,
        "Enter" | " " => down(0),
        _ => return None,
    })
}
