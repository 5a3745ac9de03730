//! What page and worker post to each other: `[kind, body, attachment]`.

use js_sys::Array;
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::{JsCast, JsValue};

use super::bulk;

/// To the worker: end the running job at its next pause.
pub const STOP: &str = "stop";
/// To the page: an update of the running job.
pub const UPDATE: &str = "update";
/// To the page: the job has ended.
pub const DONE: &str = "done";
/// To the page: the job broke off, and its worker is of no further use. The body gives the cause.
pub const FAILED: &str = "failed";

pub struct Envelope {
    /// A job's name, or one of the kinds above.
    pub kind: String,
    body: JsValue,
    /// An object of the browser's, such as a file.
    pub attachment: JsValue,
    /// The buffers of the body's typed arrays, which are handed over and not copied.
    buffers: Array,
}

impl Envelope {
    pub fn signal(kind: &str) -> Self {
        let (body, attachment) = (JsValue::UNDEFINED, JsValue::UNDEFINED);
        Self { kind: kind.into(), body, attachment, buffers: Array::new() }
    }

    pub fn failure(cause: &str) -> Self {
        Self { body: cause.into(), ..Self::signal(FAILED) }
    }

    /// The error is a cause, such as a number that JavaScript cannot hold exactly.
    pub fn new(kind: &str, body: &impl Serialize) -> Result<Self, String> {
        let (body, buffers) = (serde_wasm_bindgen::to_value(body), bulk::take_buffers());
        Ok(Self { body: body.map_err(|error| error.to_string())?, buffers, ..Self::signal(kind) })
    }

    pub fn read<T: DeserializeOwned>(&self) -> Result<T, String> {
        serde_wasm_bindgen::from_value(self.body.clone()).map_err(|error| error.to_string())
    }

    /// The value to post, and the buffers to hand over with it.
    pub fn pack(&self) -> (Array, &Array) {
        (Array::of3(&self.kind.as_str().into(), &self.body, &self.attachment), &self.buffers)
    }

    pub fn unpack(value: JsValue) -> Option<Self> {
        let parts: Array = value.dyn_into().ok()?;
        let signal = Self::signal(&parts.get(0).as_string()?);
        Some(Self { body: parts.get(1), attachment: parts.get(2), ..signal })
    }
}
