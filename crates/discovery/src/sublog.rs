//! The part of a log that one block has to explain.

use hashbrown::HashMap;
use skipalign_core::EventLog;

/// An index into [`Sublog::labels`].
pub type Activity = usize;

/// Distinct traces with their numbers of cases. Their order never decides anything.
pub struct Sublog<'a> {
    /// The labels that occur, in sorted order.
    pub labels: Vec<&'a str>,
    pub traces: Vec<(Vec<Activity>, f64)>,
}

impl<'a> Sublog<'a> {
    pub fn of(log: &'a EventLog) -> Self {
        let mut labels: Vec<&str> = log.activities.iter().map(String::as_str).collect();
        labels.sort_unstable();
        let rank = |label: &String| labels.partition_point(|&other| other < label.as_str());
        let ranks: Vec<Activity> = log.activities.iter().map(rank).collect();
        let mut whole = Collector::default();
        for variant in log.variants.iter().filter(|variant| variant.cases > 0) {
            let trace: Vec<_> = variant.events.iter().map(|&event| ranks[event as usize]).collect();
            whole.add(&trace, variant.cases as f64);
        }
        whole.finish(&labels)
    }

    pub fn cases(&self) -> f64 {
        self.traces.iter().map(|(_, cases)| cases).sum()
    }

    pub fn events(&self) -> f64 {
        self.traces.iter().map(|(trace, cases)| trace.len() as f64 * cases).sum()
    }

    /// Removes the empty trace, and returns its number of cases.
    pub fn take_empty(&mut self) -> f64 {
        let empty = self.traces.iter().position(|(trace, _)| trace.is_empty());
        empty.map_or(0.0, |index| self.traces.swap_remove(index).1)
    }
}

/// Gathers the traces of a smaller sublog.
#[derive(Clone, Default)]
pub struct Collector(HashMap<Vec<Activity>, f64>);

impl Collector {
    pub fn add(&mut self, trace: &[Activity], cases: f64) {
        *self.0.entry_ref(trace).or_default() += cases;
    }

    /// Numbers the activities that occur anew. `labels` are those of the traces as they were added.
    pub fn finish<'a>(self, labels: &[&'a str]) -> Sublog<'a> {
        let mut occurs = vec![false; labels.len()];
        self.0.keys().flatten().for_each(|&activity| occurs[activity] = true);
        let mut kept = vec![];
        let mut renumbered = vec![0; labels.len()];
        for activity in (0..labels.len()).filter(|&activity| occurs[activity]) {
            renumbered[activity] = kept.len();
            kept.push(labels[activity]);
        }
        let mut traces: Vec<_> = self.0.into_iter().collect();
        for event in traces.iter_mut().flat_map(|(trace, _)| trace) {
            *event = renumbered[*event];
        }
        Sublog { labels: kept, traces }
    }
}
