//! Finds the parts of one XML tag, in one pass over its bytes.

use std::ops::Range;

use memchr::{memchr, memmem};

use super::{
    TagKind,
    words::{find_below, find_byte},
};

/// Where the parts of the current tag are in the window.
#[derive(Default)]
pub(super) struct Spans {
    pub start: usize,
    pub end: usize,
    /// With its prefix, which ends at `local_start`.
    pub name: Range<usize>,
    pub local_start: usize,
    /// The values of `key` and `value`, if these are the only attributes and are written plainly.
    pub plain_pair: Option<(Range<usize>, Range<usize>)>,
    /// Otherwise the name and the value of each attribute.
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
    spans.plain_pair = None;
    spans.start = window.iter().position(|&byte| byte == b'<').unwrap_or(window.len());
    let mut cursor = Cursor { window, at: spans.start + 1 };
    let first = cursor.peek()?;
    if first == b'!' || first == b'?' {
        (spans.name, spans.local_start) = (0..0, 0);
        spans.end = spans.start + other_length(&window[spans.start..]).ok_or(Stop::Incomplete)?;
        return Ok(TagKind::Other);
    }
    let mut kind = if first == b'/' { TagKind::End } else { TagKind::Start };
    cursor.at += usize::from(first == b'/');
    (spans.name, spans.local_start) = cursor.name("a \"<\" starts no tag")?;
    if kind == TagKind::Start
        && let Some((key, value)) = plain_pair(window, cursor.at)
    {
        cursor.at = value.end + 1;
        spans.plain_pair = Some((key, value));
    }
    loop {
        match cursor.skip_spaces()? {
            b'>' => break,
            b'/' if kind == TagKind::Start => {
                kind = TagKind::Empty;
                cursor.at += 1;
            }
            _ if kind == TagKind::Start => {
                let (name, value) = cursor.attribute()?;
                let is_same =
                    |(other, _): &(Range<usize>, _)| window[other.clone()] == window[name.clone()];
                if spans.attributes.len() == MAX_ATTRIBUTES {
                    return Err(Stop::Malformed("a tag has more than 256 attributes"));
                } else if spans.attributes.iter().any(is_same) {
                    return Err(Stop::Malformed("a tag has the same attribute twice"));
                }
                spans.attributes.push((name, value));
            }
            _ => return Err(Stop::Malformed("a tag lacks its \">\"")),
        }
    }
    spans.end = cursor.at + 1;
    Ok(kind)
}

/// The two values, if ` key="…" value="…"` stands at `from` and the tag ends after it.
#[expect(clippy::inline_always, reason = "the page is built for size, which would leave a call")]
#[inline(always)]
fn plain_pair(window: &[u8], from: usize) -> Option<(Range<usize>, Range<usize>)> {
    let [b' ', b'k', b'e', b'y', b'=', b'"', rest @ ..] = window.get(from..)? else { return None };
    // The quote, the ampersand and white space all lie below the opening bracket.
    let key = from + 6..from + 6 + find_below(b'(', rest)?;
    let [b'"', b' ', b'v', b'a', b'l', b'u', b'e', b'=', b'"', rest @ ..] = &window[key.end..]
    else {
        return None;
    };
    let value = key.end + 9..key.end + 9 + find_byte(b'"', rest)?;
    matches!(window[value.end + 1..], [b'/' | b'>', ..] | [b' ', b'/', ..]).then_some((key, value))
}

/// The key, the value and the length of `<string key="…" value="…"/>` or its kin, with the white space
/// before it, if `text` starts with that. Most of an XES file is such tags.
#[inline]
pub(super) fn plain_attribute(text: &[u8]) -> Option<(&[u8], &[u8], usize)> {
    let start = text.iter().position(|&byte| byte > b' ')?;
    let name_length = match text[start..].first_chunk::<7>()? {
        b"<string" => 7,
        b"<float " => 6,
        b"<date k" => 5,
        b"<int ke" => 4,
        _ => return None,
    };
    let (key, value) = plain_pair(text, start + name_length)?;
    let end = match text[value.end + 1..] {
        [b'/', b'>', ..] => value.end + 3,
        [b' ', b'/', b'>', ..] => value.end + 4,
        _ => return None,
    };
    Some((&text[key], &text[value], end))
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
/// Keeps the search for a repeated attribute short. The root of an OpenDocument file has about 40.
const MAX_ATTRIBUTES: usize = 256;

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

    /// Passes a name. Gives its place, and where its part after the prefix starts.
    #[inline]
    fn name(&mut self, if_missing: &'static str) -> Result<(Range<usize>, usize), Stop> {
        let start = self.at;
        loop {
            let local_start = self.at;
            while !ENDS_NAME[usize::from(self.peek()?)] {
                self.at += 1;
            }
            match self.peek()? {
                b':' => self.at += 1,
                _ if self.at > local_start && self.at - start <= MAX_NAME_BYTES => {
                    return Ok((start..self.at, local_start));
                }
                _ => return Err(Stop::Malformed(if_missing)),
            }
        }
    }

    /// Passes an attribute, and gives the places of its name and its value.
    fn attribute(&mut self) -> Result<(Range<usize>, Range<usize>), Stop> {
        const CAUSE: &str = "a quote, \"=\" or \">\" is missing in this tag, or one is too many";
        let (name, _) = self.name(CAUSE)?;
        if self.skip_spaces()? != b'=' {
            return Err(Stop::Malformed(CAUSE));
        }
        self.at += 1;
        let quote @ (b'"' | b'\'') = self.skip_spaces()? else {
            return Err(Stop::Malformed(CAUSE));
        };
        let start = self.at + 1;
        let end = start + find_byte(quote, &self.window[start..]).ok_or(Stop::Incomplete)?;
        self.at = end + 1;
        Ok((name, start..end))
    }
}
