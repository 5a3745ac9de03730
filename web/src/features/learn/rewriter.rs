//! Stepping from a classic alignment to its normal form.

use std::rc::Rc;

use skipalign_core::{
    Move,
    theory::{Disorder, Rewrite, Rewriting, Rule, check},
};
use yew::prelude::*;

use super::{
    expansion::why_unlisted,
    jobs::{ListClassics, Scope},
    route::Route,
};
use crate::{
    features::bench::{Bench, cost_of, figure, namer, subject, use_state_for},
    platform::{numbers::plural, worker::use_job},
    views::strip::Strip,
    work::{
        results::Detail,
        state::{Action, Attempt, use_store},
    },
};

/// The most rules on offer at once.
const MOST_RULES: usize = 12;
/// The most steps of one click, which keeps the page responsive on long alignments.
const MOST_STEPS: usize = 1000;
/// The most rule names that a route shows.
const MOST_CODES: usize = 30;

#[derive(PartialEq, Properties)]
pub struct RewriterProps {
    pub detail: Rc<Detail>,
}

#[component]
pub fn Rewriter(RewriterProps { detail }: &RewriterProps) -> Html {
    let store = use_store();
    // Without a choice, the first alignment that the shown skip alignment stands for is taken.
    let chosen = Some(&store.study.rewritten[..])
        .filter(|moves| check(detail.model.tree(), &detail.trace, moves).is_ok());
    let chosen: Option<Rc<[Move]>> = chosen.map(Rc::from);
    let scope = chosen.is_none().then(|| Scope::Alignment(detail.moves.clone()));
    let answer = use_job((subject(detail), scope, store.budget), |(subject, scope, budget)| {
        Some(ListClassics {
            input: subject.into(),
            scope: scope.clone()?,
            first: 0,
            budget: *budget,
        })
    });
    let listed = || answer.current()?.as_ref().as_ref()?.alignments.first().cloned();
    let start = chosen.clone().or_else(listed);
    let route = use_state_for((subject(detail), start.clone()), || {
        let start = Rewriting::new(detail.model.tree(), &detail.trace, start?.to_vec()).ok()?;
        Some(Route::new(start).replay(detail.model.tree(), &store.study.steps))
    });
    let dispatcher = store.dispatcher();
    let set_route = route.set.reform(move |route: Route| {
        dispatcher.dispatch(Action::Attempt(Attempt::Steps(route.choices().to_vec())));
        Some(route)
    });
    let state = route.value.as_ref().map(|route| route.now().clone());
    let pointed = use_state_for((subject(detail), state), || None::<usize>);
    let (tree, name) = (detail.model.tree(), namer(&detail.model));
    let Some(shown) = route.value else {
        return html! {
            <Bench subject={subject(detail)} moves={Rc::<[Move]>::default()}>
                <p role="status">{why_unlisted(&answer)}</p>
            </Bench>
        };
    };

    let moves: Rc<[Move]> = shown.now().moves().into();
    let rewrites = shown.now().rewrites(tree);
    let next = rewrites.iter().position(|rewrite| Some(rewrite) == shown.ahead()).unwrap_or(0);
    let lit_rule = pointed.value.unwrap_or(next);
    let lit = rewrites.get(lit_rule);
    let done = shown.taken().len();
    let shared = Rc::new((shown.clone(), detail.model.clone()));
    let take = |choice: usize| {
        let shared = shared.clone();
        set_route.reform(move |_: MouseEvent| {
            let mut choice = Some(choice);
            shared.0.clone().advance(shared.1.tree(), |_| choice.take())
        })
    };
    let back_to = |step: usize| {
        let shared = shared.clone();
        set_route.reform(move |_: MouseEvent| shared.0.clone().back_to(shared.1.tree(), step))
    };
    let at_random = {
        let (shared, from) = (shared.clone(), if rewrites.is_empty() { 0 } else { done });
        set_route.reform(move |_: MouseEvent| {
            let (tree, mut allowed) = (shared.1.tree(), 0..MOST_STEPS);
            let pick = |all: &[Rewrite]| allowed.next().map(|_| random_below(all.len()));
            shared.0.clone().back_to(tree, from).advance(tree, pick)
        })
    };
    let is_reducing = rewrites.iter().all(|rewrite| rewrite.rule.is_reduction());

    html! {
        <Bench subject={subject(detail)} moves={moves.clone()} lit={Vec::from_iter(lit.map(|rewrite| rewrite.block))}>
            <div class="row learn-line">
                <p role="status" data-testid="rewrite-status">
                    {status(detail, &shown, rewrites.is_empty(), is_reducing)}
                </p>
                <div class="row small">
                    <button disabled={done == 0} onclick={back_to(0)}>{"Start over"}</button>
                    <button disabled={done == 0} onclick={back_to(done.saturating_sub(1))}>{"Back"}</button>
                    <button class="primary" disabled={rewrites.is_empty()} onclick={take(next)}>{"Step"}</button>
                    <button disabled={done == 0 && rewrites.is_empty()} onclick={at_random}>{"Random order"}</button>
                </div>
            </div>
            <Strip
                model={detail.model.clone()} trace={detail.trace.clone()} moves={moves.clone()}
                lit={lit.map_or(shown.now().changed(), |rewrite| &rewrite.positions).to_vec()}
            />
            if !rewrites.is_empty() {
                <ul class="rules" aria-label="Rules that apply" data-testid="rules">
                    for (index, rewrite) in rewrites.iter().enumerate().take(MOST_RULES) {
                        <li>
                            <button
                                class={classes!((index == lit_rule).then_some("lit"))} onclick={take(index)}
                                onmouseenter={pointed.set.reform(move |_| Some(index))}
                                onfocus={pointed.set.reform(move |_| Some(index))}
                            >
                                <span class="rule-code">{rewrite.rule.code()}</span>
                                <span><strong>{rewrite.rule.title()}{". "}</strong>{rewrite.explain(tree, &detail.trace, &moves, name)}</span>
                            </button>
                        </li>
                    }
                    if rewrites.len() > MOST_RULES {
                        <li class="muted">{format!("and {} more, further right", rewrites.len() - MOST_RULES)}</li>
                    }
                </ul>
            }
            if is_reducing { {disorder(shown.now().disorder())} }
            {outcomes(&shown)}
        </Bench>
    }
}

