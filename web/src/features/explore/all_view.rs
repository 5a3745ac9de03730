//! All alignments at once: what holds always, sometimes and never.

use std::{cmp::Reverse, rc::Rc};

use skipalign_core::{BigUint, NodeId, Pin, analysis::telling_blocks};
use skipalign_diagram::share_text;
use skipalign_formats::report::block_phrase;
use yew::prelude::*;

use super::{
    pins::{click_on_block, next_in_round},
    trouble::OverBudget,
};
use crate::{
    views::{
        strip::{Band, Column, Room},
        tree_view::Spot,
    },
    work::{
        results::Detail,
        state::{Action, opposite, use_store},
    },
};

/// More missing blocks than these are seen on the tree alone.
const MOST_BLOCKS: usize = 40;

#[derive(PartialEq, Properties)]
pub struct AllViewProps {
    pub detail: Rc<Detail>,
    pub hover: Option<Spot>,
    pub on_hover: Callback<Option<Spot>>,
}

#[component]
pub fn AllView(props: &AllViewProps) -> Html {
    let store = use_store();
    let cursor = use_state_eq(|| None::<usize>);
    let detail = &props.detail;
    let Some(shares) = &detail.shares else {
        return html! { <OverBudget subject="The shares of these alignments cannot be counted" /> };
    };

    let room = Room::for_labels(detail.trace.iter().map(|label| label.chars().count()));
    let column = {
        let (detail, pins) = (detail.clone(), store.selection.pins.clone());
        Callback::from(move |event| draw_event(&detail, &pins, event, room))
    };
    let on_pick = {
        let (store, logged) = (store.clone(), detail.clone());
        Callback::from(move |event: usize| {
            let Some(shares) = &logged.shares else { return };
            let next = next_in_round(
                &store.selection.pins,
                Pin::Logged(event),
                &shares.log_move_in[event],
            );
            store.dispatch(Action::Select(next));
        })
    };

    let missing_in = |node: NodeId| &shares.missing_in[node.index()];
    let mut blocks = telling_blocks(detail.model.tree(), &shares.missing_in);
    blocks.sort_by_key(|&node| Reverse(missing_in(node)));
    let chips = blocks.iter().take(MOST_BLOCKS).map(|&node| {
        let is_always = *missing_in(node) == detail.kept;
        let share = if is_always { "always".into() } else { share_text(missing_in(node), &detail.kept) };
        let (store, clicked) = (store.clone(), detail.clone());
        let point = |spot| props.on_hover.reform(move |()| spot);
        html! {
            <button
                key={node.0}
                class={classes!("chip", "skip", (!is_always).then_some("sometimes"), (props.hover == Some(Spot::Node(node))).then_some("lit"))}
                onclick={move |_| store.dispatch(click_on_block(&clicked, &store.selection.pins, node))}
                onpointerenter={point(Some(Spot::Node(node))).reform(drop)} onpointerleave={point(None).reform(drop)}
                onfocus={point(Some(Spot::Node(node))).reform(drop)} onblur={point(None).reform(drop)}
            >
                <bdi>{block_phrase(detail.model.tree(), node)}</bdi>{" "}<strong>{share}</strong>
            </button>
        }
    });

    html! {
        <>
            if !detail.trace.is_empty() {
                <Band
                    id="events" label="Events of the trace. Enter pins one." row_names={["event", "log move"]}
                    columns={detail.trace.len()} {room} {column} cursor={*cursor} {on_pick}
                    on_cursor={move |event| cursor.set(Some(event))}
                />
            }
            <div class="missing-blocks small" data-testid="missing-blocks">
                <span class="muted">{"missing"}</span>
                <div class="row">
                    if blocks.is_empty() { {"No block is ever missing."} }
                    <>{for chips}</>
                    if blocks.len() > MOST_BLOCKS {
                        {format!("and {} more on the tree", blocks.len() - MOST_BLOCKS)}
                    }
                </div>
            </div>
            <p class="muted small">{remark(detail)}</p>
        </>
    }
}

fn remark(detail: &Detail) -> &'static str {
    match (detail.count == 1u8.into(), detail.cost) {
        (true, _) => "There is only one optimal skip alignment, so all of this is certain.",
        (false, 0) => {
            "The trace fits. Its alignments differ only in their route through the model."
        }
        (false, _) => {
            "Click a block or an event to pin it. A share counts skip alignments; it is no probability."
        }
    }
}

fn draw_event(detail: &Detail, pins: &[Pin], event: usize, room: Room) -> Column {
    let label = &detail.trace[event];
    let logged = detail.shares.as_ref().map_or(&BigUint::ZERO, |shares| &shares.log_move_in[event]);
    let (mark, share, meaning) = if *logged == BigUint::ZERO {
        ("sync", "never".into(), "never a log move".into())
    } else if *logged == detail.kept {
        ("log", "always".into(), "always a log move".into())
    } else {
        let share = share_text(logged, &detail.kept);
        let meaning = format!("a log move in {share} of the alignments");
        ("log sometimes", share, meaning)
    };
    let pin = Pin::Logged(event);
    let is_pinned = pins.contains(&pin) || pins.contains(&opposite(pin));
    let pinned = if is_pinned { ", pinned" } else { "" };
    Column {
        description: format!("Event {}, {label}: {meaning}{pinned}", event + 1),
        lit: is_pinned,
        content: html! {
            <>
                <span class="band-number">{event + 1}</span>
                <span class={classes!("chip", mark)}><bdi>{room.fit(label)}</bdi></span>
                <span class={classes!("band-share", mark)}>{share}</span>
            </>
        },
    }
}
