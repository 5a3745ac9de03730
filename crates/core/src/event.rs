//! A trace in the model's own numbers.

use alloc::{string::String, vec::Vec};
use core::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::{ActivityId, Model};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Event {
    /// Its place in the trace.
    pub index: u32,
    /// `None` if the model does not have its label.
    pub activity: Option<ActivityId>,
    pub log_cost: u32,
}

/// Looks up a label's activity and log cost at once.
#[derive(Clone, Debug)]
pub(crate) struct Labels {
    hasher: DefaultHashBuilder,
    known: HashTable<(String, Option<ActivityId>, u32)>,
    default_log_cost: u32,
}

impl Labels {
    pub fn new(model: &Model) -> Self {
        let (tree, costs) = (model.tree(), model.costs());
        let hasher = DefaultHashBuilder::default();
        let mut known = HashTable::with_capacity(tree.activities().len());
        let in_model = tree.activities().iter().zip((0..).map(|id| Some(ActivityId(id))));
        let others = costs.log.keys().filter(|label| tree.activity_id(label).is_none());
        for (label, activity) in in_model.chain(others.map(|label| (label, None))) {
            let entry = (label.clone(), activity, costs.log_cost(label));
            known.insert_unique(hasher.hash_one(label), entry, |entry| hasher.hash_one(&entry.0));
        }
        Self { hasher, known, default_log_cost: costs.default_log }
    }

    pub fn encode(&self, trace: &[impl AsRef<str>], events: &mut Vec<Event>) {
        events.clear();
        for label in trace {
            self.push(label.as_ref(), events);
        }
    }

    fn push(&self, label: &str, events: &mut Vec<Event>) {
        let known = self.known.find(self.hasher.hash_one(label), |entry| is_same(&entry.0, label));
        let (activity, log_cost) =
            known.map_or((None, self.default_log_cost), |entry| (entry.1, entry.2));
        events.push(Event { index: events.len() as u32, activity, log_cost });
    }
}

/// In WebAssembly `==` compares byte by byte, and real labels are long.
fn is_same(a: &str, b: &str) -> bool {
    let ((a_words, a_rest), (b_words, b_rest)) =
        (a.as_bytes().as_chunks(), b.as_bytes().as_chunks());
    a.len() == b.len()
        && a_words
            .iter()
            .zip(b_words)
            .all(|(&a, &b)| u64::from_ne_bytes(a) == u64::from_ne_bytes(b))
        && a_rest.iter().zip(b_rest).all(|(a, b)| a == b)
}
