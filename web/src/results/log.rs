//! The results of all variants.

use yew::prelude::*;

/// The figures of a log in which every variant has its exact result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Totals {
    pub cost: u128,
    pub fitness: f64,
    pub fitting_cases: u64,
}

#[derive(Clone, Default, PartialEq)]
pub struct LogResults {
    totals: Option<Totals>,
}

impl LogResults {
    pub fn totals(&self) -> Option<Totals> {
        self.totals
    }
}

#[hook]
pub fn use_log_results() -> LogResults {
    use_context().unwrap_or_default()
}
