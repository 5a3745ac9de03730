//! A streaming scanner of XML tags, for logs and workbooks.
//!
//! It reads each tag in one pass, copies nothing and decodes a value only when asked. That makes large
//! logs quicker to read than with quick-xml, against which a property test holds it. It checks nesting
//! and quoting, skips a DTD, and leaves the meaning of prefixes to its callers.

use super::{
    TextReader, attribute_text,
    limits::{self, MAX_XML_DEPTH},
    xml_syntax::{Spans, Stop, plain_attribute, scan},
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
        &self.window[self.spans.local_start..self.spans.name.end]
    }

    /// The namespace prefix with its colon, or nothing.
    #[inline]
    pub fn prefix(&self) -> &'s [u8] {
        &self.window[self.spans.name.start..self.spans.local_start]
    }

    /// The attributes as they are written: names with their prefixes, and values still escaped.
    pub fn attributes(&self) -> impl Iterator<Item = (&'s [u8], &'s [u8])> + use<'s> {
        let (window, spans) = (self.window, self.spans);
        let pair =
            self.plain_pair().map(|(key, value)| [(&b"key"[..], key), (&b"value"[..], value)]);
        let others = spans.attributes.iter();
        (pair.into_iter().flatten())
            .chain(others.map(|(name, value)| (&window[name.clone()], &window[value.clone()])))
    }

    /// The two attributes of `<… key="…" value="…">`, if the tag is written just so and the key needs no
    /// decoding. Nearly all of an XES file is.
    #[inline]
    pub fn plain_pair(&self) -> Option<(&'s [u8], &'s [u8])> {
        let (key, value) = self.spans.plain_pair.clone()?;
        Some((&self.window[key], &self.window[value]))
    }

    /// An attribute's value, still escaped. One with another prefix than the tag's is another attribute.
    pub fn attribute(&self, name: &[u8]) -> Option<&'s [u8]> {
        let with_prefix = |prefix: &[u8]| {
            self.attributes().find(|(written, _)| written.strip_prefix(prefix) == Some(name))
        };
        with_prefix(b"").or_else(|| with_prefix(self.prefix())).map(|(_, value)| value)
    }

    /// An attribute's value, which is empty if there is none.
    pub fn text(&self, name: &[u8]) -> Result<String, OpenError> {
        Ok(attribute_text(self.attribute(name).unwrap_or_default())?.into_owned())
    }

    /// The bytes from the end of the last tag to the end of this one.
    pub fn length(&self) -> usize {
        self.spans.end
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

    /// A shortcut past the plain XES attributes that come next. `take` gets each one's key and its
    /// value, still escaped. The first that it declines is left to [`Self::next_tag`].
    #[inline]
    pub fn pass_plain_attributes(&mut self, mut take: impl FnMut(&[u8], &[u8]) -> bool) {
        let (window, mut passed) = (self.reader.window(), self.spans.end);
        while let Some((key, value, length)) = plain_attribute(&window[passed..])
            && take(key, value)
        {
            passed += length;
        }
        self.spans.end = passed;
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
