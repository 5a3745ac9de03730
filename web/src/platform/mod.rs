//! The lowest floor: what the browser offers, with no knowledge of the page.

pub mod browser;
pub mod numbers;
pub mod storage;
pub mod words;
pub mod worker;
