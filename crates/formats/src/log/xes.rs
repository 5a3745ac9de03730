//! XES, streamed: only the current trace is held, and only the attributes that name an activity are decoded.

use skipalign_core::EventLog;

use super::{
    Classifier, LogOptions,
    classifier::{MAX_KEYS, NAME_KEY},
    labeller::{Labelled, Labeller},
    listed,
    omissions::Omissions,
    quoted,
};
use crate::{
    Details, LogFormat, OpenError, Setting,
    input::{
        Tag, TagKind, TextReader, XmlScanner,
        limits::{self, MAX_LABEL_BYTES, MAX_TRACE_EVENTS},
        unescape,
    },
    report::plural,
    text::normalize_label,
};

pub(crate) fn read_xes(
    reader: TextReader,
    options: &LogOptions,
    details: &mut Details,
) -> Result<EventLog, OpenError> {
    details.format = Some(LogFormat::Xes);
    let mut scanner = XmlScanner::new(reader);
    let traces = read_log(&mut scanner, options, details).map_err(|error| match error.setting {
        None => error.at_line(scanner.line()),
        Some(_) => error,
    });
    scanner.reader().describe(details);
    traces?.finish(options, details)
}

fn read_log<'a>(
    scanner: &mut XmlScanner,
    options: &'a LogOptions,
    details: &mut Details,
) -> Result<Traces<'a>, OpenError> {
    let mut header = Header::default();
    let mut traces = None;
    let (mut logs, mut loose_events) = (0, 0);
    while let Some(tag) = scanner.next_tag()? {
        let has_content = tag.kind == TagKind::Start;
        match (tag.depth, tag.name()) {
            _ if matches!(tag.kind, TagKind::End | TagKind::Other) => {}
            (0, b"log") if logs == 0 => logs += 1,
            (0, name) => {
                let name = String::from_utf8_lossy(name);
                let place = if logs == 0 { "in place of" } else { "after the end of" };
                return Err(OpenError::new(format!("<{name:.40}> stands {place} <log>")));
            }
            (1, b"trace") => {
                let traces = match &mut traces {
                    Some(traces) => traces,
                    None => traces.insert(Traces::new(&header, options)?),
                };
                traces.read_trace(scanner, has_content)?;
            }
            (_, b"trace") => return Err(OpenError::new("a <trace> is not directly in <log>")),
            (_, b"event") => loose_events += 1,
            _ => header.read(&tag)?,
        }
    }
    if logs == 0 {
        return Err(OpenError::new("this XML file has no <log>"));
    }
    if loose_events > 0 {
        let amount = plural(loose_events, "event");
        details.note(format!("Left out {amount} outside any trace."), None);
    }
    traces.map_or_else(|| Traces::new(&header, options), Ok)
}

fn text(tag: &Tag, attribute: &[u8]) -> Result<String, OpenError> {
    Ok(unescape(tag.attribute(attribute).unwrap_or_default())?.into_owned())
}

/// The global defaults and classifiers, which stand before the first trace.
#[derive(Default)]
struct Header {
    is_in_event_globals: bool,
    defaults: Vec<(String, String)>,
    classifiers: Vec<(String, String)>,
}

impl Header {
    const MAX_DEFAULTS: usize = 1000;

    fn read(&mut self, tag: &Tag) -> Result<(), OpenError> {
        if tag.depth == 1 {
            let is_for_events = tag.attribute(b"scope").is_none_or(|scope| scope == b"event");
            self.is_in_event_globals = is_for_events && tag.name() == b"global";
            if is_for_events && tag.name() == b"classifier" {
                self.classifiers.push((text(tag, b"name")?, text(tag, b"keys")?));
            }
        } else if tag.depth == 2 && self.is_in_event_globals {
            let (key, value) = (text(tag, b"key")?, text(tag, b"value")?);
            limits::check(key.len().max(value.len()), MAX_LABEL_BYTES, "bytes in a default")?;
            self.defaults.push((key, value));
        }
        limits::check(self.classifiers.len(), MAX_KEYS, "classifiers")?;
        limits::check(self.defaults.len(), Self::MAX_DEFAULTS, "global attributes")
    }
}

struct Traces<'a> {
    labeller: Labeller<'a>,
    /// These three go by the labeller's keys.
    defaults: Vec<String>,
    values: Vec<String>,
    is_given: Vec<bool>,
    /// The keys that name an activity and have a default.
    defaulted_slots: Vec<usize>,
    events: Vec<u32>,
    trace_count: u64,
    named_count: u64,
    defaulted_count: u64,
    nameless: Omissions,
}

