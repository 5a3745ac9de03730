//! Two rows of columns that scroll sideways.

use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::Room;
use crate::views::widgets::window::{Axis, rem, reveal, use_viewport};

/// With more columns than this, all have one width, and only those in view are drawn.
const MOST_DRAWN_AT_ONCE: usize = 120;
const EVEN_WIDTH_REM: f64 = 8.5;

/// What one column shows.
pub struct Column {
    /// For screen readers and on hover.
    pub description: String,
    pub lit: bool,
    pub content: Html,
}

#[derive(PartialEq, Properties)]
pub struct BandProps {
    /// Unique in the page.
    pub id: AttrValue,
    pub label: AttrValue,
    pub row_names: [&'static str; 2],
    pub columns: usize,
    pub room: Room,
    pub column: Callback<usize, Column>,
    /// The column that the keyboard is on. It is kept in view.
    pub cursor: Option<usize>,
    pub on_cursor: Callback<usize>,
    #[prop_or_default]
    pub on_hover: Callback<Option<usize>>,
    /// A click, Enter or Space.
    pub on_pick: Callback<usize>,
}

#[component]
pub fn Band(props: &BandProps) -> Html {
    let scroller = use_node_ref();
    let viewport = use_viewport(&scroller, Axis::Across);
    let is_long = props.columns > MOST_DRAWN_AT_ONCE;
    let drawn =
        if is_long { viewport.items(props.columns, EVEN_WIDTH_REM) } else { 0..props.columns };
    let cursor = props.cursor.filter(|&cursor| cursor < props.columns);

    use_effect_with((scroller.clone(), cursor, is_long), |(scroller, cursor, is_long)| {
        if let Some((scroller, cursor)) = scroller.cast::<Element>().zip(*cursor) {
            reveal_column(&scroller, cursor, *is_long);
        }
    });
    let onkeydown = {
        let (columns, on_cursor, on_pick) =
            (props.columns, props.on_cursor.clone(), props.on_pick.clone());
        move |event: KeyboardEvent| {
            match (step(&event, cursor, columns), cursor) {
                (Some(next), _) => on_cursor.emit(next),
                (None, Some(cursor)) if matches!(&*event.key(), "Enter" | " ") => {
                    on_pick.emit(cursor);
                }
                _ => return,
            }
            event.prevent_default();
        }
    };

    let gap = |columns: usize| columns as f64 * EVEN_WIDTH_REM;
    let style =
        format!("padding-inline: {}rem {}rem", gap(drawn.start), gap(props.columns - drawn.end));
    let active = cursor.filter(|cursor| drawn.contains(cursor));
    let columns = drawn.map(|index| {
        let Column { description, lit, content } = props.column.emit(index);
        let description = AttrValue::from(description);
        html! {
            <div
                key={index} id={format!("{}-{index}", props.id)} role="option"
                class={classes!("band-column", lit.then_some("lit"))}
                aria-selected={(cursor == Some(index)).to_string()}
                aria-posinset={(index + 1).to_string()} aria-setsize={props.columns.to_string()}
                aria-label={&description} title={description}
                onpointerenter={props.on_hover.reform(move |_| Some(index))}
                onclick={props.on_pick.reform(move |_| index)}
            >{content}</div>
        }
    });

    html! {
        <div class={classes!("band", is_long.then_some("even"), (props.room == Room::Ample).then_some("roomy"))} data-testid={&props.id}>
            <div class="band-names" aria-hidden="true">
                <span>{props.row_names[0]}</span><span>{props.row_names[1]}</span>
            </div>
            <div
                ref={scroller} class="band-scroller" tabindex="0" {onkeydown}
                role="listbox" aria-orientation="horizontal" aria-label={&props.label}
                aria-activedescendant={active.map(|index| format!("{}-{index}", props.id))}
                onpointerleave={props.on_hover.reform(|_| None)}
            >
                <div class="band-columns" {style}>{for columns}</div>
            </div>
        </div>
    }
}

/// Where a key takes the cursor, if it is one that moves it.
pub fn step(event: &KeyboardEvent, cursor: Option<usize>, columns: usize) -> Option<usize> {
    let last = columns.checked_sub(1).filter(|_| !event.alt_key() && !event.meta_key())?;
    match event.key().as_str() {
        "ArrowRight" => Some(cursor.map_or(0, |cursor| last.min(cursor + 1))),
        "ArrowLeft" => Some(cursor.map_or(last, |cursor| cursor.saturating_sub(1))),
        "Home" => Some(0),
        "End" => Some(last),
        _ => None,
    }
}

fn reveal_column(scroller: &Element, column: usize, is_long: bool) {
    let (start, width) = if is_long {
        (column as f64 * EVEN_WIDTH_REM, EVEN_WIDTH_REM)
    } else {
        let columns = crate::platform::browser::select_all(scroller, ".band-column");
        let Some(column): Option<&HtmlElement> = columns.get(column) else { return };
        (f64::from(column.offset_left()) / rem(), f64::from(column.offset_width()) / rem())
    };
    reveal(scroller, Axis::Across, start..start + width);
}
