//! Opens any model or log, told by its content.

use std::io::Read;

use skipalign_core::{EventLog, Tree};

use crate::{
    Details, OpenError,
    decode::{Decoded, ModelText, Wanted, decode_file, decode_for, decode_model},
    log::LogOptions,
    model::{ModelFormat, read_model_file},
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

/// Reads a model or a log of any supported format and encoding: plain, gzipped or zipped.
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
    Ok(match decode_file(source, options, model_labels)? {
        Decoded::Model(model) => Opened::Model(with_tree(model)?),
        Decoded::Log(log) => Opened::Log(log),
        Decoded::Json(text) => Opened::Json(text),
    })
}

/// As [`open`], for a file that must be a log.
pub fn open_log(
    source: impl Read,
    options: &LogOptions,
    model_labels: &[String],
) -> Result<OpenedLog, OpenError> {
    match decode_for(Wanted::Log, Box::new(source), options, model_labels)? {
        Decoded::Log(log) => Ok(log),
        Decoded::Model(_) => Err(Wanted::Log.refuse("a model")),
        Decoded::Json(_) => Err(Wanted::Log.refuse("JSON")),
    }
}

/// As [`open`], for a file that must be a model.
pub fn open_model(source: impl Read) -> Result<OpenedModel, OpenError> {
    with_tree(decode_model(source)?)
}

fn with_tree(ModelText { text, mut details }: ModelText) -> Result<OpenedModel, OpenError> {
    match read_model_file(&text) {
        Ok(file) => {
            for warning in file.warnings {
                details.note(warning, None);
            }
            Ok(OpenedModel { tree: file.tree, format: file.format, text, details })
        }
        Err(why) => {
            Err(OpenError { details: Box::new(details), ..OpenError::new(why.to_string()) })
        }
    }
}
