//! The states of a search, in one column for each number of events read.

use std::collections::BTreeMap;

use skipalign_core::{NodeId, ReplayEdge, ReplayState, SuccessorKind};
use yew::prelude::*;

use super::playback::Stepper;
use crate::{features::bench::namer, platform::numbers::plural, work::results::Detail};

const WIDTH: usize = 116;
const HEIGHT: usize = 42;
const COLUMN: usize = 196;
const ROW: usize = 54;
const TOP: usize = 26;
const MARGIN: usize = 4;
/// The letters that fit into a state.
const LETTERS: usize = 17;

/// Where the model stands in a state.
pub fn place(detail: &Detail, state: &ReplayState) -> String {
    let name = namer(&detail.model);
    let done: Vec<String> = state.done.iter().map(|&node| name(node)).collect();
    match state.done[..] {
        [] if state.events_read == 0 => "start".into(),
        [] => plural(state.events_read, "log move"),
        [NodeId::ROOT] => "finished".into(),
        _ => format!("after {}", done.join(", ")),
    }
}

/// The paper calls these T1, T2 and T3.
pub fn step_name(kind: SuccessorKind) -> &'static str {
    match kind {
        SuccessorKind::T1 => "finish",
        SuccessorKind::T2 => "match",
        SuccessorKind::T3 => "log",
    }
}

fn clipped(text: &str) -> String {
    if text.chars().count() <= LETTERS {
        return text.into();
    }
    text.chars().take(LETTERS - 1).chain(['…']).collect()
}

pub fn graph(detail: &Detail, playback: &Stepper, current: &NodeRef) -> Html {
    let grid = playback.grid();
    let corner = |state: usize| (MARGIN + grid[state].0 * COLUMN, TOP + grid[state].1 * ROW);
    let columns = detail.trace.len() + 2;
    let width = 2 * MARGIN + (columns - 1) * COLUMN + WIDTH;
    let height = TOP + ROW * grid.iter().map(|&(_, row)| row + 1).max().unwrap_or(1);
    let heading = |column: usize| {
        let text = match column.checked_sub(1).map(|event| detail.trace.get(event)) {
            None => "nothing read".into(),
            Some(Some(label)) => clipped(&format!("{column}. {label}")),
            Some(None) => "end".into(),
        };
        let x = MARGIN + column * COLUMN + WIDTH / 2;
        html! { <text class="search-column" x={x.to_string()} y="14">{text}</text> }
    };
    let mut bundles: BTreeMap<_, Vec<&ReplayEdge>> = BTreeMap::new();
    for edge in playback.edges() {
        bundles.entry((edge.from, edge.to)).or_default().push(edge);
    }
    let mut arrows: Vec<_> = bundles
        .into_iter()
        .map(|((from, to), edges)| {
            let is_lit = playback.is_over() && edges.iter().any(|edge| edge.is_optimal);
            let is_new = playback.current() == Some(from);
            let class =
                classes!("search-edge", is_lit.then_some("optimal"), is_new.then_some("new"));
            (is_lit || is_new, arrow(corner(from), corner(to), &edges, class))
        })
        .collect();
    arrows.sort_by_key(|&(on_top, _)| on_top);

    let state = |(index, state): (usize, &ReplayState)| {
        let cost = playback.cost(index)?;
        let (x, y) = corner(index);
        let is_current = playback.current() == Some(index);
        let class = classes!(
            "search-state",
            playback.is_expanded(index).then_some("expanded"),
            is_current.then_some("current"),
            (playback.is_over() && state.is_optimal).then_some("optimal"),
        );
        let place = place(detail, state);
        let middle = (WIDTH / 2).to_string();
        Some(html! {
            <g {class} transform={format!("translate({x} {y})")} ref={if is_current { current.clone() } else { NodeRef::default() }}>
                <title>{format!("Model: {place}. Cost so far {cost}, estimate {}.", state.estimate)}</title>
                <rect width={WIDTH.to_string()} height={HEIGHT.to_string()} rx="6" />
                <text x={middle.clone()} y="17">{clipped(&place)}</text>
                <text class="search-sum" x={middle} y="34">{format!("{cost} + {} = {}", state.estimate, cost + state.estimate)}</text>
            </g>
        })
    };
    let rems = width as f64 / 16.0;

    html! {
        <svg
            role="img" aria-label="The states that the search has seen" viewBox={format!("0 0 {width} {height}")}
            class={classes!(playback.is_over().then_some("over"))}
            style={format!("width: clamp({}rem, 100%, {rems}rem)", rems * 0.8)}
        >
            <g>{for (0..columns).map(heading)}</g>
            <g>{for arrows.into_iter().map(|(_, arrow)| arrow)}</g>
            <g>{for playback.replay.states.iter().enumerate().map(|entry| state(entry).unwrap_or_default())}</g>
        </svg>
    }
}

fn arrow(from: (usize, usize), to: (usize, usize), edges: &[&ReplayEdge], class: Classes) -> Html {
    let (x1, y1, x2, y2) = (from.0 + WIDTH, from.1 + HEIGHT / 2, to.0, to.1 + HEIGHT / 2);
    let mut kinds: Vec<_> = edges.iter().map(|edge| step_name(edge.kind)).collect();
    kinds.dedup();
    // Labels of crossing arrows would meet in the middle.
    let along = |start: usize, end: usize| ((2 * start + end) / 3).to_string();
    html! {
        <g {class}>
            <path d={format!("M{x1} {y1}L{x2} {y2}")} />
            <text x={along(x1, x2)} y={along(y1, y2)} dy="4">{kinds.join(" ")}</text>
        </g>
    }
}
