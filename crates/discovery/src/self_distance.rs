//! Tells a short loop from concurrency, which the directly-follows graph cannot.
//!
//! In `*( a, b )` and in `+( a, b )` alike, a and b follow each other both ways. But a concurrent
//! activity can always stay out from between two occurrences of a, and a part of a's loop cannot.

use fixedbitset::FixedBitSet as Set;

use crate::sublog::{Activity, Sublog};

/// By activity: those that lie between two of its occurrences at its *minimum self-distance*, the
/// least in the log. The relation is made symmetric.
pub fn linked_by_self_distance(log: &Sublog) -> Vec<Set> {
    let mut least = vec![usize::MAX; log.labels.len()];
    for_each_round(log, |activity, between| least[activity] = least[activity].min(between.len()));

    let mut linked = vec![Set::with_capacity(log.labels.len()); log.labels.len()];
    for_each_round(log, |activity, between| {
        if between.len() == least[activity] {
            for &witness in between {
                linked[activity].insert(witness);
                linked[witness].insert(activity);
            }
        }
    });
    linked
}

/// Visits each repeated event, with the events since its activity last occurred.
fn for_each_round(log: &Sublog, mut visit: impl FnMut(Activity, &[Activity])) {
    let mut last_seen = vec![None; log.labels.len()];
    for (trace, _) in &log.traces {
        for (position, &activity) in trace.iter().enumerate() {
            if let Some(last) = last_seen[activity].replace(position) {
                visit(activity, &trace[last + 1..position]);
            }
        }
        for &activity in trace {
            last_seen[activity] = None;
        }
    }
}
