//! An event log, reduced to its variants.

use alloc::{string::String, vec::Vec};
use core::cmp::Reverse;

use hashbrown::HashMap;

/// The cases that share one trace.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Variant {
    /// The trace, as indices into [`EventLog::activities`].
    pub events: Vec<u32>,
    /// How many cases have this trace.
    pub cases: u64,
    /// The ids of those cases that have one, in the order of the source. Typed traces have none.
    pub case_ids: Vec<String>,
}

/// The variants of a log, by falling number of cases, ties by first appearance.
///
/// ```
/// use skipalign_core::EventLog;
///
/// let log = EventLog::from_traces([&["a"][..], &["a", "b"], &["a", "b"]]);
/// assert_eq!((log.case_count(), log.event_count()), (3, 5));
/// assert_eq!(log.trace(&log.variants[0]), ["a", "b"]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct EventLog {
    /// The distinct labels.
    pub activities: Vec<String>,
    /// The distinct traces.
    pub variants: Vec<Variant>,
}

impl EventLog {
    /// A log with one case, without an id, for each trace.
    pub fn from_traces<T: AsRef<[S]>, S: AsRef<str>>(traces: impl IntoIterator<Item = T>) -> Self {
        let mut builder = LogBuilder::default();
        for trace in traces {
            let events: Vec<u32> =
                trace.as_ref().iter().map(|label| builder.activity(label.as_ref())).collect();
            builder.add_cases(&events, 1);
        }
        builder.finish()
    }

    /// The labels of a variant's events.
    pub fn trace(&self, variant: &Variant) -> Vec<&str> {
        variant.events.iter().map(|&event| self.activities[event as usize].as_str()).collect()
    }

    /// The number of cases.
    pub fn case_count(&self) -> u64 {
        self.variants.iter().fold(0, |sum, variant| sum.saturating_add(variant.cases))
    }

    /// The number of events in all cases.
    pub fn event_count(&self) -> u64 {
        let events = |variant: &Variant| variant.cases.saturating_mul(variant.events.len() as u64);
        self.variants.iter().map(events).fold(0, u64::saturating_add)
    }

    /// Whether every event names an activity. Check this on a log that comes from storage.
    pub fn is_consistent(&self) -> bool {
        self.variants.iter().all(|variant| {
            variant.case_ids.len() as u64 <= variant.cases
                && variant.events.iter().all(|&event| (event as usize) < self.activities.len())
        })
    }
}

/// Collects cases into variants. Its memory follows variants and case ids, not events.
#[derive(Clone, Debug, Default)]
pub struct LogBuilder {
    log: EventLog,
    activity_ids: HashMap<String, u32>,
    variant_ids: HashMap<Vec<u32>, usize>,
}

impl LogBuilder {
    /// The index of a label, which is added if it is new.
    pub fn activity(&mut self, label: &str) -> u32 {
        *self.activity_ids.entry_ref(label).or_insert_with(|| {
            self.log.activities.push(label.into());
            self.log.activities.len() as u32 - 1
        })
    }

    /// Adds one case with its id. The events are indices from [`Self::activity`].
    pub fn add_case(&mut self, events: &[u32], case_id: String) {
        let variant = self.variant(events);
        variant.cases = variant.cases.saturating_add(1);
        variant.case_ids.push(case_id);
    }

    /// Adds cases that have no id.
    pub fn add_cases(&mut self, events: &[u32], cases: u64) {
        let variant = self.variant(events);
        variant.cases = variant.cases.saturating_add(cases);
    }

    fn variant(&mut self, events: &[u32]) -> &mut Variant {
        let index = *self.variant_ids.entry_ref(events).or_insert_with(|| {
            self.log.variants.push(Variant { events: events.into(), ..Variant::default() });
            self.log.variants.len() - 1
        });
        &mut self.log.variants[index]
    }

    /// The log, with its variants in order.
    pub fn finish(mut self) -> EventLog {
        self.log.variants.sort_by_key(|variant| Reverse(variant.cases));
        self.log
    }
}
