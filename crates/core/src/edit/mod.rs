//! Edits of a tree.

mod history;

pub use history::History;
