//! PNML, the XML form of Petri nets.

mod annotations;
mod read;
mod woped;
mod write;

pub(super) use annotations::{annotation, contents, is_silent};
pub(super) use read::read;
pub(super) use woped::{centre_of, operator_of};
pub use write::write_pnml;

use std::collections::BTreeSet;

use skipalign_reduction::{Element, PlaceId};

/// A transition as the file gives it.
struct Transition<'a> {
    element: Element,
    /// Empty if it is silent.
    label: String,
    /// The WoPeD operator that it is a piece of.
    operator: Option<&'a str>,
    inputs: BTreeSet<PlaceId>,
    outputs: BTreeSet<PlaceId>,
}
