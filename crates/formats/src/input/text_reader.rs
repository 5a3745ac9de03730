//! A sliding window of decoded text over a stream of bytes.

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};
use memchr::{memchr, memchr_iter};

use super::{
    Bytes, encoding,
    limits::{MAX_RECORD_BYTES, MAX_TEXT_BYTES, MAX_UNPACKED_BYTES, too_large},
    read_up_to,
    words::lines_if_plain,
};
use crate::{Details, OpenError, Setting};

/// Small enough for the processor's cache, and large enough to tell formats and encodings.
const CHUNK: usize = 128 << 10;

/// Yields UTF-8 with LF line ends, and knows the line of every place in its window.
///
/// The encoding stays open while the text is plain ASCII, so a first accent deep in a file is no surprise.
pub(crate) struct TextReader<'a> {
    source: Bytes<'a>,
    bytes_read: u64,
    is_exhausted: bool,
    /// Read, but not yet decoded.
    raw: Vec<u8>,
    decoder: Option<Decoder>,
    declared: Option<&'static Encoding>,
    /// What the user should hear about the encoding.
    doubt: Option<String>,
    /// Whether the next ASCII bytes stand for themselves, and need no decoder.
    passes_ascii: bool,
    text: Vec<u8>,
    start: usize,
    /// The line of the end of `text`.
    last_line: u64,
    ends_in_cr: bool,
}

impl<'a> TextReader<'a> {
    /// A reader whose window holds the start of the text. A byte-order mark overrules `label`.
    pub fn new(source: Bytes<'a>, label: Option<&str>) -> Result<Self, OpenError> {
        let mut reader = Self {
            source,
            bytes_read: 0,
            is_exhausted: false,
            raw: Vec::new(),
            decoder: None,
            declared: None,
            doubt: None,
            passes_ascii: true,
            text: Vec::new(),
            start: 0,
            last_line: 1,
            ends_in_cr: false,
        };
        reader.read_chunk()?;
        if let Some((encoding, mark_length)) = encoding::marked(&reader.raw) {
            reader.raw.drain(..mark_length);
            if label.is_some_and(|label| encoding::named(label) != Some(encoding)) {
                let name = encoding.name();
                reader.doubt = Some(format!(
                    "The file shows that it is in {name}, so the given encoding does not apply."
                ));
            }
            reader.decoder = Some(encoding.new_decoder_without_bom_handling());
        } else if let Some(label) = label {
            let encoding = encoding::named(label).ok_or_else(|| {
                OpenError::new(format!(
                    "\"{label}\" is not an encoding that Skipalign knows, as windows-1252 is"
                ))
                .answered_by(Setting::Encoding)
            })?;
            reader.decoder = Some(encoding.new_decoder_without_bom_handling());
        } else if reader.raw.iter().take(1024).filter(|&&byte| byte < 9).count() > 2 {
            return Err(OpenError::new("this is a binary file, not a log or a model"));
        }
        reader.declared = encoding::declared(&reader.raw);
        // ISO-2022-JP is written in ASCII bytes, so no later byte would give it away.
        if let Some(declared) = reader.declared.filter(|declared| !declared.is_ascii_compatible()) {
            reader.decoder.get_or_insert_with(|| declared.new_decoder_without_bom_handling());
        }
        reader.decode()?;
        Ok(reader)
    }

    /// The text that is read and not yet consumed.
    #[inline]
    pub fn window(&self) -> &[u8] {
        &self.text[self.start..]
    }

    #[inline]
    pub fn consume(&mut self, count: usize) {
        self.start += count;
    }

    /// Whether the window reaches the end of the file.
    pub fn is_at_end(&self) -> bool {
        self.is_exhausted
    }

    /// The line of a place in the window. This takes time in the size of the window.
    pub fn line_at(&self, offset: usize) -> u64 {
        self.last_line - memchr_iter(b'\n', &self.window()[offset..]).count() as u64
    }

