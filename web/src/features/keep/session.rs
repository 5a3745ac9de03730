//! What ties one tab to the stored work.

use std::rc::Rc;

use skipalign_core::EventLog;

use super::{
    form::Form,
    storage::{Refusal, logs, records},
};
use crate::work::state::Document;

const SHOWN_KEY: &str = "skipalign:shown";
const OWNED_KEY: &str = "skipalign:owned";

/// The record that a tab shows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Place {
    /// The example or a link.
    #[default]
    Nowhere,
    /// Work from another tab or visit. The first edit goes to a new record.
    Shown(String),
    Owned(String),
}

impl Place {
    pub fn key(&self) -> Option<&str> {
        match self {
            Self::Nowhere => None,
            Self::Shown(key) | Self::Owned(key) => Some(key),
        }
    }

    /// Leaves a note for the page that a reload puts in this one's place.
    pub fn hand_over(&self) {
        let name = if matches!(self, Self::Owned(_)) { OWNED_KEY } else { SHOWN_KEY };
        if let (Some(key), Ok(Some(notes))) = (self.key(), gloo::utils::window().session_storage())
        {
            let _ = notes.set_item(name, key);
        }
    }

    /// Takes that note away, so that a duplicate of the tab does not come to own the same record.
    pub fn take_over() -> Self {
        let Ok(Some(notes)) = gloo::utils::window().session_storage() else { return Self::Nowhere };
        let take = |name| {
            let key = notes.get_item(name).ok()?;
            notes.remove_item(name).ok().and(key)
        };
        let (owned, shown) = (take(OWNED_KEY), take(SHOWN_KEY));
        owned.map(Self::Owned).or(shown.map(Self::Shown)).unwrap_or_default()
    }
}

/// A log that a record names, and that has yet to be written.
pub struct PendingLog {
    pub key: String,
    pub json: Vec<u8>,
}

#[derive(Default)]
pub struct Session {
    pub place: Place,
    /// The document that needs no storing.
    pub kept: Document,
    /// Spares encoding the log at each keystroke.
    pub known_log: Option<(Rc<EventLog>, String)>,
}

impl Session {
    /// Writes the document to this tab's own record.
    pub fn keep(&mut self, document: &Document) -> Result<Option<PendingLog>, Refusal> {
        self.kept = document.clone();
        let key = match &self.place {
            Place::Owned(key) => key.clone(),
            _ => records::new_key(),
        };
        let before = records::read(&key);
        let old_log = before.as_ref().and_then(records::Record::log_key);

        let mut form = Form::of(document);
        let mut pending = None;
        if let Some(log) = &mut form.log
            && let Some(events) = log.events.take()
        {
            let mut json = None;
            let log_key = match self.known_log.take() {
                Some((known, log_key)) if Rc::ptr_eq(&known, &events) => log_key,
                _ => logs::key_of(json.insert(logs::encode(&events))),
            };
            if old_log != Some(&log_key) {
                let json = json.unwrap_or_else(|| logs::encode(&events));
                pending = Some(PendingLog { key: log_key.clone(), json });
            }
            log.key = Some(log_key.clone());
            self.known_log = Some((events, log_key));
        }

        let unused_log = old_log.filter(|&old| form.log_key() != Some(old));
        records::write(&key, form)?;
        self.place = Place::Owned(key);
        if let Some(unused) = unused_log {
            logs::release(unused);
        }
        Ok(pending)
    }

    /// Reads a record's work. If its log is lost, the rest comes with a sentence that says so.
    pub async fn resume(place: Place, mut form: Form) -> (Self, Option<String>) {
        let Some(log) = &mut form.log else {
            return (Self { place, kept: form.typed_document(), known_log: None }, None);
        };
        let (name, key) = (log.name.clone(), log.key.clone().unwrap_or_default());
        let events = logs::read(&key).await.map(Rc::new);
        log.events = events.as_ref().ok().cloned();
        match events.and_then(|events| Ok((events, form.document()?))) {
            Ok((events, kept)) => (Self { place, kept, known_log: Some((events, key)) }, None),
            Err(cause) => {
                // The log may be back another time, so its record must stay as it is.
                let place = place.key().map_or(Place::Nowhere, |key| Place::Shown(key.into()));
                let loss = format!("The log {name} could not be restored: {cause}. Open it again.");
                (Self { place, kept: form.typed_document(), known_log: None }, Some(loss))
            }
        }
    }
}
