//! Builds a log from a file that lists each case with its events, as XES and MXML do.

use skipalign_core::EventLog;

use super::{
    Classifier, LogOptions, NO_COLUMN,
    labeller::{Labelled, Labeller},
    listed,
    omissions::Omissions,
    quoted,
    time::{Instant, Reading, Stamp},
};
use crate::{
    Details, OpenError, Setting,
    input::{
        are_same,
        limits::{self, MAX_LABEL_BYTES, MAX_TRACE_EVENTS},
        trimmed,
    },
    report::plural,
};

/// The key under which XES gives an event's time.
pub const TIME_KEY: &str = "time:timestamp";
/// How many keys of nameless events are kept, to offer them as the activity.
const MAX_OTHER_KEYS: usize = 20;

/// What the times of the events are read for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum TimeUse {
    /// To warn where they disagree with the order of the file.
    Checking,
    Sorting,
    None,
}

pub(super) struct Traces<'a> {
    options: &'a LogOptions,
    labeller: Labeller<'a>,
    /// These three go by the labeller's keys.
    defaults: Vec<String>,
    values: Vec<String>,
    is_given: Vec<bool>,
    /// The keys that name an activity and have a default.
    defaulted_slots: Vec<usize>,
    time_key: &'a str,
    time_use: TimeUse,
    time: Option<Instant>,
    events: Vec<u32>,
    /// Of those of `events` that have one.
    times: Vec<Instant>,
    other_keys: Vec<String>,
    trace_count: u64,
    named_count: u64,
    defaulted_count: u64,
    unordered_cases: u64,
    untimed_cases: u64,
    nameless: Omissions,
}

impl<'a> Traces<'a> {
    /// `globals` are the keys and values that an event has unless it gives its own.
    pub fn new(
        globals: &[(String, String)],
        classifiers: Vec<Classifier>,
        options: &'a LogOptions,
    ) -> Result<Self, OpenError> {
        let labeller = Labeller::new(classifiers, options)?;
        let default = |key: &String| globals.iter().find(|(known, _)| known == key);
        let keys = labeller.keys();
        let defaults: Vec<String> =
            keys.iter().map(|key| default(key).map_or("", |(_, value)| value).into()).collect();
        let is_defaulted = |&slot: &usize| {
            !defaults[slot].is_empty() && labeller.used_keys().contains(&keys[slot])
        };
        let (time_key, time_use) = match options.time_column.as_deref() {
            None => (TIME_KEY, TimeUse::Checking),
            Some(NO_COLUMN) => (TIME_KEY, TimeUse::None),
            Some(key) => (key, TimeUse::Sorting),
        };
        Ok(Self {
            options,
            values: defaults.clone(),
            is_given: vec![false; defaults.len()],
            defaulted_slots: (0..keys.len()).filter(is_defaulted).collect(),
            defaults,
            labeller,
            time_key,
            time_use,
            time: None,
            events: Vec::new(),
            times: Vec::new(),
            other_keys: Vec::new(),
            trace_count: 0,
            named_count: 0,
            defaulted_count: 0,
            unordered_cases: 0,
            untimed_cases: 0,
            nameless: Omissions::default(),
        })
    }

    /// Whether an attribute is worth decoding.
    #[inline]
    pub fn needs(&self, key: &[u8]) -> bool {
        self.named_count == 0
            || are_same(key, self.time_key.as_bytes())
            || self.labeller.keys().iter().any(|known| are_same(known.as_bytes(), key))
    }

    /// Gives the current event an attribute.
    #[inline]
    pub fn set(&mut self, key: &[u8], value: &str) {
        if are_same(key, self.time_key.as_bytes()) && self.time_use != TimeUse::None {
            self.time = Stamp::parse(trimmed(value)).and_then(|stamp| stamp.instant(Reading::ISO));
        }
        if let Some(slot) =
            self.labeller.keys().iter().position(|known| are_same(known.as_bytes(), key))
        {
            self.is_given[slot] = true;
            value.clone_into(&mut self.values[slot]);
        } else if self.named_count == 0
            && self.other_keys.len() < MAX_OTHER_KEYS
            && key.len() <= MAX_LABEL_BYTES
        {
            let key = String::from_utf8_lossy(key).into_owned();
            if key != TIME_KEY && !self.other_keys.contains(&key) {
                self.other_keys.push(key);
            }
        }
    }

