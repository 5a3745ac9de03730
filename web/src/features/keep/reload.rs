//! The note that a page leaves for the page that a reload puts in its place.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{form::StoredForm, ledger::Place};
use crate::platform::storage::Shelf;

const KEY: &str = "skipalign:reload";

#[derive(Serialize, Deserialize)]
pub struct Note {
    /// The address's fragment. The next page resumes the work only if it has the same one.
    pub fragment: String,
    /// The open work, with what is shown of it.
    pub work: StoredForm,
    pub is_edited: bool,
    /// The work that comes back when the lessons are left.
    pub interrupted: Option<StoredForm>,
    pub place: Place,
    /// The records that storage has refused so far, by key.
    pub unwritten: BTreeMap<String, StoredForm>,
}

impl Note {
    pub fn leave(&self) {
        // Without its note, the next page starts from the newest record.
        let _ = Shelf::ThisTab.write(KEY, &serde_json::to_string(self).expect("every key is text"));
    }

    pub fn read() -> Option<Self> {
        serde_json::from_str(&Shelf::ThisTab.read(KEY)?).ok()
    }

    /// A duplicate of the tab would get a copy of the note, and come to own the same record.
    pub fn remove() {
        Shelf::ThisTab.delete(KEY);
    }
}
