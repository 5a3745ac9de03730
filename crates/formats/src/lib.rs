//! Bytes to trees and logs; trees and results to text.

mod details;
pub mod input;
pub mod log;
pub mod model;
mod open;
pub mod report;
pub mod text;

pub use details::{Details, LogFormat, Note, OpenError, Setting};
pub use open::{Opened, OpenedLog, OpenedModel, is_file_format, open, open_log, open_model};
pub use text::TextError;
