//! Numbers as the page writes them.

pub use skipalign_formats::report::{fitness_text, grouped, plural};
