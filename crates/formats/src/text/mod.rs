//! What people type: process trees and traces.

mod costs;
mod cursor;
mod error;
mod hints;
mod outline;
mod print;
mod quotes;
mod traces;
mod tree;
mod words;

pub use costs::{CostsError, parse_costs};
pub use error::TextError;
pub(crate) use error::cited;
pub use hints::{Hint, traces_hint, tree_hint};
pub use outline::Outline;
pub use print::{
    block_text, compact_tree_text, trace_text, traces_text, tree_text, wrapped_tree_text,
};
pub use traces::parse_traces;
pub use tree::parse_tree;
pub(crate) use tree::starts_with_operator;

use unicode_normalization::UnicodeNormalization;

/// A label in the form in which labels are compared: trimmed, and in Unicode's NFC.
pub fn normalize_label(label: &str) -> String {
    let label = label.trim();
    if label.is_ascii() { label.into() } else { label.nfc().collect() }
}
