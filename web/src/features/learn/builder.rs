//! Building a classic alignment move by move.

use std::rc::Rc;

use skipalign_core::{
    Move, NodeId, Tree,
    theory::{Draft, Fault},
};
use yew::prelude::*;

use super::bench::{Bench, cost_of, figure, namer, subject, use_state_for};
use crate::{views::strip::Strip, work::results::Detail};

/// A model with more leaves than this offers only the model moves that are possible.
const MOST_LEAVES: usize = 16;

#[derive(Clone, Default)]
struct Attempt {
    moves: Rc<[Move]>,
    /// Why the last move that was tried could not be made.
    refusal: Option<Fault>,
}

#[derive(PartialEq, Properties)]
pub struct BuilderProps {
    pub detail: Rc<Detail>,
    pub on_rewrite: Callback<Rc<[Move]>>,
}

#[component]
pub fn Builder(BuilderProps { detail, on_rewrite }: &BuilderProps) -> Html {
    let work = use_state_for(subject(detail), Attempt::default);
    let hovered = use_state_for(subject(detail), || None::<NodeId>);
    let (tree, trace, name) = (detail.model.tree(), &detail.trace, namer(&detail.model));
    let Attempt { moves, refusal } = work.value;
    let Ok(draft) = Draft::new(tree, trace, &moves) else { return Html::default() };
    let (event, possible, lacks) = (draft.events_read(), draft.next_moves(), draft.lacks());
    let next_label = trace.get(event).map(String::as_str);

    let attempt = {
        let (detail, moves) = (detail.clone(), moves.clone());
        work.set.reform(move |step: Move| {
            let longer: Rc<[Move]> = moves.iter().copied().chain([step]).collect();
            match Draft::new(detail.model.tree(), &detail.trace, &longer).err() {
                None => Attempt { moves: longer, refusal: None },
                Some(invalid) => Attempt { moves: moves.clone(), refusal: Some(invalid.fault) },
            }
        })
    };
    let on_click = {
        let (detail, attempt) = (detail.clone(), attempt.clone());
        Callback::from(move |node: NodeId| {
            let tree = detail.model.tree();
            let matches =
                detail.trace.get(event).is_some_and(|next| tree.label(node) == Some(next));
            let step = if matches { Move::Sync { event, node } } else { Move::Skip { node } };
            if tree.operator(node).is_none() {
                attempt.emit(step);
            }
        })
    };
    let offer = |step: Move| {
        let (class, text) = match step {
            Move::Log { event } => ("log", trace[event].clone()),
            Move::Sync { node, .. } => ("sync", name(node)),
            Move::Skip { node } if detail.model.skip_cost(node) == 0 => ("silent", name(node)),
            Move::Skip { node } => ("skip", name(node)),
        };
        let is_possible = possible.contains(&step);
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
    let leaves: Vec<NodeId> = tree.nodes().filter(|&node| tree.operator(node).is_none()).collect();
    let matching =
        leaves.iter().filter(|&&node| next_label.is_some() && tree.label(node) == next_label);
    let syncs: Vec<Move> = matching.map(|&node| Move::Sync { event, node }).collect();
    let models = leaves.iter().map(|&node| Move::Skip { node });
    let models = models.filter(|step| leaves.len() <= MOST_LEAVES || possible.contains(step));
    let keep = |length: usize| {
        let moves = moves.clone();
        work.set.reform(move |_| Attempt { moves: moves[..length].into(), refusal: None })
    };
    let cost = cost_of(detail, &moves);
    let on_hover = {
        let moves = moves.clone();
        hovered.set.reform(move |at: Option<usize>| moves.get(at?)?.node())
    };

    html! {
        <Bench
            detail={detail.clone()} moves={moves.clone()} classic=true
            lit={Vec::from_iter(refusal.and_then(Fault::block).or(hovered.value))}
            on_click={Some(on_click)} click_hint="Click a leaf to make its move"
        >
            <div class="row learn-line">
                <p role="status" data-testid="draft-status">
                    if let Some(lacks) = lacks {
                        {"Cost so far "}{figure("built", cost)}{". "}{lacks.explain(tree, trace, name)}
                    } else {
                        {"That is an alignment, of cost "}{figure("built", cost)}
                        {if cost == detail.cost { ". It is optimal." } else { ". There is a cheaper one." }}
                    }
                    <span class="muted">{" The least cost is "}{figure("cost", detail.cost)}{"."}</span>
                </p>
                <div class="row small">
                    if lacks.is_none() {
                        <button onclick={let moves = moves.clone(); on_rewrite.reform(move |_| moves.clone())}>{"Rewrite it"}</button>
                    }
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
                <span>{"Model move"}</span>
                <div class="row" role="group" aria-label="Model move">{for models.map(offer)}</div>
            </div>
            if let Some(refusal) = refusal {
                <p class="message warning" role="alert">{"Not possible. "}{refusal.explain(tree, trace, name)}</p>
            }
            if moves.is_empty() {
                <p class="muted">{"Pick a first move. Your alignment will grow here."}</p>
            } else {
                <Strip
                    model={detail.model.clone()} trace={trace.clone()} moves={moves.clone()} classic=true
                    lit={vec![moves.len() - 1]} {on_hover}
                />
            }
        </Bench>
    }
}

/// Tells apart leaves that look alike, from left to right.
fn rank_among_namesakes(tree: &Tree, leaf: NodeId) -> Option<usize> {
    let namesakes = tree.nodes().filter(|&node| tree.kind(node) == tree.kind(leaf));
    namesakes.clone().nth(1).map(|_| namesakes.take_while(|&node| node <= leaf).count())
}
