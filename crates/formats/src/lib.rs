//! Bytes to trees and logs; trees and results to text.

mod decode;
mod details;
pub mod input;
pub mod log;
pub mod model;
mod open;
pub mod report;
pub mod text;
mod zipped;

pub use decode::{Decoded, ModelText, decode_file, decode_model, is_file_format};
pub use details::{Details, LogFormat, Note, OpenError, Setting};
pub use open::{Opened, OpenedLog, OpenedModel, open, open_log, open_model};
pub use text::TextError;
