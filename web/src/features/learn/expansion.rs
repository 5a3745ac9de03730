//! The optimal classic alignments of the trace, or of the shown skip alignment, page by page.

use std::rc::Rc;

use skipalign_core::{BigUint, Move, theory::ClassicCount};
use skipalign_formats::report::short_count;
use yew::prelude::*;

use super::{
    jobs::{ListClassics, Listed, PAGE_SIZE, Scope},
    stands_for::{StandsFor, cause, classics},
};
use crate::{
    features::bench::{Bench, figure, namer, subject, use_state_for},
    platform::{
        numbers::grouped,
        worker::{Answer, use_job},
    },
    views::{strip::Strip, widgets::Icon},
    work::{
        results::Detail,
        state::{Action, Attempt, ListPlace, Select, use_store},
    },
};

/// A row shows no more moves than this. Rewrite shows them all.
const MOST_CHIPS: usize = 100;

/// Why there is no list, unless there is one.
pub fn why_unlisted(answer: &Answer<Option<Listed>>) -> Option<AttrValue> {
    match answer.current().map(Rc::as_ref) {
        Some(Some(_)) => None,
        Some(None) => Some(
            "Too many concurrent moves: these alignments cannot be counted or listed within the \
             budget. Try a shorter trace or a model with fewer parallel branches."
                .into(),
        ),
        None => Some(answer.failure().cloned().unwrap_or("Counting…".into())),
    }
}

#[derive(PartialEq, Properties)]
pub struct ClassicsProps {
    pub detail: Rc<Detail>,
    pub whole_trace: bool,
}

#[component]
pub fn Classics(ClassicsProps { detail, whole_trace }: &ClassicsProps) -> Html {
    let store = use_store();
    let scope = if *whole_trace {
        Scope::Trace { cost: detail.cost }
    } else {
        Scope::Alignment(detail.moves.clone())
    };
    let key = (subject(detail), scope);
    let (kept, attempt): (_, fn(ListPlace) -> Attempt) = if *whole_trace {
        (store.study.listed, Attempt::List)
    } else {
        (store.study.expanded, Attempt::Expand)
    };
    let first_row = whole_trace.then_some(0);
    let place = kept.unwrap_or(ListPlace { first: 0, row: first_row });
    let (first, row) = (usize::from(place.first), place.row);
    let go = store.dispatcher().to_callback().reform(move |place| Action::Attempt(attempt(place)));
    let hovered = use_state_for(key.clone(), || None::<usize>);
    let answer = use_job((key, first, store.budget), |((subject, scope), first, budget)| {
        Some(ListClassics {
            input: subject.into(),
            scope: scope.clone(),
            first: *first,
            budget: *budget,
        })
    });
    let listed = answer.current().and_then(|listed| listed.as_ref().as_ref());
    let picked = listed.zip(row).and_then(|(listed, row)| listed.alignments.get(row));
    let unpicked = if *whole_trace { Rc::default() } else { detail.moves.clone() };
    let cycle = listed.and_then(|listed| match listed.count {
        ClassicCount::Infinite { cycle } => Some(cycle),
        ClassicCount::Finite(_) => None,
    });
    let lit = hovered.value.and_then(|at| detail.moves.get(at)?.node()).or(cycle);
    let page = |to: usize| {
        let first = to.try_into().unwrap_or(place.first);
        go.reform(move |_: MouseEvent| ListPlace { first, row: first_row })
    };

    html! {
        <Bench
            subject={subject(detail)} moves={picked.cloned().unwrap_or(unpicked)}
            classic={picked.is_some()} lit={Vec::from_iter(lit)}
        >
            if !*whole_trace {
                <SkipHeading detail={detail.clone()} />
                <Strip
                    model={detail.model.clone()} trace={detail.trace.clone()} moves={detail.moves.clone()}
                    lit={Vec::from_iter(hovered.value)} on_hover={hovered.set}
                />
            }
            <div class="row learn-line">
                <p role="status">
                    if let Some(listed) = listed {
                        if *whole_trace {
                            {classics("classic", &listed.count)}{", of cost "}{figure("cost", detail.cost)}{". "}
                        } else if detail.count > BigUint::from(1_u32) {
                            {"This one stands for "}{classics("each", &listed.count)}{". "}
                        } else if cycle.is_none() {
                            {"It stands for:"}
                        }
                        {cause(&detail.model, &listed.count).map(|cause| cause + " Shortest first:")}
                    } else {
                        {why_unlisted(&answer)}
                    }
                </p>
                <div class="row small">
                    if let Some(moves) = picked.cloned() {
                        <button onclick={store.dispatcher().to_callback().reform(move |_| Action::Attempt(Attempt::Rewrite(moves.to_vec())))}>{"Rewrite this one"}</button>
                    }
                    if first > 0 || listed.is_some_and(|listed| listed.has_more) {
                        <button disabled={first == 0} onclick={page(first.saturating_sub(PAGE_SIZE))}>{"Earlier"}</button>
                        <button disabled={listed.is_some_and(|listed| !listed.has_more)} onclick={page(first + PAGE_SIZE)}>{"More"}</button>
                    }
                </div>
            </div>
            if let Some(listed) = listed {
                <ol class="classics" data-testid="classics">
                    for (index, moves) in listed.alignments.iter().enumerate() {
                        <li>
                            <button
                                aria-pressed={(row == Some(index)).to_string()}
                                onclick={go.reform(move |_| ListPlace { row: (row != Some(index)).then_some(index), ..place })}
                            >
                                <span class="classics-number muted">{grouped(first + index + 1)}</span>
                                <span class="classics-moves">{chips(detail, moves)}</span>
                            </button>
                        </li>
                    }
                </ol>
                <p class="row small muted">
                    <span class="chip sync">{"synchronous move"}</span>
                    <span class="chip log">{"log move"}</span>
                    <span class="chip skip">{"model move"}</span>
                    <span class="chip silent">{"τ silent step"}</span>
                    {"Click a row to see it on the tree."}
                </p>
            }
        </Bench>
    }
}

