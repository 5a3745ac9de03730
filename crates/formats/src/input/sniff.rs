//! Tells the kind of a text from its start.

use super::xml_syntax::other_length;
use crate::model::ModelFormat;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TextKind {
    Xes,
    Mxml,
    Model,
    Json,
    /// A table or typed traces.
    Lines,
    /// Something that we know and cannot read. The text completes "this is …".
    Foreign(&'static str),
    Html,
    Empty,
}

pub(crate) fn text_kind(head: &str) -> TextKind {
    let head = head.trim_start();
    if head.is_empty() {
        TextKind::Empty
    } else if let Some(kind) = xml_kind(head) {
        kind
    } else if is_json(head) {
        TextKind::Json
    } else if head.starts_with("version https://git-lfs") {
        TextKind::Foreign("a Git LFS pointer; download the file that it stands for")
    } else if head.starts_with("{\\rtf") {
        TextKind::Foreign("rich text (RTF); save it as plain text")
    } else if ModelFormat::of(head).is_some() {
        TextKind::Model
    } else {
        TextKind::Lines
    }
}

fn is_json(head: &str) -> bool {
    let inner = head.strip_prefix('[').unwrap_or(head).trim_start();
    inner.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
}

/// Goes by the root element. `<a, b>` and `<a>` are typed traces.
fn xml_kind(head: &str) -> Option<TextKind> {
    let mut rest = head;
    while rest.starts_with("<?") || rest.starts_with("<!") || rest.starts_with("]>") {
        if rest.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("<!doctype html")) {
            return Some(TextKind::Html);
        }
        let length = if rest.starts_with(']') { Some(2) } else { other_length(rest.as_bytes()) };
        // The XES reader streams, so it can find the root after a prologue of any length.
        let Some(length) = length else { return Some(TextKind::Xes) };
        rest = rest[length..].trim_start();
    }
    let has_prologue = rest.len() < head.len();
    let Some(tag) = rest.strip_prefix('<') else { return has_prologue.then_some(TextKind::Xes) };
    let (name, after) = tag.split_at(tag.find([' ', '\t', '\n', '>', '/']).unwrap_or(tag.len()));
    let attributes = after.split('>').next().unwrap_or_default();
    let is_markup = has_prologue
        || ["=\"", "='"].iter().any(|sign| attributes.contains(sign))
        || ["</", "/>"].iter().any(|sign| after.contains(sign));
    is_markup.then(|| match name.rsplit(':').next().unwrap_or(name).to_lowercase().as_str() {
        "log" if after.contains("<objects") => TextKind::Foreign(OBJECT_CENTRIC),
        "log" if after.contains("<object-types") => TextKind::Foreign(OBJECT_CENTRIC),
        "log" => TextKind::Xes,
        "html" | "head" | "body" | "meta" | "div" | "table" => TextKind::Html,
        "workflowlog" => TextKind::Mxml,
        "workbook" => TextKind::Foreign("an Excel 2003 XML file; save it as xlsx or CSV"),
        "document" if name.starts_with("office:") => {
            TextKind::Foreign("a flat OpenDocument file; save it as ods or CSV")
        }
        "svg" => TextKind::Foreign("an SVG picture, not a log or a model"),
        _ => TextKind::Model,
    })
}

const OBJECT_CENTRIC: &str = "an object-centric log (OCEL); flatten it to one case notion first";
