//! What the two formats with a node a line share.

use skipalign_core::Operator;

use crate::text::TextError;

/// A line that is not blank.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// The white space before the text.
    pub indent: &'a str,
    /// The trimmed text.
    pub text: &'a str,
    source: &'a str,
    start: usize,
}

impl<'a> Line<'a> {
    /// This line and all up to a later one, as one.
    pub fn through(self, last: Line<'a>) -> Self {
        Self { text: &self.source[self.start..last.start + last.text.len()], ..self }
    }

    pub fn error(self, message: impl Into<String>) -> TextError {
        TextError::new(self.source, self.start..self.start + self.text.len(), message)
    }
}

pub(super) fn lines(source: &str) -> impl Iterator<Item = Line<'_>> {
    let mut next = 0;
    source.split_inclusive(['\n', '\r']).filter_map(move |line| {
        let indent = &line[..line.len() - line.trim_start().len()];
        let (text, start) = (line.trim(), next + indent.len());
        next += line.len();
        (!text.is_empty()).then_some(Line { indent, text, source, start })
    })
}

pub(super) fn operator_named(name: &str) -> Option<Operator> {
    Some(match name {
        "sequence" => Operator::Sequence,
        "xor" => Operator::Choice,
        "concurrent" | "parallel" => Operator::Parallel,
        "loop" => Operator::Loop,
        "or" => Operator::InclusiveChoice,
        "interleaved" => Operator::Interleaved,
        _ => return None,
    })
}
