//! The cells of a sheet as rows of text.

use std::borrow::Cow;

use calamine::{Cell, Data, DataRef, ExcelDateTime, Reader, Sheets};

use super::Workbook;
use crate::{
    OpenError,
    input::{
        damaged,
        limits::{self, MAX_COLUMNS, MAX_RECORD_BYTES},
    },
    log::table::{Row, Rows},
};

/// A cell's row and column, from 0, and its text.
type Placed = ((u32, u32), String);

/// Runs `read` on the rows of a sheet. Those of xlsx and xlsb are streamed.
pub(super) fn with_rows<T>(
    workbook: &mut Workbook,
    sheet: &str,
    read: impl FnOnce(&mut dyn Rows) -> Result<T, OpenError>,
) -> Result<T, OpenError> {
    let placed =
        |cell: Cell<DataRef>| (cell.get_position(), text(&cell.get_value().clone().into()));
    let read_cells = |next_cell: &mut dyn FnMut() -> Result<Option<Placed>, OpenError>| {
        read(&mut SheetRows { ahead: next_cell()?, next_cell })
    };
    match workbook {
        Sheets::Xlsx(workbook) => {
            let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
            read_cells(&mut || Ok(cells.next_cell().map_err(damaged)?.map(placed)))
        }
        Sheets::Xlsb(workbook) => {
            let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
            read_cells(&mut || Ok(cells.next_cell().map_err(damaged)?.map(placed)))
        }
        Sheets::Xls(_) | Sheets::Ods(_) => {
            let range = workbook.worksheet_range(sheet).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            let mut cells = (range.used_cells()).map(|(row, column, value)| {
                ((top + row as u32, left + column as u32), text(value))
            });
            read_cells(&mut || Ok(cells.next()))
        }
    }
}

struct SheetRows<'a> {
    next_cell: &'a mut dyn FnMut() -> Result<Option<Placed>, OpenError>,
    /// The first cell of the next row.
    ahead: Option<Placed>,
}

impl SheetRows<'_> {
    fn fill(&mut self, index: u32, row: &mut Row) -> Result<(), OpenError> {
        while let Some(((_, column), text)) = self.ahead.take_if(|((row, _), _)| *row == index) {
            let column = column as usize;
            limits::check(column.saturating_add(1), MAX_COLUMNS, "columns")?;
            if column < row.width() {
                return Err(damaged("its cells are out of order"));
            }
            while row.width() < column {
                row.push("");
            }
            row.push(&text);
            limits::check_size(row.bytes(), MAX_RECORD_BYTES, "one row")?;
            self.ahead = (self.next_cell)()?;
        }
        Ok(())
    }
}

impl Rows for SheetRows<'_> {
    fn next_row(&mut self, row: &mut Row) -> Result<bool, OpenError> {
        let Some(((index, _), _)) = self.ahead else { return Ok(false) };
        row.clear();
        row.number = u64::from(index) + 1;
        self.fill(index, row)
            .map_err(|error| OpenError::new(format!("row {}: {}", row.number, error.message)))?;
        Ok(true)
    }
}

/// From here on a float no longer holds every whole number.
const FIRST_ROUNDED: f64 = (1_u64 << 53) as f64;

fn text(value: &Data) -> String {
    match value {
        Data::String(text) => one_line_end(text).into_owned(),
        // This spelling gets a rounded case id its warning.
        Data::Float(number) if number.abs() >= FIRST_ROUNDED => {
            format!("{number:E}").replace('E', "E+")
        }
        Data::DateTime(time) if time.is_datetime() && (0.0..3e6).contains(&time.as_f64()) => {
            date_text(time)
        }
        Data::DateTime(duration) => duration.as_f64().to_string(),
        Data::DurationIso(duration) => clock_text(duration).unwrap_or_else(|| duration.clone()),
        Data::Error(calamine::CellErrorType::Other(_)) => "#ERROR!".into(),
        other => other.to_string(),
    }
}

/// Line breaks are LF in every other format, so they are here too.
fn one_line_end(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

/// An ISO date, to the millisecond, which is the finest that Excel keeps.
fn date_text(time: &ExcelDateTime) -> String {
    let (year, month, day, hour, minute, second, millis) = time.to_ymd_hms_milli();
    let day = format!("{year:04}-{month:02}-{day:02}");
    let clock = match millis {
        0 => format!("{hour:02}:{minute:02}:{second:02}"),
        _ => format!("{hour:02}:{minute:02}:{second:02}.{millis:03}"),
    };
    match time.as_f64() {
        ..1.0 => clock,
        _ if clock == "00:00:00" => day,
        _ => format!("{day} {clock}"),
    }
}

/// OpenDocument writes the time of day 10:05:00 as `PT10H05M00S`.
fn clock_text(duration: &str) -> Option<String> {
    Some(duration.strip_prefix("PT")?.strip_suffix('S')?.replace(['H', 'M'], ":"))
}
