//! XES, streamed: only the current trace is held, and only the attributes that name an activity are decoded.

use skipalign_core::EventLog;

use super::{
    Classifier, LogOptions,
    classifier::{MAX_KEYS, NAME_KEY},
    traces::Traces,
};
use crate::{
    Details, LogFormat, OpenError,
    input::{
        Tag, TagKind, TextReader, XmlScanner, attribute_text,
        limits::{self, MAX_LABEL_BYTES},
    },
    report::plural,
    text::normalize_label,
};

pub(crate) fn read_xes(
    reader: TextReader,
    options: &LogOptions,
    details: &mut Details,
) -> Result<EventLog, OpenError> {
    read_xml_log(reader, details, |scanner, details| read_log(scanner, options, details))
}

/// Runs a reader of XES or MXML, and gives its errors their line.
pub(super) fn read_xml_log<'a>(
    reader: TextReader,
    details: &mut Details,
    read: impl FnOnce(&mut XmlScanner, &mut Details) -> Result<Traces<'a>, OpenError>,
) -> Result<EventLog, OpenError> {
    details.format = Some(LogFormat::Xes);
    let mut scanner = XmlScanner::new(reader);
    let traces = read(&mut scanner, details).map_err(|error| match error.setting {
        None => error.at_line(scanner.line()),
        Some(_) => error,
    });
    scanner.reader().describe(details);
    traces?.finish(details)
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
                    None => traces.insert(header.traces(options)?),
                };
                read_trace(scanner, traces, has_content)?;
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
    traces.map_or_else(|| header.traces(options), Ok)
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
                self.classifiers.push((tag.text(b"name")?, tag.text(b"keys")?));
            }
        } else if tag.depth == 2 && self.is_in_event_globals {
            let (key, value) = (tag.text(b"key")?, tag.text(b"value")?);
            limits::check(key.len().max(value.len()), MAX_LABEL_BYTES, "bytes in a default")?;
            self.defaults.push((key, value));
        }
        limits::check(self.classifiers.len(), MAX_KEYS, "classifiers")?;
        limits::check(self.defaults.len(), Self::MAX_DEFAULTS, "global attributes")
    }

    fn traces<'a>(&self, options: &'a LogOptions) -> Result<Traces<'a>, OpenError> {
        let global_keys: Vec<&str> = self.defaults.iter().map(|(key, _)| key.as_str()).collect();
        let declared = (self.classifiers.iter())
            .map(|(name, keys)| Classifier::declared(name.clone(), keys, &global_keys));
        Traces::new(&self.defaults, declared.collect(), options)
    }
}

/// Reads on to the end of the trace that was just opened.
// A browser optimises a function only between its calls, and the caller has one call for the whole file.
#[inline(never)]
fn read_trace(
    scanner: &mut XmlScanner,
    traces: &mut Traces,
    has_content: bool,
) -> Result<(), OpenError> {
    let mut id = None;
    let mut is_in_event = false;
    while has_content && let Some(tag) = scanner.next_tag()? {
        match (tag.depth, tag.kind) {
            (1, _) => break,
            (_, TagKind::Other) => {}
            (2, kind) if tag.name() == b"event" => {
                is_in_event = kind == TagKind::Start;
                if is_in_event {
                    // A value with an error is declined, so that it is reported with its own line.
                    scanner
                        .pass_plain_attributes(|key, value| read_pair(key, value, traces).is_ok());
                } else {
                    traces.end_event(|| scanner.line())?;
                }
            }
            (_, TagKind::End) => {}
            _ if matches!(tag.name(), b"event" | b"trace") => {
                let name = String::from_utf8_lossy(tag.name());
                let cause = "is nested too deep; an end tag before it may be missing";
                return Err(OpenError::new(format!("this <{name}> {cause}")));
            }
            (2, _) if tag.text(b"key")? == NAME_KEY => {
                id = Some(normalize_label(&tag.text(b"value")?));
            }
            (3, _) if is_in_event => read_attribute(&tag, traces)?,
            _ => {}
        }
    }
    traces.end_trace(id)
}

#[inline]
fn read_pair(key: &[u8], value: &[u8], traces: &mut Traces) -> Result<(), OpenError> {
    if traces.needs(key) {
        traces.set(key, &attribute_text(value)?);
    }
    Ok(())
}

fn read_attribute(tag: &Tag, traces: &mut Traces) -> Result<(), OpenError> {
    if let Some((key, value)) = tag.plain_pair() {
        read_pair(key, value, traces)?;
    } else if let Some(key) = tag.attribute(b"key") {
        let key = attribute_text(key)?;
        if traces.needs(key.as_bytes()) {
            traces.set(key.as_bytes(), &tag.text(b"value")?);
        }
    }
    Ok(())
}
