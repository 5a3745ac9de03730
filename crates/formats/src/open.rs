//! The one way in for files: any model or log, told by its content.

use std::io::Read;

use skipalign_core::{EventLog, Tree};

use crate::{
    Details, LogFormat, OpenError,
    input::{Bytes, TextKind, TextReader, Unpacked, text_kind, unpack},
    log::{self, LogOptions},
    model::{ModelFormat, read_model_file},
    text::parse_traces,
};

/// What a file held.
#[derive(Clone, Debug)]
pub enum Opened {
    /// A process tree, or a net or diagram that has one.
    Model(OpenedModel),
    /// An event log.
    Log(OpenedLog),
    /// JSON text, which is neither. It may be the page's saved work.
    Json(String),
}

/// A model and how it was read.
#[derive(Clone, Debug)]
pub struct OpenedModel {
    /// The model.
    pub tree: Tree,
    /// The format of the file.
    pub format: ModelFormat,
    /// The decoded file.
    pub text: String,
    /// The encoding and any notes.
    pub details: Details,
}

/// A log and how it was read.
#[derive(Clone, Debug)]
pub struct OpenedLog {
    /// The log.
    pub log: EventLog,
    /// The decoded file, if it holds typed traces.
    pub text: Option<String>,
    /// The guesses, the choices on offer and any notes.
    pub details: Details,
}

/// Reads a model or a log of any supported format and encoding, gzipped or not.
///
/// Logs are streamed, so `source` needs no buffer, and progress can be had by counting its bytes.
/// `model_labels` help to split typed traces into events.
///
/// ```
/// use skipalign_formats::{Opened, log::LogOptions, open};
///
/// let file = "<log><trace><event><string key='concept:name' value='a'/></event></trace></log>";
/// let Opened::Log(opened) = open(file.as_bytes(), &LogOptions::default(), &[])? else { panic!() };
/// assert_eq!(opened.log.activities, ["a"]);
/// # Ok::<(), skipalign_formats::OpenError>(())
/// ```
pub fn open(
    source: impl Read,
    options: &LogOptions,
    model_labels: &[String],
) -> Result<Opened, OpenError> {
    Request { wanted: Wanted::Any, options, model_labels }.open(Box::new(source))
}

/// As [`open`], for a file that must be a log.
pub fn open_log(
    source: impl Read,
    options: &LogOptions,
    model_labels: &[String],
) -> Result<OpenedLog, OpenError> {
    match (Request { wanted: Wanted::Log, options, model_labels }).open(Box::new(source))? {
        Opened::Log(log) => Ok(log),
        Opened::Model(_) => Err(Wanted::Log.refuse("a model")),
        Opened::Json(_) => Err(Wanted::Log.refuse("JSON")),
    }
}

/// As [`open`], for a file that must be a model.
pub fn open_model(source: impl Read) -> Result<OpenedModel, OpenError> {
    let options = &LogOptions::default();
    match (Request { wanted: Wanted::Model, options, model_labels: &[] }).open(Box::new(source))? {
        Opened::Model(model) => Ok(model),
        Opened::Log(_) => Err(Wanted::Model.refuse("a log")),
        Opened::Json(_) => Err(Wanted::Model.refuse("JSON")),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Any,
    Log,
    Model,
}

impl Wanted {
    fn refuse(self, found: &str) -> OpenError {
        let wanted = match self {
            Self::Any => "a log or a model",
            Self::Log => "a log",
            Self::Model => "a model",
        };
        OpenError::new(format!("this is {found}, not {wanted}"))
    }
}

struct Request<'a> {
    wanted: Wanted,
    options: &'a LogOptions,
    model_labels: &'a [String],
}

/// What was read, before its details are joined to it.
enum Content {
    Model(Tree, ModelFormat, String),
    Log(EventLog, Option<String>),
    Json(String),
}

impl Request<'_> {
    fn open(&self, source: Bytes) -> Result<Opened, OpenError> {
        let mut details = Details::default();
        match self.read(source, &mut details) {
            Ok(Content::Model(tree, format, text)) => {
                Ok(Opened::Model(OpenedModel { tree, format, text, details }))
            }
            Ok(Content::Log(log, text)) => {
                log::note_lookalikes(&log.activities, &mut details);
                Ok(Opened::Log(OpenedLog { log, text, details }))
            }
            Ok(Content::Json(text)) => Ok(Opened::Json(text)),
            Err(error) => Err(OpenError { details: Box::new(details), ..error }),
        }
    }

    fn read(&self, source: Bytes, details: &mut Details) -> Result<Content, OpenError> {
        let bytes = match unpack(source)? {
            Unpacked::Text(bytes) => bytes,
            Unpacked::Zip(_) if self.wanted == Wanted::Model => {
                return Err(self.wanted.refuse("a workbook or a ZIP archive"));
            }
            Unpacked::Zip(bytes) => {
                return Ok(Content::Log(log::read_xlsx(bytes, self.options, details)?, None));
            }
        };
        let mut reader = TextReader::new(bytes, self.options.encoding.as_deref())?;
        let head = String::from_utf8_lossy(reader.window()).into_owned();
        let kind = text_kind(&head);
        let is_table = kind == TextKind::Lines && log::is_table(&head, self.options);
        match kind {
            TextKind::Empty if reader.is_at_end() => Err(OpenError::new("the file is empty")),
            TextKind::Html => Err(self.wanted.refuse("an HTML page")),
            TextKind::Foreign(what) => Err(OpenError::new(format!("this is {what}"))),
            TextKind::Json => Ok(Content::Json(reader.read_all()?)),
            _ if self.wanted == Wanted::Model && (is_table || kind == TextKind::Xes) => {
                Err(self.wanted.refuse("a log"))
            }
            TextKind::Xes => Ok(Content::Log(log::read_xes(reader, self.options, details)?, None)),
            _ if is_table => Ok(Content::Log(log::read_csv(reader, self.options, details)?, None)),
            _ => {
                let text = reader.read_all()?;
                reader.describe(details);
                if kind == TextKind::Model || self.wanted == Wanted::Model {
                    let file =
                        read_model_file(&text).map_err(|why| OpenError::new(why.to_string()))?;
                    for warning in file.warnings {
                        details.note(warning, None);
                    }
                    return Ok(Content::Model(file.tree, file.format, text));
                }
                details.format = Some(LogFormat::Traces);
                let log = parse_traces(&text, self.model_labels)
                    .map_err(|why| OpenError::new(why.to_string()))?;
                Ok(Content::Log(log, Some(text)))
            }
        }
    }
}

/// Whether pasted text is in a format of files, such as XES, CSV or PTML, and not tree text or typed traces.
pub fn is_file_format(text: &str) -> bool {
    let head = text[..text.floor_char_boundary(1 << 16)].replace("\r\n", "\n").replace('\r', "\n");
    match text_kind(&head) {
        TextKind::Xes => true,
        TextKind::Model => ModelFormat::of(&head) != Some(ModelFormat::TreeText),
        TextKind::Lines => log::is_table(&head, &LogOptions::default()),
        TextKind::Json | TextKind::Foreign(_) | TextKind::Html | TextKind::Empty => false,
    }
}
