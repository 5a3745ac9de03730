//! A bucket queue for keys that never fall below the last one taken (a radix heap).
//!
//! Pushing takes constant time whatever the costs are, and most entries are never looked at again.

use alloc::vec::Vec;
use core::{array, mem};

#[derive(Clone, Debug)]
pub(super) struct Queue<T> {
    key: u64,
    /// The entries at `key`.
    current: Vec<T>,
    /// The others, by the highest bit in which their key differs from `key`.
    later: [Vec<(u64, T)>; 64],
    filled: u64,
}

impl<T> Default for Queue<T> {
    fn default() -> Self {
        Self { key: 0, current: Vec::new(), later: array::from_fn(|_| Vec::new()), filled: 0 }
    }
}

impl<T> Queue<T> {
    pub fn restart(&mut self, key: u64) {
        self.key = key;
        self.current.clear();
        while self.filled != 0 {
            self.later[self.filled.trailing_zeros() as usize].clear();
            self.filled &= self.filled - 1;
        }
    }

    #[inline]
    pub fn push(&mut self, key: u64, entry: T) {
        debug_assert!(key >= self.key, "the estimate is consistent");
        match (key ^ self.key).checked_ilog2() {
            None => self.current.push(entry),
            Some(bit) => {
                self.later[bit as usize].push((key, entry));
                self.filled |= 1 << bit;
            }
        }
    }

    /// Takes an entry at the current key.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.current.pop()
    }

    /// Moves on to the next key that has entries, if there is one.
    pub fn advance(&mut self) -> bool {
        let bit = self.filled.trailing_zeros() as usize;
        let Some(bucket) = self.later.get_mut(bit) else { return false };
        let mut entries = mem::take(bucket);
        self.filled &= self.filled - 1;
        self.key = entries.iter().map(|&(key, _)| key).min().unwrap_or(self.key);
        for (key, entry) in entries.drain(..) {
            self.push(key, entry);
        }
        self.later[bit] = entries;
        true
    }
}
