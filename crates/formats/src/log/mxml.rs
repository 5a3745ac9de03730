//! MXML, the forerunner of XES, streamed. Its elements are read as the XES attributes that replaced them.

use skipalign_core::EventLog;

use super::{
    LogOptions,
    classifier::{LIFECYCLE_KEY, NAME_KEY},
    traces::{TIME_KEY, Traces},
    xes::read_xml_log,
};
use crate::{
    Details, OpenError,
    input::{
        Tag, TagKind, TextReader, XmlScanner, as_text,
        limits::{self, MAX_RECORD_BYTES},
        unescape,
    },
    text::normalize_label,
};

pub(crate) fn read_mxml(
    reader: TextReader,
    options: &LogOptions,
    details: &mut Details,
) -> Result<EventLog, OpenError> {
    read_xml_log(reader, details, |scanner, details| read_log(scanner, options, details))
}

fn read_log<'a>(
    scanner: &mut XmlScanner,
    options: &'a LogOptions,
    details: &mut Details,
) -> Result<Traces<'a>, OpenError> {
    let mut traces = Traces::new(&[], Vec::new(), options)?;
    let mut processes = 0;
    while let Some(tag) = scanner.next_tag()? {
        match (tag.name(), tag.kind) {
            (_, TagKind::End | TagKind::Other) => {}
            (b"Process", _) => processes += 1,
            (b"ProcessInstance", kind) => {
                let id = Some(normalize_label(&tag.text(b"id")?)).filter(|id| !id.is_empty());
                if kind == TagKind::Start {
                    let depth = tag.depth;
                    read_entries(scanner, depth, &mut traces)?;
                }
                traces.end_trace(id)?;
            }
            (b"AuditTrailEntry", _) => {
                return Err(OpenError::new("an <AuditTrailEntry> is in no <ProcessInstance>"));
            }
            _ => {}
        }
    }
    if processes > 1 {
        details.note(
            format!("The file holds {processes} processes. Their cases were read as one log."),
            None,
        );
    }
    Ok(traces)
}

/// Reads on to the end of the instance that was just opened at `depth`.
fn read_entries(
    scanner: &mut XmlScanner,
    depth: usize,
    traces: &mut Traces,
) -> Result<(), OpenError> {
    let mut is_in_entry = false;
    while let Some(tag) = scanner.next_tag()?.filter(|tag| tag.depth > depth) {
        match (tag.name(), tag.kind) {
            (b"AuditTrailEntry", TagKind::Start) if !is_in_entry => is_in_entry = true,
            (b"AuditTrailEntry" | b"ProcessInstance", _) if tag.depth > depth + 1 => {
                return Err(OpenError::new(
                    "this element is nested too deep; an end tag before it may be missing",
                ));
            }
            (b"AuditTrailEntry", _) => {
                is_in_entry = false;
                traces.end_event(|| scanner.line())?;
            }
            (_, TagKind::Start) if is_in_entry => {
                if let Some(key) = key_of(&tag)? {
                    let depth = tag.depth;
                    traces.set(key.as_bytes(), &content(scanner, depth)?);
                }
            }
            _ => {}
        }
    }
    Ok(())
}

fn key_of(tag: &Tag) -> Result<Option<String>, OpenError> {
    Ok(match tag.name() {
        b"WorkflowModelElement" => Some(NAME_KEY.into()),
        b"EventType" => Some(LIFECYCLE_KEY.into()),
        b"Timestamp" => Some(TIME_KEY.into()),
        b"Originator" => Some("org:resource".into()),
        // ProM repeats the XES attributes here; the elements above count.
        b"Attribute" => Some(tag.text(b"name")?)
            .filter(|key| ![NAME_KEY, LIFECYCLE_KEY, TIME_KEY].contains(&key.as_str())),
        _ => None,
    })
}

/// The text of the element that was just opened at `depth`.
fn content(scanner: &mut XmlScanner, depth: usize) -> Result<String, OpenError> {
    let mut text = String::new();
    while let Some(tag) = scanner.next_tag()? {
        text += &unescape(tag.text_before())?;
        text.extend(tag.cdata().map(as_text));
        limits::check_size(text.len(), MAX_RECORD_BYTES, "one XML element")?;
        if tag.depth == depth {
            break;
        }
    }
    Ok(text)
}
