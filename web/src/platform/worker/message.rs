//! What page and worker post to each other.

use js_sys::{Array, Uint8Array};
use serde::Serialize;
use wasm_bindgen::{JsCast, JsValue};

/// To the worker: end the running job at its next pause.
pub const STOP: &str = "stop";
/// To the page: an update of the running job.
pub const UPDATE: &str = "update";
/// To the page: the job has ended.
pub const DONE: &str = "done";
/// To the page: the job could not begin. The body says why.
pub const FAILED: &str = "failed";

pub struct Message {
    /// A job's name, or one of the kinds above.
    pub kind: String,
    pub body: Vec<u8>,
    /// What JSON cannot carry, such as a file.
    pub attachment: JsValue,
}

impl Message {
    pub fn signal(kind: &str) -> Self {
        Self { kind: kind.into(), body: vec![], attachment: JsValue::UNDEFINED }
    }

    pub fn json(kind: &str, body: &impl Serialize) -> Self {
        let body = serde_json::to_vec(body).expect("jobs and updates have a JSON form");
        Self { body, ..Self::signal(kind) }
    }

    /// The value to post, and the buffers to hand over with it.
    pub fn pack(&self) -> (Array, Array) {
        let body = Uint8Array::from(&self.body[..]);
        let value = Array::of3(&self.kind.as_str().into(), &body, &self.attachment);
        (value, Array::of1(&body.buffer()))
    }

    pub fn unpack(value: JsValue) -> Option<Self> {
        let parts: Array = value.dyn_into().ok()?;
        let body: Uint8Array = parts.get(1).dyn_into().ok()?;
        Some(Self {
            kind: parts.get(0).as_string()?,
            body: body.to_vec(),
            attachment: parts.get(2),
        })
    }
}
