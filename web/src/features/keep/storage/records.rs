//! One record for each piece of stored work.

use std::cmp::Reverse;

use js_sys::{Date, Math};
use web_sys::Storage;

use super::Refusal;
use crate::features::keep::form::Form;

const PREFIX: &str = "skipalign:work:";

#[derive(Clone, Debug)]
pub struct Record {
    pub key: String,
    pub json: String,
    /// Or why it cannot be read.
    pub form: Result<Form, String>,
}

impl Record {
    pub fn log_key(&self) -> Option<&str> {
        self.form.as_ref().ok()?.log_key()
    }
}

fn storage() -> Result<Storage, Refusal> {
    gloo::utils::window().local_storage()?.ok_or(Refusal::Blocked)
}

pub fn new_key() -> String {
    format!("{PREFIX}{}-{}", Date::now(), (Math::random() * 1e9).floor())
}

pub fn keys() -> Result<Vec<String>, Refusal> {
    let storage = storage()?;
    let keys = (0..storage.length()?).filter_map(|index| storage.key(index).ok()?);
    Ok(keys.filter(|key| key.starts_with(PREFIX)).collect())
}

pub fn read(key: &str) -> Option<Record> {
    let json = storage().ok()?.get_item(key).ok()??;
    Some(Record { key: key.into(), form: Form::from_json(json.as_bytes()), json })
}

/// The newest first, and last those that cannot be read.
pub fn all() -> Result<Vec<Record>, Refusal> {
    let mut records: Vec<_> = keys()?.iter().filter_map(|key| read(key)).collect();
    records.sort_by_key(|record| Reverse(record.form.as_ref().ok().map(|form| form.saved_at)));
    Ok(records)
}

pub fn write(key: &str, mut form: Form) -> Result<(), Refusal> {
    #[allow(clippy::cast_sign_loss, reason = "the present is after 1970")]
    let now = Date::now() as u64;
    form.saved_at = Some(now);
    Ok(storage()?.set_item(key, &form.to_json())?)
}

pub fn delete(key: &str) {
    let _ = storage().map(|storage| storage.remove_item(key));
}

/// Looks at the text, so that a newer version's records keep their logs too.
pub fn use_log(log_key: &str) -> bool {
    all().map_or(true, |records| records.iter().any(|record| record.json.contains(log_key)))
}
