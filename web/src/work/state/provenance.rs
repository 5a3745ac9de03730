//! The rule by which work is never lost.
//!
//! A change of the document either *edits* the piece of work that is open, or *replaces* it with
//! another. Storage follows: a piece that the user has edited keeps its record when it is replaced.

use super::{Document, Edit};

/// Which piece of work a document belongs to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Provenance {
    /// A later piece has a higher number.
    pub piece: u64,
    /// Whether the user has typed or edited anything since the piece was opened.
    pub is_edited: bool,
}

impl Edit {
    pub(super) fn replaces(&self) -> bool {
        matches!(self, Self::Document(_) | Self::OtherModel(_) | Self::ModelFile(Some(_)))
    }
}

impl Provenance {
    /// Whether the document before is gone, and not merely changed. Undoing the last of a piece's
    /// edits counts too, since a reload forgets what could be redone.
    pub fn replaces(self, before: Self) -> bool {
        self.piece != before.piece || (before.is_edited && !self.is_edited)
    }

    pub(super) fn edited(self) -> Self {
        Self { is_edited: true, ..self }
    }

    /// Opening a first log beside a model loses nothing, and so stays within the piece.
    pub(super) fn replaced(self, old: &Document, new: &Document, piece: u64) -> Self {
        let log = old.log.clone().or_else(|| new.log.clone());
        let keeps_all = *new == Document { log, source: new.source, ..old.clone() };
        if keeps_all { self } else { Self { piece, is_edited: false } }
    }
}
