//! The one way in for files: unpacks, decodes, and hands the content to the reader for its kind.

use std::io::Read;

use skipalign_core::EventLog;

use crate::{
    Details, LogFormat, OpenError, OpenedLog,
    input::{Archive, Bytes, TextKind, TextReader, Unpacked, read_whole, text_kind, unpack},
    log::{self, LogOptions, WorkbookFile},
    model::ModelFormat,
    text::{parse_traces, traces_hint, traces_text},
    zipped::{choose_file, names_file},
};

/// What a file held. Unlike [`Opened`](crate::Opened) it leaves a model as text, so that the caller
/// can choose a pool, or draw a diagram that gives no tree.
#[derive(Clone, Debug)]
pub enum Decoded {
    /// A file for [`read_model_with`](crate::model::read_model_with).
    Model(ModelText),
    /// An event log.
    Log(OpenedLog),
    /// JSON text, which is neither. It may be the page's saved work.
    Json(String),
}

/// A model file that has been unpacked and decoded.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ModelText {
    /// The decoded file.
    pub text: String,
    /// The encoding and any notes.
    pub details: Details,
}

/// As [`open`](crate::open), but a model stays text.
pub fn decode_file(
    source: impl Read,
    options: &LogOptions,
    model_labels: &[String],
) -> Result<Decoded, OpenError> {
    decode_for(Wanted::Any, Box::new(source), options, model_labels)
}

/// As [`decode_file`], for a file that must be a model.
pub fn decode_model(source: impl Read) -> Result<ModelText, OpenError> {
    match decode_for(Wanted::Model, Box::new(source), &LogOptions::default(), &[])? {
        Decoded::Model(model) => Ok(model),
        Decoded::Log(_) => Err(Wanted::Model.refuse("a log")),
        Decoded::Json(_) => Err(Wanted::Model.refuse("JSON")),
    }
}

/// Whether pasted text is in a format of files, such as XES, CSV or PTML, and not tree text or typed traces.
pub fn is_file_format(text: &str) -> bool {
    let head = text[..text.floor_char_boundary(1 << 16)].replace("\r\n", "\n").replace('\r', "\n");
    match text_kind(&head) {
        TextKind::Xes | TextKind::Mxml => true,
        TextKind::Model => ModelFormat::of(&head) != Some(ModelFormat::TreeText),
        TextKind::Lines => log::is_table(&head, &LogOptions::default(), &[]),
        TextKind::Json | TextKind::Foreign(_) | TextKind::Html | TextKind::Empty => false,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Any,
    Log,
    Model,
}

impl Wanted {
    pub fn refuse(self, found: &str) -> OpenError {
        let wanted = match self {
            Self::Any => "a log or a model",
            Self::Log => "a log",
            Self::Model => "a model",
        };
        OpenError::new(format!("this is {found}, not {wanted}"))
    }
}

pub(crate) fn decode_for(
    wanted: Wanted,
    source: Bytes,
    options: &LogOptions,
    model_labels: &[String],
) -> Result<Decoded, OpenError> {
    let mut decoder = Decoder {
        wanted,
        options: options.clone(),
        model_labels,
        details: Details::default(),
        is_in_archive: false,
    };
    let content = decoder.read(source);
    let Decoder { options, mut details, .. } = decoder;
    match content {
        Ok(Content::Model(text)) => Ok(Decoded::Model(ModelText { text, details })),
        Ok(Content::Log(log, text)) => {
            log::note_idle_options(&options, &mut details);
            log::note_lookalikes(&log.activities, &mut details);
            Ok(Decoded::Log(OpenedLog { log, text, details }))
        }
        Ok(Content::Json(text)) => Ok(Decoded::Json(text)),
        Err(error) => Err(OpenError { details: Box::new(details), ..error }),
    }
}

struct Decoder<'a> {
    wanted: Wanted,
    options: LogOptions,
    model_labels: &'a [String],
    details: Details,
    is_in_archive: bool,
}

