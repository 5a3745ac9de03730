//! Classic alignments against the expected cases, the definitions and the search.

mod arguments;
mod classic;
mod completion;
mod drafts;
mod expansion;
mod rewriting;
#[path = "../support/mod.rs"]
mod support;
