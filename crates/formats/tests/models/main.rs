//! Tree text, typed traces, and the model formats of other tools.

mod bpmn;
mod language;
mod limits;
#[path = "../support/logs.rs"]
mod log_support;
mod plain_net;
mod pnml;
mod pools;
mod public_models;
mod reduction;
mod round_trips;
mod sketches;
mod traces;
mod tree_files;
mod tree_text;
mod tripped;
mod wild;

use skipalign_formats::{model::read_model, text::tree_text};

/// The tree of a model file, as text.
#[track_caller]
fn read(file: &str) -> String {
    tree_text(&read_model(file).unwrap_or_else(|error| panic!("{error}")))
}

#[track_caller]
fn assert_refused(file: &str, expected: &str) {
    let message = read_model(file).map(|tree| tree_text(&tree)).unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}
