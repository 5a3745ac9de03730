//! Stepping through the A* that found the result.

use std::rc::Rc;

use skipalign_core::{Move, ReplayEdge};
use skipalign_formats::report::short_count;
use web_sys::Element;
use yew::prelude::*;

use super::{
    jobs::{MOST_STATES, RecordSearch},
    playback::Stepper,
    search_graph::{graph, place, step_name},
};
use crate::{
    features::bench::{Bench, figure, namer, subject},
    platform::{numbers::plural, worker::use_job},
    work::{
        results::Detail,
        state::{Action, Attempt, use_store},
    },
};

#[derive(PartialEq, Properties)]
pub struct SearchProps {
    pub detail: Rc<Detail>,
}

#[component]
pub fn Search(SearchProps { detail }: &SearchProps) -> Html {
    let answer = use_job(subject(detail), |subject| Some(RecordSearch(subject.into())));
    let store = use_store();
    let step = store.study.searched.unwrap_or(0);
    let (frame, current) = (use_node_ref(), use_node_ref());
    use_effect_with(
        (step, answer.current().is_some(), frame.clone(), current.clone()),
        |(_, _, frame, current)| {
            if let Some((frame, current)) = frame.cast().zip(current.cast()) {
                bring_to_middle(&frame, &current);
            }
        },
    );
    let Some(Some(replay)) = answer.current().map(Rc::as_ref) else {
        let text = match (answer.current(), answer.failure()) {
            (Some(_), _) => format!(
                "This search is too large to draw: it sees more than {MOST_STATES} states. Try a \
                 shorter trace or a smaller model."
            ),
            (None, Some(failure)) => failure.to_string(),
            (None, None) => "Searching…".into(),
        };
        return html! {
            <Bench subject={subject(detail)} moves={detail.moves.clone()}>
                <p role="status" data-testid="search-status">{text}</p>
            </Bench>
        };
    };
    let playback = Stepper { replay, step: step.min(replay.expanded + 1) };
    let shown = if playback.is_over() { Some(playback.end()) } else { playback.current() };
    let moves: Rc<[Move]> = shown.map(|state| playback.moves_to(state)).unwrap_or_default().into();
    let go = |to: usize| {
        store
            .dispatcher()
            .to_callback()
            .reform(move |_: MouseEvent| Action::Attempt(Attempt::Search(to)))
    };
    let (at_start, is_over) = (playback.step == 0, playback.is_over());
    let successors = playback.edges().iter().filter(|edge| Some(edge.from) == playback.current());

    html! {
        <Bench subject={subject(detail)} {moves}>
            <div class="row learn-line">
                <p>
                    <strong data-figure="count">{short_count(&detail.count)}</strong>
                    {if detail.count == 1_u32.into() { " skip alignment" } else { " skip alignments" }}
                    {" of cost "}{figure("cost", detail.cost)}{" to find · "}{plural(playback.step.min(replay.expanded), "state")}{" expanded"}
                </p>
                <div class="row small">
                    <button disabled={at_start} onclick={go(0)}>{"Start over"}</button>
                    <button disabled={at_start} onclick={go(playback.step.saturating_sub(1))}>{"Back"}</button>
                    <button class="primary" disabled={is_over} onclick={go(playback.step + 1)}>{"Step"}</button>
                    <button disabled={is_over} onclick={go(playback.last_step())}>{"To the end"}</button>
                </div>
            </div>
            <div class="search-graph" data-testid="search-graph" tabindex="0" role="group" aria-label="Search graph" ref={frame}>
                {graph(detail, &playback, &current)}
            </div>
            <div class="search-story" role="status" data-testid="search-status">
                <p>{story(detail, &playback)}</p>
                <ul class="successors">
                    for edge in successors { <li>{successor(detail, edge)}</li> }
                </ul>
            </div>
        </Bench>
    }
}

fn bring_to_middle(frame: &Element, inner: &Element) {
    let (outer, inner) = (frame.get_bounding_client_rect(), inner.get_bounding_client_rect());
    frame.scroll_by_with_x_and_y(
        inner.right() - outer.left() - outer.width() / 2.0,
        inner.top() - outer.top() - outer.height() / 2.0,
    );
}

fn story(detail: &Detail, playback: &Stepper) -> String {
    let Some(state) = playback.current().map(|state| &playback.replay.states[state]) else {
        return if playback.is_over() {
            format!(
                "Every state that still waits (dashed) totals more than {}, so the search stops. \
                 Each strong path is an optimal skip alignment.",
                detail.cost
            )
        } else {
            "Each box is a state: where the model stands, and cost so far + estimate of the rest. \
             Its column is the last event read. Dashed states wait for their turn."
                .into()
        };
    };
    format!(
        "No waiting state totals less than {}, so the search expands “{}”, with {} read:",
        state.cost + state.estimate,
        place(detail, state),
        plural(state.events_read, "event"),
    )
}

fn successor(detail: &Detail, edge: &ReplayEdge) -> Html {
    let name = namer(&detail.model);
    let text = |&step: &Move| match step {
        Move::Sync { event, .. } => format!("synchronous move on {}", detail.trace[event]),
        Move::Log { event } => format!("log move on {}", detail.trace[event]),
        Move::Skip { node } => format!("skip {}", name(node)),
    };
    let moves: Vec<String> = edge.moves.iter().map(text).collect();
    let moves = if moves.is_empty() { "nothing is left to skip".into() } else { moves.join(", ") };
    html! {
        <><span class="rule-code">{step_name(edge.kind)}</span>{format!(" {moves} (+{})", edge.cost)}</>
    }
}
