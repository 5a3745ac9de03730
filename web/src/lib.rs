//! The Skipalign page and its worker: one WebAssembly module with two entry points.
//!
//! One reducer holds the work (`state`). Jobs in a `worker` derive the `results` from it, and
//! components draw both.

mod app;
mod arrange;
mod browser;
mod discover;
mod editor;
mod explore;
mod export;
mod help;
mod import;
mod keep;
mod learn;
mod log_view;
mod numbers;
mod results;
mod sidebar;
mod state;
mod strip;
mod toolbar;
mod tree_view;
mod variants;
mod widgets;
mod worker;

use wasm_bindgen::prelude::wasm_bindgen;

/// Mounts the page in the element with the id `app`.
#[wasm_bindgen]
pub fn start_page() {
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}

/// Makes this worker answer the page's jobs.
#[wasm_bindgen]
pub fn start_worker() {
    worker::serve();
}
