//! What happened in a trace, in plain sentences, and the choice among its diagnoses.

use std::rc::Rc;

use skipalign_core::{BigUint, Diagnosis};
use skipalign_formats::report::{Explanation, short_count};
use yew::prelude::*;

use crate::{
    platform::numbers::grouped,
    work::{
        results::Detail,
        state::{Action, Select, use_store},
    },
};

/// Sentences beyond this many letters wait behind a click. The weightiest come first.
const FIRST_LETTERS: usize = 150;

#[derive(PartialEq, Properties)]
pub struct DiagnosesProps {
    pub detail: Rc<Detail>,
}

/// What all optimal skip alignments share, and a sentence on where they differ.
#[component]
pub fn Account(DiagnosesProps { detail }: &DiagnosesProps) -> Html {
    let opened = use_state(|| None::<Rc<[String]>>);
    let Some(Explanation { shared, either, possible, .. }) = &detail.account.explanation else {
        return html! {
            <p class="account muted">{"What these alignments have in common cannot be found within the budget."}</p>
        };
    };
    let mut letters = 0;
    let fits = |sentence: &&String| {
        letters += sentence.chars().count();
        letters <= FIRST_LETTERS
    };
    let is_open = opened.as_ref() == Some(&detail.trace);
    let shown = if is_open {
        shared.len()
    } else {
        shared.iter().take_while(fits).count().max(1).min(shared.len())
    };
    let open = {
        let trace = detail.trace.clone();
        Callback::from(move |_| opened.set(Some(trace.clone())))
    };
    // Isolated, so that right-to-left labels do not reorder the sentences.
    let say = |sentence: &String| html! { <><span dir="ltr">{sentence}</span>{" "}</> };
    html! {
        <p class="account" data-testid="sentences">
            <>{for shared[..shown].iter().map(say)}</>
            if shown < shared.len() {
                <button class="link" onclick={&open}>{format!("And {} more.", grouped(shared.len() - shown))}</button>{" "}
            }
            <>{for either.iter().map(say)}</>
            if detail.cost == 0 && detail.kept > 1u8.into() {
                {"Its alignments differ only in their route through the model."}
            }
            if is_open && !possible.is_empty() {
                <strong>{"Possible: "}</strong>{for possible.iter().map(say)}
            } else if !possible.is_empty() {
                <button class="link" onclick={open}>{format!("Show what is possible ({})", grouped(possible.len()))}</button>
            }
        </p>
    }
}

/// A button for each diagnosis, if there are several. It narrows the alignments to that one's.
#[component]
pub fn Alternatives(DiagnosesProps { detail }: &DiagnosesProps) -> Html {
    let store = use_store();
    let chosen = store.selection.diagnosis.as_ref();
    let listed = detail.account.diagnoses.as_ref().map_or(&[][..], |all| &all.listed);
    let texts = detail.account.explanation.as_ref().map_or(&[][..], |told| &told.alternatives);
    if texts.len() < 2 && chosen.is_none() {
        return Html::default();
    }
    let choose = |diagnosis: Option<Diagnosis>| {
        store
            .dispatcher()
            .to_callback()
            .reform(move |_| Action::Select(Select::Diagnosis(diagnosis.clone())))
    };
    let offer = |((diagnosis, count), text): (&(Diagnosis, BigUint), &String)| {
        let is_chosen = chosen == Some(diagnosis);
        let noun = if *count == 1u8.into() { "skip alignment" } else { "skip alignments" };
        html! {
            <button
                aria-pressed={is_chosen.to_string()} data-diagnosis={count.to_string()}
                title={format!("Show only the {} {noun} of this explanation", short_count(count))}
                onclick={choose((!is_chosen).then(|| diagnosis.clone()))}
            ><span dir="ltr">{text}</span></button>
        }
    };
    html! {
        <div class="alternatives small" role="group" aria-label="Explanations">
            <span class="muted">{"Show only:"}</span>
            <>{for listed.iter().zip(texts).map(offer)}</>
            if chosen.is_some() { <button class="quiet" onclick={choose(None)}>{"Show all"}</button> }
        </div>
    }
}
