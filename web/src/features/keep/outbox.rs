//! What has yet to reach the browser's storage. A write that fails stays here, to be tried again.

use std::{collections::BTreeMap, rc::Rc};

use super::{form::StoredForm, logs, records};
use crate::platform::storage::Refusal;

#[derive(Default)]
pub struct Outbox {
    /// By key.
    pub records: BTreeMap<String, StoredForm>,
    /// Encoded, by key.
    logs: BTreeMap<String, Rc<[u8]>>,
}

impl Outbox {
    pub fn add_log(&mut self, key: String, json: Vec<u8>) {
        self.logs.insert(key, json.into());
    }

    /// Whether the log is stored, or on its way.
    pub fn has_log(&self, key: &str) -> bool {
        names_log(&self.records, key) || records::any_names_log(key)
    }

    /// A record as it will be once all is written.
    pub fn read(&self, key: &str) -> Option<StoredForm> {
        self.records.get(key).cloned().or_else(|| records::read(key))
    }

    pub fn delete(&mut self, key: &str) {
        let stored = records::read(key);
        self.records.remove(key);
        records::delete(key);
        self.release(stored.as_ref().and_then(StoredForm::log_key));
    }

    /// The waiting records as they can be written now. Their text goes at once, but a record
    /// keeps its old log until the new one is safe.
    pub fn writable_records(&self) -> BTreeMap<String, StoredForm> {
        let mut writable = self.records.clone();
        for (key, form) in &mut writable {
            if self.waits_for_log(form)
                && let Some(old_log) = records::read(key).and_then(|old| old.log)
            {
                form.log = Some(old_log);
            }
        }
        writable
    }

    fn waits_for_log(&self, form: &StoredForm) -> bool {
        form.log_key().is_some_and(|key| self.logs.contains_key(key))
    }

    /// Writes every record that it can.
    pub fn write_records(&mut self) -> Result<(), Refusal> {
        let mut outcome = Ok(());
        for (key, form) in self.writable_records() {
            let old = records::read(&key);
            if let Err(refusal) = records::write(&key, &form) {
                outcome = Err(refusal);
            } else if !self.waits_for_log(&self.records[&key]) {
                self.records.remove(&key);
                let old_log = old.as_ref().and_then(StoredForm::log_key);
                self.release(old_log.filter(|&old_log| form.log_key() != Some(old_log)));
            }
        }
        outcome
    }

    /// The next log to write. Those that no record names any more are dropped.
    pub fn next_log(&mut self) -> Option<(String, Rc<[u8]>)> {
        let waiting = &self.records;
        self.logs.retain(|key, _| names_log(waiting, key) || records::any_names_log(key));
        self.logs.first_key_value().map(|(key, json)| (key.clone(), json.clone()))
    }

    pub fn log_is_written(&mut self, key: &str) {
        self.logs.remove(key);
        self.release(Some(key));
    }

    fn release(&self, log_key: Option<&str>) {
        if let Some(key) = log_key.filter(|key| !names_log(&self.records, key)) {
            logs::release(key.into());
        }
    }
}

fn names_log(records: &BTreeMap<String, StoredForm>, log_key: &str) -> bool {
    records.values().any(|form| form.log_key() == Some(log_key))
}