/// What was read, before its details are joined to it.
enum Content {
    Model(String),
    Log(EventLog, Option<String>),
    Json(String),
}

impl Decoder<'_> {
    fn read(&mut self, source: Bytes) -> Result<Content, OpenError> {
        let workbook = match unpack(source)? {
            Unpacked::Text(bytes) => return self.read_text(bytes),
            Unpacked::Compound(bytes) => WorkbookFile::Compound(read_whole(bytes)?),
            Unpacked::Zip(bytes) => match Archive::read(bytes)? {
                archive if log::is_document(&archive) => WorkbookFile::Zipped(archive),
                archive => return self.read_from(archive),
            },
        };
        if self.wanted == Wanted::Model {
            return Err(self.wanted.refuse("a workbook or an office document"));
        }
        Ok(Content::Log(log::read_workbook(workbook, &self.options, &mut self.details)?, None))
    }

    fn read_from(&mut self, mut archive: Archive) -> Result<Content, OpenError> {
        if std::mem::replace(&mut self.is_in_archive, true) {
            return Err(OpenError::new("the ZIP archive holds another one; unpack it first"));
        }
        let (wants_model, named) = (self.wanted == Wanted::Model, self.options.sheet.as_deref());
        let file = choose_file(&archive, wants_model, named, &mut self.details)?;
        self.options.sheet.take_if(|named| names_file(&archive, file, named));
        self.read(archive.unpacked(file)?)
    }

    fn read_text(&mut self, bytes: Bytes) -> Result<Content, OpenError> {
        let (options, details) = (&self.options, &mut self.details);
        let mut reader = TextReader::new(bytes, options.encoding.as_deref())?;
        let kind = text_kind(&String::from_utf8_lossy(reader.window()));
        let is_table = kind == TextKind::Lines && {
            reader.widen_to_first_lines()?;
            log::is_table(&String::from_utf8_lossy(reader.window()), options, self.model_labels)
        };
        match kind {
            TextKind::Empty if reader.is_at_end() => Err(OpenError::new("the file is empty")),
            TextKind::Html => Err(self.wanted.refuse("an HTML page")),
            TextKind::Foreign(what) => Err(OpenError::new(format!("this is {what}"))),
            TextKind::Json => Ok(Content::Json(reader.read_all()?)),
            _ if self.wanted == Wanted::Model
                && (is_table || matches!(kind, TextKind::Xes | TextKind::Mxml)) =>
            {
                Err(self.wanted.refuse("a log"))
            }
            TextKind::Xes => Ok(Content::Log(log::read_xes(reader, options, details)?, None)),
            TextKind::Mxml => Ok(Content::Log(log::read_mxml(reader, options, details)?, None)),
            _ if is_table => Ok(Content::Log(log::read_csv(reader, options, details)?, None)),
            _ => {
                let text = reader.read_all()?;
                reader.describe(details);
                if kind == TextKind::Model || self.wanted == Wanted::Model {
                    return Ok(Content::Model(text));
                }
                self.read_traces(text)
            }
        }
    }

    fn read_traces(&mut self, text: String) -> Result<Content, OpenError> {
        self.details.format = Some(LogFormat::Traces);
        let log = parse_traces(&text, self.model_labels)
            .map_err(|why| OpenError::new(why.to_string()))?;
        let has_brackets = text.contains(['<', '⟨', '[']);
        if let Some(log) = (!has_brackets)
            .then(|| log::without_counts(&log, self.model_labels, &mut self.details))
            .flatten()
        {
            // The text must read as the log does.
            let text = traces_text(&log);
            return Ok(Content::Log(log, Some(text)));
        }
        log::note_leading_ids(&log, self.model_labels, &mut self.details);
        if let Some(hint) = traces_hint(&text, self.model_labels) {
            self.details.note(hint.message, None);
        }
        Ok(Content::Log(log, Some(text)))
    }
}
