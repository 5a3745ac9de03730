//! From an event's attributes to its activity, under a classifier and a lifecycle filter.

use hashbrown::HashMap;
use skipalign_core::{EventLog, LogBuilder};

use super::{
    Classifier, LogOptions,
    classifier::{LIFECYCLE_KEY, MAX_KEYS, NAME_KEY},
    listed, quoted,
};
use crate::{
    Details, OpenError, Setting,
    input::{
        are_same,
        limits::{
            self, MAX_ACTIVITIES, MAX_ALL_IDS_BYTES, MAX_ALL_LABELS_BYTES, MAX_CASES, MAX_EVENTS,
            MAX_LABEL_BYTES, MAX_TRACE_EVENTS,
        },
        trimmed,
    },
    report::plural,
    text::normalize_label,
};

/// The places of the two keys that every log has, in [`Labeller::keys`].
pub(super) const NAME: usize = 0;
pub(super) const LIFECYCLE: usize = 1;

/// How many labels of an unused classifier, and how many lifecycle values, are kept to offer them.
const MAX_OFFERED: usize = 1000;
const MAX_OFFERED_BYTES: usize = 500;

pub(super) enum Labelled {
    Activity(u32),
    /// The lifecycle filter took the event out.
    Filtered,
    Nameless,
}

struct Candidate {
    classifier: Classifier,
    slots: Vec<usize>,
    /// Each label as the file spells it, with its activity if this classifier is in use.
    seen: HashMap<String, u32>,
}

/// The values of an event that was labelled before. An event that repeats them teaches nothing new.
struct Known {
    values: Vec<String>,
    activity: u32,
    repeats: u64,
}

/// Most logs have no more kinds of event, and to look through so few is quicker than to hash the values.
const MAX_KNOWN: usize = 24;

/// Builds a log within the limits, and learns on the way what every other classifier would give.
pub(super) struct Labeller<'a> {
    options: &'a LogOptions,
    keys: Vec<String>,
    candidates: Vec<Candidate>,
    used: usize,
    /// Each lifecycle value as the file spells it, with its count and whether it passes the filter.
    lifecycles: HashMap<String, (u64, bool)>,
    known: Vec<Known>,
    builder: LogBuilder,
    joined: String,
    events: usize,
    filtered: u64,
    cases: usize,
    label_bytes: usize,
    id_bytes: usize,
}

impl<'a> Labeller<'a> {
    pub fn new(declared: Vec<Classifier>, options: &'a LogOptions) -> Result<Self, OpenError> {
        let mut classifiers =
            vec![Classifier::of_keys(&[NAME_KEY]), Classifier::of_keys(&[NAME_KEY, LIFECYCLE_KEY])];
        classifiers.splice(1..1, declared.into_iter().filter(|one| !one.keys.is_empty()));
        let used = choose(&mut classifiers, options.classifier.as_deref())?;
        classifiers[used].is_used = true;
        let mut keys = vec![NAME_KEY.to_owned(), LIFECYCLE_KEY.to_owned()];
        let mut candidates: Vec<Candidate> = Vec::new();
        for classifier in classifiers {
            let slots = classifier.keys.iter().map(|key| slot(&mut keys, key)).collect();
            match candidates.iter_mut().find(|earlier| earlier.slots == slots) {
                Some(earlier) => earlier.classifier.is_used |= classifier.is_used,
                None => candidates.push(Candidate { classifier, slots, seen: HashMap::new() }),
            }
        }
        Ok(Self {
            options,
            keys,
            used: candidates.iter().position(|one| one.classifier.is_used).unwrap_or_default(),
            candidates,
            lifecycles: HashMap::new(),
            known: Vec::new(),
            builder: LogBuilder::default(),
            joined: String::new(),
            events: 0,
            filtered: 0,
            cases: 0,
            label_bytes: 0,
            id_bytes: 0,
        })
    }

    /// The attributes that [`Self::label`] needs, in its order.
    pub fn keys(&self) -> &[String] {
        &self.keys
    }

    /// The attributes that name an activity.
    pub fn used_keys(&self) -> &[String] {
        &self.candidates[self.used].classifier.keys
    }

