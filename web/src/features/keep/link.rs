//! The work as a URL fragment: its purpose, then the JSON, packed with zlib, in base64url.

use std::{
    io::{Read, Write},
    rc::Rc,
};

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{Compression, read::ZlibDecoder, write::ZlibEncoder};
use skipalign_core::Move;
use skipalign_formats::text::trace_text;
use skipalign_teaching::ExerciseSet;
use wasm_bindgen::JsValue;

use super::{form::StoredForm, shown::Shown};
use crate::{
    platform::{browser, worker::LogSpec},
    work::state::{
        Document, DrawingForm, LoadedLog, State, Study, Tab, Task, Tool, View, model_text,
    },
};

/// Browsers take far longer links, but mail and chat programs cut them.
pub const MOST_CHARACTERS: usize = 8000;
/// The limit on the unpacked JSON, which also bounds the time spent packing and unpacking.
const MOST_BYTES: usize = 1 << 20;

/// What a link opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The whole page.
    Work,
    /// Only the figure, for a frame in another page.
    Embed,
}

impl Purpose {
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Work => "#work=",
            Self::Embed => "#embed=",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub document: Document,
    pub shown: Shown,
}

impl Link {
    /// The whole work, without case ids, a log that is not aligned, or exercises that are not shown.
    pub fn of(state: &State, moves: &[Move]) -> Self {
        let log = state.document.active_log().map(|log| LoadedLog {
            name: log.name.clone(),
            events: Rc::new(LogSpec::without_ids(&log.events).0),
        });
        let shown = Shown::of(state, moves);
        let shows_set = state.tab == Tab::Learn && matches!(state.study.task, Task::Set(_));
        let exercises = if shows_set { state.document.exercises.clone() } else { Rc::default() };
        Self { document: Document { log, exercises, ..state.document.clone() }, shown }
    }

    /// The same, with one typed trace in place of all traces.
    pub fn with_only(&self, trace_text: &str) -> Self {
        let typed = Document::typed(self.document.model_text.clone(), trace_text);
        let view = if self.shown.view == View::All { View::All } else { View::One };
        Self {
            document: Document { costs: self.document.costs.clone(), ..typed },
            shown: Shown { view, variant: 0, filter: None, ..self.shown.clone() },
        }
    }

    /// The same without the model's file, whose drawing is often too large for a link.
    pub fn without_file(&self) -> Self {
        Self { document: Document { model_file: None, ..self.document.clone() }, ..self.clone() }
    }

    /// Opens on the first of these exercises, with no answer given, and holds nothing else of the work.
    pub fn to_exercises(set: Rc<ExerciseSet>, form: DrawingForm) -> Option<Self> {
        let first = set.exercises.first()?;
        let trace: Vec<&str> = first.trace().iter().map(String::as_str).collect();
        let typed = Document::typed(model_text(first.model().tree()), trace_text(&trace, 1));
        let costs = Rc::new(first.model().costs().clone());
        let study = Study { tool: Tool::Practise, task: Task::Set(0), ..Study::default() };
        Some(Self {
            document: Document { costs, exercises: set, ..typed },
            shown: Shown { tab: Tab::Learn, form, study, ..Shown::default() },
        })
    }

    /// `None` if the work is too large for a link.
    pub fn to_fragment(&self, purpose: Purpose) -> Option<String> {
        let mut form = StoredForm::of(&self.document);
        form.shown = Some(self.shown.clone());
        let json = Some(form.to_json()).filter(|json| json.len() <= MOST_BYTES)?;
        Some(pack(&json, purpose)).filter(|fragment| fragment.len() <= MOST_CHARACTERS)
    }

    /// `None` if the fragment is about something else. The error is a cause, in lower case.
    pub fn from_fragment(fragment: &str, purpose: Purpose) -> Option<Result<Self, String>> {
        let read = |json: Vec<u8>| {
            let form = StoredForm::from_json(&json)?;
            Ok(Self { document: form.document()?, shown: form.shown.unwrap_or_default() })
        };
        Some(unpack(fragment.strip_prefix(purpose.prefix())?).and_then(read))
    }
}

/// Takes a link out of the address, which no longer stands for the open work.
pub(super) fn forget() {
    if !browser::fragment().is_empty()
        && let Ok(history) = gloo::utils::window().history()
    {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&browser::page_address()));
    }
}

pub(super) fn pack(json: &str, purpose: Purpose) -> String {
    let mut zlib = ZlibEncoder::new(vec![], Compression::best());
    let packed = zlib.write_all(json.as_bytes()).and_then(|()| zlib.finish());
    purpose.prefix().to_owned() + &URL_SAFE_NO_PAD.encode(packed.expect("memory can be written"))
}

fn unpack(text: &str) -> Result<Vec<u8>, String> {
    const BROKEN: &str = "it was cut short or changed on its way";
    // A link at the end of a sentence often takes the punctuation along.
    let text = text.trim_end_matches(['.', ',', ';', ')']);
    let packed = URL_SAFE_NO_PAD.decode(text).map_err(|_| BROKEN)?;
    let mut json = vec![];
    let mut unpacker = ZlibDecoder::new(&packed[..]).take(MOST_BYTES as u64 + 1);
    unpacker.read_to_end(&mut json).map_err(|_| BROKEN)?;
    if json.len() > MOST_BYTES {
        return Err("it unpacks to more than the limit of 1 MB".into());
    }
    Ok(json)
}
