//! Where a lecturer writes a set of exercises, and gets its link and its worksheets.

use skipalign_formats::text::tree_text;
use skipalign_teaching::{Exercise, ExerciseSet, Kind};
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::{chooser::KindChoice, own_exercise, worksheets::Worksheets};
use crate::{
    features::keep::{Addresses, Link, fragments_of},
    views::{stage::trace_caption, widgets::Dialog},
    work::state::{Action, Edit, Store, use_store},
};

#[derive(PartialEq, Properties)]
pub struct SetButtonProps {
    pub label: &'static str,
    /// The exercise to add. Without one, it is a question about the open model and trace.
    #[prop_or_default]
    pub exercise: Option<Exercise>,
}

#[component]
pub fn SetButton(props: &SetButtonProps) -> Html {
    let store = use_store();
    let is_open = use_state_eq(|| false);
    let candidate = props.exercise.clone().or_else(|| own_exercise(&store, Kind::default()));
    let open = {
        let (is_open, candidate, is_chosen) =
            (is_open.setter(), candidate.clone(), props.exercise.is_some());
        move |_| {
            let set = &store.document.exercises.exercises;
            let is_in_set = set.iter().any(|old| Some(old.clone().with_text("")) == candidate);
            if set.is_empty() || (is_chosen && !is_in_set) {
                edit(&store, |set| set.exercises.extend(candidate.clone()));
            }
            is_open.set(true);
        }
    };
    html! {
        <>
            <button class="set-button" aria-haspopup="dialog" onclick={open}>{props.label}</button>
            if *is_open {
                <Dialog title="Set exercises" wide=true on_close={move |()| is_open.set(false)}><SetEditor {candidate} /></Dialog>
            }
        </>
    }
}

fn changed(store: &Store, change: impl FnOnce(&mut ExerciseSet)) -> Edit {
    let mut set = (*store.document.exercises).clone();
    change(&mut set);
    Edit::Exercises(set)
}

fn edit(store: &Store, change: impl FnOnce(&mut ExerciseSet)) {
    store.dispatch(Action::Edit(changed(store, change)));
}

/// Typing is one step to undo.
fn type_into(store: &Store, change: impl FnOnce(&mut ExerciseSet)) {
    store.dispatch(Action::Gesture("exercise", changed(store, change)));
}

#[derive(PartialEq, Properties)]
struct SetEditorProps {
    candidate: Option<Exercise>,
}

#[component]
fn SetEditor(SetEditorProps { candidate }: &SetEditorProps) -> Html {
    let store = use_store();
    let set = store.document.exercises.clone();
    let on_title = {
        let store = store.clone();
        move |event: InputEvent| {
            type_into(&store, |set| {
                set.title = event.target_unchecked_into::<HtmlInputElement>().value();
            });
        }
    };
    let add = {
        let (store, candidate) = (store.clone(), candidate.clone());
        move |_| edit(&store, |set| set.exercises.extend(candidate.clone()))
    };
    let link = Link::to_exercises(set.clone(), store.display.form);
    html! {
        <>
            <input aria-label="Title of the set" placeholder="Title of the set, such as Week 3" dir="auto" value={set.title.clone()} oninput={on_title} />
            <ol class="set-list">{for set.exercises.iter().enumerate().map(|(index, exercise)| row(&store, index, exercise))}</ol>
            <div class="row small">
                <button disabled={candidate.is_none()} onclick={add}>{"Add the open model and trace"}</button>
                <span class="muted">{"For another model or trace, close this, open that one, and come back. The set is kept with your work."}</span>
            </div>
            if let Some(link) = link {
                <h3>{"Link for students"}</h3>
                <p class="muted small">
                    {"The link opens with no answer on the screen. The answer is hidden, not secret: "}
                    {"anyone can ask the page for it. So use this for practice, and not for marks."}
                </p>
                if let Some(fragments) = fragments_of(&link) {
                    <div><Addresses {fragments} /></div>
                } else {
                    <p class="message warning">{"These exercises are too large for one link. Remove some, or send the file from Export → Save work."}</p>
                }
                <h3>{"Worksheet"}</h3>
                <Worksheets {set} />
            }
        </>
    }
}

fn row(store: &Store, index: usize, exercise: &Exercise) -> Html {
    let on_kind = {
        let store = store.clone();
        move |kind| {
            edit(&store, |set| set.exercises[index] = set.exercises[index].clone().with_kind(kind));
        }
    };
    let on_text = {
        let store = store.clone();
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
            type_into(&store, |set| {
                set.exercises[index] = set.exercises[index].clone().with_text(text);
            });
        }
    };
    let on = |change: fn(&mut Vec<Exercise>, usize)| {
        let store = store.clone();
        move |_: MouseEvent| edit(&store, |set| change(&mut set.exercises, index))
    };
    html! {
        <li>
            <div class="row small">
                <KindChoice kind={exercise.kind()} on_select={on_kind} />
                <code>{trace_caption(exercise.trace())}{" on "}{tree_text(exercise.model().tree())}</code>
                if index > 0 { <button class="quiet" onclick={on(|all, index| all.swap(index - 1, index))}>{"Move up"}</button> }
                <button class="quiet" onclick={on(|all, index| drop(all.remove(index)))}>{"Remove"}</button>
            </div>
            <textarea
                rows="2" dir="auto" aria-label={format!("Text of exercise {}", index + 1)}
                placeholder="Your words to go with the question (optional)" value={exercise.text().to_owned()} oninput={on_text}
            />
        </li>
    }
}
