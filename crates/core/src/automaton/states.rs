//! Each state once, under a number.

use alloc::{vec, vec::Vec};
use core::{hash::BuildHasher, ops::Range};

use hashbrown::{DefaultHashBuilder, HashTable};

use super::outlook::{Outlook, Outlooks};
use crate::{Model, NodeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StateId(pub u32);

#[derive(Clone, Debug)]
struct State {
    /// The block whose execution this is: the root, unless a tree was split.
    scope: NodeId,
    done: Range<u32>,
    size: u32,
    outlook: Outlook,
}

impl State {
    fn key<'a>(&self, arena: &'a [NodeId]) -> (NodeId, &'a [NodeId]) {
        (self.scope, &arena[self.done.start as usize..self.done.end as usize])
    }
}

#[derive(Clone, Debug)]
pub(super) struct States {
    outlooks: Outlooks,
    hasher: DefaultHashBuilder,
    ids: HashTable<StateId>,
    by_id: Vec<State>,
    arena: Vec<NodeId>,
}

impl States {
    pub fn new(model: &Model) -> Self {
        Self {
            outlooks: Outlooks::new(model),
            hasher: DefaultHashBuilder::default(),
            ids: HashTable::new(),
            by_id: vec![],
            arena: vec![],
        }
    }

    pub fn intern(&mut self, model: &Model, scope: NodeId, done: &[NodeId]) -> StateId {
        debug_assert!(
            done.windows(2)
                .all(|pair| pair[0] < pair[1] && !model.tree().contains(pair[0], pair[1])),
            "done blocks are sorted and apart"
        );
        let hash = self.hasher.hash_one((scope, done));
        let key = |id: &StateId| self.by_id[id.0 as usize].key(&self.arena);
        if let Some(&id) = self.ids.find(hash, |id| key(id) == (scope, done)) {
            return id;
        }
        let id = StateId(self.by_id.len() as u32);
        self.ids.insert_unique(hash, id, |id| self.hasher.hash_one(key(id)));
        let mut size = 0;
        let outlook = self.outlooks.of(model, scope, done, &mut size);
        let first = self.arena.len() as u32;
        self.arena.extend_from_slice(done);
        let done = first..self.arena.len() as u32;
        self.by_id.push(State { scope, done, size: size as u32, outlook });
        id
    }

    pub fn count(&self) -> usize {
        self.by_id.len()
    }

    pub fn scope(&self, id: StateId) -> NodeId {
        self.by_id[id.0 as usize].scope
    }

    pub fn done(&self, id: StateId) -> &[NodeId] {
        self.by_id[id.0 as usize].key(&self.arena).1
    }

    /// How many nodes it takes to describe the state.
    pub fn size(&self, id: StateId) -> usize {
        self.by_id[id.0 as usize].size as usize
    }

    #[inline]
    pub fn outlook(&self, id: StateId) -> &Outlook {
        &self.by_id[id.0 as usize].outlook
    }
}
