//! What the workers derive from the state.

mod detail;
mod log;
mod log_job;
mod log_run;
mod precision;
mod tally;
mod trace_job;

use yew::prelude::*;

pub use detail::{Detail, DetailResult, Status, use_detail};
pub use log::{Phase, use_log_results};
pub use log_job::AlignVariants;
#[cfg(test)]
pub use log_job::analyse_variant;
pub use precision::{LogPrecision, MeasurePrecision, use_precision};
pub use tally::{Slot, Tally};
pub use trace_job::InspectTrace;

#[derive(PartialEq, Properties)]
pub struct ResultsProps {
    pub children: Html,
}

/// Provides the results to everything inside it.
#[component]
pub fn Results(props: &ResultsProps) -> Html {
    html! {
        <detail::Provider>
            <log::Provider>
                <precision::Provider>{props.children.clone()}</precision::Provider>
            </log::Provider>
        </detail::Provider>
    }
}