    /// `line` tells where the event ends, and is asked only for a message.
    pub fn end_event(&mut self, line: impl FnOnce() -> u64) -> Result<(), OpenError> {
        let uses_default = self.defaulted_slots.iter().any(|&slot| !self.is_given[slot]);
        for (slot, is_given) in self.is_given.iter_mut().enumerate() {
            if !std::mem::take(is_given) {
                self.values[slot].clone_from(&self.defaults[slot]);
            }
        }
        let time = self.time.take();
        match self.labeller.label(&self.values)? {
            Labelled::Activity(activity) => {
                self.events.push(activity);
                self.times.extend(time);
                self.named_count += 1;
                self.defaulted_count += u64::from(uses_default);
            }
            Labelled::Filtered => {}
            Labelled::Nameless => self.nameless.add(|| {
                let key = quoted(&self.labeller.used_keys().join("+"));
                let (line, trace) = (line(), self.trace_count + 1);
                format!("the event that ends on line {line}, in trace {trace}, has no {key}")
            }),
        }
        limits::check(self.events.len(), MAX_TRACE_EVENTS, "events in one case")
    }

    pub fn end_trace(&mut self, id: Option<String>) -> Result<(), OpenError> {
        self.trace_count += 1;
        let is_timed = self.times.len() == self.events.len();
        self.untimed_cases += u64::from(!is_timed);
        if !self.times.is_sorted() {
            self.unordered_cases += 1;
            if self.time_use == TimeUse::Sorting && is_timed {
                let mut timed: Vec<_> = self.times.iter().zip(&self.events).collect();
                timed.sort_by_key(|&(time, _)| time);
                self.events = timed.into_iter().map(|(_, &event)| event).collect();
            }
        }
        self.labeller
            .add_case(&self.events, id.unwrap_or_else(|| format!("#{}", self.trace_count)))?;
        self.events.clear();
        self.times.clear();
        Ok(())
    }

    pub fn finish(self, details: &mut Details) -> Result<EventLog, OpenError> {
        self.labeller.describe(details)?;
        if self.named_count == 0 && self.nameless.count() > 0 && !self.options.skip_incomplete {
            return Err(self.ask_for_classifier(details));
        }
        self.nameless.settle("event", self.options, details)?;
        if self.defaulted_count > 0 {
            let amount = plural(self.defaulted_count, "event");
            let cause = format!("The log's global default gave the activity of {amount}.");
            if self.defaulted_count == self.named_count && !self.other_keys.is_empty() {
                let keys = listed(self.other_keys.iter().map(String::as_str));
                details
                    .classifiers
                    .extend(self.other_keys.iter().map(|key| Classifier::of_keys(&[key])));
                let advice = format!("Another key may hold it; the first event has {keys}.");
                details.note(format!("{cause} {advice}"), Setting::Classifier);
            } else {
                details.note(cause, None);
            }
        }
        if self.trace_count == 0 {
            details.note("The log has no cases.".into(), None);
        }
        self.note_order(details);
        Ok(self.labeller.finish())
    }

    /// To leave out the nameless events would leave none, so the way out is another key.
    fn ask_for_classifier(&self, details: &mut Details) -> OpenError {
        let usable = details.classifiers.iter().filter(|one| !one.labels.is_empty());
        let usable = listed(usable.map(|one| one.name.as_str()));
        let missing = format!("no event has {}", quoted(&self.labeller.used_keys().join("+")));
        let choices = if !usable.is_empty() {
            format!("the log's classifiers are {usable}")
        } else if self.other_keys.is_empty() {
            return OpenError::new(format!(
                "{missing}, or any other attribute that could be its activity"
            ));
        } else {
            details
                .classifiers
                .extend(self.other_keys.iter().map(|key| Classifier::of_keys(&[key])));
            format!(
                "which key holds the activity? There are {}",
                listed(self.other_keys.iter().map(String::as_str))
            )
        };
        OpenError::new(format!("{missing}; {choices}")).answered_by(Setting::Classifier)
    }

    fn note_order(&self, details: &mut Details) {
        let key = quoted(self.time_key);
        let message = match self.time_use {
            TimeUse::Checking if self.unordered_cases > 0 => format!(
                "In {} the events are not in the order of {key}. They keep the order of the file.",
                plural(self.unordered_cases, "case")
            ),
            TimeUse::Sorting if self.untimed_cases > 0 => format!(
                "In {} some event has no readable {key}, so the events keep the order of the file.",
                plural(self.untimed_cases, "case")
            ),
            _ => return,
        };
        details.note(message, Setting::TimeColumn);
    }
}
