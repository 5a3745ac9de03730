//! Reading typed traces.

use std::ops::Range;

use skipalign_core::{EventLog, LogBuilder};

use super::cursor::{Cursor, is_line_break, starts_comment};
use super::quotes::{MISSING_COMMA, is_quote, read_quoted};
use super::words::Vocabulary;
use super::{TextError, normalize_label};
use crate::input::limits::{MAX_ACTIVITIES, MAX_EVENTS, MAX_LABEL_BYTES, MAX_TRACE_EVENTS};

const OPENING: [char; 4] = ['<', '⟨', '\u{2329}', '\u{3008}'];
const CLOSING: [char; 4] = ['>', '⟩', '\u{232a}', '\u{3009}'];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const MAX_CASES: u64 = 1_000_000_000;

/// Reads one trace a line, or a multiset as in textbooks. Where a trace has no comma, the labels
/// of the model decide which words or letters make one event.
///
/// ```
/// use skipalign_formats::text::parse_traces;
///
/// let log = parse_traces("[<a, b>^3, <>]\npay bill b", &["pay bill".into()])?;
/// assert_eq!(log.case_count(), 5);
/// assert_eq!(log.trace(&log.variants[2]), ["pay bill", "b"]);
/// # Ok::<(), skipalign_formats::TextError>(())
/// ```
pub fn parse_traces(text: &str, model_labels: &[String]) -> Result<EventLog, TextError> {
    let mut parser = Parser {
        cursor: Cursor::new(text),
        vocabulary: Vocabulary::new(model_labels),
        log: LogBuilder::default(),
        event_count: 0,
    };
    loop {
        parser.cursor.skip_blank();
        if parser.cursor.peek().is_none() {
            return Ok(parser.log.finish());
        }
        parser.line()?;
    }
}

/// A label in quotes, or one word without them.
struct Piece {
    span: Range<usize>,
    quoted: Option<String>,
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    vocabulary: Vocabulary<'a>,
    log: LogBuilder,
    /// The events that are written out, whatever their numbers of cases.
    event_count: usize,
}

