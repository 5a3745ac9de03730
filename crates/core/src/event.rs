//! A trace in the model's own numbers.

use alloc::{string::String, vec::Vec};

use hashbrown::HashMap;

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
    known: HashMap<String, (Option<ActivityId>, u32)>,
    default_log_cost: u32,
}

impl Labels {
    pub fn new(model: &Model) -> Self {
        let (tree, costs) = (model.tree(), model.costs());
        let entry =
            |label: &String| (label.clone(), (tree.activity_id(label), costs.log_cost(label)));
        Self {
            known: tree.activities().iter().chain(costs.log.keys()).map(entry).collect(),
            default_log_cost: costs.default_log,
        }
    }

    pub fn encode(&self, trace: &[impl AsRef<str>], events: &mut Vec<Event>) {
        events.clear();
        events.extend(trace.iter().enumerate().map(|(index, label)| {
            let known = self.known.get(label.as_ref()).copied();
            let (activity, log_cost) = known.unwrap_or((None, self.default_log_cost));
            Event { index: index as u32, activity, log_cost }
        }));
    }
}
