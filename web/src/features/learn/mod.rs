//! Lessons, and the theory at work on the user's own model and trace.

mod builder;
mod diagnose;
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

use yew::prelude::*;

pub use examples::{ExamplesMenu, is_example_model};
pub use lesson_panel::LessonPanel;
pub use present::PresentButton;
pub use stands_for::StandsFor;

use self::{
    builder::Builder, diagnose::Diagnose, expansion::Classics, lesson_panel::LessonNav,
    lessons::LESSONS, rewriter::Rewriter, search::Search,
};
use crate::{
    features::exercise::Practise,
    views::{stage::Stage, widgets::Segmented},
    work::{
        results::{Status, use_detail},
        state::{Action, State, Task, Tool, use_store},
    },
};

#[component]
pub fn Learn() -> Html {
    let store = use_store();
    let result = use_detail();
    let detail = result.latest.clone();
    let lesson = use_memo(store.study.lesson, |lesson| LESSONS.get((*lesson)?)?.exercise());
    let tool = store.study.tool;
    let on_select = {
        let store = store.clone();
        Callback::from(move |index: usize| store.dispatch(Action::Tool(Tool::ALL[index])))
    };
    let is_exercise = tool == Tool::Practise;
    // The other tools work on the open model, which need not be the exercise's.
    let has_tools = !(is_exercise && matches!(store.study.task, Task::Set(_) | Task::Lesson));
    let is_settled = is_exercise || (result.current().is_some() && !store.inputs.is_stale());
    html! {
        <section class={classes!("learn", is_exercise.then_some("practising"))} aria-label="Learn" data-testid="learn" data-settled={is_settled.to_string()}>
            <div class="learn-head row" hidden={store.presenting || !has_tools}>
                <Segmented
                    label="Tool" {on_select}
                    options={Tool::ALL.map(|tool| AttrValue::from(tool.name())).to_vec()}
                    selected={Tool::ALL.iter().position(|&other| other == tool).unwrap_or(0)}
                />
                <p class="muted">{tool.purpose()}</p>
            </div>
            {match (detail, tool) {
                (_, Tool::Practise) => html! { <Practise of_lesson={(*lesson).clone()} lesson_nav={html! { <LessonNav /> }} /> },
                (None, _) => empty(&store, why_empty(&result.status)),
                (Some(detail), Tool::Expand | Tool::Rewrite) if detail.moves.is_empty() => {
                    empty(&store, "The pins keep no skip alignment. Remove one in Explore.".into())
                }
                (Some(detail), Tool::Build) => html! { <Builder {detail} /> },
                (Some(detail), Tool::List | Tool::Expand) => html! { <Classics {detail} whole_trace={tool == Tool::List} /> },
                (Some(detail), Tool::Rewrite) => html! { <Rewriter {detail} /> },
                (Some(detail), Tool::Search) => html! { <Search {detail} /> },
                (Some(detail), Tool::Diagnose) => html! { <Diagnose {detail} /> },
            }}
        </section>
    }
}

fn empty(state: &State, reason: AttrValue) -> Html {
    if state.presenting {
        return html! { <Stage model={state.inputs.model.clone()} caption={reason} /> };
    }
    html! { <p class="learn-empty muted">{reason}</p> }
}

fn why_empty(status: &Status) -> AttrValue {
    match status {
        Status::NoTrace => "Type a trace, or pick a lesson.".into(),
        Status::Working | Status::Ready => "Aligning…".into(),
        Status::OutOfBudget => "This trace ran out of budget. Explore offers to raise it.".into(),
        Status::Stopped(reason) => reason.clone(),
    }
}
