//! The rows of one sheet of a workbook, streamed.

use jiff::{SignedDuration, civil::date};

use super::row::{Row, Rows};
use crate::{
    OpenError,
    input::{
        Tag, TagKind, XmlScanner,
        limits::{self, MAX_COLUMNS, MAX_RECORD_BYTES, too_large},
        unescape,
    },
};

/// What the cells of every sheet refer to.
#[derive(Default)]
pub(super) struct Context {
    /// The shared texts, kept as the cells of one row.
    pub strings: Row,
    pub is_date_style: Vec<bool>,
    pub starts_in_1904: bool,
}

#[derive(Clone, Copy)]
enum CellKind {
    Shared,
    Number,
    Date,
    Text,
}

pub(super) struct Sheet<'a> {
    scanner: XmlScanner<'a>,
    context: &'a Context,
    row_number: u64,
}

impl<'a> Sheet<'a> {
    pub fn new(scanner: XmlScanner<'a>, context: &'a Context) -> Self {
        Self { scanner, context, row_number: 0 }
    }

    fn read_row(&mut self, row: &mut Row) -> Result<bool, OpenError> {
        row.clear();
        let (mut kind, mut value, mut is_phonetic) = (CellKind::Text, String::new(), false);
        while let Some(tag) = self.scanner.next_tag()? {
            match (tag.name(), tag.kind) {
                (b"row", TagKind::End) => return Ok(true),
                (b"row", _) => {
                    let next = self.row_number.saturating_add(1);
                    self.row_number = attribute(&tag, b"r")?.parse().unwrap_or(next);
                    row.number = self.row_number;
                }
                (b"c", TagKind::End) => self.context.push_cell(kind, &value, row)?,
                (b"c", tag_kind) => {
                    let column = tag.attribute(b"r").map_or(row.width(), column_index);
                    limits::check(column.max(row.width()) + 1, MAX_COLUMNS, "columns")?;
                    while row.width() < column + usize::from(tag_kind == TagKind::Empty) {
                        row.push("");
                    }
                    kind = self.context.cell_kind(&tag)?;
                    value.clear();
                }
                _ => append_text(&tag, &mut is_phonetic, &mut value)?,
            }
            if value.len() + row.bytes() > MAX_RECORD_BYTES || row.width() > MAX_COLUMNS {
                return Err(too_large(MAX_RECORD_BYTES as u64, "one row"));
            }
        }
        Ok(false)
    }
}

impl Rows for Sheet<'_> {
    fn next_row(&mut self, row: &mut Row) -> Result<bool, OpenError> {
        // A line of the sheet's XML would mean nothing to the user.
        self.read_row(row)
            .map_err(|error| OpenError::new(format!("row {}: {}", self.row_number, error.message)))
    }
}

impl Context {
    fn cell_kind(&self, tag: &Tag) -> Result<CellKind, OpenError> {
        let style = attribute(tag, b"s")?.parse::<usize>().unwrap_or(0);
        Ok(match tag.attribute(b"t") {
            Some(b"s") => CellKind::Shared,
            None | Some(b"n") if self.is_date_style.get(style) == Some(&true) => CellKind::Date,
            None | Some(b"n") => CellKind::Number,
            Some(_) => CellKind::Text,
        })
    }

    fn push_cell(&self, kind: CellKind, value: &str, row: &mut Row) -> Result<(), OpenError> {
        match kind {
            CellKind::Shared if !value.is_empty() => {
                let index = value.trim().parse().ok().filter(|&index| index < self.strings.width());
                let missing = || OpenError::new("a cell refers to text that the workbook lacks");
                row.push(self.strings.cell(index.ok_or_else(missing)?));
            }
            CellKind::Date => row.push(self.date_text(value).as_deref().unwrap_or(value)),
            CellKind::Number => row.push(value.strip_suffix(".0").unwrap_or(value)),
            CellKind::Shared | CellKind::Text => row.push(value),
        }
        Ok(())
    }

    /// A serial number as an ISO date, to the millisecond, which is the finest that Excel keeps.
    fn date_text(&self, serial: &str) -> Option<String> {
        let days = serial.trim().parse::<f64>().ok().filter(|days| (0.0..3e6).contains(days))?;
        let epoch = if self.starts_in_1904 { date(1904, 1, 1) } else { date(1899, 12, 30) };
        let elapsed = SignedDuration::from_millis((days * 86_400_000.0).round() as i64);
        let time = epoch.at(0, 0, 0, 0).checked_add(elapsed).ok()?;
        let day = format!("{:04}-{:02}-{:02}", time.year(), time.month(), time.day());
        let (hour, minute, second) = (time.hour(), time.minute(), time.second());
        let clock = match time.millisecond() {
            0 => format!("{hour:02}:{minute:02}:{second:02}"),
            millis => format!("{hour:02}:{minute:02}:{second:02}.{millis:03}"),
        };
        Some(match days {
            ..1.0 => clock,
            _ if clock == "00:00:00" => day,
            _ => format!("{day} {clock}"),
        })
    }
}

/// The column, from 0, of a reference such as `AB12`.
fn column_index(reference: &[u8]) -> usize {
    let letters = reference.iter().take_while(|letter| letter.is_ascii_uppercase()).take(4);
    letters.fold(0, |number, letter| number * 26 + usize::from(letter - b'A') + 1).saturating_sub(1)
}

/// An attribute's value, which is empty if there is none.
pub(super) fn attribute(tag: &Tag, name: &[u8]) -> Result<String, OpenError> {
    Ok(unescape(tag.attribute(name).unwrap_or_default())?.into_owned())
}

/// Adds the text that ends at this tag, unless it only tells how to pronounce the cell.
pub(super) fn append_text(
    tag: &Tag,
    is_phonetic: &mut bool,
    text: &mut String,
) -> Result<(), OpenError> {
    if let Some(content) = tag.cdata() {
        text.push_str(&unescape(tag.text_before())?);
        text.push_str(&String::from_utf8_lossy(content));
    } else if tag.name() == b"rPh" {
        *is_phonetic = tag.kind == TagKind::Start;
    } else if tag.kind == TagKind::End && matches!(tag.name(), b"t" | b"v") && !*is_phonetic {
        // Excel writes the CR of a line break so; the LF follows.
        text.push_str(&unescape(tag.text_before())?.replace("_x000D_", ""));
    }
    Ok(())
}
