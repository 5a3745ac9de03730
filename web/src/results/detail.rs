//! The result of the selected variant.

use std::rc::Rc;

use skipalign_core::{BigUint, Model, Move};
use yew::prelude::*;

/// A trace's optimal skip alignments, and the one that is shown.
#[derive(Debug, PartialEq, Eq)]
pub struct Detail {
    pub model: Rc<Model>,
    pub trace: Rc<[String]>,
    pub cost: u64,
    /// Of all optimal skip alignments, whatever the pins.
    pub count: BigUint,
    /// The shown alignment's place among those that the pins keep.
    pub index: BigUint,
    /// Empty if the pins keep none.
    pub moves: Rc<[Move]>,
}

#[derive(Clone, Default, PartialEq)]
pub struct DetailResult {
    latest: Option<Rc<Detail>>,
}

impl DetailResult {
    /// The result for the present state, once it is there.
    pub fn current(&self) -> Option<&Rc<Detail>> {
        self.latest.as_ref()
    }
}

#[hook]
pub fn use_detail() -> DetailResult {
    use_context().unwrap_or_default()
}
