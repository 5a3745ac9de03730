//! From bytes to text: gzip, ZIP, encodings, line ends, and what kind of file this is.
//!
//! Every reader gets UTF-8 with LF line ends from here, a window at a time.

mod archive;
mod encoding;
pub mod limits;
mod sniff;
mod text_reader;
mod unpack;
mod words;
#[cfg(test)]
mod xml_agreement;
mod xml_scanner;
mod xml_syntax;
mod xml_text;

use std::{borrow::Cow, io::Read};

pub(crate) use archive::{Archive, damaged, read_whole};
pub(crate) use sniff::{TextKind, text_kind};
pub(crate) use text_reader::TextReader;
pub(crate) use unpack::{Bytes, Unpacked, read_up_to, unpack};
pub(crate) use words::{are_same, trimmed};
pub(crate) use xml_scanner::{Tag, TagKind, XmlScanner};
pub(crate) use xml_text::{attribute_text, unescape};

use crate::OpenError;

/// Reads a whole text file in any encoding, gzipped or not, up to [`limits::MAX_TEXT_BYTES`].
pub fn read_text(source: impl Read) -> Result<String, OpenError> {
    match unpack(Box::new(source))? {
        Unpacked::Text(bytes) => TextReader::new(bytes, None)?.read_all(),
        Unpacked::Zip(_) | Unpacked::Compound(_) => {
            Err(OpenError::new("this is a workbook or a ZIP archive, not text"))
        }
    }
}

/// A piece of a reader's window as text. It is always valid, and the strict check is the quicker one.
pub(crate) fn as_text(piece: &[u8]) -> Cow<'_, str> {
    str::from_utf8(piece).map_or_else(|_| String::from_utf8_lossy(piece), Cow::Borrowed)
}
