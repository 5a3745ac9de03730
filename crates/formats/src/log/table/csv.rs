//! Text tables: whether a text is one, and by which separator.

use std::cmp::Reverse;

use hashbrown::HashSet;
use skipalign_core::EventLog;

use super::{
    TablePreview,
    column_names::{Role, SURE, score},
    header::{Layout, is_time},
    read_table,
    row::{Row, Rows},
    splitter::{Splitter, trial_rows},
};
use crate::{Details, LogFormat, OpenError, Setting, input::TextReader, log::LogOptions};

const SEPARATORS: [u8; 4] = *b",;\t|";
/// These are common in labels, so they count only for a table that leaves no doubt.
const RARE_SEPARATORS: [u8; 3] = *b" ^~";

pub(crate) fn read_csv(
    mut reader: TextReader,
    options: &LogOptions,
    details: &mut Details,
) -> Result<EventLog, OpenError> {
    details.format = Some(LogFormat::Csv);
    let mut preview = TablePreview::default();
    let log = read_rows(&mut reader, options, &mut preview, details);
    reader.describe(details);
    details.table = Some(preview);
    log
}

fn read_rows(
    reader: &mut TextReader,
    options: &LogOptions,
    preview: &mut TablePreview,
    details: &mut Details,
) -> Result<EventLog, OpenError> {
    let declared = declared_separator(reader.window());
    reader.consume(declared.map_or(0, |(_, length)| length));
    let separator = match (options.separator, declared) {
        (Some(given), _) if given.is_ascii() && !matches!(given, '"' | '\n' | '\r') => given as u8,
        (Some(given), _) => {
            let message = format!("{given:?} cannot be a separator");
            return Err(OpenError::new(message).answered_by(Setting::Separator));
        }
        (None, Some((declared, _))) => declared,
        (None, None) => find_separator(reader.window(), options, details)?,
    };
    preview.separator = Some(separator.into());
    let mut rows = Splitter::new(reader, separator, 1 + u64::from(declared.is_some()));
    let mut sample = Vec::new();
    rows.read_sample(&mut sample)?;
    read_table(&sample, &mut rows, options, preview, details)
}

/// The separator of Excel's first line `sep=;`, and the length of that line.
fn declared_separator(head: &[u8]) -> Option<(u8, usize)> {
    match head {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, b'\n', ..]
            if separator.is_ascii() && !b"\"\n".contains(separator) =>
        {
            Some((*separator, 6))
        }
        _ => None,
    }
}

/// How well the start of a text reads as a log under one separator. Fields stand by their weight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
#[expect(clippy::struct_excessive_bools, reason = "independent signs, compared in order")]
struct Fit {
    /// How many of case, activity and time the header names.
    named_roles: usize,
    names_case: bool,
    has_times: bool,
    /// Whether nearly all rows are as wide as the header.
    is_regular: bool,
    /// Whether a named column holds nothing but numbers.
    has_numbers: bool,
}

fn fit(head: &[u8], separator: u8, options: &LogOptions) -> Fit {
    let sample = trial_rows(head, separator);
    let layout = Layout::find(&sample, options.header_row).ok();
    let Some(layout) = layout.filter(|layout| layout.names.len() > 1) else {
        return Fit::default();
    };
    let (body, width) = (layout.body, layout.names.len());
    let most = |test: &dyn Fn(&Row) -> bool| {
        !body.is_empty() && 10 * body.iter().filter(|row| test(row)).count() >= 8 * body.len()
    };
    let is_number = |cell: &str| cell.parse::<u64>().is_ok();
    let is_numeric = |column: usize| {
        !is_number(&layout.names[column]) && body.iter().all(|row| is_number(row.cell(column)))
    };
    Fit {
        named_roles: layout.named_roles(),
        names_case: layout.names_case(),
        has_times: most(&|row| row.cells().any(is_time)),
        is_regular: most(&|row| (row.filled_width()..=row.width()).contains(&width)),
        has_numbers: layout.header.is_some() && body.len() > 1 && (0..width).any(is_numeric),
    }
}

/// The first of `separators` under which the text has a header and times.
fn sure_separator(head: &[u8], separators: &[u8], options: &LogOptions) -> Option<u8> {
    separators.iter().copied().find(|&separator| {
        let fit = fit(head, separator, options);
        fit.named_roles >= 2 && fit.has_times
    })
}

/// The separator of a table whose every row is one cell. A spreadsheet makes that of a text table with
/// another separator than its own.
pub(super) fn inner_separator(sample: &[Row], options: &LogOptions) -> Option<u8> {
    sample.iter().all(|row| row.filled_width() == 1).then_some(())?;
    let lines: Vec<&str> = sample.iter().map(|row| row.cell(0)).collect();
    let head = lines.join("\n");
    SEPARATORS.into_iter().find(|&separator| {
        let fit = fit(head.as_bytes(), separator, options);
        let is_allowed = options.separator.is_none_or(|given| given == char::from(separator));
        is_allowed && fit.is_regular && (fit.has_times || (fit.named_roles >= 2 && fit.names_case))
    })
}

