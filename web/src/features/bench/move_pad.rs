//! Making an alignment move by move, with buttons or by clicks on the model.

use std::rc::Rc;

use skipalign_core::{
    Move, NodeId, Tree,
    theory::{Draft, Fault},
};
use yew::prelude::*;

use super::{Bench, Subject, namer, use_state_for};
use crate::{
    views::strip::Strip,
    work::state::{DrawingForm, use_store},
};

/// With more candidates than this, only the moves on the model that are possible are offered.
const MOST_CANDIDATES: usize = 16;
/// Any further ones are made by a click on the model.
const MOST_OFFERED: usize = 60;

/// The moves up to the first that cannot be made. Those from a link may be anything.
pub fn possible_start((model, trace): &Subject, moves: &[Move]) -> Rc<[Move]> {
    let end =
        Draft::new(model.tree(), trace, moves).err().map_or(moves.len(), |stop| stop.position);
    moves[..end].into()
}

#[derive(PartialEq, Properties)]
pub struct MovePadProps {
    pub subject: Subject,
    /// They must be possible: see [`possible_start`].
    pub moves: Rc<[Move]>,
    pub on_change: Callback<Vec<Move>>,
    /// Whether whole blocks may be skipped. Otherwise the alignment is a classic one.
    #[prop_or_default]
    pub has_skips: bool,
    /// The move and the block to point at.
    #[prop_or_default]
    pub lit_move: Option<usize>,
    #[prop_or_default]
    pub lit_block: Option<NodeId>,
    /// More buttons, before the pad's own.
    #[prop_or_default]
    pub actions: Html,
    /// The line above the buttons.
    pub children: Html,
}

