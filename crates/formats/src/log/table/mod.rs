//! Logs with a row for each event: text tables, and the sheets of workbooks.
//!
//! The first rows settle the header and the columns. Rows may come in any order, so 40 bytes are kept for
//! each event until the last row is read.

mod cases;
mod column_names;
mod columns;
mod csv;
mod guesser;
mod header;
mod known_names;
mod order;
mod row;
mod row_times;
mod splitter;
mod time_columns;
mod timeline;
mod values;

use serde::{Deserialize, Serialize};
use skipalign_core::EventLog;

pub(crate) use self::csv::{is_table, read_csv};
pub(super) use self::row::{Row, Rows};
use self::{
    cases::Cases,
    header::{Layout, is_time},
    splitter::SplitAgain,
};
use super::{DateOrder, LogOptions};
use crate::{Details, OpenError};

/// The first rows of a table and how it was read. Columns are indices into [`columns`](Self::columns).
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TablePreview {
    /// The separator of a text table.
    pub separator: Option<char>,
    /// The sheets of a workbook, or the logs in a ZIP archive.
    pub sheets: Vec<String>,
    /// The sheet that was read.
    pub sheet: Option<String>,
    /// The row, from 1, that names the columns; 0 if there is none.
    pub header_row: u64,
    /// The names of the columns.
    pub columns: Vec<String>,
    /// The first rows under the header.
    pub rows: Vec<Vec<String>>,
    /// The column of case ids.
    pub case_column: Option<usize>,
    /// The column of activities.
    pub activity_column: Option<usize>,
    /// The column by which cases are sorted.
    pub time_column: Option<usize>,
    /// The column with the time of day, if the time column has only dates.
    pub clock_column: Option<usize>,
    /// The column of lifecycle values.
    pub lifecycle_column: Option<usize>,
    /// How dates such as 03/04/05 were read, if there are any.
    pub date_order: Option<DateOrder>,
}

const PREVIEW_ROWS: usize = 6;

/// How much the first rows of a table look like a log; `None` if there are none.
pub(super) fn likeness_to_a_log(sample: &[Row]) -> Option<(usize, bool)> {
    let layout = Layout::find(sample, None).ok()?;
    Some((layout.named_roles(), layout.body.iter().any(|row| row.cells().any(is_time))))
}

/// Reads the rows of `sample`, which are the first of the table, and then the `rest`.
pub(super) fn read_table(
    sample: &[Row],
    rest: &mut dyn Rows,
    options: &LogOptions,
    preview: &mut TablePreview,
    details: &mut Details,
) -> Result<EventLog, OpenError> {
    let Some(separator) = csv::inner_separator(sample, options) else {
        return read_cells(sample, rest, options, preview, details);
    };
    let cause = format!("Each row is one cell, and was split at {}.", csv::name(separator));
    details.note(cause, None);
    let mut rest = SplitAgain { rows: rest, separator };
    let sample: Vec<Row> = sample.iter().map(|row| rest.split(row)).collect::<Result<_, _>>()?;
    // A cell too many is then a fault, as in any text table.
    let outer = preview.separator.replace(separator.into());
    let log = read_cells(&sample, &mut rest, options, preview, details);
    preview.separator = outer;
    log
}

fn read_cells(
    sample: &[Row],
    rest: &mut dyn Rows,
    options: &LogOptions,
    preview: &mut TablePreview,
    details: &mut Details,
) -> Result<EventLog, OpenError> {
    let layout = Layout::find(sample, options.header_row)?;
    preview.header_row = layout.header.map_or(0, |header| header.number);
    preview.columns.clone_from(&layout.names);
    let cells = |row: &Row| row.cells().map(|cell| cell.chars().take(200).collect()).collect();
    preview.rows = layout.body.iter().take(PREVIEW_ROWS).map(cells).collect();
    layout.note_rows_above(details);
    let columns = columns::choose(&layout, options, preview, details)?;
    let mut cases = Cases::new(&layout, columns, preview.separator, options)?;
    for row in layout.body {
        cases.add(row)?;
    }
    let mut row = Row::default();
    while rest.next_filled(&mut row)? {
        cases.add(&row)?;
    }
    cases.finish(preview, details)
}