    /// Takes in one event. An absent attribute has the empty value.
    pub fn label(&mut self, values: &[impl AsRef<str>]) -> Result<Labelled, OpenError> {
        self.events += 1;
        limits::check(self.events, MAX_EVENTS, "events")?;
        let is_repeated = |known: &&mut Known| {
            let mut pairs = known.values.iter().zip(values);
            pairs.all(|(old, new)| are_same(old.as_bytes(), new.as_ref().as_bytes()))
        };
        if let Some(known) = self.known.iter_mut().find(is_repeated) {
            known.repeats += 1;
            return Ok(Labelled::Activity(known.activity));
        }
        let labelled = self.label_anew(values)?;
        if let Labelled::Activity(activity) = labelled
            && self.known.len() < MAX_KNOWN
            && values.iter().all(|value| value.as_ref().len() <= MAX_OFFERED_BYTES)
        {
            let values = values.iter().map(|value| value.as_ref().into()).collect();
            self.known.push(Known { values, activity, repeats: 0 });
        }
        Ok(labelled)
    }

    fn label_anew(&mut self, values: &[impl AsRef<str>]) -> Result<Labelled, OpenError> {
        if !self.passes_filter(values[LIFECYCLE].as_ref()) {
            self.filtered += 1;
            return Ok(Labelled::Filtered);
        }
        let mut labelled = Labelled::Nameless;
        for Candidate { classifier, slots, seen } in &mut self.candidates {
            if !classifier.is_used && seen.len() >= MAX_OFFERED {
                continue;
            }
            join(slots, values, &mut self.joined);
            if self.joined.is_empty() {
                continue;
            }
            if !classifier.is_used {
                if self.joined.len() <= MAX_OFFERED_BYTES {
                    seen.entry_ref(&self.joined).or_insert(0);
                }
            } else if let Some(&activity) = seen.get(&self.joined) {
                labelled = Labelled::Activity(activity);
            } else {
                limits::check(self.joined.len(), MAX_LABEL_BYTES, "bytes in an activity's name")?;
                limits::check(seen.len() + 1, MAX_ACTIVITIES, "activities")?;
                self.label_bytes += self.joined.len();
                limits::check_size(
                    self.label_bytes,
                    MAX_ALL_LABELS_BYTES,
                    "all names of activities together",
                )?;
                let activity = self.builder.activity(&normalize_label(&self.joined));
                seen.insert(self.joined.clone(), activity);
                labelled = Labelled::Activity(activity);
            }
        }
        Ok(labelled)
    }

    fn passes_filter(&mut self, value: &str) -> bool {
        if let Some((count, passes)) = self.lifecycles.get_mut(value) {
            *count += 1;
            return *passes;
        }
        let (wanted, plain) = (&self.options.lifecycle, plain_lifecycle(value));
        let passes = wanted.is_empty() || wanted.iter().any(|one| plain_lifecycle(one) == plain);
        if self.lifecycles.len() < MAX_OFFERED && value.len() <= MAX_LABEL_BYTES {
            self.lifecycles.insert(value.into(), (1, passes));
        }
        passes
    }

    pub fn add_case(&mut self, events: &[u32], id: String) -> Result<(), OpenError> {
        self.cases += 1;
        limits::check(self.cases, MAX_CASES, "cases")?;
        limits::check(events.len(), MAX_TRACE_EVENTS, "events in one case")?;
        limits::check(id.len(), MAX_LABEL_BYTES, "bytes in a case id")?;
        self.id_bytes += id.len();
        limits::check_size(self.id_bytes, MAX_ALL_IDS_BYTES, "all case ids together")?;
        self.builder.add_case(events, id);
        Ok(())
    }

