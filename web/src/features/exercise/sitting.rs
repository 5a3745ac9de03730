//! One exercise as a student meets it: the task, the answer so far, and help on request.

use std::rc::Rc;

use skipalign_teaching::{Answer, Kind};
use yew::prelude::*;

use super::{
    answer::AnswerForm,
    feedback::{feedback, pointed_at},
    jobs::{Examine, Posed, Question, Verdict},
};
use crate::{
    features::bench::{Bench, MovePad, Subject, possible_start, use_state_for},
    platform::worker::use_job,
    views::strip::Strip,
    work::state::{Action, Attempt, use_store},
};

#[derive(PartialEq, Properties)]
pub struct SittingProps {
    pub posed: Rc<Posed>,
}

#[component]
pub fn Sitting(SittingProps { posed }: &SittingProps) -> Html {
    let store = use_store();
    let exercise = &posed.exercise;
    let subject = use_memo(posed.clone(), |posed| -> Subject {
        (Rc::new(posed.exercise.model().clone()), posed.exercise.trace().into())
    });
    let answer = match (store.study.answer(), exercise.blank_answer()) {
        (Some(Answer::Moves(moves)), Answer::Moves(_)) => {
            Answer::Moves(possible_start(&subject, moves).to_vec())
        }
        (Some(given), blank) if std::mem::discriminant(given) == std::mem::discriminant(&blank) => {
            given.clone()
        }
        (_, blank) => blank,
    };
    // What was said of one answer goes when the answer changes. Hints given stay counted.
    let question = use_state_for((posed.clone(), answer.clone()), || None::<Question>);
    let hints_given = use_state_for(posed.clone(), || 0_usize);
    let asked = (posed.clone(), answer.clone(), question.value, store.budget);
    let reply = use_job(asked, |(posed, answer, question, budget)| {
        Some(Examine {
            exercise: posed.exercise.clone(),
            answer: answer.clone(),
            question: (*question)?,
            budget: *budget,
        })
    });
    let verdict = reply.current().and_then(|verdict| verdict.as_ref().as_ref());
    let (lit_move, lit_block) = pointed_at(verdict, hints_given.value);

    let on_answer =
        store.dispatcher().to_callback().reform(|answer| Action::Attempt(Attempt::Answer(answer)));
    let check = question.set.reform(|()| Some(Question::IsItRight));
    let hint = question.set.reform(move |_| {
        hints_given.set.emit(hints_given.value + 1);
        Some(Question::Hints)
    });
    let solved =
        if let Some(Verdict::Solution(solution)) = verdict { Some(solution) } else { None };
    let is_classic = exercise.kind() == Kind::Alignment;
    let strip = |id: String, moves: &[_], classic| {
        html! {
            <Strip {id} model={subject.0.clone()} trace={subject.1.clone()} moves={Rc::from(moves)} {classic} />
        }
    };
    let bench = match (solved, &answer) {
        (Some(solution), _) => html! {
            <Bench subject={(*subject).clone()} moves={Rc::from(solution.alignments.first().cloned().unwrap_or_default())} classic={is_classic}>
                for (index, moves) in solution.alignments.iter().enumerate() { {strip(format!("solution-{index}"), moves, is_classic)} }
            </Bench>
        },
        (None, Answer::Moves(moves)) => html! {
            <MovePad
                subject={(*subject).clone()} moves={Rc::from(&moves[..])} has_skips={!is_classic} {lit_move} {lit_block}
                on_change={on_answer.reform(Answer::Moves)}
            >
                if exercise.given().is_empty() {
                    <p><strong>{"Your answer"}</strong></p>
                } else {
                    <div class="exercise-given"><strong>{"Given"}</strong>{strip("given".into(), exercise.given(), false)}</div>
                    <p><strong>{"Your answer"}</strong></p>
                }
            </MovePad>
        },
        (None, _) => html! {
            <Bench subject={(*subject).clone()} moves={Rc::default()} lit={Vec::from_iter(lit_block)}>
                <AnswerForm posed={posed.clone()} answer={answer.clone()} {on_answer} on_submit={&check} />
            </Bench>
        },
    };
    html! {
        <>
            <section class="exercise-task stack" aria-labelledby="exercise-heading" hidden={store.presenting}>
                <h2 id="exercise-heading">{exercise.kind().title()}</h2>
                if !exercise.text().is_empty() { <p class="exercise-text" dir="auto" data-testid="task-text">{exercise.text()}</p> }
                <p>{exercise.kind().question()}{" "}<span class="muted">{exercise.costs_text()}</span></p>
                <p class="exercise-trace" data-testid="task-trace">
                    <strong>{"Trace"}</strong>
                    for label in exercise.trace() { <>{" "}<span class="chip">{label}</span></> }
                    if exercise.trace().is_empty() { {" (empty)"} }
                </p>
            </section>
            <div class="exercise-bench">{bench}</div>
            <div class="exercise-help stack" hidden={store.presenting}>
                <div class="row">
                    <button class="primary" onclick={check.reform(drop)}>{"Check"}</button>
                    <button onclick={hint}>{"Hint"}</button>
                    <button class="quiet" onclick={question.set.reform({ let is_solved = solved.is_some(); move |_| (!is_solved).then_some(Question::Solution) })}>
                        {if solved.is_some() { "Hide the answer" } else { "Show the answer" }}
                    </button>
                </div>
                <div role="status" data-testid="feedback">{feedback(&reply, hints_given.value)}</div>
            </div>
        </>
    }
}
