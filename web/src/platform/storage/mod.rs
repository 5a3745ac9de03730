//! The browser's storage: `text` for what is small, and `blobs` for logs.

pub mod blobs;
mod text;

use std::sync::Once;

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::DomException;

pub use text::Shelf;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    fn persist() -> Result<Promise, JsValue>;
}

/// Asks the browser, once, not to clear the storage when it runs short of room.
pub fn ask_to_persist() {
    static ASKED: Once = Once::new();
    ASKED.call_once(|| {
        // Chromium and Safari decide in silence, and both name this engine. Firefox would prompt.
        let agent = gloo::utils::window().navigator().user_agent().unwrap_or_default();
        if agent.contains("AppleWebKit")
            && let Ok(answer) = persist()
        {
            spawn_local(async { drop(JsFuture::from(answer).await) });
        }
    });
}

/// Why the browser refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Full,
    Blocked,
}

impl Refusal {
    pub fn cause(self) -> &'static str {
        match self {
            Self::Full => "the browser's storage is full",
            Self::Blocked => "the browser's storage is blocked",
        }
    }
}

impl From<JsValue> for Refusal {
    fn from(error: JsValue) -> Self {
        match error.dyn_ref().map(DomException::name).as_deref() {
            Some("QuotaExceededError") => Self::Full,
            _ => Self::Blocked,
        }
    }
}
