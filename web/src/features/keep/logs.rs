//! Stored logs, each under a key made from its content, so that records can share one.

use std::hash::{DefaultHasher, Hasher};

use skipalign_core::EventLog;
use wasm_bindgen_futures::spawn_local;

use super::{form::damaged, records};
use crate::platform::storage::{Refusal, blobs};

pub fn encode(log: &EventLog) -> Vec<u8> {
    serde_json::to_vec(log).expect("every key is text")
}

pub fn key_of(json: &[u8]) -> String {
    let mut hasher = DefaultHasher::new();
    hasher.write(json);
    format!("log-{:016x}-{}", hasher.finish(), json.len())
}

/// The error is a cause, in lower case.
pub async fn read(key: &str) -> Result<EventLog, String> {
    let json = blobs::read(key).await.map_err(Refusal::cause)?;
    serde_json::from_slice(&json.ok_or("the browser's storage lacks it")?)
        .map_err(|error| damaged(&error))
}

/// Deletes the log, unless some record still uses it.
pub fn release(key: String) {
    if !records::any_names_log(&key) {
        spawn_local(async move { blobs::delete(&key).await });
    }
}