    /// Widens the window for a tag or row that does not end in it.
    pub fn widen(&mut self, record: &str) -> Result<(), OpenError> {
        let length = self.window().len();
        if length > MAX_RECORD_BYTES {
            return Err(too_large(MAX_RECORD_BYTES as u64, record).at_line(self.line_at(0)));
        }
        self.text.drain(..self.start);
        self.start = 0;
        // Doubling keeps the repeated scans of a long record linear.
        while !self.is_exhausted && self.text.len() <= (2 * length).min(MAX_RECORD_BYTES) {
            self.read_more()?;
        }
        Ok(())
    }

    /// Widens the window until it shows a few lines, even those of a table with all the columns allowed.
    pub fn widen_to_first_lines(&mut self) -> Result<(), OpenError> {
        const LINES: u64 = 4;
        const MOST_BYTES: usize = 4 << 20;
        while !self.is_exhausted && self.last_line <= LINES && self.text.len() < MOST_BYTES {
            self.read_more()?;
        }
        Ok(())
    }

    /// All the remaining text.
    pub fn read_all(&mut self) -> Result<String, OpenError> {
        while !self.is_exhausted {
            self.read_more()?;
            if self.text.len() > MAX_TEXT_BYTES {
                return Err(too_large(MAX_TEXT_BYTES as u64, "a model or typed traces"));
            }
        }
        self.text.drain(..std::mem::take(&mut self.start));
        let text = String::from_utf8(std::mem::take(&mut self.text));
        Ok(text.unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()))
    }

    /// Records the encoding, with a note if it is in doubt.
    pub fn describe(&self, details: &mut Details) {
        let name = self.decoder.as_ref().map_or(UTF_8, Decoder::encoding).name();
        details.encoding = Some(name.into());
        if let Some(doubt) = &self.doubt {
            details.note(doubt.clone(), Setting::Encoding);
        }
    }

    /// Adds a chunk to the window. Most chunks of most logs are plain ASCII, and are passed only once.
    fn read_more(&mut self) -> Result<(), OpenError> {
        let from = self.text.len();
        self.text.reserve(CHUNK);
        let count = read_up_to(&mut self.source, CHUNK as u64, &mut self.text)?;
        self.count_chunk(count)?;
        let may_be_plain = self.passes_ascii && !self.ends_in_cr;
        if may_be_plain && let Some(lines) = lines_if_plain(&self.text[from..]) {
            self.last_line += lines;
            return Ok(());
        }
        self.raw.extend_from_slice(&self.text[from..]);
        self.text.truncate(from);
        self.decode()
    }

    fn read_chunk(&mut self) -> Result<(), OpenError> {
        self.raw.reserve(CHUNK);
        let count = read_up_to(&mut self.source, CHUNK as u64, &mut self.raw)?;
        self.count_chunk(count)
    }

    fn count_chunk(&mut self, count: usize) -> Result<(), OpenError> {
        self.is_exhausted = count < CHUNK;
        self.bytes_read += count as u64;
        if self.bytes_read > MAX_UNPACKED_BYTES {
            return Err(too_large(MAX_UNPACKED_BYTES, "unpacked data"));
        }
        Ok(())
    }

    fn decode(&mut self) -> Result<(), OpenError> {
        if self.decoder.is_none() && !self.raw.is_ascii() {
            self.choose_encoding()?;
        }
        let from = self.text.len();
        let mut malformed = None;
        if let Some(decoder) = &mut self.decoder {
            let room = decoder.max_utf8_buffer_length_without_replacement(self.raw.len());
            self.text.resize(from + room.unwrap_or_default(), 0);
            let (result, _, written) = decoder.decode_to_utf8_without_replacement(
                &self.raw,
                &mut self.text[from..],
                self.is_exhausted,
            );
            self.text.truncate(from + written);
            malformed = (result != DecoderResult::InputEmpty).then(|| decoder.encoding().name());
            self.passes_ascii = decoder.encoding().is_single_byte()
                || (decoder.encoding() == UTF_8 && self.raw.last().is_some_and(u8::is_ascii));
        } else {
            self.text.extend_from_slice(&self.raw);
        }
        self.raw.clear();
        self.unify_line_ends(from);
        self.last_line += memchr_iter(b'\n', &self.text[from..]).count() as u64;
        malformed.map_or(Ok(()), |name| {
            let message = format!(
                "the text is not valid {name} here; the file is damaged, or in another encoding"
            );
            Err(OpenError::new(message).at_line(self.last_line).answered_by(Setting::Encoding))
        })
    }

    fn choose_encoding(&mut self) -> Result<(), OpenError> {
        // The first accent may be the chunk's last byte, which is too little to go by.
        if !self.is_exhausted {
            self.read_chunk()?;
        }
        let (bytes, is_whole) = (&self.raw[..], self.is_exhausted);
        // Any bytes are valid in a single-byte code page, so only a multi-byte one can prove itself.
        let is_proven = |declared| {
            !Encoding::is_single_byte(declared) && encoding::is_valid(declared, bytes, is_whole)
        };
        let (encoding, doubt) = match (self.declared, encoding::is_mostly_utf8(bytes, is_whole)) {
            (None, true) => (UTF_8, None),
            (Some(declared), false) => (declared, None),
            (Some(declared), true) if is_proven(declared) => {
                let name = declared.name();
                (
                    declared,
                    Some(format!(
                        "Read the file as {name}, which it declares, though it could be UTF-8."
                    )),
                )
            }
            (Some(declared), true) => {
                let name = declared.name();
                (
                    UTF_8,
                    Some(format!(
                        "The file declares {name}, but its bytes are UTF-8, and were read so."
                    )),
                )
            }
            (None, false) => {
                let guessed = encoding::guess(bytes, is_whole);
                let (name, advice) = (guessed.name(), "if letters look wrong, save it as UTF-8");
                (guessed, Some(format!("The file's encoding was guessed to be {name}; {advice}.")))
            }
        };
        self.doubt = doubt;
        self.decoder = Some(encoding.new_decoder_without_bom_handling());
        Ok(())
    }

    /// Turns CRLF and bare CR into LF, in place.
    fn unify_line_ends(&mut self, from: usize) {
        let (mut read, mut write) = (from, from);
        while read < self.text.len() {
            if std::mem::take(&mut self.ends_in_cr) && self.text[read] == b'\n' {
                read += 1;
            }
            let cr = memchr(b'\r', &self.text[read..]);
            let length = cr.map_or(self.text.len() - read, |at| at + 1);
            if read != write {
                self.text.copy_within(read..read + length, write);
            }
            (read, write) = (read + length, write + length);
            if cr.is_some() {
                self.text[write - 1] = b'\n';
                self.ends_in_cr = true;
            }
        }
        self.text.truncate(write);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> Result<String, OpenError> {
        TextReader::new(Box::new(bytes), None)?.read_all()
    }

    #[test]
    fn line_ends_and_characters_may_straddle_chunks() {
        for padding in CHUNK - 5..CHUNK + 2 {
            let start = "x".repeat(padding);
            let text = read(format!("{start}\r\n€\r\rb\n").as_bytes()).unwrap();
            assert_eq!(&text[padding..], "\n€\n\nb\n");
        }
    }

    #[test]
    fn a_code_page_is_found_after_a_long_ascii_start() {
        let bytes = ["x\n".repeat(2 * CHUNK).as_bytes(), b"Pr\xFCfung"].concat();
        assert!(read(&bytes).unwrap().ends_with("Prüfung"));
    }

    #[test]
    fn damaged_utf8_is_refused_at_its_line() {
        let error = read(&["é\nü\n".as_bytes(), b"a\xFFb"].concat()).unwrap_err();
        assert_eq!((error.line, error.setting), (Some(3), Some(Setting::Encoding)));
    }
}
