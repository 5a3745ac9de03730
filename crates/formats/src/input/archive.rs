//! A ZIP archive, held in memory because its list of files stands at its end.

use std::io::{self, Cursor, Read};

use hashbrown::HashMap;
use memchr::memmem;
use zip::{ZipArchive, read::ZipFile, result::ZipError};

use super::{
    Bytes,
    limits::{self, MAX_ARCHIVE_PARTS, MAX_UNPACKED_BYTES, MAX_WORKBOOK_BYTES, too_large},
    read_up_to,
};
use crate::OpenError;

pub(crate) struct Archive {
    zip: ZipArchive<Cursor<Vec<u8>>>,
    /// The path of each file, with `/` between folders.
    paths: Vec<String>,
    by_lower_case_path: HashMap<String, usize>,
}

/// The bytes of a file that cannot be streamed.
pub(crate) fn read_whole(mut source: Bytes) -> Result<Vec<u8>, OpenError> {
    let mut whole = Vec::new();
    if read_up_to(&mut source, MAX_WORKBOOK_BYTES + 1, &mut whole)? as u64 > MAX_WORKBOOK_BYTES {
        return Err(too_large(MAX_WORKBOOK_BYTES, "a workbook or a ZIP archive"));
    }
    whole.shrink_to_fit();
    Ok(whole)
}

pub(crate) fn damaged(cause: impl std::fmt::Display) -> OpenError {
    OpenError::new(format!("the workbook or ZIP archive is damaged or cut short: {cause:.200}"))
}

fn unreadable(error: ZipError) -> OpenError {
    match error {
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            OpenError::new(
                "the ZIP archive needs a password, or is packed in a rare way; unpack it first",
            )
        }
        error => damaged(error),
    }
}

impl Archive {
    pub fn read(source: Bytes) -> Result<Self, OpenError> {
        let packed = read_whole(source)?;
        // Each entry of the list starts so. They are counted first, since the list is loaded whole.
        let listed = memmem::find_iter(&packed, b"PK\x01\x02").count();
        limits::check(listed, MAX_ARCHIVE_PARTS, "files in an archive")?;
        let zip = ZipArchive::new(Cursor::new(packed)).map_err(unreadable)?;
        let paths = zip.file_names().map(|path| Ok(path.map_err(damaged)?.replace('\\', "/")));
        let paths: Vec<String> = paths.collect::<Result<_, OpenError>>()?;
        let by_lower_case_path = paths.iter().map(|path| path.to_lowercase()).zip(0..).collect();
        Ok(Self { zip, paths, by_lower_case_path })
    }

    pub fn paths(&self) -> &[String] {
        &self.paths
    }

    /// The number of the file with this path, in any letter case.
    pub fn find(&self, path: &str) -> Option<usize> {
        self.by_lower_case_path.get(&path.to_lowercase()).copied()
    }

    pub fn into_bytes(self) -> Cursor<Vec<u8>> {
        self.zip.into_inner()
    }

    /// A file as it is stored.
    pub fn packed(&mut self, file: usize) -> Result<ZipFile<'_, Cursor<Vec<u8>>>, OpenError> {
        self.zip.by_index_raw(file).map_err(damaged)
    }

    pub fn unpacked(&mut self, file: usize) -> Result<Bytes<'_>, OpenError> {
        let file = self.zip.by_index(file).map_err(unreadable)?;
        if file.size() > MAX_UNPACKED_BYTES {
            return Err(too_large(MAX_UNPACKED_BYTES, "unpacked data"));
        }
        Ok(Box::new(Unzip { left: file.size(), file }))
    }
}

/// Holds a file to the size that the archive gives for it, so that limits can be checked on that size.
struct Unzip<R> {
    file: R,
    left: u64,
}

impl<R: Read> Read for Unzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let explained = |error: io::Error| error.downcast().map_or_else(damaged, unreadable);
        let count = self.file.read(buffer).map_err(|error| io::Error::other(explained(error)))?;
        let too_long = || io::Error::other(damaged("a file is longer than its entry says"));
        self.left = self.left.checked_sub(count as u64).ok_or_else(too_long)?;
        Ok(count)
    }
}
