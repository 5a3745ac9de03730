//! All optimal skip alignments of one trace, and what can be asked of them without listing.

mod certainty;
mod completions;
mod conditions;
mod count;
mod diagnoses;
mod facts;
mod findings;
mod graph;
mod groups;
mod number;
mod order;
mod partition;
mod pins;
mod presence;
mod statistics;
mod tallies;
mod weights;

use alloc::{collections::BTreeMap, string::String, sync::Arc, vec::Vec};

use num_bigint::BigUint;

pub use self::{
    certainty::{Certainty, Frequency},
    groups::{GroupMarks, Groups, MarkedGroup},
    statistics::Statistics,
};
pub(crate) use self::{
    conditions::Conditions,
    count::Count,
    graph::{Fact, GateId, Graph, GraphBuilder},
    tallies::Tallies,
};
use crate::{ActivityId, Model, OutOfBudget, budget::Meter};

/// The optimal skip alignments of a trace, in normal form: none missing, none twice.
///
/// Their order is fixed for one release and input. Store an alignment's moves, not its index.
#[derive(Clone, Debug)]
pub struct Alignments {
    model: Arc<Model>,
    /// By event; `None` where the model lacks its label.
    activities: Arc<[Option<ActivityId>]>,
    /// The labels that the model lacks, each with its number of events.
    unknown: BTreeMap<String, u32>,
    cost: u64,
    graph: Graph,
    /// By gate.
    counts: Vec<Count>,
    count: BigUint,
}

impl Alignments {
    pub(crate) fn new(
        model: Arc<Model>,
        activities: Arc<[Option<ActivityId>]>,
        cost: u64,
        graph: Graph,
        meter: &mut Meter,
    ) -> Result<Self, OutOfBudget> {
        let counts = graph.counts(meter)?;
        let count = counts.last().map_or(BigUint::ZERO, |count| count.to_big().into_owned());
        Ok(Self { model, activities, unknown: BTreeMap::new(), cost, graph, counts, count })
    }

    /// Notes the labels that the model lacks, which the graph knows nothing of.
    pub(crate) fn with_labels(mut self, trace: &[impl AsRef<str>]) -> Self {
        let events = trace.iter().zip(self.activities.iter());
        for (label, _) in events.filter(|(_, activity)| activity.is_none()) {
            match self.unknown.get_mut(label.as_ref()) {
                Some(events) => *events += 1,
                None => _ = self.unknown.insert(label.as_ref().into(), 1),
            }
        }
        self
    }

    /// Some of these alignments, given as their graph.
    fn part(&self, graph: Graph, meter: &mut Meter) -> Result<Self, OutOfBudget> {
        let (model, activities) = (Arc::clone(&self.model), Arc::clone(&self.activities));
        let part = Self::new(model, activities, self.cost, graph, meter)?;
        Ok(Self { unknown: self.unknown.clone(), ..part })
    }

    pub(crate) fn model(&self) -> &Model {
        &self.model
    }

    /// The cost that each of them has.
    pub fn cost(&self) -> u64 {
        self.cost
    }

    /// How many there are. Only narrowing can bring this to 0.
    pub fn count(&self) -> &BigUint {
        &self.count
    }
}
