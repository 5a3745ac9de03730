//! Classic alignments against the expected cases, the definitions and the search.

mod classic;
mod drafts;
mod expansion;
mod rewriting;
#[path = "../support/mod.rs"]
mod support;
