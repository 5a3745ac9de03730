//! Undo and redo over snapshots.

use alloc::{collections::VecDeque, vec::Vec};

/// The earlier and the undone versions of a value, which the caller keeps itself.
///
/// ```
/// use skipalign_core::edit::History;
///
/// let mut history = History::default();
/// history.record("before");
/// assert_eq!(history.undo("after"), Some("before"));
/// assert_eq!(history.redo("before"), Some("after"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct History<T> {
    past: VecDeque<T>,
    future: Vec<T>,
}

impl<T> Default for History<T> {
    fn default() -> Self {
        Self { past: VecDeque::new(), future: Vec::new() }
    }
}

impl<T> History<T> {
    /// The most steps that can be undone. Older ones are forgotten.
    pub const LIMIT: usize = 200;

    /// Keeps the value as it was before a change. What had been undone is forgotten.
    pub fn record(&mut self, before: T) {
        if self.past.len() == Self::LIMIT {
            self.past.pop_front();
        }
        self.past.push_back(before);
        self.future.clear();
    }

    /// The value before the last change, if there was one.
    pub fn undo(&mut self, current: T) -> Option<T> {
        let earlier = self.past.pop_back()?;
        self.future.push(current);
        Some(earlier)
    }

    /// The value before the last undo, if no change has followed that.
    pub fn redo(&mut self, current: T) -> Option<T> {
        let later = self.future.pop()?;
        self.past.push_back(current);
        Some(later)
    }

    /// Whether there is a change to undo.
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    /// Whether there is an undo to redo.
    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
