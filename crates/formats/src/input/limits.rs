//! What a file may hold. Past a limit, reading stops at once with a message that names it.

use crate::{OpenError, report::grouped};

/// Bytes of a log, or of all the sheets of a workbook, after unpacking.
pub const MAX_UNPACKED_BYTES: u64 = 8 << 30;
/// Bytes of a workbook or a ZIP archive as it is stored, and of a workbook's shared text after unpacking.
/// Both are held in memory.
pub const MAX_WORKBOOK_BYTES: u64 = 512 << 20;
/// Bytes of a file that is read whole: a model, typed traces or saved work.
pub const MAX_TEXT_BYTES: usize = 256 << 20;
/// Bytes of one XML tag or comment, or of one row of a table.
pub const MAX_RECORD_BYTES: usize = 16 << 20;
/// Bytes of one activity name or case id.
pub const MAX_LABEL_BYTES: usize = 10_000;
/// Bytes of all the activity names of a log together.
pub const MAX_ALL_LABELS_BYTES: usize = 64 << 20;
/// Bytes of all the case ids of a log together.
pub const MAX_ALL_IDS_BYTES: usize = 256 << 20;
/// Events in a log.
pub const MAX_EVENTS: usize = 20_000_000;
/// Cases in a log.
pub const MAX_CASES: usize = 10_000_000;
/// Events in one trace.
pub const MAX_TRACE_EVENTS: usize = 1_000_000;
/// Distinct activities in a log.
pub const MAX_ACTIVITIES: usize = 100_000;
/// Columns of a table, as in Excel.
pub const MAX_COLUMNS: usize = 16_384;
/// Levels of nested XML elements in a log.
pub const MAX_XML_DEPTH: usize = 1_000;

/// Files in a ZIP archive, or parts of a workbook.
pub const MAX_ARCHIVE_PARTS: usize = 10_000;
/// Sheets of a workbook.
pub const MAX_SHEETS: usize = 1_000;
/// Cells of an xls or ods workbook, which is held in memory whole. Empty cells among filled ones count.
pub const MAX_HELD_CELLS: usize = 5_000_000;
/// Bytes of the text in an ods or xlsb workbook.
pub const MAX_HELD_TEXT_BYTES: usize = 128 << 20;

/// Refuses a count past its limit. `what` completes "the limit of 10,000 …".
#[inline]
pub(crate) fn check(count: usize, limit: usize, what: &str) -> Result<(), OpenError> {
    if count <= limit { Ok(()) } else { Err(too_many(limit, what)) }
}

#[cold]
pub(crate) fn too_many(limit: usize, what: &str) -> OpenError {
    OpenError::new(format!("the file is past the limit of {} {what}", grouped(limit)))
}

/// Refuses a size past its limit. `what` is as in [`too_large`].
#[inline]
pub(crate) fn check_size(bytes: usize, limit: usize, what: &str) -> Result<(), OpenError> {
    if bytes <= limit { Ok(()) } else { Err(too_large(limit as u64, what)) }
}

/// The error for a size past its limit. `what` completes "the limit of 16 MB for …".
pub(crate) fn too_large(limit: u64, what: &str) -> OpenError {
    let (amount, unit) = if limit >= 1 << 30 { (limit >> 30, "GB") } else { (limit >> 20, "MB") };
    OpenError::new(format!("the file is past the limit of {amount} {unit} for {what}"))
}
