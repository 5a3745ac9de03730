//! The diagram or net that the model came from: its pools, its notes, and why it was refused.

mod dialog;
mod line;
mod read;

pub use dialog::FileDialog;
pub use line::ModelFileLine;
pub use read::{choose, read};
