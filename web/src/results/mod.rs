//! What the workers derive from the state.

mod detail;
mod log;

use yew::prelude::*;

pub use detail::{Detail, use_detail};
pub use log::{Totals, use_log_results};

#[derive(PartialEq, Properties)]
pub struct ResultsProps {
    pub children: Html,
}

/// Provides the results to everything inside it.
#[component]
pub fn Results(props: &ResultsProps) -> Html {
    html! { <>{props.children.clone()}</> }
}
