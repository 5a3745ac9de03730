//! Pins: what a click sets, and the row that shows them.

use skipalign_core::{BigUint, Move, NodeId, Pin};
use skipalign_formats::report::block_phrase;
use yew::prelude::*;

use crate::{
    views::widgets::Icon,
    work::{
        results::Detail,
        state::{Action, Notice, Select, State, opposite, use_store},
    },
};

/// In the All view, clicks go round: missing, not missing, no pin. On one alignment, a click pins
/// the block as it is there, or takes the pin away.
pub fn click_on_block(detail: &Detail, pins: &[Pin], node: NodeId) -> Action {
    let model = &detail.model;
    if model.skip_cost(node) == 0 {
        let name = block_phrase(model.tree(), node);
        let reason =
            format!("There is nothing to pin: {name} needs no event, so it is never missing.");
        return Action::Notify(Notice::info(reason));
    }
    let pin = Pin::Missing(node);
    let makes_missing = |step: &Move| match *step {
        Move::Skip { node: block } => {
            model.tree().contains(block, node) && model.missing_with(block).contains(&node)
        }
        _ => false,
    };
    Action::Select(match &detail.shares {
        Some(shares) => next_in_round(pins, pin, &shares.missing_in[node.index()]),
        None if pins.contains(&pin) => Select::Unpin(pin),
        None if pins.contains(&opposite(pin)) => Select::Unpin(opposite(pin)),
        None if detail.moves.iter().any(makes_missing) => Select::Pin(pin),
        None => Select::Pin(opposite(pin)),
    })
}

/// The deviation, its opposite, no pin. A deviation that no alignment has is passed over.
pub fn next_in_round(pins: &[Pin], deviation: Pin, holds_in: &BigUint) -> Select {
    if pins.contains(&opposite(deviation)) {
        Select::Unpin(opposite(deviation))
    } else if pins.contains(&deviation) || *holds_in == BigUint::ZERO {
        Select::Pin(opposite(deviation))
    } else {
        Select::Pin(deviation)
    }
}

#[component]
pub fn Pins() -> Html {
    let store = use_store();
    let pins = &store.selection.pins;
    if pins.is_empty() {
        return Html::default();
    }
    let select = |change: Select| {
        store.dispatcher().to_callback().reform(move |_: MouseEvent| Action::Select(change.clone()))
    };
    let chips = pins.iter().map(|&pin| {
        let (subject, claim) = wording(&store, pin);
        html! {
            <span class="tag" data-testid="pin">
                <bdi>{&subject}</bdi>{" "}
                <button class="link" title="Turn this pin round" onclick={select(Select::Pin(opposite(pin)))}>{claim}</button>
                <button class="quiet icon" aria-label={format!("Remove the pin on {subject}")} onclick={select(Select::Unpin(pin))}>
                    {Icon::Close.html()}
                </button>
            </span>
        }
    });
    html! {
        <div class="row small" role="group" aria-label="Pins">
            <span class="muted">{"Only where"}</span>
            {for chips}
            if pins.len() > 1 {
                <button class="quiet" onclick={select(Select::ClearPins)}>{"Remove all"}</button>
            }
        </div>
    }
}

fn wording(state: &State, pin: Pin) -> (String, &'static str) {
    let block = |node| block_phrase(state.inputs.model.tree(), node);
    let event = |event: usize| {
        let label = state.trace().and_then(|trace| trace.get(event).copied()).unwrap_or_default();
        format!("event {}, {label},", event + 1)
    };
    match pin {
        Pin::Missing(node) => (block(node), "is missing"),
        Pin::NotMissing(node) => (block(node), "is not missing"),
        Pin::Logged(index) => (event(index), "is a log move"),
        Pin::Synchronised(index) => (event(index), "is synchronous"),
    }
}
