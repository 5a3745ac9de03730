//! Excel workbooks: the parts that give cells their meaning, and which sheet holds the log.

use std::io::Cursor;

use hashbrown::HashMap;
use skipalign_core::EventLog;
use zip::{ZipArchive, result::ZipError};

use super::{
    TablePreview,
    header::{Layout, is_time},
    read_table,
    row::{Row, Rows},
    sheet::{Context, Sheet, append_text, attribute},
};
use crate::{
    Details, LogFormat, OpenError, Setting,
    input::{
        Bytes, Tag, TagKind, TextReader, XmlScanner,
        limits::{self, MAX_WORKBOOK_BYTES, too_large},
        read_up_to,
    },
    log::{LogOptions, listed, quoted},
};

const MAX_SHEETS: usize = 1000;
/// Excel allows 65,490 cell formats; a list of parts is shorter still.
const MAX_ENTRIES: usize = 100_000;

pub(crate) fn read_xlsx(
    mut bytes: Bytes,
    options: &LogOptions,
    details: &mut Details,
) -> Result<EventLog, OpenError> {
    let mut packed = Vec::new();
    if read_up_to(&mut bytes, MAX_WORKBOOK_BYTES + 1, &mut packed)? as u64 > MAX_WORKBOOK_BYTES {
        return Err(too_large(MAX_WORKBOOK_BYTES, "a workbook"));
    }
    let mut package = Package::open(&packed)?;
    let (sheets, context) = package.read_workbook()?;
    details.format = Some(LogFormat::Xlsx);
    let names = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let mut preview = TablePreview { sheets: names, ..TablePreview::default() };
    let log = choose_sheet(&mut package, &sheets, &context, options, details).and_then(|entry| {
        preview.sheet = Some(entry.name.clone());
        let mut sheet = Sheet::new(package.scanner(&entry.path)?, &context);
        let mut sample = Vec::new();
        sheet.read_sample(&mut sample)?;
        read_table(&sample, &mut sheet, options, &mut preview, details)
    });
    details.table = Some(preview);
    log
}

struct SheetEntry {
    name: String,
    path: String,
    is_visible: bool,
}

fn choose_sheet<'s>(
    package: &mut Package,
    sheets: &'s [SheetEntry],
    context: &Context,
    options: &LogOptions,
    details: &mut Details,
) -> Result<&'s SheetEntry, OpenError> {
    if let Some(wanted) = &options.sheet {
        let is_wanted = |sheet: &&SheetEntry| sheet.name.to_lowercase() == wanted.to_lowercase();
        return sheets.iter().find(is_wanted).ok_or_else(|| {
            let names = listed(sheets.iter().map(|sheet| sheet.name.as_str()));
            OpenError::new(format!("there is no sheet {}; there are {names}", quoted(wanted)))
                .answered_by(Setting::Sheet)
        });
    }
    let mut filled = Vec::new();
    for entry in sheets {
        let mut sample: Vec<Row> = Vec::new();
        Sheet::new(package.scanner(&entry.path)?, context).read_sample(&mut sample)?;
        if let Ok(layout) = Layout::find(&sample, None) {
            let has_times = layout.body.iter().any(|row| row.cells().any(is_time));
            filled.push(((layout.named_roles(), has_times, entry.is_visible), entry));
        }
    }
    let best = filled.iter().rev().max_by_key(|(rank, _)| *rank);
    let (_, best) = best.ok_or_else(|| OpenError::new("the workbook is empty"))?;
    if filled.len() > 1 {
        let message =
            format!("Read only the sheet {}, one of {}.", quoted(&best.name), filled.len());
        details.note(message, Setting::Sheet);
    }
    Ok(best)
}

struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
}

fn damaged(cause: impl std::fmt::Display) -> OpenError {
    OpenError::new(format!("the workbook or ZIP archive is damaged or cut short: {cause}"))
}

impl<'a> Package<'a> {
    fn open(packed: &'a [u8]) -> Result<Self, OpenError> {
        let archive = ZipArchive::new(Cursor::new(packed)).map_err(damaged)?;
        let has = |path| archive.index_for_name(path).is_some();
        let foreign = if has("xl/workbook.xml") {
            return Ok(Self { archive });
        } else if has("xl/workbook.bin") || has("content.xml") {
            "an xlsb or OpenDocument file; save it as xlsx or CSV"
        } else if has("[Content_Types].xml") {
            "an Office document, but no workbook"
        } else {
            "a ZIP archive; unpack it first"
        };
        Err(OpenError::new(format!("this is {foreign}")))
    }

