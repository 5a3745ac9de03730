//! The precision of the model. It is measured once the alignments are done, so it delays none.

use serde::{Deserialize, Serialize};
use skipalign_core::{Budget, Precision};
use skipalign_formats::report::precision_text;
use yew::prelude::*;

use super::{Phase, ResultsProps, use_log_results};
use crate::{
    platform::worker::{Job, LogSpec, ModelSpec, Reply, use_job},
    work::state::use_store,
};

/// Of the present model and log.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LogPrecision {
    Waiting,
    Exact(Precision),
    OutOfBudget,
}

impl LogPrecision {
    pub fn text(self) -> String {
        match self {
            Self::Waiting => "…".into(),
            Self::Exact(precision) => precision_text(precision),
            Self::OutOfBudget => "?".into(),
        }
    }
}

impl From<Option<Precision>> for LogPrecision {
    fn from(measured: Option<Precision>) -> Self {
        measured.map_or(Self::OutOfBudget, Self::Exact)
    }
}

#[hook]
pub fn use_precision() -> LogPrecision {
    use_context().expect("the app provides the results")
}

#[derive(Serialize, Deserialize)]
pub struct MeasurePrecision {
    model: ModelSpec,
    log: LogSpec,
    budget: Budget,
}

impl Job for MeasurePrecision {
    const NAME: &'static str = "measure precision";
    /// `None` if the budget ran out.
    type Update = Option<Precision>;

    async fn run(self, reply: Reply<Self::Update>) {
        reply.send(&Precision::of(self.model.build().tree(), &self.log.0, self.budget).ok());
    }
}

#[component]
pub(super) fn Provider(props: &ResultsProps) -> Html {
    let (store, results) = (use_store(), use_log_results());
    // Beside a single trace, only the editor shows it.
    let is_shown = store.display.is_editing || store.inputs.log.case_count() > 1;
    let tally = (is_shown && results.phase == Phase::Done).then_some(results.tally);
    let answer = use_job((tally, store.budget), |(tally, budget)| {
        let tally = tally.as_ref()?;
        let (model, log) = (ModelSpec::of(&tally.model), LogSpec::without_ids(&tally.log));
        Some(MeasurePrecision { model, log, budget: *budget })
    });
    let precision = match answer.current() {
        Some(measured) => (**measured).into(),
        // A worker fails when its memory runs out, which the budget is there to prevent.
        None if answer.failure().is_some() => LogPrecision::OutOfBudget,
        None => LogPrecision::Waiting,
    };
    html! {
        <ContextProvider<LogPrecision> context={precision}>{props.children.clone()}</ContextProvider<LogPrecision>>
    }
}
