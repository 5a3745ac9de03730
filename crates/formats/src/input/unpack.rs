//! Takes off gzip, bounds what comes out, and names binary files that are no input of ours.

use std::io::{self, Cursor, Read};

use flate2::read::MultiGzDecoder;

use super::limits::{MAX_UNPACKED_BYTES, too_large};
use crate::OpenError;

/// A stream of bytes. It is boxed so that the readers are compiled once.
pub(crate) type Bytes<'a> = Box<dyn Read + 'a>;

/// What was inside the gzip layers, if there were any.
pub(crate) enum Unpacked<'a> {
    Text(Bytes<'a>),
    Zip(Bytes<'a>),
    /// The container of old Office files, and of new ones with a password.
    Compound(Bytes<'a>),
}

/// A server may gzip a `.gz` file once more; further layers serve only to waste time.
const MAX_GZIP_LAYERS: usize = 2;

const FOREIGN_FILES: [(&[u8], &str); 13] = [
    (b"%PDF-", "a PDF document, not a log or a model"),
    (b"\x89PNG", "a PNG picture, not a log or a model"),
    (b"\xFF\xD8\xFF", "a JPEG picture, not a log or a model"),
    (b"GIF89a", "a GIF picture, not a log or a model"),
    (b"PAR1\x15", "a Parquet file; export the log as CSV or XES"),
    (b"SQLite format 3\0", "an SQLite database; export the log as CSV or XES"),
    (b"7z\xBC\xAF", "a 7-Zip archive; unpack it first"),
    (b"\xFD7zXZ", "an xz archive; unpack it first"),
    (b"BZh91AY", "a bzip2 archive; unpack it first"),
    (b"Rar!\x1A\x07", "a RAR archive; unpack it first"),
    (b"PK\x05\x06", "an empty ZIP archive"),
    (b"\0\0\xFE\xFF", "UTF-32 text; save it as UTF-8"),
    (b"\xFF\xFE\0\0", "UTF-32 text; save it as UTF-8"),
];

pub(crate) fn unpack(mut source: Bytes<'_>) -> Result<Unpacked<'_>, OpenError> {
    for _ in 0..=MAX_GZIP_LAYERS {
        let mut magic = Vec::new();
        read_up_to(&mut source, 16, &mut magic)?;
        if let Some((_, what)) = FOREIGN_FILES.iter().find(|(start, _)| magic.starts_with(start)) {
            return Err(OpenError::new(format!("this is {what}")));
        }
        let start = magic.first_chunk().copied().unwrap_or([0; 4]);
        let is_packed = magic.starts_with(b"\x1F\x8B");
        source = Box::new(Cursor::new(magic).chain(source));
        match &start {
            _ if is_packed => {}
            b"PK\x03\x04" => return Ok(Unpacked::Zip(source)),
            b"\xD0\xCF\x11\xE0" => return Ok(Unpacked::Compound(source)),
            _ => return Ok(Unpacked::Text(source)),
        }
        source = Box::new(Gunzip { decoder: MultiGzDecoder::new(source), size: 0 });
    }
    Err(OpenError::new("the file is gzipped more than twice; unpack it first"))
}

/// Appends `limit` bytes, or fewer at the end of the stream, and says how many.
pub(crate) fn read_up_to(
    source: &mut dyn Read,
    limit: u64,
    buffer: &mut Vec<u8>,
) -> Result<usize, OpenError> {
    source.take(limit).read_to_end(buffer).map_err(|error| match error.downcast::<OpenError>() {
        Ok(ours) => ours,
        Err(error) => OpenError::new(format!("the file cannot be read: {error}")),
    })
}

struct Gunzip<'a> {
    decoder: MultiGzDecoder<Bytes<'a>>,
    size: u64,
}

impl Read for Gunzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let damaged = |message: &str| io::Error::other(OpenError::new(message));
        let count = self.decoder.read(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => {
                damaged("the gzip data ends too early; the file was cut short")
            }
            io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
                damaged("the gzip data is damaged")
            }
            _ => error,
        })?;
        self.size += count as u64;
        if self.size > MAX_UNPACKED_BYTES {
            return Err(io::Error::other(too_large(MAX_UNPACKED_BYTES, "unpacked data")));
        }
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use flate2::{Compression, read::GzEncoder};

    use super::*;

    #[test]
    fn gzip_stops_at_the_unpacked_limit() {
        let packed: Bytes = Box::new(GzEncoder::new(&[b' '; 100][..], Compression::fast()));
        let mut gunzip =
            Gunzip { decoder: MultiGzDecoder::new(packed), size: MAX_UNPACKED_BYTES - 99 };
        let error = read_up_to(&mut gunzip, 1000, &mut Vec::new()).unwrap_err();
        assert_eq!(error.message, "the file is past the limit of 8 GB for unpacked data");
    }
}
