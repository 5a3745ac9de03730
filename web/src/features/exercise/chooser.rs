//! Above an exercise: the choice of another one.

use skipalign_teaching::{Exercise, Kind, Level};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::SetButton;
use crate::{
    platform::numbers::plural,
    views::widgets::Choice,
    work::state::{Action, Attempt, Task, use_store},
};

#[hook]
fn use_turn() -> Callback<Task> {
    use_store().dispatcher().to_callback().reform(|task| Action::Attempt(Attempt::Task(task)))
}

#[derive(PartialEq, Properties)]
pub struct KindChoiceProps {
    pub kind: Kind,
    pub on_select: Callback<Kind>,
}

#[component]
pub fn KindChoice(props: &KindChoiceProps) -> Html {
    html! {
        <Choice
            label="Kind of exercise" options={Kind::ALL.iter().map(|kind| kind.title().into()).collect::<Vec<AttrValue>>()}
            selected={Kind::ALL.iter().position(|&kind| kind == props.kind).unwrap_or(0)}
            on_select={props.on_select.reform(|index: usize| Kind::ALL[index])}
        />
    }
}

#[derive(PartialEq, Properties)]
pub struct ChooserProps {
    /// The open one.
    pub exercise: Option<Exercise>,
}

#[component]
pub fn Chooser(props: &ChooserProps) -> Html {
    let (store, turn) = (use_store(), use_turn());
    let (kind, level, seed) = match store.study.task {
        Task::Generated { kind, level, seed } => (kind, Some(level), seed),
        Task::Own(kind) => (kind, None, 1),
        Task::Set(_) | Task::Lesson => (Kind::default(), None, 1),
    };
    let task = |kind, level: Option<Level>, seed| {
        level.map_or(Task::Own(kind), |level| Task::Generated { kind, level, seed })
    };
    let generated = Level::ALL
        .iter()
        .map(|level| format!("A new example: {}", level.title().to_lowercase()).into());
    let sources: Vec<AttrValue> =
        std::iter::once("The open model and trace".into()).chain(generated).collect();
    let on_seed = turn.reform(move |event: Event| {
        task(
            kind,
            level,
            event
                .target_unchecked_into::<HtmlInputElement>()
                .value()
                .trim()
                .parse()
                .unwrap_or(seed),
        )
    });
    let set = &store.document.exercises;
    html! {
        <div class="exercise-chooser small">
            <KindChoice {kind} on_select={turn.reform(move |kind| task(kind, level, seed))} />
            <Choice
                label="Example" options={sources}
                selected={Level::ALL.iter().position(|&other| Some(other) == level).map_or(0, |index| index + 1)}
                on_select={turn.reform(move |index: usize| task(kind, index.checked_sub(1).map(|index| Level::ALL[index]), seed))}
            />
            <div class="row">
                if level.is_some() {
                    <label title="The same number gives the same exercise to everyone">
                        {"Number"}<input class="number" inputmode="numeric" size="5" value={seed.to_string()} onchange={on_seed} />
                    </label>
                    <button onclick={turn.reform(move |_| task(kind, level, seed.wrapping_add(1)))}>{"Another"}</button>
                }
                if !store.is_embedded { <SetButton label="Set for others…" exercise={props.exercise.clone()} /> }
                if !set.exercises.is_empty() {
                    <button class="link" onclick={turn.reform(|_| Task::Set(0))}>
                        {"Go to the set of "}{plural(set.exercises.len(), "exercise")}
                    </button>
                }
            </div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct SetNavProps {
    pub index: usize,
}

/// The way through a set of exercises.
#[component]
pub fn SetNav(&SetNavProps { index }: &SetNavProps) -> Html {
    let (store, turn) = (use_store(), use_turn());
    let set = &store.document.exercises;
    let count = set.exercises.len();
    html! {
        <nav class="stack" aria-label="Exercises">
            <h2><bdi>{set.heading()}</bdi></h2>
            <div class="row small">
                if count > 1 {
                    <button disabled={index == 0} onclick={turn.reform(move |_| Task::Set(index.saturating_sub(1)))}>{"Previous"}</button>
                    <span class="muted">{format!("{} of {count}", index + 1)}</span>
                    <button disabled={index + 1 == count} onclick={turn.reform(move |_| Task::Set(index + 1))}>{"Next"}</button>
                }
                <button class="link" onclick={turn.reform(|_| Task::Generated { kind: Kind::default(), level: Level::default(), seed: 1 })}>
                    {"Other exercises"}
                </button>
            </div>
        </nav>
    }
}
