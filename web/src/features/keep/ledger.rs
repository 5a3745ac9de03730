//! Which record each change goes to.
//!
//! A tab writes to one record, its own. It gives that record up for good when the user's edits in
//! it are replaced (see [`Provenance`]), when a lesson begins, and
//! when the record is named. The next change then starts a new one.

use std::{mem, rc::Rc};

use serde::{Deserialize, Serialize};
use skipalign_core::EventLog;

use super::{form::StoredForm, logs, outbox::Outbox, records, shown::Shown};
use crate::work::state::{Document, Provenance, State};

/// Where a tab stands among the records.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Place {
    /// The record that holds the open work. The example, a link or a lesson may have none.
    pub open: Option<String>,
    own: Option<OwnRecord>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct OwnRecord {
    key: String,
    holds_edits: bool,
}

impl Place {
    /// At a record that this tab may not write to.
    pub fn looking_at(key: String) -> Self {
        Self { open: Some(key), own: None }
    }
}

#[derive(Default)]
pub struct Ledger {
    pub place: Place,
    pub outbox: Outbox,
    /// Of the document that was last seen.
    provenance: Provenance,
    document: Document,
    /// Spares encoding the log at each keystroke.
    known_log: Option<(Rc<EventLog>, String)>,
}

impl Ledger {
    pub fn has_seen(&self, document: &Document) -> bool {
        self.document == *document
    }

    /// Starts from work that has just been opened, and so needs no storing.
    pub fn turn_to(&mut self, state: &State, place: Place, log_key: Option<String>) {
        let events = state.document.log.as_ref().map(|log| log.events.clone());
        self.known_log = events.zip(log_key);
        (self.place, self.provenance) = (place, state.provenance);
        self.document = state.document.clone();
    }

    /// Puts the state's work in the outbox, if that has to be stored.
    pub fn follow(&mut self, state: &State) {
        let before = mem::replace(&mut self.provenance, state.provenance);
        let is_replaced = state.provenance.replaces(before);
        self.place.own.take_if(|own| {
            let is_named_or_gone =
                self.outbox.read(&own.key).is_none_or(|form| form.name.is_some());
            is_named_or_gone || (is_replaced && (own.holds_edits || state.is_in_lesson()))
        });
        if mem::replace(&mut self.document, state.document.clone()) == state.document {
            return;
        }
        let is_example = state.is_in_lesson() || state.document == Document::default();
        if is_replaced && is_example && !state.provenance.is_edited {
            return self.move_to(None);
        }
        let form = self.stored_form(state, Shown::of(state, &[]));
        // Undo, or the end of a lesson, comes back to work that has a record already.
        if is_replaced && let Some((twin, _)) = records::find(|other| other.has_same_work(&form)) {
            return self.move_to(Some(twin));
        }
        let key = self.place.own.take().map_or_else(records::new_key, |own| own.key);
        let own = OwnRecord { key: key.clone(), holds_edits: state.provenance.is_edited };
        self.place = Place { open: Some(key.clone()), own: Some(own) };
        self.outbox.records.insert(key, form);
    }

    /// Points the tab at `open`, and deletes its own record if that is another one. A record that
    /// holds edits is no longer its own by now, so only clutter is deleted.
    fn move_to(&mut self, open: Option<String>) {
        if let Some(own) = self.place.own.take_if(|own| Some(&own.key) != open.as_ref()) {
            self.outbox.delete(&own.key);
        }
        self.place.open = open;
    }

    /// Keeps the open work, and what is shown of it, under a name.
    pub fn name_open_work(&mut self, state: &State, shown: Shown, name: String) {
        self.follow(state);
        let mut form = self.stored_form(state, shown);
        form.name = Some(name);
        let key = self.place.own.take().map_or_else(records::new_key, |own| own.key);
        self.place = Place::looking_at(key.clone());
        self.outbox.records.insert(key, form);
    }

    pub fn rename(&mut self, key: String, name: Option<String>) {
        self.place.own.take_if(|own| own.key == key);
        if let Some(mut form) = self.outbox.read(&key) {
            form.name = name;
            self.outbox.records.insert(key, form);
        }
    }

    /// The work, with a key in place of its log's events if those have been stored.
    pub fn form_of(&self, document: &Document) -> StoredForm {
        let mut form = StoredForm::of(document);
        if let (Some(log), Some((known, key))) = (&mut form.log, &self.known_log)
            && log.events.take_if(|events| Rc::ptr_eq(events, known)).is_some()
        {
            log.key = Some(key.clone());
        }
        form
    }

    /// The work as a record holds it. Its log goes to the outbox, unless it is stored already.
    fn stored_form(&mut self, state: &State, shown: Shown) -> StoredForm {
        if let Some(log) = &state.document.log {
            let is_stored = self.known_log.as_ref().is_some_and(|(known, key)| {
                Rc::ptr_eq(known, &log.events) && self.outbox.has_log(key)
            });
            if !is_stored {
                let json = logs::encode(&log.events);
                let key = logs::key_of(&json);
                self.known_log = Some((log.events.clone(), key.clone()));
                self.outbox.add_log(key, json);
            }
        }
        let mut form = self.form_of(&state.document);
        (form.shown, form.saved_at) = (Some(shown), Some(records::now()));
        form
    }
}
