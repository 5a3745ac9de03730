//! Keeping the work: in the browser's storage, as a file and as a link.
//!
//! All three hold the versioned JSON of `form`. A tab writes only to a record of its own, so
//! neither a link nor another tab can overwrite stored work.

mod earlier;
mod file;
mod form;
mod keeper;
mod link;
mod session;
mod share;
mod storage;
mod tab;
#[cfg(test)]
mod tests;

pub use earlier::EarlierButton;
pub use file::{SaveItem, read_saved};
pub use keeper::Keeper;
pub use share::ShareButton;
