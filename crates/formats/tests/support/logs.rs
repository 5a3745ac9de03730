//! Helpers for the tests of the log readers.

#![allow(dead_code, reason = "each test file uses its own share")]

#[path = "../../../../tests/support/public_data.rs"]
mod public_data;

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
#[allow(unused_imports, reason = "each test file uses its own share")]
pub use public_data::public_data;
use skipalign_core::EventLog;
use skipalign_formats::{OpenError, OpenedLog, log::LogOptions, open_log};

pub fn read_with(file: impl AsRef<[u8]>, options: &LogOptions) -> Result<OpenedLog, OpenError> {
    open_log(file.as_ref(), options, &[])
}

#[track_caller]
pub fn read(file: impl AsRef<[u8]>) -> OpenedLog {
    read_with(file, &LogOptions::default()).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
pub fn refusal(file: impl AsRef<[u8]>) -> OpenError {
    read_with(file, &LogOptions::default()).map(|opened| cases(&opened.log)).unwrap_err()
}

/// Every case as `id: a b c`, by id, with ` | ` between.
pub fn cases(log: &EventLog) -> String {
    let mut cases = Vec::new();
    for variant in &log.variants {
        let trace = log.trace(variant).join(" ");
        cases.extend(variant.case_ids.iter().map(|id| format!("{id}: {trace}")));
    }
    cases.sort();
    cases.join(" | ")
}

pub fn notes(opened: &OpenedLog) -> Vec<&str> {
    opened.details.notes.iter().map(|note| note.message.as_str()).collect()
}

pub fn skipping() -> LogOptions {
    LogOptions { skip_incomplete: true, ..LogOptions::default() }
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}
