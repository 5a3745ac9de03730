//! The Skipalign page and its worker: one WebAssembly module with two entry points.
//!
//! The code stands on five floors: from the top `shell`, `features`, `views`, `work` and
//! `platform`. A module imports only from its own floor and below, and no import cycle crosses
//! folders. `scripts/lint floors` checks both.

mod features;
mod platform;
mod shell;
mod views;
mod work;

use wasm_bindgen::prelude::wasm_bindgen;

/// Mounts the page in the element with the id `app`.
#[wasm_bindgen]
pub fn start_page() {
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        yew::Renderer::<shell::Page>::with_root(root).render();
    }
}

/// Makes this worker answer the page's jobs.
#[wasm_bindgen]
pub fn start_worker() {
    platform::worker::serve(shell::JOBS);
}
