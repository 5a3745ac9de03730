//! The work as a URL fragment: `#work=`, then the JSON, packed with zlib, in base64url.

use std::{
    io::{Read, Write},
    rc::Rc,
};

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{Compression, read::ZlibDecoder, write::ZlibEncoder};
use skipalign_core::{EventLog, Move, Pin, Variant};

use super::form::{Form, Shown, ShownView};
use crate::work::state::{Document, Inputs, LoadedLog, Select, State, View};

const PREFIX: &str = "#work=";
/// Browsers take far longer links, but mail and chat programs cut them.
pub const MOST_CHARACTERS: usize = 8000;
/// The limit on the unpacked JSON, which also bounds the time spent packing and unpacking.
const MOST_BYTES: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    pub document: Document,
    pub shown: Shown,
}

impl Link {
    /// The whole work, without case ids and without a log that is not aligned.
    pub fn of(state: &State, moves: &[Move]) -> Self {
        let variants = state.document.active_log().map_or(&[][..], |log| &log.events.variants);
        let anonymous = variants.iter().map(|variant| Variant {
            events: variant.events.clone(),
            cases: variant.cases,
            case_ids: vec![],
        });
        let log = state.document.active_log().map(|log| {
            let activities = log.events.activities.clone();
            let events = Rc::new(EventLog { activities, variants: anonymous.collect() });
            LoadedLog { name: log.name.clone(), events }
        });
        let selection = &state.selection;
        let view = match selection.view {
            View::One => ShownView::One,
            View::All => ShownView::All,
            View::Log => ShownView::Log,
        };
        let (moves, pins) = (moves.to_vec(), selection.pins.clone());
        // While a text is invalid, the page shows an earlier one, which the link does not carry.
        let shown = if state.inputs.is_stale() {
            Shown::default()
        } else {
            Shown { view, variant: selection.variant, moves, pins }
        };
        Self { document: Document { log, ..state.document.clone() }, shown }
    }

    /// The same, with one typed trace in place of all traces.
    pub fn with_only(&self, trace_text: &str) -> Self {
        let typed = Document::typed(self.document.model_text.clone(), trace_text);
        let view = if self.shown.view == ShownView::All { ShownView::All } else { ShownView::One };
        Self {
            document: Document { costs: self.document.costs.clone(), ..typed },
            shown: Shown { view, variant: 0, ..self.shown.clone() },
        }
    }

    /// `None` if the work is too large for a link.
    pub fn to_fragment(&self) -> Option<String> {
        let mut form = Form::of(&self.document);
        form.shown = Some(self.shown.clone());
        let json = Some(form.to_json()).filter(|json| json.len() <= MOST_BYTES)?;
        Some(pack(&json)).filter(|fragment| fragment.len() <= MOST_CHARACTERS)
    }

    /// `None` if the fragment is about something else. The error is a cause, in lower case.
    pub fn from_fragment(fragment: &str) -> Option<Result<Self, String>> {
        let read = |json: Vec<u8>| {
            let form = Form::from_json(&json)?;
            Ok(Self { document: form.document()?, shown: form.shown.unwrap_or_default() })
        };
        Some(unpack(fragment.strip_prefix(PREFIX)?).and_then(read))
    }

    /// What shows the sender's selection once the document is open, less what it cannot have.
    pub fn selection(&self, inputs: &Inputs) -> Vec<Select> {
        let Shown { view, variant, moves, pins } = &self.shown;
        let Some(trace) = inputs.log.variants.get(*variant) else { return vec![] };
        let has_node = |node| inputs.model.tree().has(node);
        let has_event = |event| event < trace.events.len();

        let mut changes = vec![Select::Variant(*variant), Select::ClearPins];
        let possible = pins.iter().copied().filter(|&pin| match pin {
            Pin::Missing(node) | Pin::NotMissing(node) => has_node(node),
            Pin::Logged(event) | Pin::Synchronised(event) => has_event(event),
        });
        changes.extend(possible.map(Select::Pin));
        let fits =
            |step: &Move| step.node().is_none_or(has_node) && step.event().is_none_or(has_event);
        if !moves.is_empty() && moves.iter().all(fits) {
            changes.push(Select::Moves(moves.clone()));
        }
        changes.push(Select::View(match view {
            ShownView::One => View::One,
            ShownView::All => View::All,
            ShownView::Log => View::Log,
        }));
        changes
    }
}

pub(super) fn pack(json: &str) -> String {
    let mut zlib = ZlibEncoder::new(vec![], Compression::best());
    let packed = zlib.write_all(json.as_bytes()).and_then(|()| zlib.finish());
    PREFIX.to_owned() + &URL_SAFE_NO_PAD.encode(packed.expect("memory can be written"))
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
