//! Checks what a workbook unpacks to before calamine reads it, since calamine would hold it all.

use std::io;

use crate::{
    OpenError,
    input::{
        Archive, Tag, TagKind, TextReader, XmlScanner, damaged,
        limits::{
            self, MAX_HELD_CELLS, MAX_HELD_TEXT_BYTES, MAX_RECORD_BYTES, MAX_UNPACKED_BYTES,
            MAX_WORKBOOK_BYTES, too_large,
        },
    },
};

pub(super) const HELD_CELLS: &str = "cells in this kind of workbook";
/// What one shared text takes in memory beside its letters.
const BYTES_PER_TEXT: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Sheet,
    SharedText,
    /// The list of sheets, or the styles.
    Small,
}

pub(super) fn for_each_tag(
    archive: &mut Archive,
    file: usize,
    visit: &mut dyn FnMut(&Tag) -> Result<(), OpenError>,
) -> Result<(), OpenError> {
    // A line of the XML would mean nothing to the user.
    let without_line = |error: OpenError| match error.message {
        message if message.contains("past the limit") => OpenError::new(message),
        message => damaged(message),
    };
    let mut scanner = XmlScanner::new(TextReader::new(archive.unpacked(file)?, None)?);
    while let Some(tag) = scanner.next_tag().map_err(without_line)? {
        visit(&tag)?;
    }
    Ok(())
}

/// `unpacked` adds up the sizes of all parts.
pub(super) fn check_xlsx_part(
    archive: &mut Archive,
    file: usize,
    part: Part,
    unpacked: &mut u64,
) -> Result<(), OpenError> {
    *unpacked = unpacked.saturating_add(archive.packed(file)?.size());
    if *unpacked > MAX_UNPACKED_BYTES {
        return Err(too_large(MAX_UNPACKED_BYTES, "unpacked data"));
    }
    let mut held = 0;
    for_each_tag(archive, file, &mut |tag| {
        held += tag.length();
        match part {
            Part::Sheet if tag.name() == b"row" || tag.depth < 2 => held = 0,
            Part::Sheet => limits::check_size(held, MAX_RECORD_BYTES, "one row")?,
            Part::SharedText => {
                held += if tag.name() == b"si" && tag.kind != TagKind::End {
                    BYTES_PER_TEXT
                } else {
                    0
                };
                limits::check_size(
                    held,
                    MAX_WORKBOOK_BYTES as usize,
                    "the unpacked text of a workbook",
                )?;
            }
            Part::Small => {
                limits::check_size(held, MAX_RECORD_BYTES, "the styles or the list of sheets")?;
            }
        }
        Ok(())
    })
}

pub(super) fn check_xlsb(archive: &mut Archive) -> Result<(), OpenError> {
    let (mut held, mut streamed) = (0_u64, 0_u64);
    for file in 0..archive.paths().len() {
        let path = archive.paths()[file].to_lowercase();
        let total = if path.contains("/worksheets/") { &mut streamed } else { &mut held };
        if path.contains(".bin") {
            *total = total.saturating_add(archive.packed(file)?.size());
            if held > MAX_HELD_TEXT_BYTES as u64 {
                return Err(too_large(
                    MAX_HELD_TEXT_BYTES as u64,
                    "the text of this kind of workbook",
                ));
            } else if streamed > MAX_UNPACKED_BYTES {
                return Err(too_large(MAX_UNPACKED_BYTES, "unpacked data"));
            }
            // This proves that the part is no longer than its entry says.
            io::copy(&mut archive.unpacked(file)?, &mut io::sink()).map_err(damaged)?;
        }
    }
    Ok(())
}

/// OpenDocument writes equal rows and cells once, with a count. Each is held as often as it counts.
#[derive(Default)]
struct OdsSize {
    cells: usize,
    text: usize,
    /// Of the sheet so far: its rows, and the last row and column that are filled.
    rows: usize,
    filled_rows: usize,
    filled_columns: usize,
    row_count: usize,
    columns: usize,
    /// 0 outside a cell.
    cell_count: usize,
}

impl OdsSize {
    fn add(&mut self, tag: &Tag) -> Result<(), OpenError> {
        let number =
            |name: &[u8]| Ok::<_, OpenError>(tag.text(name)?.parse::<usize>().unwrap_or(1).max(1));
        let is_cell = matches!(tag.name(), b"table-cell" | b"covered-table-cell");
        match (tag.name(), tag.kind) {
            (b"table", TagKind::Start) => {
                *self = Self { cells: self.held_cells(), text: self.text, ..Self::default() }
            }
            (b"table-row", TagKind::Start | TagKind::Empty) => {
                (self.row_count, self.columns) = (number(b"number-rows-repeated")?, 0);
                self.rows = self.rows.saturating_add(self.row_count);
                self.cells += 1;
            }
            (_, TagKind::Start | TagKind::Empty) if is_cell => {
                self.cell_count = number(b"number-columns-repeated")?;
                self.columns = self.columns.saturating_add(self.cell_count);
            }
            _ => {}
        }
        let values = tag
            .attributes()
            .filter(|(name, _)| name.ends_with(b"value") || name.ends_with(b"formula"));
        let value_bytes: usize = values.map(|(_, value)| value.len()).sum();
        if self.cell_count > 0 && (!is_cell || value_bytes > 0) {
            (self.filled_rows, self.filled_columns) =
                (self.rows, self.filled_columns.max(self.columns));
            let spaces = if tag.name() == b"s" { number(b"c")? } else { 0 };
            let letters =
                value_bytes + tag.text_before().len() + tag.cdata().map_or(0, <[u8]>::len);
            let copies = self.cell_count.saturating_mul(self.row_count);
            self.text =
                self.text.saturating_add(letters.saturating_add(spaces).saturating_mul(copies));
        }
        if is_cell && tag.kind != TagKind::Start {
            self.cell_count = 0;
        }
        limits::check(self.held_cells(), MAX_HELD_CELLS, HELD_CELLS)?;
        limits::check_size(self.text, MAX_HELD_TEXT_BYTES, "the text of this kind of workbook")
    }

    fn held_cells(&self) -> usize {
        self.cells.saturating_add(self.filled_rows.saturating_mul(self.filled_columns))
    }
}

pub(super) fn check_ods(archive: &mut Archive) -> Result<(), OpenError> {
    let mut size = OdsSize::default();
    if let Some(manifest) = archive.find("META-INF/manifest.xml") {
        for_each_tag(archive, manifest, &mut |tag| match tag.name() {
            b"encryption-data" => {
                Err(OpenError::new("this workbook has a password; save it without one"))
            }
            _ => Ok(()),
        })?;
    }
    let content = archive.find("content.xml").ok_or_else(|| damaged("it has no content"))?;
    for_each_tag(archive, content, &mut |tag| match (tag.depth, tag.name()) {
        (2, b"text" | b"presentation" | b"drawing") => {
            Err(OpenError::new("this is an OpenDocument file, but no workbook"))
        }
        _ => size.add(tag),
    })
}
