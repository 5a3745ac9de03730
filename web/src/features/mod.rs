//! What a user can do, one folder each. Features may use each other, but never in a cycle.

pub mod arrange;
pub mod discover;
pub mod editor;
pub mod explore;
pub mod export;
pub mod help;
pub mod import;
pub mod keep;
pub mod learn;
pub mod log_view;
pub mod variants;
