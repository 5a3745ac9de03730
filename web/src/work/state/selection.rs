//! What the user is looking at.

use std::{collections::BTreeSet, rc::Rc};

use serde::{Deserialize, Serialize};
use skipalign_core::{BigUint, Diagnosis, EventLog, Finding, Move, NodeId, Pin};

use super::Inputs;

/// A log with more variants than this opens on its summary.
const VARIANTS_AT_A_GLANCE: usize = 8;

/// What the tree's marks show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum View {
    /// One alignment of the selected variant.
    #[default]
    One,
    /// Every optimal alignment of the selected variant.
    All,
    /// Every case.
    Log,
}

/// One of a variant's alignments.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Wanted {
    /// By its place, from 0.
    Index(#[serde(with = "crate::platform::worker::decimal")] BigUint),
    /// By its moves, which outlast a release.
    Moves(Vec<Move>),
}

impl Default for Wanted {
    fn default() -> Self {
        Self::Index(BigUint::ZERO)
    }
}

/// A deviation that some optimal alignment of a listed variant must have.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Filter {
    Finding(Finding),
    Missing(NodeId),
    SilentlySkipped(NodeId),
    /// A log move on an activity, given by its index in the log.
    Logged(usize),
}

impl Filter {
    /// The block that the filter is about, unless it is about an activity.
    pub fn node(&self) -> Option<NodeId> {
        match *self {
            Self::Finding(ref finding) => finding.node(),
            Self::Missing(node) | Self::SilentlySkipped(node) => Some(node),
            Self::Logged(_) => None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    pub view: View,
    /// An index into the log's variants; 0 if there are none.
    pub variant: usize,
    pub alignment: Wanted,
    pub pins: Vec<Pin>,
    /// Only the alignments with this diagnosis are shown.
    pub diagnosis: Option<Diagnosis>,
    pub filter: Option<Filter>,
}

/// A change of the selection.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Select {
    View(View),
    Variant(usize),
    Alignment(BigUint),
    Moves(Vec<Move>),
    /// Adds a pin, in place of its opposite.
    Pin(Pin),
    Unpin(Pin),
    ClearPins,
    Diagnosis(Option<Diagnosis>),
    Filter(Option<Filter>),
}

/// The pin that keeps exactly the alignments which this one drops.
pub fn opposite(pin: Pin) -> Pin {
    match pin {
        Pin::Missing(node) => Pin::NotMissing(node),
        Pin::NotMissing(node) => Pin::Missing(node),
        Pin::Logged(event) => Pin::Synchronised(event),
        Pin::Synchronised(event) => Pin::Logged(event),
    }
}

impl Selection {
    /// Where work that has just been opened begins.
    pub(super) fn opening(log: &EventLog) -> Self {
        let view = if log.variants.len() > VARIANTS_AT_A_GLANCE { View::Log } else { View::One };
        Self { view, ..Self::default() }
    }

    pub(super) fn change(&mut self, change: Select, inputs: &Inputs) {
        if !self.can_take(&change, inputs) {
            return;
        }
        let pins_before = self.pins.clone();
        match change {
            Select::View(view) => self.view = view,
            Select::Variant(variant) => {
                if variant != self.variant {
                    self.turn_to(variant);
                }
                if self.view == View::Log {
                    // A filter asks what is possible, which one alignment need not show.
                    self.view = if self.filter.is_some() { View::All } else { View::One };
                }
            }
            Select::Alignment(index) => {
                (self.view, self.alignment) = (View::One, Wanted::Index(index));
            }
            Select::Moves(moves) => (self.view, self.alignment) = (View::One, Wanted::Moves(moves)),
            Select::Pin(pin) => {
                self.pins.retain(|&other| other != pin && other != opposite(pin));
                self.pins.push(pin);
            }
            Select::Unpin(pin) => self.pins.retain(|&other| other != pin),
            Select::ClearPins => self.pins.clear(),
            Select::Diagnosis(diagnosis) => {
                (self.diagnosis, self.alignment) = (diagnosis, Wanted::default());
            }
            Select::Filter(filter) => self.filter = filter,
        }
        if self.pins != pins_before {
            self.alignment = Wanted::default();
        }
    }

    /// A click may come from the drawing of earlier inputs, and name what is gone.
    fn can_take(&self, change: &Select, inputs: &Inputs) -> bool {
        let (tree, log) = (inputs.model.tree(), &inputs.log);
        match *change {
            Select::Variant(variant) => variant < log.variants.len(),
            Select::Pin(Pin::Missing(node) | Pin::NotMissing(node)) => tree.has(node),
            Select::Pin(Pin::Logged(event) | Pin::Synchronised(event)) => {
                log.variants.get(self.variant).is_some_and(|variant| event < variant.events.len())
            }
            Select::Filter(Some(Filter::Logged(activity))) => activity < log.activities.len(),
            Select::Filter(Some(ref filter)) => filter.node().is_none_or(|node| tree.has(node)),
            Select::Diagnosis(Some(ref diagnosis)) => {
                diagnosis.skipped.keys().all(|&node| tree.has(node))
            }
            _ => true,
        }
    }

    /// Keeps what still has a meaning after an edit.
    pub(super) fn follow(&mut self, before: &Inputs, after: &Inputs) {
        if !Rc::ptr_eq(&before.model, &after.model) {
            (self.alignment, self.diagnosis) = (Wanted::default(), None);
            if before.model.tree() != after.model.tree() {
                self.pins.clear();
                self.filter = None;
            }
        }
        if !Rc::ptr_eq(&before.log, &after.log) {
            self.filter = None;
            self.turn_to(self.successor(&before.log, &after.log));
            if self.view == View::Log && after.log.variants.len() < 2 {
                self.view = View::One;
            }
        }
    }

    fn turn_to(&mut self, variant: usize) {
        self.variant = variant;
        (self.alignment, self.diagnosis) = (Wanted::default(), None);
        self.pins.clear();
    }

    /// The variant that is being typed, or else the one that was selected.
    fn successor(&self, before: &EventLog, after: &EventLog) -> usize {
        let known: BTreeSet<_> = before.variants.iter().map(|old| before.trace(old)).collect();
        let selected = before.variants.get(self.variant).map(|old| before.trace(old));
        let traces = || after.variants.iter().map(|variant| after.trace(variant));
        let typed = traces().position(|trace| !known.contains(&trace));
        typed.or_else(|| traces().position(|trace| Some(trace) == selected)).unwrap_or(0)
    }
}