impl Parser<'_> {
    fn line(&mut self) -> Result<(), TextError> {
        let line = self.cursor.rest().split(is_line_break).next().unwrap_or_default().trim_end();
        // Traces are printed so, and must read back the same with any model.
        let is_printed = line == "<>" || line.trim_end_matches(char::is_numeric).ends_with(">^");
        let is_label = !is_printed && self.vocabulary.has(line);
        if let Some(bracket) = multiset_start(line).filter(|_| !is_label) {
            self.cursor.at += bracket;
            self.multiset()?;
        } else if line.starts_with(OPENING) && !is_label {
            while self.cursor.rest().starts_with(OPENING) {
                self.bracketed_trace()?;
                self.cursor.eat(&[',']);
                self.cursor.skip_in_line();
            }
        } else if line.starts_with('[') && line.ends_with(']') && !is_label {
            // A list as Python prints it.
            self.cursor.eat(&['[']);
            let events = self.events(&[']'])?;
            self.cursor.eat(&[']']);
            self.add(&events, 1)?;
        } else {
            let events = self.events(&[])?;
            self.add(&events, 1)?;
        }
        self.cursor.skip_in_line();
        if self.cursor.at_line_end() {
            return Ok(());
        }
        Err(self.cursor.error_here("the trace has already ended; start the next on a new line"))
    }

    fn multiset(&mut self) -> Result<(), TextError> {
        let opening = self.cursor.at..self.cursor.at + 1;
        self.cursor.eat(&['[']);
        loop {
            self.cursor.skip_blank();
            match self.cursor.peek() {
                None => return Err(self.cursor.error(opening, "this [ has no closing ]")),
                Some(c) if OPENING.contains(&c) => self.bracketed_trace()?,
                _ if self.cursor.eat(&[']']) => return Ok(()),
                _ => return Err(self.cursor.error_here("a trace such as <a, b> is missing here")),
            }
            self.cursor.skip_blank();
            self.cursor.eat(&[',']);
        }
    }

    fn bracketed_trace(&mut self) -> Result<(), TextError> {
        let start = self.cursor.at;
        self.cursor.eat(&OPENING);
        let events = self.events(&CLOSING)?;
        if !self.cursor.eat(&CLOSING) {
            return Err(self.cursor.error(start..self.cursor.at, "this trace has no closing >"));
        }
        self.cursor.skip_in_line();
        let cases = self.cases()?;
        self.cursor.skip_in_line();
        self.add(&events, cases)
    }

    /// Reads `^3`, `^{3}` or `³`, if one stands here.
    fn cases(&mut self) -> Result<u64, TextError> {
        let cursor = &mut self.cursor;
        let start = cursor.at;
        let cases = if cursor.eat(&['^']) {
            cursor.take_while(|c| c == ' ');
            let braced = cursor.eat(&['{']);
            let cases = cursor.take_while(|c| c.is_ascii_digit()).parse().ok();
            cases.filter(|_| !braced || cursor.eat(&['}']))
        } else if cursor.rest().starts_with(SUPERSCRIPTS) {
            cursor.take_while(|c| SUPERSCRIPTS.contains(&c)).chars().try_fold(0_u64, |sum, c| {
                let digit = SUPERSCRIPTS.iter().position(|&digit| digit == c)?;
                sum.checked_mul(10)?.checked_add(digit as u64)
            })
        } else {
            Some(1)
        };
        cases.filter(|cases| (1..=MAX_CASES).contains(cases)).ok_or_else(|| {
            let message = format!("the number of cases must be from 1 to {MAX_CASES}");
            cursor.error(start..cursor.at, message)
        })
    }

    /// Reads events up to the end of the line or a closing bracket.
    fn events(&mut self, closing: &[char]) -> Result<Vec<String>, TextError> {
        let start = self.cursor.at;
        let mut events = vec![];
        let mut pieces = vec![];
        loop {
            self.cursor.skip_in_line();
            if self.cursor.at_line_end() || closes_trace(self.cursor.rest(), closing) {
                break;
            } else if self.cursor.peek() == Some(',') {
                events.push(self.one_event(&pieces)?);
                self.cursor.eat(&[',']);
                pieces.clear();
            } else {
                pieces.push(self.piece(closing)?);
            }
            self.check(
                start,
                events.len() + pieces.len(),
                MAX_TRACE_EVENTS,
                "events in one trace",
            )?;
        }
        if let Some(Piece { span, quoted: None }) = pieces.last().filter(|_| closing.is_empty()) {
            self.refuse_count(span)?;
        }
        if events.is_empty() {
            events = self.events_without_commas(pieces);
        } else if !pieces.is_empty() {
            events.push(self.one_event(&pieces)?);
        }
        self.check(start, events.len(), MAX_TRACE_EVENTS, "events in one trace")?;
        let longest = events.iter().map(String::len).max().unwrap_or(0);
        self.check(start, longest, MAX_LABEL_BYTES, "bytes in an activity's name")?;
        Ok(events)
    }

    fn check(&self, at: usize, count: usize, limit: usize, what: &str) -> Result<(), TextError> {
        if count <= limit {
            return Ok(());
        }
        Err(self.cursor.error(at..at, format!("this trace goes past the limit of {limit} {what}")))
    }

    /// `a, b^3` could mean three cases or three events.
    fn refuse_count(&self, word: &Range<usize>) -> Result<(), TextError> {
        let text = &self.cursor.text[word.clone()];
        match text.rsplit_once('^') {
            Some((label, count)) if count.parse::<u64>().is_ok() && !self.vocabulary.has(text) => {
                let message = "a number of cases needs angle brackets, as in <a, b>^3";
                Err(self.cursor.error(word.start + label.len()..word.end, message))
            }
            _ => Ok(()),
        }
    }

    fn piece(&mut self, closing: &[char]) -> Result<Piece, TextError> {
        let start = self.cursor.at;
        let ends_word = |rest: &str| {
            rest.chars().next().is_none_or(|c| c == ',' || c.is_whitespace())
                || closes_trace(rest, closing)
        };
        let mut quoted = None;
        if self.cursor.peek().is_some_and(is_quote) {
            let known_end = self.end_of_quoted_model_label();
            let closes = |_: &str, after: &str| {
                ends_word(after) && known_end.is_none_or(|rest| after.len() <= rest)
            };
            quoted = Some(read_quoted(&mut self.cursor, closes)?);
        } else {
            let rest = self.cursor.rest();
            let mut places = rest.char_indices().map(|(at, _)| at);
            self.cursor.at += places.find(|&at| ends_word(&rest[at..])).unwrap_or(rest.len());
        }
        Ok(Piece { span: start..self.cursor.at, quoted })
    }

    /// Spaces may separate events, so only the model can tell that `'Customers' orders'` is one
    /// label. Returns the length of the text after such a label.
    fn end_of_quoted_model_label(&self) -> Option<usize> {
        let inside = &self.cursor.rest()[self.cursor.peek()?.len_utf8()..];
        let near = inside.char_indices().take_while(|&(at, _)| at <= self.vocabulary.longest());
        let quotes = near.take_while(|&(_, c)| c != '\\').filter(|&(_, c)| is_quote(c));
        // A quote before a comma or at the end of a trace closes its label, whatever the model has.
        let mut is_closed = false;
        let quotes = quotes.take_while(|&(at, quote)| {
            let after = &inside[at + quote.len_utf8()..];
            let closes = after.starts_with([',', '>']) || after.starts_with(is_line_break);
            !std::mem::replace(&mut is_closed, closes)
        });
        let mut ends = quotes.skip(1).filter(|&(at, _)| self.vocabulary.has(&inside[..at]));
        ends.next().map(|(at, quote)| inside.len() - at - quote.len_utf8())
    }

    /// The event that stands between two commas.
    fn one_event(&self, pieces: &[Piece]) -> Result<String, TextError> {
        match pieces {
            [] => Err(self.cursor.error_here("an activity is missing before this comma")),
            [Piece { quoted: Some(label), .. }] => Ok(label.clone()),
            [first, rest @ ..] => {
                let mut pairs = pieces.iter().zip(rest);
                if let Some((before, _)) =
                    pairs.find(|(a, b)| a.quoted.is_some() || b.quoted.is_some())
                {
                    return Err(self.cursor.error(before.span.end..before.span.end, MISSING_COMMA));
                }
                let end = rest.last().unwrap_or(first).span.end;
                Ok(normalize_label(&self.cursor.text[first.span.start..end]))
            }
        }
    }

    fn events_without_commas(&self, pieces: Vec<Piece>) -> Vec<String> {
        let mut events = vec![];
        let mut words = vec![];
        for Piece { span, quoted } in pieces {
            if let Some(label) = quoted {
                events.extend(self.vocabulary.join(&words));
                events.push(label);
                words.clear();
            } else {
                words.push(normalize_label(&self.cursor.text[span]));
            }
        }
        match &words[..] {
            [word] if events.is_empty() && self.vocabulary.is_spelt_out(word) => {
                // One past the limit is enough to have the trace refused.
                events.extend(word.chars().take(MAX_TRACE_EVENTS + 1).map(String::from));
            }
            _ => events.extend(self.vocabulary.join(&words)),
        }
        events
    }

    fn add(&mut self, events: &[String], cases: u64) -> Result<(), TextError> {
        let events: Vec<u32> = events.iter().map(|label| self.log.activity(label)).collect();
        let activities = events.iter().max().map_or(0, |&last| last as usize + 1);
        self.event_count += events.len();
        self.check(self.cursor.at, activities, MAX_ACTIVITIES, "activities")?;
        self.check(self.cursor.at, self.event_count, MAX_EVENTS, "events")?;
        self.log.add_cases(&events, cases);
        Ok(())
    }
}

/// Where the bracket of `[<a>, <b>]` or `L = [<a>, <b>]` stands, if the line starts a multiset.
fn multiset_start(line: &str) -> Option<usize> {
    let (name, inside) = line.split_once('[')?;
    let is_name = |name: &str| name.trim_end().chars().all(|c| c.is_alphanumeric() || c == '_');
    let named = name.is_empty() || name.trim_end().strip_suffix('=').is_some_and(is_name);
    let inside = inside.trim_start();
    let holds_traces =
        inside.is_empty() || inside == "]" || inside.starts_with(OPENING) || starts_comment(inside);
    (named && holds_traces).then_some(name.len())
}

/// Whether a text starts with the bracket that ends a trace, and not with that of `a->b`.
fn closes_trace(text: &str, closing: &[char]) -> bool {
    text.strip_prefix(closing).is_some_and(|rest| {
        let rest = rest.trim_start_matches(|c: char| c.is_whitespace() && !is_line_break(c));
        let last = rest.is_empty() || rest.starts_with(is_line_break) || starts_comment(rest);
        let more = rest.starts_with([',', ']', '^'])
            || rest.starts_with(SUPERSCRIPTS)
            || rest.starts_with(OPENING);
        last || (more && !text.starts_with(']'))
    })
}
