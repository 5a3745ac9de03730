//! Precision, and the edits that accept a finding.

mod accept;
mod language;
mod precision;
#[path = "../support/mod.rs"]
mod support;

use proptest::{prelude::*, sample::Index};
use skipalign_core::{EventLog, Tree};

/// The longest trace of a generated log.
const LONGEST: usize = 4;

/// A tree, and a log whose cases follow it for a while and may then stray.
fn any_tree_and_log() -> impl Strategy<Value = (Tree, EventLog)> {
    let stray = prop::sample::select(&["a", "b", "c", "z"][..]);
    let case = (any::<Index>(), prop::collection::vec(stray, 0..3));
    (support::any_tree(10, 4), prop::collection::vec(case, 0..8)).prop_map(|(tree, cases)| {
        let prefixes = Vec::from_iter(language::language(&tree, LONGEST).prefixes);
        let log = EventLog::from_traces(cases.into_iter().map(|(prefix, strays)| {
            prefix.get(&prefixes).iter().copied().chain(strays).take(LONGEST).collect::<Vec<_>>()
        }));
        (tree, log)
    })
}

/// A log of one-letter activities.
fn log(traces: &[(&str, usize)]) -> EventLog {
    let cases = traces.iter().flat_map(|&(trace, cases)| std::iter::repeat_n(trace, cases));
    EventLog::from_traces(cases.map(|trace| trace.chars().map(String::from).collect::<Vec<_>>()))
}