#[allow(clippy::cast_sign_loss, reason = "a random fraction is not negative")]
fn random_below(bound: usize) -> usize {
    (js_sys::Math::random() * bound as f64) as usize
}

fn status(detail: &Detail, route: &Route, is_normal: bool, is_reducing: bool) -> Html {
    let cost = cost_of(&subject(detail), route.now().moves());
    let last = route.taken().last().map(|last| {
        format!("After {}, the last by {}: ", plural(route.taken().len(), "step"), last.rule.code())
    });
    let stage = match (is_normal, is_reducing) {
        (true, _) if cost == detail.cost => {
            "the normal form. It is optimal, so the search finds it too."
        }
        (true, _) => "the normal form. It is not optimal, so the search leaves it out.",
        (false, true) => "a skip alignment, not yet in normal form. Pick a rule.",
        (false, false) if last.is_none() => {
            "each model move, read as a skip of its leaf. Pick a rule."
        }
        (false, false) => "not yet a skip alignment. Pick a rule.",
    };
    html! { <>{"Cost "}{figure("rewritten", cost)}{" · "}{last.unwrap_or("At the start: ".into())}{stage}</> }
}

fn disorder(disorder: Disorder) -> Html {
    let Disorder { length, early_skips, swapped_skips } = disorder;
    html! {
        <details class="small muted">
            <summary>{"Why does this end?"}</summary>
            {"Give each skip alignment a number, its disorder, that says how far its skips are from their places. Here it is "}
            {figure("disorder", disorder.value())}
            {format!(
                " = ({} + 1) × {} of a skip before an event + {} of skips against the model’s order. \
                 Each reduction lowers it, and it cannot fall below 0.",
                plural(length, "move"), plural(early_skips, "pair"), plural(swapped_skips, "pair"),
            )}
        </details>
    }
}

fn outcomes(route: &Route) -> Html {
    let (orders, forms) = route.outcomes();
    let codes = |rules: &Vec<Rule>| {
        let codes: Vec<_> = rules.iter().take(MOST_CODES).map(|rule| rule.code()).collect();
        codes.join(" ") + if rules.len() > MOST_CODES { " …" } else { "" }
    };
    html! {
        if !orders.is_empty() {
            <div data-testid="orders">
                <p>
                    {"You have tried "}{plural(orders.len(), "order")}{" of steps, and reached "}
                    {figure("forms", forms)}{if forms == 1 { " normal form." } else { " normal forms." }}
                </p>
                <ol class="orders small muted">
                    for rules in &orders { <li>{codes(rules)}</li> }
                </ol>
            </div>
        }
    }
}
