//! The events of a typed trace as chips, to drag or to move by keyboard.

mod drag;
mod rewrite;

use web_sys::Element;
use yew::prelude::*;

use crate::{
    platform::browser,
    views::widgets::Icon,
    work::state::{Action, Edit, Select, Store, use_store},
};
use drag::Drag;
use rewrite::{Chip, dropped, with_trace};

/// Longer traces are better edited as text.
const MOST_EVENTS: usize = 200;
const MOST_OFFERED: usize = 100;

/// Makes a drop in the typed text, and says where the load now stands.
fn apply(store: &Store, load: &Chip, gap: Option<usize>) -> Option<usize> {
    let trace = store.trace()?;
    let new = dropped(&trace, load, gap);
    if new != trace {
        let (inputs, variant) = (&store.inputs, store.selection.variant);
        let text = with_trace(
            &store.document.traces_text,
            inputs.model.tree().activities(),
            &inputs.log,
            variant,
            &new,
        );
        store.dispatch(Action::Edit(Edit::Traces(text)));
        // The trace may have joined another variant.
        let log = &store.inputs.log;
        let variant = log.variants.iter().position(|variant| log.trace(variant) == new)?;
        store.dispatch(Action::Select(Select::Variant(variant)));
    }
    let place = match *load {
        Chip::Event(place) => gap.map_or(place, |gap| gap - usize::from(gap > place)),
        Chip::Activity(_) => gap?,
    };
    Some(place.min(new.len().checked_sub(1)?))
}

#[component]
pub fn Arrange() -> Html {
    let store = use_store();
    match store.trace() {
        _ if store.inputs.traces_error.is_some() => {
            html! { <p class="muted small">{"Correct the text first."}</p> }
        }
        None => {
            html! { <p class="muted small">{"Type a trace first, or <> for an empty one."}</p> }
        }
        Some(trace) if trace.len() > MOST_EVENTS => html! {
            <p class="muted small">{format!("A trace of more than {MOST_EVENTS} events can only be edited as text.")}</p>
        },
        Some(_) => html! { <Board /> },
    }
}

