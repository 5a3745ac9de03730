//! Splits text into rows and cells, as RFC 4180 says.
//!
//! Unlike the `csv` crate it reports a quote that is never closed, which would swallow rows in silence, and
//! it accepts spaces around a quoted cell.

use memchr::{memchr, memchr_iter};

use super::row::{Row, Rows};
use crate::{
    OpenError,
    input::{
        TextReader, as_text,
        limits::{self, MAX_COLUMNS},
    },
};

/// Text that is seen through a window.
pub(super) trait Window {
    fn window(&self) -> &[u8];
    fn consume(&mut self, count: usize);
    fn is_at_end(&self) -> bool;
    fn widen(&mut self) -> Result<(), OpenError>;
}

impl Window for &mut TextReader<'_> {
    fn window(&self) -> &[u8] {
        TextReader::window(self)
    }

    fn consume(&mut self, count: usize) {
        TextReader::consume(self, count);
    }

    fn is_at_end(&self) -> bool {
        TextReader::is_at_end(self)
    }

    fn widen(&mut self) -> Result<(), OpenError> {
        TextReader::widen(self, "one row; a quote may be left open")
    }
}

impl Window for &[u8] {
    fn window(&self) -> &[u8] {
        self
    }

    fn consume(&mut self, count: usize) {
        *self = &self[count..];
    }

    fn is_at_end(&self) -> bool {
        true
    }

    fn widen(&mut self) -> Result<(), OpenError> {
        Ok(())
    }
}

pub(super) struct Splitter<W> {
    text: W,
    separator: u8,
    line: u64,
    /// Whether cells past the limit of columns are passed over, and not refused.
    is_trial: bool,
}

/// The first rows of a text, to find out what it is. An error ends them, and comes up again when the
/// table is read.
pub(super) fn trial_rows(head: &[u8], separator: u8) -> Vec<Row> {
    let mut sample = Vec::new();
    let _ =
        Splitter { is_trial: true, ..Splitter::new(head, separator, 1) }.read_sample(&mut sample);
    sample
}

impl<W: Window> Splitter<W> {
    pub fn new(text: W, separator: u8, first_line: u64) -> Self {
        Self { text, separator, line: first_line, is_trial: false }
    }

    /// Fills `row` and gives its length in bytes, or `None` if it may go on past the window.
    fn split(&self, row: &mut Row) -> Result<Option<usize>, OpenError> {
        let (text, is_whole) = (self.text.window(), self.text.is_at_end());
        let ends_cell = |byte: &u8| *byte == self.separator || *byte == b'\n';
        let after_spaces = |from: usize| {
            from + text[from..].iter().take_while(|&byte| *byte == b' ' && !ends_cell(byte)).count()
        };
        row.clear();
        let mut at = 0;
        loop {
            at = after_spaces(at);
            let mut quoted = None;
            if text.get(at) == Some(&b'"') {
                let Some(close) = closing_quote(text, at) else {
                    return if is_whole { Err(open_quote(row)) } else { Ok(None) };
                };
                let (content, after) = (&text[at + 1..close], after_spaces(close + 1));
                if text.get(after).is_none_or(ends_cell) {
                    (quoted, at) = (Some(content), after);
                } else if content.contains(&b'\n') {
                    return Err(open_quote(row));
                }
            }
            let end = text[at..].iter().position(ends_cell).map_or(text.len(), |found| at + found);
            match quoted.map(as_text) {
                _ if self.is_trial && row.width() == MAX_COLUMNS => {}
                Some(content) if content.contains('"') => row.push(&content.replace("\"\"", "\"")),
                Some(content) => row.push(&content),
                None => row.push(&as_text(&text[at..end])),
            }
            limits::check(row.width(), MAX_COLUMNS, "columns")?;
            match text.get(end) {
                None => return Ok(is_whole.then_some(end)),
                Some(b'\n') => return Ok(Some(end + 1)),
                Some(_) => at = end + 1,
            }
        }
    }
}

fn closing_quote(text: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    loop {
        at += memchr(b'"', &text[at..])?;
        if text.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}

fn open_quote(row: &Row) -> OpenError {
    OpenError::new(format!("the quote that opens column {} is never closed", row.width() + 1))
}

impl<W: Window> Rows for Splitter<W> {
    fn next_row(&mut self, row: &mut Row) -> Result<bool, OpenError> {
        loop {
            match self.split(row).map_err(|error| error.at_line(self.line))? {
                Some(0) => return Ok(false),
                Some(length) => {
                    row.number = self.line;
                    self.line += memchr_iter(b'\n', &self.text.window()[..length]).count() as u64;
                    self.text.consume(length);
                    return Ok(true);
                }
                None => self.text.widen()?,
            }
        }
    }
}

/// Rows of one cell each, which is split once more.
pub(super) struct SplitAgain<'a> {
    pub rows: &'a mut dyn Rows,
    pub separator: u8,
}

impl SplitAgain<'_> {
    pub fn split(&self, outer: &Row) -> Result<Row, OpenError> {
        let line = outer.cell(0);
        if outer.filled_width() > 1 || line.contains('\n') {
            let cause =
                "is not one line in one cell, as the rows above are; split the table into columns";
            return Err(OpenError::new(format!("row {} {cause}", outer.number)));
        }
        let mut row = Row::default();
        Splitter::new(line.as_bytes(), self.separator, outer.number).next_row(&mut row)?;
        Ok(row)
    }
}

impl Rows for SplitAgain<'_> {
    fn next_row(&mut self, row: &mut Row) -> Result<bool, OpenError> {
        let has_row = self.rows.next_row(row)?;
        if has_row {
            *row = self.split(row)?;
        }
        Ok(has_row)
    }
}
