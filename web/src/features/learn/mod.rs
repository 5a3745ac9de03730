//! Lessons, and the theory at work on the user's own model and trace.

mod bench;
mod builder;
mod examples;
mod expansion;
pub mod jobs;
mod lesson_panel;
mod lessons;
mod playback;
mod present;
mod prose;
mod rewriter;
mod route;
mod search;
mod search_graph;
mod stands_for;
mod study;

use std::rc::Rc;

use skipalign_core::Move;
use yew::prelude::*;

pub use examples::ExamplesMenu;
pub use lesson_panel::LessonPanel;
pub use present::PresentButton;
pub use stands_for::StandsFor;

use self::{
    bench::{subject, use_state_for},
    builder::Builder,
    expansion::Classics,
    rewriter::Rewriter,
    search::Search,
};
use crate::{
    views::widgets::Segmented,
    work::{
        results::{Status, use_detail},
        state::{Action, Tool, use_store},
    },
};

#[component]
pub fn Learn() -> Html {
    let store = use_store();
    let result = use_detail();
    let detail = result.latest.clone();
    let shown = detail.as_ref().map(|detail| (subject(detail), detail.moves.clone()));
    let chosen = use_state_for(shown, || None::<Rc<[Move]>>);
    let tool = store.study.tool;
    let on_select = {
        let store = store.clone();
        Callback::from(move |index: usize| store.dispatch(Action::Tool(Tool::ALL[index])))
    };
    let on_rewrite = {
        let (store, choose) = (store.clone(), chosen.set.clone());
        Callback::from(move |moves| {
            choose.emit(Some(moves));
            store.dispatch(Action::Tool(Tool::Rewrite));
        })
    };
    let is_settled = result.current().is_some() && !store.inputs.is_stale();

    html! {
        <section class="learn" aria-label="Learn" data-testid="learn" data-settled={is_settled.to_string()}>
            <div class="learn-head row">
                <Segmented
                    label="Tool" {on_select}
                    options={Tool::ALL.map(|tool| AttrValue::from(tool.name())).to_vec()}
                    selected={Tool::ALL.iter().position(|&other| other == tool).unwrap_or(0)}
                />
                <p class="muted">{tool.purpose()}</p>
            </div>
            {match (detail, tool) {
                (None, _) => html! { <p class="learn-empty muted">{why_empty(&result.status)}</p> },
                (Some(detail), Tool::Expand | Tool::Rewrite) if detail.moves.is_empty() => html! {
                    <p class="learn-empty muted">{"The pins keep no skip alignment. Remove one in Explore."}</p>
                },
                (Some(detail), Tool::Build) => html! { <Builder {detail} {on_rewrite} /> },
                (Some(detail), Tool::List | Tool::Expand) => html! {
                    <Classics {detail} whole_trace={tool == Tool::List} {on_rewrite} />
                },
                (Some(detail), Tool::Rewrite) => html! { <Rewriter {detail} chosen={chosen.value} /> },
                (Some(detail), Tool::Search) => html! { <Search {detail} /> },
            }}
        </section>
    }
}

fn why_empty(status: &Status) -> AttrValue {
    match status {
        Status::NoTrace => "Type a trace, or pick a lesson.".into(),
        Status::Working | Status::Ready => "Aligning…".into(),
        Status::OutOfBudget => "This trace ran out of budget. Explore offers to raise it.".into(),
        Status::Stopped(reason) => reason.clone(),
    }
}
