//! One record for each piece of stored work.

use std::cmp::Reverse;

use js_sys::{Date, Math};

use super::form::StoredForm;
use crate::platform::storage::{Refusal, Shelf};

const PREFIX: &str = "skipalign:work:";

#[derive(Clone, Debug)]
pub struct Record {
    pub key: String,
    pub json: String,
    /// Or why it cannot be read.
    pub form: Result<StoredForm, String>,
}

pub fn new_key() -> String {
    format!("{PREFIX}{}-{}", Date::now(), (Math::random() * 1e9).floor())
}

/// Milliseconds since 1970.
#[expect(clippy::cast_sign_loss, reason = "the present is after 1970")]
pub fn now() -> u64 {
    Date::now() as u64
}

pub fn keys() -> Result<Vec<String>, Refusal> {
    Ok(Shelf::Shared.keys()?.into_iter().filter(|key| key.starts_with(PREFIX)).collect())
}

/// `None` also if it cannot be read.
pub fn read(key: &str) -> Option<StoredForm> {
    StoredForm::from_json(Shelf::Shared.read(key)?.as_bytes()).ok()
}

/// The newest first, and last those that cannot be read.
pub fn all() -> Result<Vec<Record>, Refusal> {
    let record = |key: String| {
        let json = Shelf::Shared.read(&key)?;
        Some(Record { key, form: StoredForm::from_json(json.as_bytes()), json })
    };
    let mut records: Vec<_> = keys()?.into_iter().filter_map(record).collect();
    records.sort_by_key(|record| Reverse(record.form.as_ref().ok().map(|form| form.saved_at)));
    Ok(records)
}

/// The newest record that passes the test, with its key.
pub fn find(test: impl Fn(&StoredForm) -> bool) -> Option<(String, StoredForm)> {
    let readable = |record: Record| Some((record.key, record.form.ok()?));
    all().ok()?.into_iter().filter_map(readable).find(|(_, form)| test(form))
}

pub fn write(key: &str, form: &StoredForm) -> Result<(), Refusal> {
    Shelf::Shared.write(key, &form.to_json())
}

pub fn delete(key: &str) {
    Shelf::Shared.delete(key);
}

/// Looks at the text, so that a newer version's records keep their logs too.
pub fn any_names_log(log_key: &str) -> bool {
    let names_log =
        |key: &String| Shelf::Shared.read(key).is_some_and(|json| json.contains(log_key));
    keys().is_ok_and(|keys| keys.iter().any(names_log))
}
