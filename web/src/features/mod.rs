//! What a user can do, one folder each. Features may use each other, but never in a cycle.

pub mod accept;
pub mod arrange;
pub mod bench;
pub mod diagnoses;
pub mod discover;
pub mod editor;
pub mod exercise;
pub mod explore;
pub mod export;
pub mod help;
pub mod import;
pub mod keep;
pub mod learn;
pub mod log_view;
pub mod model_file;
pub mod variants;
