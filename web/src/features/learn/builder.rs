//! Building a classic alignment move by move.

use std::rc::Rc;

use skipalign_core::theory::check;
use yew::prelude::*;

use crate::{
    features::bench::{MovePad, cost_of, figure, namer, possible_start, subject, use_state_for},
    work::{
        results::Detail,
        state::{Action, Attempt, use_store},
    },
};

#[derive(PartialEq, Properties)]
pub struct BuilderProps {
    pub detail: Rc<Detail>,
}

#[component]
pub fn Builder(BuilderProps { detail }: &BuilderProps) -> Html {
    let store = use_store();
    let subject = subject(detail);
    let shows_least = use_state_for(subject.clone(), || false);
    let (tree, trace) = (detail.model.tree(), &detail.trace);
    let moves = possible_start(&subject, &store.study.built);
    let lacks = check(tree, trace, &moves).err().map(|invalid| invalid.fault);
    let cost = cost_of(&subject, &moves);
    let attempt = store.dispatcher().to_callback().reform(Action::Attempt);
    let whole = moves.to_vec();
    let actions = html! {
        if lacks.is_none() {
            <button onclick={attempt.reform(move |_| Attempt::Rewrite(whole.clone()))}>{"Rewrite it"}</button>
        }
    };
    html! {
        <MovePad {subject} {moves} {actions} on_change={attempt.reform(Attempt::Build)}>
            <p role="status" data-testid="draft-status">
                if let Some(lacks) = lacks {
                    {"Cost so far "}{figure("built", cost)}{". "}{lacks.explain(tree, trace, namer(&detail.model))}
                } else {
                    {"That is an alignment, of cost "}{figure("built", cost)}
                    {if cost == detail.cost { ". It is optimal." } else { ". There is a cheaper one." }}
                }
                {" "}
                if shows_least.value {
                    <span class="muted">{"The least cost is "}{figure("cost", detail.cost)}{"."}</span>
                } else {
                    <button class="link muted small" onclick={shows_least.set.reform(|_| true)}>{"Show the least cost"}</button>
                }
            </p>
        </MovePad>
    }
}
