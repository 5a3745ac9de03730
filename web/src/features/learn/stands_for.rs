//! The end of the result line: "… stands for 48 optimal alignments".

use std::rc::Rc;

use skipalign_core::{BigUint, Model, theory::ClassicCount};
use skipalign_formats::report::short_count;
use yew::prelude::*;

use super::jobs::CountClassics;
use crate::{
    features::bench::{namer, subject},
    platform::{numbers::grouped, worker::use_job},
    work::{
        results::Detail,
        state::{Action, Tool, use_store},
    },
};

/// "48 optimal alignments", with the number as the figure `name`.
pub fn classics(name: &'static str, count: &ClassicCount) -> Html {
    let (number, digits) = match count {
        ClassicCount::Finite(count) => (short_count(count), Some(grouped(count))),
        ClassicCount::Infinite { .. } => ("infinitely many".into(), None),
    };
    let noun = if number == "1" { " optimal alignment" } else { " optimal alignments" };
    html! { <><strong data-figure={name} title={digits}>{number}</strong>{noun}</> }
}

/// Why there are infinitely many, if there are.
pub fn cause(model: &Model, count: &ClassicCount) -> Option<String> {
    let ClassicCount::Infinite { cycle } = count else { return None };
    Some(format!("The loop {} can go round silently, any number of times.", namer(model)(*cycle)))
}

#[derive(PartialEq, Properties)]
pub struct StandsForProps {
    pub detail: Rc<Detail>,
    /// Leaves out the link and the cause, where both stand right below.
    #[prop_or_default]
    pub plain: bool,
}

#[component]
pub fn StandsFor(StandsForProps { detail, plain }: &StandsForProps) -> Html {
    let store = use_store();
    let answer = use_job((subject(detail), store.budget), |(subject, budget)| {
        Some(CountClassics(subject.into(), *budget))
    });
    let verb = if detail.count == BigUint::from(1_u32) { " stands for " } else { " stand for " };
    let expand = Callback::from(move |_| store.dispatch(Action::Tool(Tool::Expand)));

    match answer.current().map(Rc::as_ref) {
        Some(Some(count)) if *plain => html! { <>{verb}{classics("classic", count)}</> },
        Some(Some(count)) => html! {
            <span data-testid="stands-for">
                {verb}
                <button class="link" title="Show them in Learn" onclick={expand}>{classics("classic", count)}</button>
                if let Some(cause) = cause(&detail.model, count) {
                    {"."}<span class="muted small">{" "}{cause}</span>
                }
            </span>
        },
        None if answer.failure().is_none() => Html::default(),
        _ => html! {
            <span class="muted" data-testid="stands-for">
                {" (counting the classic alignments exceeds the budget)"}
            </span>
        },
    }
}
