//! Workbooks, read by calamine: xlsx, xlsb, xls and ods. This module picks the sheet that holds the log.

mod bounds;
mod cells;
mod package;

use std::{
    io::Cursor,
    panic::{AssertUnwindSafe, catch_unwind},
};

use calamine::{
    Ods, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions, Xlsb, Xlsx,
};
use skipalign_core::EventLog;

use self::cells::with_rows;
use super::{
    LogOptions, TablePreview, listed, quoted,
    table::{likeness_to_a_log, read_table},
};
use crate::{
    Details, LogFormat, OpenError, Setting,
    input::{
        Archive, damaged,
        limits::{self, MAX_HELD_CELLS, MAX_SHEETS},
    },
};

type Workbook = Sheets<Cursor<Vec<u8>>>;

/// A file that is, or may be, a workbook.
pub(crate) enum WorkbookFile {
    /// xlsx, xlsb or ods.
    Zipped(Archive),
    /// xls, or any Office file with a password.
    Compound(Vec<u8>),
}

/// Whether an archive is an office document, and no folder of files that someone has zipped.
pub(crate) fn is_document(archive: &Archive) -> bool {
    ["[Content_Types].xml", "_rels/.rels", "xl/workbook.xml", "META-INF/manifest.xml"]
        .iter()
        .any(|path| archive.find(path).is_some())
}

pub(crate) fn read_workbook(
    file: WorkbookFile,
    options: &LogOptions,
    details: &mut Details,
) -> Result<EventLog, OpenError> {
    // The binary formats are intricate, and a damaged file must not take the program down.
    catch_unwind(AssertUnwindSafe(|| {
        let mut workbook = open(file)?;
        details.format = Some(LogFormat::Xlsx);
        let mut preview = TablePreview::default();
        let log = read_best_sheet(&mut workbook, options, &mut preview, details);
        details.table = Some(preview);
        log
    }))
    .unwrap_or_else(|_| Err(damaged("its records contradict each other")))
}

fn open(file: WorkbookFile) -> Result<Workbook, OpenError> {
    match file {
        WorkbookFile::Compound(bytes) => {
            let mut options = XlsOptions::default();
            options.max_cells = MAX_HELD_CELLS;
            Xls::new_with_options(Cursor::new(bytes), options).map(Sheets::Xls).map_err(xls_error)
        }
        WorkbookFile::Zipped(mut archive) if archive.find("content.xml").is_some() => {
            bounds::check_ods(&mut archive)?;
            Ods::new(archive.into_bytes()).map(Sheets::Ods).map_err(damaged)
        }
        WorkbookFile::Zipped(mut archive) if archive.find("xl/workbook.bin").is_some() => {
            bounds::check_xlsb(&mut archive)?;
            Xlsb::new(archive.into_bytes()).map(Sheets::Xlsb).map_err(damaged)
        }
        WorkbookFile::Zipped(archive) => {
            Xlsx::new(package::with_usual_paths(archive)?).map(Sheets::Xlsx).map_err(damaged)
        }
    }
}

fn xls_error(error: XlsError) -> OpenError {
    match error {
        XlsError::Password | XlsError::Cfb(_) => OpenError::new(
            "this Office file has a password, is damaged or is no workbook; save the log as xlsx or CSV",
        ),
        XlsError::CellLimitExceeded { .. } => limits::too_many(MAX_HELD_CELLS, bounds::HELD_CELLS),
        error => damaged(error),
    }
}

fn read_best_sheet(
    workbook: &mut Workbook,
    options: &LogOptions,
    preview: &mut TablePreview,
    details: &mut Details,
) -> Result<EventLog, OpenError> {
    let sheets =
        workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let sheets: Vec<(String, bool)> =
        sheets.map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible)).collect();
    limits::check(sheets.len(), MAX_SHEETS, "sheets")?;
    preview.sheets = sheets.iter().map(|(name, _)| name.clone()).collect();
    let name = match &options.sheet {
        Some(wanted) => named_sheet(&preview.sheets, wanted)?,
        None => likeliest_sheet(workbook, &sheets, details)?,
    };
    preview.sheet = Some(name.clone());
    with_rows(workbook, &name, |rows| {
        let mut sample = Vec::new();
        rows.read_sample(&mut sample)?;
        read_table(&sample, rows, options, preview, details)
    })
}

fn named_sheet(names: &[String], wanted: &str) -> Result<String, OpenError> {
    let found = names.iter().find(|name| name.to_lowercase() == wanted.to_lowercase());
    found.cloned().ok_or_else(|| {
        let names = listed(names.iter().map(String::as_str));
        OpenError::new(format!("there is no sheet {}; there are {names}", quoted(wanted)))
            .answered_by(Setting::Sheet)
    })
}

/// A hidden sheet is read only if no visible one could be a log.
fn likeliest_sheet(
    workbook: &mut Workbook,
    sheets: &[(String, bool)],
    details: &mut Details,
) -> Result<String, OpenError> {
    let mut filled = Vec::new();
    for (name, is_visible) in sheets {
        let mut sample = Vec::new();
        with_rows(workbook, name, |rows| rows.read_sample(&mut sample))?;
        if let Some((roles, has_times)) = likeness_to_a_log(&sample) {
            let could_be_log = roles >= 2 || has_times;
            filled.push(((could_be_log, is_visible, roles, has_times), name));
        }
    }
    let best = filled.iter().rev().max_by_key(|(rank, _)| *rank);
    let (_, name) = best.ok_or_else(|| OpenError::new("the workbook is empty"))?;
    if filled.len() > 1 {
        details.note(
            format!("Read only the sheet {}, one of {}.", quoted(name), filled.len()),
            Setting::Sheet,
        );
    }
    Ok((*name).clone())
}
