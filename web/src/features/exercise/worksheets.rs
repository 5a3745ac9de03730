//! Downloads a set of exercises as a sheet or its solutions.

use std::rc::Rc;

use skipalign_teaching::ExerciseSet;
use yew::prelude::*;

use super::jobs::WriteWorksheet;
use crate::{
    platform::{
        browser,
        worker::{JobEvent, use_lane},
    },
    work::state::use_store,
};

#[derive(PartialEq, Properties)]
pub struct WorksheetsProps {
    pub set: Rc<ExerciseSet>,
}

#[component]
pub fn Worksheets(WorksheetsProps { set }: &WorksheetsProps) -> Html {
    let (store, lane) = (use_store(), use_lane());
    let news = use_state_eq(String::new);
    let button = |label: &'static str, has_solutions: bool, is_latex: bool| {
        let (store, lane, set, news) = (store.clone(), lane.clone(), set.clone(), news.setter());
        let (ending, mime) = if is_latex { ("tex", "text/plain") } else { ("html", "text/html") };
        let name = format!("{}.{ending}", if has_solutions { "solutions" } else { "worksheet" });
        let onclick = move |_| {
            let (form, budget) = (store.display.form, store.budget);
            let (news, name) = (news.clone(), name.clone());
            lane.start(
                &WriteWorksheet { set: (*set).clone(), form, has_solutions, is_latex, budget },
                move |event| match event {
                    JobEvent::Update(Some(text)) => {
                        browser::download(&name, mime, text.as_bytes());
                        let next = if is_latex {
                            "Compile it with pdflatex."
                        } else {
                            "Open it, and print it from the browser."
                        };
                        news.set(format!("Saved {name}. {next}"));
                    }
                    JobEvent::Update(None) => news.set(
                        "An exercise has no exact answer within the budget. Remove it.".into(),
                    ),
                    JobEvent::Failed(reason) => news.set(reason),
                    JobEvent::Done => {}
                },
            );
        };
        html! { <button {onclick}>{label}</button> }
    };
    html! {
        <div class="row">
            {button("Sheet to print", false, false)}
            {button("Solutions to print", true, false)}
            {button("Sheet as LaTeX", false, true)}
            {button("Solutions as LaTeX", true, true)}
            <span class="muted small" role="status">{&*news}</span>
        </div>
    }
}