    /// Records the classifiers and lifecycle values, and checks that the filter names one of them.
    pub fn describe(&self, details: &mut Details) -> Result<(), OpenError> {
        let has_lifecycle = self.lifecycles.keys().any(|value| !value.trim().is_empty());
        for Candidate { classifier, slots, seen } in &self.candidates {
            let is_idle = seen.is_empty() || (slots.contains(&LIFECYCLE) && !has_lifecycle);
            if classifier.is_used || slots == &[NAME] || !is_idle {
                let mut labels: Vec<String> =
                    seen.keys().map(|label| normalize_label(label)).collect();
                labels.sort_unstable();
                labels.dedup();
                details.classifiers.push(Classifier { labels, ..classifier.clone() });
            }
        }
        let mut counts = std::collections::BTreeMap::new();
        let first_seen = self.lifecycles.iter().map(|(value, (count, _))| (value, *count));
        let repeated = self.known.iter().map(|known| (&known.values[LIFECYCLE], known.repeats));
        for (value, count) in first_seen.chain(repeated) {
            *counts.entry(plain_lifecycle(value)).or_default() += count;
        }
        let absent = |one: &&String| !counts.contains_key(&plain_lifecycle(one));
        let unknown = self.options.lifecycle.iter().find(absent).filter(|_| self.events > 0);
        details.lifecycles = counts.into_iter().collect();
        if let Some(unknown) = unknown {
            let known = listed(details.lifecycles.iter().map(|(value, _)| value.as_str()));
            let message = format!(
                "no event has the lifecycle value {}; the log has {known}",
                quoted(unknown)
            );
            return Err(OpenError::new(message).answered_by(Setting::Lifecycle));
        }
        if !has_lifecycle && self.events > 0 && !self.options.lifecycle.is_empty() {
            let message = "No event has a lifecycle value, so the lifecycle filter left out none.";
            details.note(message.into(), Setting::Lifecycle);
        }
        if self.filtered > 0 {
            let amount = plural(self.filtered, "event");
            details.note(format!("The lifecycle filter left out {amount}."), Setting::Lifecycle);
        }
        let has = |wanted: &str| details.lifecycles.iter().any(|(value, _)| value == wanted);
        let tells_them_apart = self.candidates[self.used].slots.contains(&LIFECYCLE);
        if self.options.lifecycle.is_empty() && has("start") && has("complete") && !tells_them_apart
        {
            let message = "The log has both start and complete events, so one activity may count twice. \
                           Keep only complete events to count it once.";
            details.note(message.into(), Setting::Lifecycle);
        }
        Ok(())
    }

    pub fn finish(self) -> EventLog {
        self.builder.finish()
    }
}

/// Writes the values in `slots` with `+` between. It stays empty if they all are, or if the name is.
fn join(slots: &[usize], values: &[impl AsRef<str>], joined: &mut String) {
    joined.clear();
    let mut has_value = false;
    for (index, &slot) in slots.iter().enumerate() {
        let value = trimmed(values[slot].as_ref());
        if slot == NAME && value.is_empty() {
            return joined.clear();
        }
        has_value |= !value.is_empty();
        if index > 0 {
            joined.push('+');
        }
        joined.push_str(value);
    }
    if !has_value {
        joined.clear();
    }
}

/// A lifecycle value as XES spells it.
pub(super) fn plain_lifecycle(value: &str) -> String {
    match value.trim().to_lowercase().as_str() {
        "started" | "begin" | "begun" | "beginn" | "début" | "inicio" | "início" | "开始"
        | "開始" => "start",
        "" | "completed" | "end" | "ended" | "finish" | "finished" | "ende" | "fin" | "fim"
        | "结束" | "終了" => "complete",
        other => other,
    }
    .into()
}

fn slot(keys: &mut Vec<String>, key: &str) -> usize {
    keys.iter().position(|known| known == key).unwrap_or_else(|| {
        keys.push(key.into());
        keys.len() - 1
    })
}

/// Finds the wanted classifier by its name, or adds one with the wanted keys.
fn choose(classifiers: &mut Vec<Classifier>, wanted: Option<&str>) -> Result<usize, OpenError> {
    let Some(wanted) = wanted.map(str::trim) else { return Ok(0) };
    let named = (classifiers.iter().position(|one| one.name == wanted))
        .or_else(|| classifiers.iter().position(|one| one.name.eq_ignore_ascii_case(wanted)));
    if let Some(index) = named {
        return Ok(index);
    }
    let separator = if wanted.contains('+') || !wanted.contains(':') { '+' } else { ' ' };
    let keys: Vec<&str> = wanted.split(separator).map(str::trim).collect();
    if keys.contains(&"") || keys.len() > MAX_KEYS {
        let message = format!("{} is neither a classifier nor a list of keys", quoted(wanted));
        return Err(OpenError::new(message).answered_by(Setting::Classifier));
    }
    classifiers.push(Classifier::of_keys(&keys));
    Ok(classifiers.len() - 1)
}
