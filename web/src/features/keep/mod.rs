//! Keeping the work: in the browser's storage, as a file and as a link.
//!
//! All three hold the versioned JSON of `form`. The `ledger` decides which record a change goes to,
//! so that nothing the user made is overwritten.

mod earlier;
mod file;
mod form;
mod keeper;
mod ledger;
mod link;
mod logs;
mod outbox;
mod records;
mod reload;
mod share;
mod shown;
#[cfg(test)]
mod tests;
mod visit;
mod writer;

pub use earlier::{EarlierWork, NameItem};
pub use file::{SaveItem, read_saved};
pub use keeper::Keeper;
pub use link::{Link, Purpose};
pub use share::{Addresses, ShareButton, fragments_of};
