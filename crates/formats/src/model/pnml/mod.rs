//! PNML, the XML form of Petri nets.

mod read;
mod woped;
mod write;

pub(super) use read::{annotation, contents, is_silent, read};
pub(super) use woped::{centre_of, operator_of};
pub use write::write_pnml;

use std::collections::BTreeSet;

use super::net::PlaceId;

/// A transition as the file gives it.
struct Transition<'a> {
    id: &'a str,
    /// Empty if it is silent.
    label: String,
    /// The WoPeD operator that it is a piece of.
    operator: Option<&'a str>,
    inputs: BTreeSet<PlaceId>,
    outputs: BTreeSet<PlaceId>,
}