    fn scanner(&mut self, path: &str) -> Result<XmlScanner<'_>, OpenError> {
        let part = self.archive.by_name(path).map_err(|error| match error {
            ZipError::FileNotFound => damaged(format!("{} is missing", quoted(path))),
            error => damaged(error),
        })?;
        Ok(XmlScanner::new(TextReader::new(Box::new(part), None)?))
    }

    fn for_each_tag(
        &mut self,
        path: &str,
        visit: &mut dyn FnMut(&Tag) -> Result<(), OpenError>,
    ) -> Result<(), OpenError> {
        let mut scanner = self.scanner(path)?;
        while let Some(tag) = scanner.next_tag().map_err(|error| damaged(error.message))? {
            visit(&tag)?;
        }
        Ok(())
    }

    fn read_workbook(&mut self) -> Result<(Vec<SheetEntry>, Context), OpenError> {
        let (mut sheet_paths, mut strings_path, mut styles_path) = (HashMap::new(), None, None);
        self.for_each_tag("xl/_rels/workbook.xml.rels", &mut |tag| {
            let target = attribute(tag, b"Target")?;
            let path =
                target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from);
            match attribute(tag, b"Type")?.rsplit('/').next() {
                Some("worksheet") => drop(sheet_paths.insert(attribute(tag, b"Id")?, path)),
                Some("sharedStrings") => strings_path = Some(path),
                Some("styles") => styles_path = Some(path),
                _ => {}
            }
            limits::check(sheet_paths.len(), MAX_SHEETS, "sheets")
        })?;
        let (mut sheets, mut context) = (Vec::new(), Context::default());
        self.for_each_tag("xl/workbook.xml", &mut |tag| {
            if tag.name() == b"workbookPr" {
                context.starts_in_1904 |=
                    matches!(tag.attribute(b"date1904"), Some(b"1" | b"true"));
            } else if tag.name() == b"sheet"
                && let Some(path) = sheet_paths.remove(&attribute(tag, b"id")?)
            {
                let is_visible = tag.attribute(b"state").is_none_or(|state| state == b"visible");
                sheets.push(SheetEntry { name: attribute(tag, b"name")?, path, is_visible });
            }
            Ok(())
        })?;
        if let Some(path) = strings_path {
            self.read_strings(&path, &mut context)?;
        }
        if let Some(path) = styles_path {
            self.read_styles(&path, &mut context)?;
        }
        Ok((sheets, context))
    }

    fn read_strings(&mut self, path: &str, context: &mut Context) -> Result<(), OpenError> {
        let (mut text, mut is_phonetic) = (String::new(), false);
        self.for_each_tag(path, &mut |tag| {
            append_text(tag, &mut is_phonetic, &mut text)?;
            if tag.name() == b"si" && tag.kind != TagKind::Start {
                context.strings.push(&text);
                text.clear();
            }
            let size = text.len() + context.strings.bytes() + 8 * context.strings.width();
            if size as u64 > MAX_WORKBOOK_BYTES {
                return Err(too_large(MAX_WORKBOOK_BYTES, "the unpacked text of a workbook"));
            }
            Ok(())
        })
    }

    fn read_styles(&mut self, path: &str, context: &mut Context) -> Result<(), OpenError> {
        let (mut custom, mut is_in_cell_formats) = (HashMap::new(), false);
        self.for_each_tag(path, &mut |tag| {
            let id = attribute(tag, b"numFmtId")?.parse::<u32>().unwrap_or(0);
            match (tag.name(), tag.kind) {
                (b"cellXfs", kind) => is_in_cell_formats = kind == TagKind::Start,
                (_, TagKind::End) => {}
                (b"numFmt", _) => {
                    custom.insert(id, is_date_format(&attribute(tag, b"formatCode")?));
                }
                (b"xf", _) if is_in_cell_formats => {
                    let is_built_in = matches!(id, 14..=22 | 27..=36 | 45 | 47 | 50..=58);
                    context.is_date_style.push(custom.get(&id).copied().unwrap_or(is_built_in));
                }
                _ => {}
            }
            limits::check(custom.len() + context.is_date_style.len(), MAX_ENTRIES, "cell formats")
        })
    }
}

/// Whether a number format shows a date or a time of day. `[h]` shows a duration.
fn is_date_format(code: &str) -> bool {
    let code = code.to_lowercase();
    let mut letters = code.chars();
    while let Some(letter) = letters.next() {
        match letter {
            '"' => drop(letters.find(|&next| next == '"')),
            '[' => drop(letters.find(|&next| next == ']')),
            '\\' | '_' | '*' => drop(letters.next()),
            'y' | 'm' | 'd' | 'h' | 's' => return !code.contains("[h"),
            _ => {}
        }
    }
    false
}
