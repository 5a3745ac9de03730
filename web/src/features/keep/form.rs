//! The JSON that storage, files and links hold. `from_json` checks what it reads, and `document` the log.

use std::{collections::BTreeSet, rc::Rc};

use serde::{Deserialize, Serialize};
use skipalign_core::{Costs, EventLog};
use skipalign_teaching::ExerciseSet;

use super::shown::Shown;
use crate::work::state::{ChosenReading, Document, LoadedLog, Source};

const FORMAT: &str = "skipalign-work";
const VERSION: u64 = 2;
/// Far above any real log, and low enough that no sum over cases overflows.
const MOST_CASES: u64 = 1_000_000_000_000;

/// A field that version 1 lacks has a default, so one type reads every version.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StoredForm {
    format: String,
    format_version: u64,
    pub model: Rc<str>,
    pub traces: Rc<str>,
    #[serde(default)]
    costs: Rc<Costs>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub log: Option<LogForm>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    model_file: Option<ChosenReading>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exercises: Option<Rc<ExerciseSet>>,
    /// In a link and in storage: what the user was looking at.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shown: Option<Shown>,
    /// In storage: milliseconds since 1970.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub saved_at: Option<u64>,
    /// In storage: what the user calls the record.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LogForm {
    pub name: Rc<str>,
    /// Whether the log is aligned, and not the typed traces.
    pub active: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub events: Option<Rc<EventLog>>,
    /// In storage, in place of the events: where they are kept.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub key: Option<String>,
}

/// What every version begins with.
#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    format_version: Option<u64>,
}

impl StoredForm {
    pub fn of(document: &Document) -> Self {
        let log = document.log.as_ref().map(|log| LogForm {
            name: log.name.clone(),
            active: document.source == Source::Log,
            events: Some(log.events.clone()),
            key: None,
        });
        Self {
            format: FORMAT.into(),
            format_version: VERSION,
            model: document.model_text.clone(),
            traces: document.traces_text.clone(),
            costs: document.costs.clone(),
            log,
            model_file: document.model_file.clone(),
            exercises: Some(document.exercises.clone())
                .filter(|set| **set != ExerciseSet::default()),
            shown: None,
            saved_at: None,
            name: None,
        }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("every key is text")
    }

    /// The error is a cause, in lower case.
    pub fn from_json(json: &[u8]) -> Result<Self, String> {
        let header: Header = serde_json::from_slice(json).map_err(|error| damaged(&error))?;
        if header.format.as_deref() != Some(FORMAT) {
            return Err("it is JSON, but not work that Skipalign saved".into());
        }
        if let Some(version) = header.format_version.filter(|&version| version > VERSION) {
            return Err(format!(
                "a newer Skipalign wrote it, in format {version}, and this one reads format {VERSION}"
            ));
        }
        let form: Self = serde_json::from_slice(json).map_err(|error| damaged(&error))?;
        form.costs.check().map_err(|error| error.to_string())?;
        form.model_file.as_ref().map(ChosenReading::check).transpose()?;
        Ok(Self { format_version: VERSION, ..form })
    }

    /// Whether both hold the same work, whatever is shown of it and whenever it was stored.
    pub fn has_same_work(&self, other: &Self) -> bool {
        let work = |form: &Self| Self { shown: None, saved_at: None, name: None, ..form.clone() };
        work(self) == work(other)
    }

    pub fn is_lesson(&self) -> bool {
        self.shown.as_ref().is_some_and(Shown::is_lesson)
    }

    pub fn log_key(&self) -> Option<&str> {
        self.log.as_ref()?.key.as_deref()
    }

    /// The work, less its log.
    pub fn typed_document(&self) -> Document {
        let typed = Document::typed(self.model.clone(), self.traces.clone());
        let (model_file, exercises) =
            (self.model_file.clone(), self.exercises.clone().unwrap_or_default());
        Document { costs: self.costs.clone(), model_file, exercises, ..typed }
    }

    pub fn document(&self) -> Result<Document, String> {
        let Some(log) = &self.log else { return Ok(self.typed_document()) };
        let events = log.events.clone().ok_or("its log has no events")?;
        check_log(&events).map_err(|flaw| format!("its log is damaged: {flaw}"))?;
        Ok(Document {
            log: Some(LoadedLog { name: log.name.clone(), events }),
            source: if log.active { Source::Log } else { Source::Typed },
            ..self.typed_document()
        })
    }
}

pub fn damaged(error: &serde_json::Error) -> String {
    format!("it is damaged: {error}")
}

fn check_log(log: &EventLog) -> Result<(), &'static str> {
    let mut labels = BTreeSet::new();
    if !log.is_consistent() {
        Err("an event names no activity, or a variant has more ids than cases")
    } else if !log.activities.iter().all(|label| labels.insert(label.as_str())) {
        Err("an activity is listed twice")
    } else if log.case_count() > MOST_CASES || log.variants.iter().any(|each| each.cases == 0) {
        Err("a variant has an impossible number of cases")
    } else if !log.variants.is_sorted_by(|a, b| a.cases >= b.cases) {
        Err("its variants are out of order")
    } else {
        Ok(())
    }
}
