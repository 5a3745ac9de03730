//! Finds the row that names the columns, under any title.

use std::cmp::Reverse;

use super::{
    column_names::{Role, SURE, score},
    row::Row,
};
use crate::{
    Details, OpenError, Setting,
    log::{quoted, time::Stamp},
    report::plural,
    text::normalize_label,
};

/// How many filled rows may stand above the header.
const MAX_TITLE_ROWS: usize = 30;

/// The first rows of a table, parted into title, header and events.
pub(super) struct Layout<'a> {
    above: &'a [Row],
    pub header: Option<&'a Row>,
    pub body: &'a [Row],
    pub names: Vec<String>,
}

impl<'a> Layout<'a> {
    pub fn find(sample: &'a [Row], header_row: Option<u64>) -> Result<Self, OpenError> {
        if sample.is_empty() {
            return Err(OpenError::new("the table is empty"));
        }
        let (start, has_header) = match header_row {
            None => guess_start(sample),
            Some(0) => (0, false),
            Some(number) => {
                let start =
                    sample.iter().position(|row| row.number == number).ok_or_else(|| {
                        OpenError::new(format!(
                            "row {number} is empty, or too far down to be the header"
                        ))
                        .answered_by(Setting::HeaderRow)
                    })?;
                (start, true)
            }
        };
        let header = has_header.then(|| &sample[start]);
        let body = &sample[start + usize::from(has_header)..];
        let width = match header {
            Some(header) => header.filled_width().max(usual_width(body).min(header.width())),
            None => usual_width(body),
        };
        // R writes a number before each row, and no name for that column.
        let is_numbered = |(row, number): (&Row, u64)| {
            header.is_some_and(|header| row.filled_width() == header.width() + 1)
                && row.cell(0).parse() == Ok(number)
        };
        let shift = usize::from(body.len() > 1 && body.iter().zip(1..).all(is_numbered));
        let width = width + shift;
        let own_name = |column: usize| Some(header?.cell(column.checked_sub(shift)?));
        let name = |column: usize| match own_name(column).unwrap_or_default() {
            "" => format!("column {}", column + 1),
            name => normalize_label(name),
        };
        Ok(Self { above: &sample[..start], header, body, names: (0..width).map(name).collect() })
    }

    /// How many of case, activity and time have a column that is named for them.
    pub fn named_roles(&self) -> usize {
        self.header.map_or(0, named_roles)
    }

    pub fn names_case(&self) -> bool {
        self.names.iter().any(|name| score(Role::Case, name) >= SURE)
    }

    pub fn note_rows_above(&self, details: &mut Details) {
        if let Some(first) = self.above.first() {
            let amount = plural(self.above.len() as u64, "row");
            let title = quoted(first.filled_cells().next().unwrap_or_default());
            let message = format!("Passed over {amount} above the table, starting with {title}.");
            details.note(message, Setting::HeaderRow);
        }
    }
}

pub(super) fn is_time(cell: &str) -> bool {
    Stamp::parse_text(cell).is_some()
}

fn named_roles(row: &Row) -> usize {
    // A cell that holds a whole row, split by another separator, is no name.
    let is_name = |cell: &&str| cell.len() <= 80 && !cell.contains([',', ';', '\t', '|']);
    let is_named =
        |role: &&Role| row.cells().filter(is_name).any(|cell| score(**role, cell) >= SURE);
    [Role::Case, Role::Activity, Role::Time].iter().filter(is_named).count()
}

/// The commonest filled width; of two, the greater.
fn usual_width(rows: &[Row]) -> usize {
    let mut widths: Vec<usize> = rows.iter().map(Row::filled_width).collect();
    widths.sort_unstable();
    widths.chunk_by(usize::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0])
}

/// Where the table starts, and whether it does with a header.
fn guess_start(sample: &[Row]) -> (usize, bool) {
    let top = &sample[..sample.len().min(MAX_TITLE_ROWS + 1)];
    let has_time = |row: &Row| row.cells().any(is_time);
    let candidates = top.iter().enumerate().filter(|(_, row)| row.filled_cells().count() > 1);
    let named = (candidates.clone().filter(|(_, row)| !has_time(row)))
        .map(|(index, row)| (named_roles(row), Reverse(index)))
        .max();
    if let Some((2.., Reverse(index))) = named {
        return (index, true);
    }
    let width = usual_width(sample);
    let start = candidates.clone().find(|(_, row)| row.filled_width() >= width);
    let Some((index, row)) = start else { return (0, true) };
    let is_number = |cell: &str| cell.parse::<u64>().is_ok();
    let recurs = |(column, cell): (usize, &str)| {
        !cell.is_empty() && sample[index + 1..].iter().any(|below| below.cell(column) == cell)
    };
    let is_event =
        has_time(row) || row.cells().any(is_number) || row.cells().enumerate().any(recurs);
    (index, !is_event)
}
