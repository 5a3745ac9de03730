//! A streaming scanner of XML tags, for logs and workbooks.
//!
//! It reads each tag in one pass, copies nothing and decodes a value only when asked, which is what makes
//! large logs quick to read. It checks nesting and quoting, skips a DTD, and ignores namespaces.

use std::ops::Range;

use memchr::{memchr, memmem};

use super::{
    TextReader,
    limits::{self, MAX_XML_DEPTH},
};
use crate::OpenError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TagKind {
    Start,
    /// A tag that closes itself.
    Empty,
    End,
    /// A comment, a declaration or a CDATA section.
    Other,
}

/// One tag, and the text before it.
pub(crate) struct Tag<'s> {
    pub kind: TagKind,
    /// How many elements enclose this one.
    pub depth: usize,
    window: &'s [u8],
    spans: &'s Spans,
}

impl<'s> Tag<'s> {
    /// The name without its namespace prefix.
    #[inline]
    pub fn name(&self) -> &'s [u8] {
        &self.window[self.spans.name.clone()]
    }

    /// An attribute's value, still escaped. `name` has no namespace prefix.
    #[inline]
    pub fn attribute(&self, name: &[u8]) -> Option<&'s [u8]> {
        let mut attributes = self.spans.attributes.iter();
        let (_, value) = attributes.find(|(key, _)| &self.window[key.clone()] == name)?;
        Some(&self.window[value.clone()])
    }

    /// The text between the last tag and this one, still escaped.
    pub fn text_before(&self) -> &'s [u8] {
        &self.window[..self.spans.start]
    }

    /// The content of a CDATA section, if this is one.
    pub fn cdata(&self) -> Option<&'s [u8]> {
        self.window[self.spans.start..self.spans.end]
            .strip_prefix(b"<![CDATA[")?
            .strip_suffix(b"]]>")
    }
}

/// Where the parts of the current tag are in the window.
#[derive(Default)]
struct Spans {
    start: usize,
    end: usize,
    name: Range<usize>,
    attributes: Vec<(Range<usize>, Range<usize>)>,
}

enum Stop {
    /// The window ends inside the tag.
    Incomplete,
    Malformed(&'static str),
}

pub(crate) struct XmlScanner<'a> {
    reader: TextReader<'a>,
    spans: Spans,
    /// The names of the open elements, end to end, and where each starts.
    open_names: Vec<u8>,
    open_starts: Vec<usize>,
}

impl<'a> XmlScanner<'a> {
    pub fn new(reader: TextReader<'a>) -> Self {
        Self { reader, spans: Spans::default(), open_names: Vec::new(), open_starts: Vec::new() }
    }

    pub fn reader(&self) -> &TextReader<'a> {
        &self.reader
    }

    /// The line of the current tag. This is slow: it is meant for messages.
    pub fn line(&self) -> u64 {
        self.reader.line_at(self.spans.start)
    }

    /// The next tag, or `None` at the end of a well-formed file.
    #[inline]
    pub fn next_tag(&mut self) -> Result<Option<Tag<'_>>, OpenError> {
        self.reader.consume(std::mem::take(&mut self.spans.end));
        let kind = loop {
            match scan(self.reader.window(), &mut self.spans) {
                Ok(kind) => break kind,
                Err(Stop::Malformed(cause)) => return Err(self.broken(cause)),
                Err(Stop::Incomplete) if self.reader.is_at_end() => return self.end(),
                Err(Stop::Incomplete) => self.reader.widen("one XML tag")?,
            }
        };
        let mut depth = self.open_starts.len();
        match kind {
            TagKind::Start => self.enter()?,
            TagKind::End => depth = self.leave()?,
            TagKind::Empty | TagKind::Other => {}
        }
        Ok(Some(Tag { kind, depth, window: self.reader.window(), spans: &self.spans }))
    }

    fn enter(&mut self) -> Result<(), OpenError> {
        self.open_starts.push(self.open_names.len());
        self.open_names.extend_from_slice(&self.reader.window()[self.spans.name.clone()]);
        limits::check(self.open_starts.len(), MAX_XML_DEPTH, "levels of XML elements")
            .map_err(|error| error.at_line(self.line()))
    }

    fn leave(&mut self) -> Result<usize, OpenError> {
        let name = &self.reader.window()[self.spans.name.clone()];
        match self.open_starts.last() {
            Some(&start) if &self.open_names[start..] == name => {
                self.open_names.truncate(start);
                self.open_starts.pop();
                Ok(self.open_starts.len())
            }
            _ => {
                let name = String::from_utf8_lossy(name);
                Err(self.broken(&match self.innermost() {
                    Some(open) => format!("</{name:.40}> stands where </{open:.40}> is expected"),
                    None => format!("</{name:.40}> closes nothing"),
                }))
            }
        }
    }

    fn innermost(&self) -> Option<String> {
        Some(String::from_utf8_lossy(&self.open_names[*self.open_starts.last()?..]).into_owned())
    }

    #[cold]
    fn end(&self) -> Result<Option<Tag<'_>>, OpenError> {
        let inside = match self.innermost() {
            Some(name) => format!("<{name:.40}>"),
            None if self.spans.start < self.reader.window().len() => "a tag".into(),
            None => return Ok(None),
        };
        Err(OpenError::new(format!("the file ends inside {inside}; it was cut short"))
            .at_line(self.line()))
    }

    #[cold]
    fn broken(&self, cause: &str) -> OpenError {
        OpenError::new(format!("the XML is broken: {cause}")).at_line(self.line())
    }
}

