//! The results of all variants.

use std::rc::Rc;

use skipalign_core::{Budget, analysis::Totals};
use yew::prelude::*;

use super::{ResultsProps, Tally, log_run::Run};
use crate::{platform::worker::use_lane, work::state::use_store};

#[derive(Clone, Debug, PartialEq)]
pub enum Phase {
    Working,
    /// Every variant has a result, or has run out of budget.
    Done,
    /// By the user or by a failure, with a sentence that says which.
    Stopped(AttrValue),
}

#[derive(Clone, PartialEq)]
pub struct LogResults {
    /// Always of the present model and log.
    pub tally: Rc<Tally>,
    pub phase: Phase,
    pub cancel: Callback<()>,
    pub resume: Callback<()>,
}

impl LogResults {
    /// `None` until every variant has its exact result.
    pub fn totals(&self) -> Option<Totals> {
        self.tally.analysis.totals().filter(|_| self.tally.is_whole())
    }
}

#[hook]
pub fn use_log_results() -> LogResults {
    use_context().expect("the app provides the results")
}

/// The blank tally of a model and a log, the budget, and the number of the attempt.
type LogQuestion = (Rc<Tally>, Budget, u32);

#[component]
pub(super) fn Provider(props: &ResultsProps) -> Html {
    let store = use_store();
    let lane = use_lane();
    let run = use_mut_ref(|| None::<Run>);
    let attempt = use_state(|| 0_u32);
    let heard = use_state(|| None::<(LogQuestion, (Rc<Tally>, Phase))>);

    let inputs = (store.inputs.model.clone(), store.inputs.log.clone());
    let blank = use_memo(inputs, |(model, log)| Tally::new(model.clone(), log.clone()));
    let question = (blank.clone(), store.budget, *attempt);
    let (tally, phase) = match &*heard {
        Some((asked, (tally, phase))) if *asked == question => {
            (Rc::clone(tally), Phase::clone(phase))
        }
        // A higher budget, or a new attempt, keeps the results so far.
        Some(((asked, ..), (tally, _))) if *asked == blank => (tally.clone(), Phase::Working),
        _ => (blank, Phase::Working),
    };
    let publish = use_callback((question.clone(), heard.setter()), |news, (question, heard)| {
        heard.set(Some((question.clone(), news)));
    });

    {
        let (run, tally, publish) = (run.clone(), tally.clone(), publish.clone());
        use_effect_with(question, move |&(_, budget, _)| {
            run.replace(Some(Run::start(Tally::clone(&tally), budget, lane, publish)));
            move || drop(run.take())
        });
    }
    let cancel = use_callback((tally.clone(), publish), move |(), (tally, publish)| {
        run.take();
        publish.emit((tally.clone(), Phase::Stopped("Cancelled.".into())));
    });
    let resume =
        use_callback((*attempt, attempt.setter()), |(), (attempt, next)| next.set(attempt + 1));

    html! {
        <ContextProvider<LogResults> context={LogResults { tally, phase, cancel, resume }}>
            {props.children.clone()}
        </ContextProvider<LogResults>>
    }
}
