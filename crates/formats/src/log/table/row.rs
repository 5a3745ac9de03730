//! A row of cells, from whichever kind of table.

use crate::OpenError;

/// Cells end to end in one buffer, so that reading the next row allocates nothing.
#[derive(Clone, Debug, Default)]
pub(in crate::log) struct Row {
    /// From 1: the line of a text file, or the row of a sheet.
    pub number: u64,
    text: String,
    ends: Vec<usize>,
}

impl Row {
    pub fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    /// Adds a cell, trimmed.
    pub fn push(&mut self, cell: &str) {
        self.text.push_str(
            cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{FEFF}')),
        );
        self.ends.push(self.text.len());
    }

    pub fn width(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// A cell, which is empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else { return "" };
        &self.text[column.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.cell(column))
    }

    pub fn filled_cells(&self) -> impl Iterator<Item = &str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// Whether a cell has a further line with as many separators as the row itself.
    pub fn holds_rows(&self, separator: char) -> bool {
        let is_row = |line: &str| line.matches(separator).count() + 1 == self.width();
        self.text.contains('\n') && self.cells().any(|cell| cell.lines().skip(1).any(is_row))
    }

    /// The width without empty cells at the end.
    pub fn filled_width(&self) -> usize {
        match self.text.len() {
            0 => 0,
            length => self.ends.partition_point(|&end| end < length) + 1,
        }
    }
}

/// Enough for some case to come up twice, even in a busy log that is sorted by time.
const SAMPLE_ROWS: usize = 1000;
const SAMPLE_BYTES: usize = 1 << 20;

pub(in crate::log) trait Rows {
    /// Reads the next row into `row`, or says that there is none.
    fn next_row(&mut self, row: &mut Row) -> Result<bool, OpenError>;

    /// As [`Self::next_row`], passing over empty rows.
    fn next_filled(&mut self, row: &mut Row) -> Result<bool, OpenError> {
        while self.next_row(row)? {
            if row.bytes() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Reads the first rows that are not empty. Those before an error stay in `sample`.
    fn read_sample(&mut self, sample: &mut Vec<Row>) -> Result<(), OpenError> {
        let (mut row, mut bytes) = (Row::default(), 0);
        while sample.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES && self.next_filled(&mut row)? {
            bytes += row.bytes() + row.width();
            sample.push(row.clone());
        }
        Ok(())
    }
}