impl<'a> Traces<'a> {
    fn new(header: &Header, options: &'a LogOptions) -> Result<Self, OpenError> {
        let global_keys: Vec<&str> = header.defaults.iter().map(|(key, _)| key.as_str()).collect();
        let declared = (header.classifiers.iter())
            .map(|(name, keys)| Classifier::declared(name.clone(), keys, &global_keys));
        let labeller = Labeller::new(declared.collect(), options)?;
        let default = |key: &String| header.defaults.iter().find(|(known, _)| known == key);
        let keys = labeller.keys();
        let defaults: Vec<String> =
            keys.iter().map(|key| default(key).map_or("", |(_, value)| value).into()).collect();
        let is_defaulted = |&slot: &usize| {
            !defaults[slot].is_empty() && labeller.used_keys().contains(&keys[slot])
        };
        Ok(Self {
            values: defaults.clone(),
            is_given: vec![false; defaults.len()],
            defaulted_slots: (0..keys.len()).filter(is_defaulted).collect(),
            defaults,
            labeller,
            events: Vec::new(),
            trace_count: 0,
            named_count: 0,
            defaulted_count: 0,
            nameless: Omissions::default(),
        })
    }

    /// Reads on to the end of the trace that was just opened.
    fn read_trace(&mut self, scanner: &mut XmlScanner, has_content: bool) -> Result<(), OpenError> {
        self.trace_count += 1;
        self.events.clear();
        let mut id = None;
        let mut is_in_event = false;
        while has_content && let Some(tag) = scanner.next_tag()? {
            match (tag.depth, tag.kind) {
                (1, _) => break,
                (_, TagKind::Other) => {}
                (2, kind) if tag.name() == b"event" => {
                    is_in_event = kind == TagKind::Start;
                    if !is_in_event {
                        self.end_event(scanner)?;
                    }
                }
                (_, TagKind::End) => {}
                _ if matches!(tag.name(), b"event" | b"trace") => {
                    let name = String::from_utf8_lossy(tag.name());
                    let cause = "is nested too deep; an end tag before it may be missing";
                    return Err(OpenError::new(format!("this <{name}> {cause}")));
                }
                (2, _) if tag.attribute(b"key") == Some(NAME_KEY.as_bytes()) => {
                    id = Some(normalize_label(&text(&tag, b"value")?));
                }
                (3, _) if is_in_event => self.read_attribute(&tag)?,
                _ => {}
            }
        }
        let id = id.unwrap_or_else(|| format!("#{}", self.trace_count));
        self.labeller.add_case(&self.events, id)
    }

    #[inline]
    fn read_attribute(&mut self, tag: &Tag) -> Result<(), OpenError> {
        let Some(key) = tag.attribute(b"key") else { return Ok(()) };
        let keys = self.labeller.keys();
        let mut slot = keys.iter().position(|known| known.as_bytes() == key);
        // Only the keys of a declared classifier can need escapes.
        if slot.is_none() && keys.len() > 2 && key.contains(&b'&') {
            let key = unescape(key)?;
            slot = keys.iter().position(|known| *known == key);
        }
        if let Some(slot) = slot {
            self.is_given[slot] = true;
            self.values[slot].clear();
            self.values[slot].push_str(&unescape(tag.attribute(b"value").unwrap_or_default())?);
        }
        Ok(())
    }

    fn end_event(&mut self, scanner: &XmlScanner) -> Result<(), OpenError> {
        let uses_default = self.defaulted_slots.iter().any(|&slot| !self.is_given[slot]);
        for (slot, is_given) in self.is_given.iter_mut().enumerate() {
            if !std::mem::take(is_given) {
                self.values[slot].clone_from(&self.defaults[slot]);
            }
        }
        match self.labeller.label(&self.values)? {
            Labelled::Activity(activity) => {
                self.events.push(activity);
                self.named_count += 1;
                self.defaulted_count += u64::from(uses_default);
            }
            Labelled::Filtered => {}
            Labelled::Nameless => self.nameless.add(|| {
                let key = quoted(&self.labeller.used_keys().join("+"));
                let (line, trace) = (scanner.line(), self.trace_count);
                format!("the event that ends on line {line}, in trace {trace}, has no {key}")
            }),
        }
        limits::check(self.events.len(), MAX_TRACE_EVENTS, "events in one case")
    }

    fn finish(self, options: &LogOptions, details: &mut Details) -> Result<EventLog, OpenError> {
        self.labeller.describe(details)?;
        let usable = details.classifiers.iter().filter(|one| !one.labels.is_empty());
        let usable = listed(usable.map(|one| one.name.as_str()));
        if self.named_count == 0 && self.nameless.count() > 0 && !usable.is_empty() {
            let key = quoted(&self.labeller.used_keys().join("+"));
            let message = format!("no event has {key}; the log's classifiers are {usable}");
            return Err(OpenError::new(message).answered_by(Setting::Classifier));
        }
        self.nameless.settle("event", options, details)?;
        if self.defaulted_count > 0 {
            let amount = plural(self.defaulted_count, "event");
            details.note(format!("The log's global default gave the activity of {amount}."), None);
        }
        if self.trace_count == 0 {
            details.note("The log has no cases.".into(), None);
        }
        Ok(self.labeller.finish())
    }
}
