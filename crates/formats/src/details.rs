//! What reading a file found out, and why it may have failed.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::log::{Classifier, TablePreview};

/// The format of a log.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LogFormat {
    /// XES, or its forerunner MXML.
    Xes,
    /// CSV or TSV.
    Csv,
    /// A workbook: xlsx, xlsb, xls or ods.
    Xlsx,
    /// Typed traces.
    Traces,
}

/// A field of [`LogOptions`](crate::log::LogOptions), as the answer to a question or a doubt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "each is documented on its field")]
pub enum Setting {
    CaseColumn,
    ActivityColumn,
    TimeColumn,
    LifecycleColumn,
    DateOrder,
    Classifier,
    Lifecycle,
    Separator,
    HeaderRow,
    Sheet,
    Encoding,
    SkipIncomplete,
}

/// Something that was guessed or left out, and that the user should be told.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    /// Whole sentences.
    pub message: String,
    /// The option that changes it.
    pub setting: Option<Setting>,
}

/// How a file was read, and how else it could be.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Details {
    /// The format, if the file is a log.
    pub format: Option<LogFormat>,
    /// The encoding, if the file is text.
    pub encoding: Option<String>,
    /// What the user should be told.
    pub notes: Vec<Note>,
    /// The first rows and the chosen columns, if the file is a table.
    pub table: Option<TablePreview>,
    /// The ways to name an event's activity. The first is the default.
    pub classifiers: Vec<Classifier>,
    /// Each lifecycle value, in lower case, with its number of events before any filter.
    pub lifecycles: Vec<(String, u64)>,
}

impl Details {
    /// The notes, less those that only say which column was chosen, for a view that shows the columns.
    pub fn notes_beyond_columns(&self) -> impl Iterator<Item = &Note> {
        let is_table = self.table.as_ref().is_some_and(|table| !table.columns.is_empty());
        let has_time = self.table.as_ref().is_some_and(|table| table.time_column.is_some());
        self.notes.iter().filter(move |note| match note.setting {
            Some(Setting::CaseColumn | Setting::ActivityColumn) => !is_table,
            Some(Setting::TimeColumn) => !has_time,
            _ => true,
        })
    }

    pub(crate) fn note(&mut self, message: String, setting: impl Into<Option<Setting>>) {
        self.notes.push(Note { message, setting: setting.into() });
    }
}

/// Why a file was not opened. With a [`setting`](Self::setting) it is a question rather than a refusal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OpenError {
    /// The cause, starting in lower case.
    pub message: String,
    /// The line of the file, from 1, unless the message names the place itself.
    pub line: Option<u64>,
    /// The option with which the file may open.
    pub setting: Option<Setting>,
    /// What was found out before the failure.
    pub details: Box<Details>,
}

impl OpenError {
    /// An error that no option mends.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None, setting: None, details: Box::default() }
    }

    pub(crate) fn at_line(mut self, line: u64) -> Self {
        self.line.get_or_insert(line);
        self
    }

    pub(crate) fn answered_by(self, setting: Setting) -> Self {
        Self { setting: Some(setting), ..self }
    }
}

impl fmt::Display for OpenError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some(line) = self.line {
            write!(formatter, "line {line}: ")?;
        }
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for OpenError {}