fn find_separator(
    head: &[u8],
    options: &LogOptions,
    details: &mut Details,
) -> Result<u8, OpenError> {
    let mut fits = SEPARATORS.map(|separator| (fit(head, separator, options), separator));
    fits.sort_by_key(|&(fit, _)| Reverse(fit));
    let [(best, first), (next, second), ..] = fits;
    if best.named_roles < 2
        && let Some(rare) = sure_separator(head, &RARE_SEPARATORS, options)
    {
        return Ok(rare);
    }
    if next.is_regular {
        let both = format!("both {} and {} could be the separator", name(first), name(second));
        if best == next {
            return Err(OpenError::new(both).answered_by(Setting::Separator));
        }
        if next.named_roles > 0 {
            let message = format!("In this file {both}. It was read with {}.", name(first));
            details.note(message, Setting::Separator);
        }
    }
    Ok(first)
}

pub(super) fn name(separator: u8) -> &'static str {
    match separator {
        b',' => "the comma",
        b';' => "the semicolon",
        b'\t' => "the tab",
        _ => "the vertical bar",
    }
}

/// Whether lines of text are a table with a row for each event, and not typed traces.
pub(crate) fn is_table(head: &str, options: &LogOptions, model_labels: &[String]) -> bool {
    let LogOptions { case_column, activity_column, time_column, separator, header_row, .. } =
        options;
    if [case_column, activity_column, time_column].iter().any(|column| column.is_some())
        || separator.is_some()
        || header_row.is_some()
        || declared_separator(head.as_bytes()).is_some()
    {
        return true;
    }
    let is_bracketed = head.trim_start().starts_with(['<', '⟨', '〈']);
    if is_bracketed {
        return false;
    }
    sure_separator(head.as_bytes(), &RARE_SEPARATORS, options).is_some()
        || inner_separator(&trial_rows(head.as_bytes(), b','), options).is_some()
        || SEPARATORS.iter().any(|&separator| {
            let fit = fit(head.as_bytes(), separator, options);
            (fit.named_roles >= 2 && fit.names_case)
                || fit.has_times
                || (fit.is_regular && (fit.has_numbers || fit.named_roles > 0 && separator != b','))
                || (fit.is_regular && matches!(separator, b';' | b'|'))
                || (fit.is_regular && has_header_of_its_own(head, separator))
                || (fit.is_regular && has_case_ids(head, separator, model_labels))
        })
}

/// Whether many rows are equally wide and none repeats a cell of the first. Traces share their activities.
fn has_header_of_its_own(head: &str, separator: u8) -> bool {
    let sample = trial_rows(head.as_bytes(), separator);
    let Some((first, rest)) = sample.split_first() else { return false };
    let names: HashSet<&str> = first.filled_cells().collect();
    rest.len() >= 10 && rest.iter().flat_map(Row::cells).all(|cell| !names.contains(cell))
}

/// Whether the first or the second column holds ids such as 101, C-7 or Case A that come several times, while no
/// other cell looks like them. In traces such as `t1, t2` the cells are all of one kind.
fn has_case_ids(head: &str, separator: u8, model_labels: &[String]) -> bool {
    let rows = trial_rows(head.as_bytes(), separator);
    let stem = |cell: &str| cell.replace(|letter: char| letter.is_ascii_digit(), "");
    let is_named_case = |cell: &str| {
        cell.split_once(' ')
            .is_some_and(|(word, id)| id.len() == 1 && score(Role::Case, word) >= SURE)
    };
    let is_whole = |row: &Row| row.filled_width() == rows[0].filled_width();
    let holds_ids = |column: usize| {
        let ids: HashSet<&str> = rows.iter().map(|row| row.cell(column)).collect();
        let stems: HashSet<String> = ids.iter().map(|id| stem(id)).collect();
        let mut others =
            rows.iter().flat_map(|row| row.cells().enumerate()).filter(|&(at, _)| at != column);
        ids.len() < rows.len()
            && (ids.len() > 1 || stems.contains(""))
            && ids
                .iter()
                .all(|id| stem(id).len() < id.len() || id.contains('@') || is_named_case(id))
            && model_labels.iter().all(|label| !ids.contains(label.as_str()))
            && others.all(|(_, cell)| cell.is_empty() || !stems.contains(&stem(cell)))
    };
    // The last row may be cut short.
    rows.iter().rev().skip(1).all(is_whole) && (0..2).any(holds_ids)
}
