//! Finds the parts of one XML tag, in one pass over its bytes.

use std::ops::Range;

use memchr::{memchr, memmem};

use super::TagKind;

/// Where the parts of the current tag are in the window.
#[derive(Default)]
pub(super) struct Spans {
    pub start: usize,
    pub end: usize,
    pub name: Range<usize>,
    pub attributes: Vec<(Range<usize>, Range<usize>)>,
}

pub(super) enum Stop {
    /// The window ends inside the tag.
    Incomplete,
    Malformed(&'static str),
}

/// Finds the first tag in `window`.
#[inline]
pub(super) fn scan(window: &[u8], spans: &mut Spans) -> Result<TagKind, Stop> {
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
        // Nearly all of an XES file is these two, spelled just so.
        let (name, quote) = match self.window[self.at..] {
            [b'k', b'e', b'y', b'=', b'"', ..] => (self.pass_known_name(3), b'"'),
            [b'v', b'a', b'l', b'u', b'e', b'=', b'"', ..] => (self.pass_known_name(5), b'"'),
            _ => self.name_and_quote()?,
        };
        let start = self.at + 1;
        let end = start + find_near(quote, &self.window[start..]).ok_or(Stop::Incomplete)?;
        self.at = end + 1;
        Ok((name, start..end))
    }

    /// Passes a name of this length and its "=".
    #[inline]
    fn pass_known_name(&mut self, length: usize) -> Range<usize> {
        let start = self.at;
        self.at += length + 1;
        start..start + length
    }

    /// Goes to the quote that opens an attribute's value.
    fn name_and_quote(&mut self) -> Result<(Range<usize>, u8), Stop> {
        const CAUSE: &str = "a quote, \"=\" or \">\" is missing in this tag, or one is too many";
        let name = self.name(CAUSE)?;
        if self.skip_spaces()? != b'=' {
            return Err(Stop::Malformed(CAUSE));
        }
        self.at += 1;
        let quote @ (b'"' | b'\'') = self.skip_spaces()? else {
            return Err(Stop::Malformed(CAUSE));
        };
        Ok((name, quote))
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
