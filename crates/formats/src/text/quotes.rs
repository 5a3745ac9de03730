//! Labels in quotes.
//!
//! PM4Py prints `'Supplier's Invoice'` with no escape, so a quote closes a label only where what
//! follows it could follow a label.

use std::fmt::Write;

use super::cursor::{Cursor, is_line_break};
use super::{TextError, normalize_label};

/// Word processors swap straight and curly quotes freely, so any of a kind closes any other.
const SINGLE: &[char] = &['\'', '‘', '’', '‚'];
const DOUBLE: &[char] = &['"', '“', '”', '„'];

pub(super) const MISSING_COMMA: &str = "a comma is missing here";

pub(super) fn is_quote(c: char) -> bool {
    SINGLE.contains(&c) || DOUBLE.contains(&c)
}

/// Reads the label whose opening quote is at the cursor. `closes` is given the label so far and
/// the text after a quote, and says whether that quote ends the label.
pub(super) fn read_quoted(
    cursor: &mut Cursor,
    mut closes: impl FnMut(&str, &str) -> bool,
) -> Result<String, TextError> {
    let start = cursor.at;
    let quotes = if cursor.rest().starts_with(SINGLE) { SINGLE } else { DOUBLE };
    cursor.eat(quotes);
    let mut label = String::new();
    // Where the label would have ended, had a comma followed.
    let mut likely_end = None;
    while let Some(c) = cursor.peek().filter(|&c| !is_line_break(c)) {
        if let Some((escaped, length)) = escape(cursor.rest()) {
            label.push(escaped);
            cursor.at += length;
            continue;
        }
        let after = &cursor.rest()[c.len_utf8()..];
        if quotes.contains(&c) {
            if closes(&label, after) {
                cursor.at += c.len_utf8();
                let label = normalize_label(&label);
                if label.is_empty() {
                    let message = "a label cannot be empty; a silent step is written tau";
                    return Err(cursor.error(start..cursor.at, message));
                }
                return Ok(label);
            }
            if opens_next_label(&cursor.text[start..cursor.at], likely_end) {
                break;
            }
            if after.starts_with(char::is_whitespace) && !label.ends_with(char::is_whitespace) {
                likely_end.get_or_insert(cursor.at + c.len_utf8());
            }
        }
        label.push(c);
        cursor.at += c.len_utf8();
    }
    Err(match likely_end {
        Some(end) => cursor.error(end..end, MISSING_COMMA),
        None => cursor.error(start..cursor.at, "this label has no closing quote"),
    })
}

/// Whether a quote after this text looks like the start of another label, not an apostrophe.
fn opens_next_label(before: &str, likely_end: Option<usize>) -> bool {
    let spaced = before.ends_with(char::is_whitespace);
    let before = before.trim_end();
    before.ends_with(',') || (likely_end.is_some() && (spaced || before.ends_with('(')))
}

/// The character and the length of the escape at the start of a text. Any other backslash stands
/// for itself, as in `DOMAIN\name`.
fn escape(text: &str) -> Option<(char, usize)> {
    let rest = text.strip_prefix('\\')?;
    if let Some(c) = rest.chars().next().filter(|&c| c == '\\' || is_quote(c)) {
        return Some((c, 1 + c.len_utf8()));
    }
    let code = rest.strip_prefix("u{")?;
    let digits = code.bytes().take(7).position(|byte| byte == b'}')?;
    let c = char::from_u32(u32::from_str_radix(&code[..digits], 16).ok()?)?;
    Some((c, digits + 4))
}

/// Appends a label in single quotes. It escapes only what could be misread, because PM4Py knows no
/// escapes.
pub(super) fn write_quoted(out: &mut String, label: &str) {
    out.push('\'');
    for (at, c) in label.char_indices() {
        let after = &label[at + c.len_utf8()..];
        if c.is_control() {
            let _ = write!(out, "\\u{{{:x}}}", u32::from(c));
            continue;
        }
        let inside_word = label[..at].ends_with(char::is_alphanumeric)
            && after.starts_with(char::is_alphanumeric);
        let plain_backslash = after.starts_with(char::is_alphanumeric) && !after.starts_with("u{");
        if (SINGLE.contains(&c) && !inside_word) || (c == '\\' && !plain_backslash) {
            out.push('\\');
        }
        out.push(c);
    }
    out.push('\'');
}
