//! An alignment as two rows: the log above, the model below.

mod band;
mod wrap;

use std::rc::Rc;

use skipalign_core::{Model, Move};
use skipalign_formats::report::block_name;
use yew::prelude::*;

pub use band::{Band, Column, step};
pub use wrap::Room;

#[derive(Clone, PartialEq, Properties)]
pub struct StripProps {
    pub model: Rc<Model>,
    pub trace: Rc<[String]>,
    pub moves: Rc<[Move]>,
    /// The moves to light, by their place in `moves`.
    #[prop_or_default]
    pub lit: Vec<usize>,
    #[prop_or_default]
    pub on_hover: Callback<Option<usize>>,
    /// The move that the keyboard is on. It defaults to the first lit one.
    #[prop_or_default]
    pub cursor: Option<usize>,
    /// A click, or a step with the arrow keys. Without it, these count as hovering.
    #[prop_or_default]
    pub on_cursor: Option<Callback<usize>>,
    #[prop_or_default]
    pub hide_silent: bool,
    /// A classic alignment: its skips are model moves on leaves.
    #[prop_or_default]
    pub classic: bool,
    /// Moves from this one on have not been played yet, and are faded.
    #[prop_or(usize::MAX)]
    pub played: usize,
    /// Needed where a page has several strips.
    #[prop_or(AttrValue::Static("strip"))]
    pub id: AttrValue,
}

/// Whether a move is a skip that costs nothing.
pub fn is_silent(model: &Model, step: Move) -> bool {
    matches!(step, Move::Skip { node } if model.skip_cost(node) == 0)
}

/// The places of the moves that a strip shows.
pub fn shown_moves(model: &Model, moves: &[Move], hide_silent: bool) -> Vec<usize> {
    (0..moves.len()).filter(|&index| !(hide_silent && is_silent(model, moves[index]))).collect()
}

#[component]
pub fn Strip(props: &StripProps) -> Html {
    let shown = use_memo(
        (props.model.clone(), props.moves.clone(), props.hide_silent),
        |(model, moves, hide_silent)| shown_moves(model, moves, *hide_silent),
    );
    let to_move = |callback: Callback<usize>| {
        let shown = shown.clone();
        callback.reform(move |column: usize| shown[column])
    };
    let on_cursor = to_move(props.on_cursor.clone().unwrap_or_else(|| props.on_hover.reform(Some)));
    let on_hover = {
        let shown = shown.clone();
        props.on_hover.reform(move |column: Option<usize>| column.map(|column| shown[column]))
    };
    let cursor = props.cursor.or(props.lit.first().copied());
    let cursor = cursor.and_then(|cursor| shown.binary_search(&cursor).ok());
    let room = Room::for_labels(shown.iter().map(|&index| match props.moves[index] {
        Move::Sync { event, .. } | Move::Log { event } => props.trace[event].chars().count(),
        Move::Skip { node } => block_name(props.model.tree(), node).chars().count(),
    }));
    let column = {
        let (props, shown) = (props.clone(), shown.clone());
        Callback::from(move |column: usize| draw(&props, shown[column], room))
    };
    if shown.is_empty() {
        return html! { <p class="muted">{"There is no move to show."}</p> };
    }

    html! {
        <Band
            id={&props.id} label="Moves of the alignment" row_names={["log", "model"]}
            columns={shown.len()} {room} {column} {cursor} on_pick={on_cursor.clone()} {on_cursor} {on_hover}
        />
    }
}

fn draw(props: &StripProps, index: usize, room: Room) -> Column {
    let (model, step) = (&props.model, props.moves[index]);
    let cost = model.move_cost(&props.trace, step);
    let later = (index >= props.played).then_some("later");
    let chip = |mark: &'static str, text: &str| {
        html! { <span class={classes!("chip", mark, later)}><bdi>{room.fit(text)}</bdi></span> }
    };
    let gap = || html! { <span class="band-gap">{"≫"}</span> };

    let (top, bottom, meaning) = match step {
        Move::Sync { event, .. } => {
            let label = &props.trace[event];
            (chip("sync", label), chip("sync", label), format!("synchronous move on {label}"))
        }
        Move::Log { event } => {
            let label = &props.trace[event];
            (chip("log", label), gap(), format!("log move on {label}, cost {cost}"))
        }
        Move::Skip { node } => {
            let name = block_name(model.tree(), node);
            let (kind, text) = if props.classic {
                (format!("model move on {name}"), name)
            } else {
                (format!("skip of {name}"), format!("s({name})"))
            };
            if cost == 0 {
                (gap(), chip("silent", &text), format!("silent {kind}"))
            } else {
                (gap(), chip("skip", &text), format!("{kind}, cost {cost}"))
            }
        }
    };
    Column {
        description: format!("Step {}: {meaning}", index + 1),
        lit: props.lit.contains(&index),
        content: html! { <><span class="band-number">{index + 1}</span>{top}{bottom}</> },
    }
}