#[component]
fn Board() -> Html {
    let store = use_store();
    let row = use_node_ref();
    let drag = use_state(|| None::<Drag>);
    let chosen = use_state_eq(|| None::<usize>);
    let trace = store.trace().unwrap_or_default();
    let at = chosen.filter(|&at| at < trace.len());

    let drop_at = {
        let (store, chosen) = (store.clone(), chosen.setter());
        Callback::from(move |(load, gap): (Chip, Option<usize>)| {
            chosen.set(apply(&store, &load, gap));
        })
    };
    let grab = |load: Chip| {
        let drag = drag.setter();
        move |event: PointerEvent| {
            if event.button() == 0 {
                let _ = browser::closest(&event, ".chip")
                    .map(|chip| chip.set_pointer_capture(event.pointer_id()));
                drag.set(Some(Drag::begin(load.clone(), &event)));
            }
        }
    };
    let onpointermove = {
        let (drag, row) = (drag.clone(), row.clone());
        move |event: PointerEvent| {
            if let Some((held, row)) = drag.as_ref().zip(row.cast::<Element>()) {
                drag.set(Some(held.moved(&event, &row)));
            }
        }
    };
    let end = at.map_or(trace.len(), |at| at + 1);
    let onpointerup = {
        let (drag, chosen, drop_at) = (drag.clone(), chosen.setter(), drop_at.clone());
        move |_| {
            match (*drag).clone() {
                Some(Drag { has_moved: true, load, gap, .. }) => drop_at.emit((load, gap)),
                Some(Drag { load: Chip::Event(place), .. }) => chosen.set(Some(place)),
                Some(Drag { load, .. }) => drop_at.emit((load, Some(end))),
                None => return,
            }
            drag.set(None);
        }
    };
    let let_go = {
        let drag = drag.setter();
        Callback::from(move |()| drag.set(None))
    };
    let onkeydown = {
        let (chosen, drop_at, events) = (chosen.setter(), drop_at.clone(), trace.len());
        move |event: KeyboardEvent| {
            match (event.key().as_str(), at) {
                ("ArrowLeft", Some(at)) if event.shift_key() => {
                    drop_at.emit((Chip::Event(at), Some(at.saturating_sub(1))));
                }
                ("ArrowRight", Some(at)) if event.shift_key() => {
                    drop_at.emit((Chip::Event(at), Some(at + 2)));
                }
                ("Delete" | "Backspace", Some(at)) => drop_at.emit((Chip::Event(at), None)),
                _ => match crate::views::strip::step(&event, at, events) {
                    Some(next) => chosen.set(Some(next)),
                    None => return,
                },
            }
            event.prevent_default();
        }
    };

    let moving = drag.as_ref().filter(|drag| drag.has_moved);
    let gap = moving.and_then(|drag| drag.gap);
    let events = trace.iter().enumerate().map(|(place, &label)| {
        let class = classes!(
            "chip",
            moving.is_some_and(|drag| drag.load == Chip::Event(place)).then_some("lifted"),
            (gap == Some(place)).then_some("gap-before"),
            (gap == Some(trace.len()) && place + 1 == trace.len()).then_some("gap-after"),
        );
        html! {
            <span {class} id={format!("typed-event-{place}")} role="option" aria-selected={(at == Some(place)).to_string()} onpointerdown={grab(Chip::Event(place))}>
                <bdi>{label}</bdi>
            </span>
        }
    });
    let offered = store.inputs.model.tree().activities().iter().take(MOST_OFFERED).map(|label| {
        let load = Chip::Activity(label.clone());
        // A pointer's click is handled when it is released, and the keyboard's here.
        let (added, drop_at) = (load.clone(), drop_at.clone());
        let onclick = move |event: MouseEvent| {
            if event.detail() == 0 {
                drop_at.emit((added.clone(), Some(end)));
            }
        };
        html! {
            <button class="chip" aria-label={format!("Add {label}")} onpointerdown={grab(load)} {onclick}>
                <bdi>{label}</bdi>
            </button>
        }
    });
    let tool = |label: &'static str, icon: Icon, gap: fn(usize) -> Option<usize>| {
        let drop_at = drop_at.clone();
        let onclick = move |_| {
            if let Some(at) = at {
                drop_at.emit((Chip::Event(at), gap(at)));
            }
        };
        html! { <button class="quiet icon" aria-label={label} title={label} disabled={at.is_none()} {onclick}>{icon.html()}</button> }
    };

    html! {
        <div
            class="arrange small" data-testid="arrange" {onpointermove} {onpointerup} onpointercancel={let_go.reform(drop)}
            onkeyup={move |event: KeyboardEvent| if event.key() == "Escape" { let_go.emit(()) }}
        >
            <div
                ref={row} class={classes!("arrange-events", gap.map(|_| "target"))} tabindex="0" {onkeydown}
                role={if trace.is_empty() { "group" } else { "listbox" }}
                aria-orientation={(!trace.is_empty()).then_some("horizontal")}
                aria-label="Events. Shift and an arrow key move one, and Delete removes it."
                aria-activedescendant={at.map(|at| format!("typed-event-{at}"))}
            >{for events}</div>
            <div class="arrange-tools">
                <span class="muted">{"Drag to move, add or remove."}</span>
                {tool("Move the event left", Icon::Previous, |at| Some(at.saturating_sub(1)))}
                {tool("Move the event right", Icon::Next, |at| Some(at + 2))}
                {tool("Remove the event", Icon::Close, |_| None)}
            </div>
            <div class="arrange-offer" role="group" aria-label="Activities of the model">{for offered}</div>
            if let Some(drag) = moving { {ghost(drag, &trace)} }
        </div>
    }
}

/// The chip under the pointer.
fn ghost(drag: &Drag, trace: &[&str]) -> Html {
    let (label, removes) = match &drag.load {
        Chip::Event(place) => (trace.get(*place).copied().unwrap_or_default(), drag.gap.is_none()),
        Chip::Activity(label) => (label.as_str(), false),
    };
    let style = format!("left: {}px; top: {}px", drag.at.0, drag.at.1);
    html! {
        <span class={classes!("chip", "arrange-ghost", removes.then_some("removes"))} {style}>
            if removes { {"Remove "} }<bdi>{label}</bdi>
        </span>
    }
}
