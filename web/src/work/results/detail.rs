//! The result of the selected variant.

use std::rc::Rc;

use skipalign_core::{BigUint, Budget, Diagnosis, Model, Move, Pin};
use yew::prelude::*;

use super::{
    ResultsProps,
    trace_job::{Account, InspectTrace, Inspection, Shares},
};
use crate::{
    platform::worker::{JobEvent, ModelSpec, use_lane},
    work::state::{State, View, Wanted, use_store},
};

/// A trace's optimal skip alignments, and the one that is shown.
#[derive(Debug, PartialEq, Eq)]
pub struct Detail {
    pub model: Rc<Model>,
    pub trace: Rc<[String]>,
    pub cost: u64,
    /// Of all optimal skip alignments, whatever the pins.
    pub count: BigUint,
    /// Of those that meet the pins and have the chosen diagnosis.
    pub kept: BigUint,
    /// The shown alignment's place among the kept ones.
    pub index: BigUint,
    /// Empty if none is kept.
    pub moves: Rc<[Move]>,
    /// Whether the All view asked for this result.
    pub is_for_all: bool,
    /// For the All view, unless they ran out of budget.
    pub shares: Option<Shares>,
    pub account: Account,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    NoTrace,
    Working,
    Ready,
    OutOfBudget,
    /// By the user or by a failure, with a sentence that says which.
    Stopped(AttrValue),
}

#[derive(Clone, PartialEq)]
pub struct DetailResult {
    pub status: Status,
    /// The last result. While the next is at work, it is one for an earlier state.
    pub latest: Option<Rc<Detail>>,
    pub cancel: Callback<()>,
    pub retry: Callback<()>,
}

impl DetailResult {
    /// The result for the present state, once it is there.
    pub fn current(&self) -> Option<&Rc<Detail>> {
        self.latest.as_ref().filter(|_| self.status == Status::Ready)
    }
}

#[hook]
pub fn use_detail() -> DetailResult {
    use_context().expect("the app provides the results")
}

#[derive(Clone, PartialEq, Eq)]
struct TraceQuestion {
    model: Rc<Model>,
    trace: Rc<[String]>,
    budget: Budget,
    pins: Vec<Pin>,
    diagnosis: Option<Diagnosis>,
    wanted: Wanted,
    with_shares: bool,
    attempt: u32,
}

impl TraceQuestion {
    fn of(state: &State, trace: Rc<[String]>, attempt: u32) -> Self {
        Self {
            model: state.inputs.model.clone(),
            trace,
            budget: state.budget,
            pins: state.selection.pins.clone(),
            diagnosis: state.selection.diagnosis.clone(),
            wanted: state.selection.alignment.clone(),
            with_shares: state.selection.view == View::All,
            attempt,
        }
    }

    fn job(&self) -> InspectTrace {
        InspectTrace {
            model: ModelSpec::of(&self.model),
            trace: self.trace.to_vec(),
            budget: self.budget,
            pins: self.pins.clone(),
            diagnosis: self.diagnosis.clone(),
            wanted: self.wanted.clone(),
            with_shares: self.with_shares,
        }
    }

    fn detail(&self, found: Inspection) -> Detail {
        let Inspection { cost, count, kept, index, moves, shares, account } = found;
        let (model, trace, moves) = (self.model.clone(), self.trace.clone(), moves.into());
        Detail {
            model,
            trace,
            cost,
            count,
            kept,
            index,
            moves,
            is_for_all: self.with_shares,
            shares,
            account,
        }
    }
}

#[component]
pub(super) fn Provider(props: &ResultsProps) -> Html {
    let store = use_store();
    let lane = use_lane();
    let attempt = use_state(|| 0);
    let answer = use_state(|| None::<(TraceQuestion, Result<Rc<Detail>, Status>)>);
    let trace = use_memo((store.inputs.log.clone(), store.selection.variant), |_| {
        store.trace().map(|trace| trace.into_iter().map(String::from).collect::<Rc<[_]>>())
    });
    let question = (*trace).clone().map(|trace| TraceQuestion::of(&store, trace, *attempt));

    use_effect_with(
        (question.clone(), lane.clone(), answer.setter()),
        |(question, lane, answer)| {
            let Some(question) = question.clone() else { return lane.cancel() };
            let answer = answer.clone();
            lane.start(&question.job(), move |event| {
                let result = match event {
                    JobEvent::Update(Some(found)) => Ok(Rc::new(question.detail(found))),
                    JobEvent::Update(None) => Err(Status::OutOfBudget),
                    JobEvent::Failed(reason) => Err(Status::Stopped(reason.into())),
                    JobEvent::Done => return,
                };
                answer.set(Some((question.clone(), result)));
            });
        },
    );
    let cancel =
        use_callback((question.clone(), lane, answer.setter()), |(), (question, lane, answer)| {
            lane.cancel();
            let cancelled = Err(Status::Stopped("Aligning this trace was cancelled.".into()));
            answer.set(question.clone().map(|question| (question, cancelled)));
        });
    let retry =
        use_callback((*attempt, attempt.setter()), |(), (attempt, next)| next.set(attempt + 1));

    let status = match (&question, &*answer) {
        (None, _) => Status::NoTrace,
        (Some(question), Some((asked, result))) if asked == question => {
            result.clone().err().unwrap_or(Status::Ready)
        }
        _ => Status::Working,
    };
    let latest = question.and(answer.as_ref()).and_then(|(_, result)| result.clone().ok());
    html! {
        <ContextProvider<DetailResult> context={DetailResult { status, latest, cancel, retry }}>
            {props.children.clone()}
        </ContextProvider<DetailResult>>
    }
}
