//! Exercises that check themselves: solving one, and setting several for others.

mod answer;
mod chooser;
mod feedback;
pub mod jobs;
mod set_dialog;
mod sitting;
mod worksheets;

use std::rc::Rc;

use chooser::{Chooser, SetNav};
use jobs::{Pose, Recipe};
pub use set_dialog::SetButton;
use sitting::Sitting;
use skipalign_teaching::{Exercise, Kind};
use yew::prelude::*;

use crate::{
    platform::worker::use_job,
    views::stage::Stage,
    work::state::{State, Task, use_store},
};

/// A question about the open model and the selected trace, if there is one.
fn own_exercise(state: &State, kind: Kind) -> Option<Exercise> {
    let trace = state.trace().filter(|_| !state.inputs.is_stale())?;
    Some(Exercise::new(kind, (*state.inputs.model).clone(), &trace))
}

#[derive(PartialEq, Properties)]
pub struct PractiseProps {
    /// The exercise that ends the open lesson, and the way on from it.
    pub of_lesson: Option<Exercise>,
    pub lesson_nav: Html,
}

#[component]
pub fn Practise(props: &PractiseProps) -> Html {
    let store = use_store();
    let task = store.study.task;
    let given =
        |exercise: Option<Exercise>| exercise.map(|exercise| Recipe::Given(Box::new(exercise)));
    let recipe = match task {
        Task::Own(kind) => given(own_exercise(&store, kind)),
        Task::Generated { kind, level, seed } => Some(Recipe::Generated(kind, level, seed)),
        Task::Set(index) => given(store.document.exercises.exercises.get(index).cloned()),
        Task::Lesson => given(props.of_lesson.clone()),
    };
    let has_recipe = recipe.is_some();
    let answer =
        use_job((recipe, store.budget), |(recipe, budget)| Some(Pose(recipe.clone()?, *budget)));
    let posed = use_memo(answer.current().cloned(), |posed| {
        posed.as_deref().cloned().flatten().map(Rc::new)
    });
    let exercise = (*posed).as_ref().map(|posed| posed.exercise.clone());
    let head = match task {
        Task::Set(index) if has_recipe => html! { <SetNav {index} /> },
        Task::Lesson if has_recipe => Html::default(),
        _ => html! { <Chooser {exercise} /> },
    };
    let trouble = match (answer.current(), answer.failure()) {
        _ if !has_recipe => {
            "There is no exercise here. Type a model and a trace in Explore, or choose a new example above."
        }
        (Some(_), _) => {
            "This trace has no exact answer within the budget, so it cannot be checked."
        }
        (None, failure) => failure.map_or("", AttrValue::as_str),
    };
    let side = html! { <div class="exercise-head">{head}</div> };
    html! {
        <div class="exercise" data-testid="exercise" data-ready={posed.is_some().to_string()}>
            if !store.presenting { {side} }
            if let Some(posed) = (*posed).clone() {
                <Sitting {posed} />
            } else if store.presenting {
                <Stage model={store.inputs.model.clone()} caption={trouble.to_owned()} />
            } else {
                <p class="exercise-task muted" role="status">{trouble}</p>
            }
            if !store.presenting { {props.lesson_nav.clone()} }
        </div>
    }
}
