//! Finds a settled vertex by its position and state.
//!
//! The first few of each position share a cache line. One hash table for all would make every
//! lookup in a long trace a cache miss.

use alloc::vec::Vec;

use hashbrown::{HashMap, hash_map::Entry};

use crate::automaton::StateId;

const FREE: (StateId, u32) = (StateId(u32::MAX), 0);

#[derive(Clone, Debug, Default)]
pub(super) struct Settled {
    first: Vec<[(StateId, u32); 8]>,
    others: HashMap<u64, u32>,
}

impl Settled {
    pub fn restart(&mut self, positions: usize) {
        self.first.clear();
        self.first.resize(positions, [FREE; 8]);
        self.others.clear();
    }

    /// The vertex at this position and state. If there is none, stores `vertex` and returns `None`.
    #[inline]
    pub fn find_or_add(&mut self, position: u32, state: StateId, vertex: u32) -> Option<u32> {
        for slot in &mut self.first[position as usize] {
            if slot.0 == state {
                return Some(slot.1);
            }
            if slot.0 == FREE.0 {
                *slot = (state, vertex);
                return None;
            }
        }
        match self.others.entry(u64::from(position) << 32 | u64::from(state.0)) {
            Entry::Occupied(known) => Some(*known.get()),
            Entry::Vacant(free) => {
                free.insert(vertex);
                None
            }
        }
    }
}
