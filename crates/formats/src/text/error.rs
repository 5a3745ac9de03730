//! An error that points at its place.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// What is wrong with a text, and where.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
pub struct TextError {
    /// The cause, without the place.
    pub message: String,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// The bytes at fault. It lies on character boundaries, and is empty where something is missing.
    pub span: Range<usize>,
}

impl TextError {
    pub(crate) fn new(text: &str, span: Range<usize>, message: impl Into<String>) -> Self {
        let start = text.floor_char_boundary(span.start);
        let end = text.ceil_char_boundary(span.end).max(start);
        let before = &text[..start];
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let last_line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let column = last_line.trim_start_matches('\u{feff}').chars().count() + 1;
        Self { message: message.into(), line: breaks + 1, column, span: start..end }
    }

    /// Two lines for a terminal: the part of `text` around the error, and carets under its place.
    pub fn excerpt(&self, text: &str) -> String {
        const CONTEXT: usize = 36;
        let Some((before, after)) = text.split_at_checked(self.span.start) else {
            return String::new();
        };
        let in_line = |c: &char| !matches!(c, '\n' | '\r');
        let printable = |c: char| if c.is_control() { ' ' } else { c };
        let mut shown: Vec<char> = before.chars().rev().take_while(in_line).take(CONTEXT).collect();
        shown.reverse();
        let indent = shown.len();
        shown.extend(after.chars().take_while(in_line).take(CONTEXT));
        let width = text.get(self.span.clone()).map_or(0, |fault| fault.chars().count());
        let carets = "^".repeat(width.min(shown.len() - indent).max(1));
        let line: String = shown.into_iter().map(printable).collect();
        format!("{line}\n{}{carets}", " ".repeat(indent))
    }
}

/// A piece of the user's text in quotation marks, cut short for a message.
pub(crate) fn cited(text: &str) -> String {
    const MOST: usize = 60;
    let shown: String =
        text.chars().take(MOST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let more = if text.chars().nth(MOST).is_some() { "…" } else { "" };
    format!("“{shown}{more}”")
}
