//! The browser's storage. Text goes to `localStorage`, which has it at once, so that no keystroke
//! is lost to a reload. Logs are too large for that, and go to `IndexedDB`.

pub mod logs;
pub mod records;

use wasm_bindgen::{JsCast, JsValue};
use web_sys::DomException;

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
