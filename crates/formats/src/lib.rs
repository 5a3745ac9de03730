//! Bytes to trees and logs; trees and results to text.

pub mod input;
pub mod log;
pub mod model;
pub mod report;
pub mod text;

pub use text::TextError;
