//! A place in a text, shared by the parsers of trees and traces.

use std::ops::Range;

use super::TextError;

pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: text.len() - text.trim_start_matches('\u{feff}').len() }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Steps over the next character if it is one of these.
    pub fn eat(&mut self, any_of: &[char]) -> bool {
        let found = self.peek().filter(|c| any_of.contains(c));
        self.at += found.map_or(0, char::len_utf8);
        found.is_some()
    }

    /// Steps over the characters that pass the test, and returns them.
    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !test(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Steps over spaces and a comment, up to the end of the line.
    pub fn skip_in_line(&mut self) {
        self.take_while(|c| c.is_whitespace() && !is_line_break(c));
        if starts_comment(self.rest()) {
            self.take_while(|c| !is_line_break(c));
        }
    }

    /// Steps over spaces, comments and line breaks.
    pub fn skip_blank(&mut self) {
        self.skip_in_line();
        while self.eat(&['\n', '\r']) {
            self.skip_in_line();
        }
    }

    pub fn at_line_end(&self) -> bool {
        self.peek().is_none_or(is_line_break)
    }

    pub fn error(&self, span: Range<usize>, message: impl Into<String>) -> TextError {
        TextError::new(self.text, span, message)
    }

    /// An error at the next character.
    pub fn error_here(&self, message: impl Into<String>) -> TextError {
        let width = self.peek().filter(|&c| !is_line_break(c)).map_or(0, char::len_utf8);
        self.error(self.at..self.at + width, message)
    }
}

pub(super) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

/// Whether a comment starts here. `#1` is none, because labels such as `Review #1` are common.
pub(super) fn starts_comment(text: &str) -> bool {
    let after_hash = text.strip_prefix('#');
    text.starts_with("//")
        || after_hash.is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))
}