/// Finds the first tag in `window`.
#[inline]
fn scan(window: &[u8], spans: &mut Spans) -> Result<TagKind, Stop> {
    spans.attributes.clear();
    spans.start = window.iter().position(|&byte| byte == b'<').unwrap_or(window.len());
    let mut cursor = Cursor { window, at: spans.start + 1 };
    let first = cursor.peek()?;
    if first == b'!' || first == b'?' {
        spans.name = 0..0;
        spans.end = spans.start + other_length(&window[spans.start..]).ok_or(Stop::Incomplete)?;
        return Ok(TagKind::Other);
    }
    let mut kind = if first == b'/' { TagKind::End } else { TagKind::Start };
    cursor.at += usize::from(first == b'/');
    spans.name = cursor.name("a \"<\" starts no tag")?;
    loop {
        match cursor.skip_spaces()? {
            b'>' => break,
            b'/' if kind == TagKind::Start => {
                kind = TagKind::Empty;
                cursor.at += 1;
            }
            _ if kind == TagKind::Start => spans.attributes.push(cursor.attribute()?),
            _ => return Err(Stop::Malformed("a tag lacks its \">\"")),
        }
    }
    spans.end = cursor.at + 1;
    Ok(kind)
}

/// The length of the comment, declaration, CDATA section or DTD at the start of `text`.
pub(super) fn other_length(text: &[u8]) -> Option<usize> {
    let through = |from: usize, end: &[u8]| {
        memmem::find(&text[from..], end).map(|found| from + found + end.len())
    };
    match text {
        [b'<', b'?', ..] => through(2, b"?>"),
        [b'<', b'!', b'-', b'-', ..] => through(4, b"-->"),
        [b'<', b'!', b'[', ..] => through(3, b"]]>"),
        _ => {
            // A DTD is passed piece by piece: its head up to "[", then each declaration as a tag.
            let mut at = 2;
            loop {
                match *text.get(at)? {
                    b'>' | b'[' => return Some(at + 1),
                    quote @ (b'"' | b'\'') => at += memchr(quote, &text[at + 1..])? + 2,
                    _ => at += 1,
                }
            }
        }
    }
}

/// The bytes that end a name or its prefix.
const ENDS_NAME: [bool; 256] = {
    let (mut table, ends, mut index) = ([false; 256], b" \t\n<>/=\"':", 0);
    while index < ends.len() {
        table[ends[index] as usize] = true;
        index += 1;
    }
    table
};

const MAX_NAME_BYTES: usize = 1000;

struct Cursor<'w> {
    window: &'w [u8],
    at: usize,
}

impl Cursor<'_> {
    #[inline]
    fn peek(&self) -> Result<u8, Stop> {
        self.window.get(self.at).copied().ok_or(Stop::Incomplete)
    }

    #[inline]
    fn skip_spaces(&mut self) -> Result<u8, Stop> {
        loop {
            match self.peek()? {
                b' ' | b'\t' | b'\n' => self.at += 1,
                byte => return Ok(byte),
            }
        }
    }

    /// Passes a name, and gives its part after the prefix.
    #[inline]
    fn name(&mut self, if_missing: &'static str) -> Result<Range<usize>, Stop> {
        loop {
            let start = self.at;
            while !ENDS_NAME[usize::from(self.peek()?)] {
                self.at += 1;
            }
            match self.peek()? {
                b':' => self.at += 1,
                _ if (1..=MAX_NAME_BYTES).contains(&(self.at - start)) => return Ok(start..self.at),
                _ => return Err(Stop::Malformed(if_missing)),
            }
        }
    }

    #[inline]
    fn attribute(&mut self) -> Result<(Range<usize>, Range<usize>), Stop> {
        const CAUSE: &str = "a quote, \"=\" or \">\" is missing in this tag, or one is too many";
        let name = self.name(CAUSE)?;
        if self.skip_spaces()? != b'=' {
            return Err(Stop::Malformed(CAUSE));
        }
        self.at += 1;
        let quote @ (b'"' | b'\'') = self.skip_spaces()? else {
            return Err(Stop::Malformed(CAUSE));
        };
        let start = self.at + 1;
        let end = start + find_near(quote, &self.window[start..]).ok_or(Stop::Incomplete)?;
        self.at = end + 1;
        Ok((name, start..end))
    }
}

/// Finds a byte that is seldom far, eight bytes at a step. `memchr` takes longer to start than this to finish.
#[inline]
fn find_near(needle: u8, text: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::MAX / 0xFF;
    let (words, rest) = text.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        let difference = u64::from_le_bytes(*word) ^ (ONES * u64::from(needle));
        let zero_bytes = difference.wrapping_sub(ONES) & !difference & (ONES << 7);
        if zero_bytes != 0 {
            return Some(index * 8 + zero_bytes.trailing_zeros() as usize / 8);
        }
    }
    rest.iter().position(|&byte| byte == needle).map(|at| words.len() * 8 + at)
}
