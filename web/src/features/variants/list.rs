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
/// Traces with up to this many letters take one line, and with up to twice as many keep their labels.
const LETTERS_A_LINE: usize = 16;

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
    let look = use_memo(tally.log.clone(), |log| names_and_lines(log));
    let (names, lines) = (*look).clone();
    let style = RowStyle { names, lines, width: props.columns.left_for_trace(viewport.width) };
    let height = if lines == 1 { 2.0 } else { 2.75 };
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
        <div
            ref={scroller} class="variant-list" data-testid="variant-list" tabindex="0" {onkeydown}
            role="listbox" aria-label="Variants" aria-activedescendant={active} hidden={rows.is_empty()}
        >
            <div style={extent}>{for options}</div>
        </div>
    }
}

/// The names on the chips, and the lines of chips in a row.
fn names_and_lines(log: &EventLog) -> (Rc<Vec<String>>, usize) {
    let letters: Vec<usize> =
        log.activities.iter().map(|label| label.chars().count() + 2).collect();
    let length =
        |events: &[u32]| events.iter().map(|&event| letters[event as usize]).sum::<usize>();
    let longest = log.variants.iter().map(|variant| length(&variant.events)).max().unwrap_or(0);
    let names = if longest <= 2 * LETTERS_A_LINE {
        log.activities.clone()
    } else {
        initials(&log.activities)
    };
    (Rc::new(names), if longest <= LETTERS_A_LINE { 1 } else { 2 })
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