#[component]
pub fn MovePad(props: &MovePadProps) -> Html {
    let MovePadProps { subject, moves, on_change, has_skips, .. } = props;
    let form = use_store().display.form;
    let refusal = use_state_for((subject.clone(), moves.clone()), || None::<Fault>);
    let hovered = use_state_for(subject.clone(), || None::<NodeId>);
    let (model, trace) = subject;
    let (tree, name) = (model.tree(), namer(model));
    let Ok(draft) = Draft::new(tree, trace, moves) else { return Html::default() };
    let event = draft.events_read();
    let next_label = trace.get(event).map(String::as_str);

    let attempt = {
        let ((model, trace), moves, on_change) =
            (subject.clone(), moves.clone(), on_change.clone());
        Callback::from(move |step: Move| {
            let longer = [&moves[..], &[step]].concat();
            match Draft::new(model.tree(), &trace, &longer).err() {
                None => on_change.emit(longer),
                Some(invalid) => refusal.set.emit(Some(invalid.fault)),
            }
        })
    };
    let on_click = {
        let (subject, attempt, has_skips) = (subject.clone(), attempt.clone(), *has_skips);
        Callback::from(move |node| {
            if let Some(step) = clicked_move(&subject, event, node, has_skips) {
                attempt.emit(step);
            }
        })
    };
    let offer = |step: Move| {
        let (class, text) = match step {
            Move::Log { event } => ("log", trace[event].clone()),
            Move::Sync { node, .. } => ("sync", name(node)),
            Move::Skip { node } if model.skip_cost(node) == 0 => ("silent", name(node)),
            Move::Skip { node } => ("skip", name(node)),
        };
        let is_possible = draft.fault_of(step).is_none();
        html! {
            <button
                class={classes!("offer", if is_possible { class } else { "impossible" })}
                title={(!is_possible).then_some("Not possible now. Click to see why.")}
                onclick={attempt.reform(move |_| step)}
                onmouseenter={hovered.set.reform(move |_| step.node())} onmouseleave={hovered.set.reform(|_| None)}
                onfocus={hovered.set.reform(move |_| step.node())} onblur={hovered.set.reform(|_| None)}
            >{text}<sub>{step.node().and_then(|node| rank_among_namesakes(tree, node))}</sub></button>
        }
    };
    let matching =
        tree.nodes().filter(|&node| next_label.is_some() && tree.label(node) == next_label);
    let syncs: Vec<Move> = matching.map(|node| Move::Sync { event, node }).collect();
    let candidates = tree.nodes().filter(|&node| *has_skips || tree.operator(node).is_none());
    let mut skips: Vec<Move> = candidates.map(|node| Move::Skip { node }).collect();
    if skips.len() > MOST_CANDIDATES {
        skips = skips
            .into_iter()
            .filter(|&step| draft.fault_of(step).is_none())
            .take(MOST_OFFERED)
            .collect();
    }
    let keep = |length: usize| {
        let moves = moves.clone();
        on_change.reform(move |_| moves[..length].to_vec())
    };
    let on_hover = {
        let moves = moves.clone();
        hovered.set.reform(move |at: Option<usize>| moves.get(at?)?.node())
    };
    let skip_kind = if *has_skips { "Skip move" } else { "Model move" };
    let click_hint = match (form, has_skips) {
        (DrawingForm::Net, _) => "Click an enabled transition to fire it",
        (_, true) => "Click to match the next event here, or else to skip this",
        (_, false) => "Click a leaf to make its move",
    };
    let lit = refusal.value.and_then(Fault::block).or(hovered.value).or(props.lit_block);
    html! {
        <Bench
            subject={subject.clone()} moves={moves.clone()} classic={!has_skips} is_game=true
            lit={Vec::from_iter(lit)} on_click={Some(on_click)} {click_hint}
        >
            <div class="row learn-line">
                {props.children.clone()}
                <div class="row small">
                    {props.actions.clone()}
                    <button disabled={moves.is_empty()} onclick={keep(moves.len().saturating_sub(1))}>{"Take back"}</button>
                    <button disabled={moves.is_empty()} onclick={keep(0)}>{"Start over"}</button>
                </div>
            </div>
            <div class="offers">
                <span>{"Synchronous move"}</span>
                <div class="row" role="group" aria-label="Synchronous move">
                    {for syncs.iter().copied().map(offer)}
                    if syncs.is_empty() {
                        <span class="muted">{next_label.map_or("no event is left".into(), |label| format!("the model has no {label}"))}</span>
                    }
                </div>
                <span>{"Log move"}</span>
                <div class="row" role="group" aria-label="Log move">
                    if next_label.is_some() { {offer(Move::Log { event })} } else { <span class="muted">{"no event is left"}</span> }
                </div>
                <span>{skip_kind}</span>
                <div class="row" role="group" aria-label={skip_kind}>{for skips.into_iter().map(offer)}</div>
            </div>
            if let Some(refusal) = refusal.value {
                <p class="message warning" role="alert">{"Not possible. "}{refusal.explain(tree, trace, name)}</p>
            }
            if moves.is_empty() {
                <p class="muted">{"Pick a first move. Your alignment will grow here."}</p>
            } else {
                <Strip
                    model={model.clone()} trace={trace.clone()} moves={moves.clone()} classic={!has_skips}
                    lit={vec![props.lit_move.unwrap_or(moves.len() - 1)]} {on_hover}
                />
            }
        </Bench>
    }
}

/// A leaf with the label of the next event matches that event.
fn clicked_move(
    (model, trace): &Subject,
    event: usize,
    node: NodeId,
    has_skips: bool,
) -> Option<Move> {
    let tree = model.tree();
    if trace.get(event).is_some_and(|next| tree.label(node) == Some(next)) {
        return Some(Move::Sync { event, node });
    }
    (has_skips || tree.operator(node).is_none()).then_some(Move::Skip { node })
}

/// Tells apart leaves that look alike, from left to right.
fn rank_among_namesakes(tree: &Tree, leaf: NodeId) -> Option<usize> {
    let is_namesake =
        |&node: &NodeId| tree.operator(node).is_none() && tree.kind(node) == tree.kind(leaf);
    let namesakes = tree.nodes().filter(is_namesake);
    namesakes.clone().nth(1).map(|_| namesakes.take_while(|&node| node <= leaf).count())
}