fn chips(detail: &Detail, moves: &[Move]) -> Html {
    let name = namer(&detail.model);
    let chip = |&step: &Move| {
        let (class, kind, text) = match step {
            Move::Sync { event, .. } => ("sync", "synchronous", detail.trace[event].clone()),
            Move::Log { event } => ("log", "log move", detail.trace[event].clone()),
            Move::Skip { node } if detail.model.skip_cost(node) == 0 => {
                ("silent", "silent", "τ".into())
            }
            Move::Skip { node } => ("skip", "model move", name(node)),
        };
        html! {
            <span class={classes!("chip", class)} title={kind}>
                <span class="visually-hidden">{kind}{" "}</span>{text}
            </span>
        }
    };
    html! {
        <>
            {for moves.iter().take(MOST_CHIPS).map(chip)}
            if moves.len() > MOST_CHIPS {
                <span class="muted">{format!("and {} more", grouped(moves.len() - MOST_CHIPS))}</span>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct SkipHeadingProps {
    pub detail: Rc<Detail>,
}

#[component]
pub fn SkipHeading(SkipHeadingProps { detail }: &SkipHeadingProps) -> Html {
    let store = use_store();
    let is_single = detail.count == BigUint::from(1_u32);
    let next = &detail.index + 1_u32;
    let previous = (detail.index > BigUint::ZERO).then(|| &detail.index - 1_u32);
    let turn = |label: &'static str, icon: Icon, to: Option<BigUint>| {
        let (disabled, store) = (to.is_none(), store.clone());
        let onclick = Callback::from(move |_| {
            store.dispatch(Action::Select(Select::Alignment(to.clone().unwrap_or_default())));
        });
        html! { <button class="icon" aria-label={label} {disabled} {onclick}>{icon.html()}</button> }
    };
    html! {
        <div class="row learn-line">
            <p>
                {"Cost "}{figure("cost", detail.cost)}{" · "}
                <strong data-figure="count">{short_count(&detail.count)}</strong>
                {if is_single { " skip alignment" } else { " skip alignments" }}
                <StandsFor detail={detail.clone()} plain=true />
            </p>
            if detail.kept > BigUint::from(1_u32) {
                <div class="row small">
                    {turn("Previous skip alignment", Icon::Previous, previous)}
                    {format!("{} of {}", short_count(&next), short_count(&detail.kept))}
                    {turn("Next skip alignment", Icon::Next, (next < detail.kept).then(|| next.clone()))}
                </div>
            }
        </div>
    }
}
