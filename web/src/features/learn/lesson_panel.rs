//! The list of lessons, or the open one, beside the text areas that it asks the user to edit.

use skipalign_core::Costs;
use skipalign_formats::text::parse_tree;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{
    lessons::LESSONS,
    prose::prose,
    study::{open_lesson, show_example},
};
use crate::work::state::{Action, Attempt, State, Store, Tab, Task, Tool, use_store};

#[component]
pub fn LessonPanel() -> Html {
    let store = use_store();
    let heading = use_node_ref();
    use_effect_with((store.study.lesson, heading.clone()), |(_, heading)| {
        // The pressed button is gone, and a new lesson is read from its top.
        if let Some(heading) = heading.cast::<HtmlElement>() {
            let _ = heading.focus();
        }
    });
    let text = use_node_ref();
    let lesson = store.study.lesson.and_then(|index| LESSONS.get(index));
    let is_changed = lesson.is_some_and(|lesson| shows(&store, lesson.changed()));
    use_effect_with((is_changed, text.clone()), |(is_changed, text)| {
        // The answer comes last, where a small window would hide it.
        if let Some(text) = text.cast::<HtmlElement>().filter(|_| *is_changed) {
            text.set_scroll_top(text.scroll_height());
        }
    });
    if store.tab != Tab::Learn {
        return Html::default();
    }
    let open = |index: usize| {
        let store = store.clone();
        Callback::from(move |_| open_lesson(&store, index))
    };
    let Some(index) = store.study.lesson.filter(|_| lesson.is_some()) else {
        return html! {
            // A log's variants need the room.
            <details class="lessons" open={store.document.active_log().is_none()}>
                <summary>{"Lessons"}</summary>
                <p class="small muted">{"New to alignments? Start with the first. Your work comes back when you leave."}</p>
                <ol>
                    for (index, lesson) in LESSONS.iter().enumerate() {
                        <li><button class="link" onclick={open(index)}>{lesson.title}</button></li>
                    }
                </ol>
            </details>
        };
    };
    let lesson = &LESSONS[index];
    html! {
        <section class="lesson" aria-labelledby="lesson-heading" data-testid="lesson">
            <div class="lesson-text stack" ref={text}>
                <h2 id="lesson-heading" tabindex="-1" ref={heading}>{lesson.title}</h2>
                {body(&store, index, is_changed)}
            </div>
            <LessonNav />
        </section>
    }
}

/// The way on: from a lesson to its exercise, and from there to the next lesson.
#[component]
pub fn LessonNav() -> Html {
    let store = use_store();
    let Some(index) = store.study.lesson.filter(|&index| index < LESSONS.len()) else {
        return Html::default();
    };
    let open = |index: usize| {
        let store = store.clone();
        Callback::from(move |_| open_lesson(&store, index))
    };
    let act = |action: Action| {
        store.dispatcher().to_callback().reform(move |_: MouseEvent| action.clone())
    };
    let is_at_exercise = store.study.tool == Tool::Practise;
    let leave = {
        let store = store.dispatcher();
        move |_| {
            store.dispatch(Action::LeaveLessons);
            if is_at_exercise {
                store.dispatch(Action::Tool(Tool::default()));
            }
        }
    };
    html! {
        <nav class="lesson-nav row small" aria-label="Lessons">
            <button class="quiet" onclick={leave}>{"Leave lessons"}</button>
            <span class="muted">{format!("{} of {}", index + 1, LESSONS.len())}</span>
            if is_at_exercise {
                <button onclick={act(Action::Tool(LESSONS[index].tool))}>{"Back"}</button>
            } else {
                <button disabled={index == 0} onclick={open(index.saturating_sub(1))}>{"Previous"}</button>
                <button class="primary" onclick={act(Action::Attempt(Attempt::Task(Task::Lesson)))}>{"Exercise"}</button>
            }
            if index + 1 < LESSONS.len() {
                <button class={is_at_exercise.then_some("primary")} onclick={open(index + 1)}>{"Next lesson"}</button>
            }
        </nav>
    }
}

fn body(store: &Store, index: usize, is_changed: bool) -> Html {
    let lesson = &LESSONS[index];
    let show = |example| {
        let store = store.clone();
        Callback::from(move |_: MouseEvent| show_example(&store, index, example))
    };
    let (change, reset) = (show(lesson.changed()), show((lesson.model, lesson.trace)));
    html! {
        <>
            for paragraph in lesson.text { <p>{prose(paragraph)}</p> }
            <div class="lesson-try">
                <h3>{"Try it"}</h3>
                <ol>
                    <li>{prose(lesson.try_it)}</li>
                    <li>
                        {prose(lesson.change.prompt)}{" "}
                        <button class="link" onclick={change}>{"Do it for me"}</button>
                    </li>
                </ol>
                <div role="status">
                    if is_changed { <p data-testid="lesson-answer">{prose(lesson.change.answer)}</p> }
                </div>
            </div>
            if !shows(store, (lesson.model, lesson.trace)) {
                <p class="small muted" data-testid="lesson-edited">
                    {"The example has changed since the lesson began. "}
                    <button class="link" onclick={reset}>{"Reset the example"}</button>
                </p>
            }
        </>
    }
}

/// Whether the page shows this model and trace, however they were typed.
fn shows(state: &State, (model, trace): (&str, &str)) -> bool {
    let shown = &state.inputs.model;
    parse_tree(model).is_ok_and(|tree| tree == *shown.tree())
        && *shown.costs() == Costs::default()
        && state.trace().is_some_and(|shown| shown.into_iter().eq(trace.split(", ")))
}
