//! All optimal skip alignments of one trace, and what can be asked of them without listing.

mod certainty;
mod count;
mod facts;
mod graph;
mod order;
mod pins;
mod statistics;

use alloc::{sync::Arc, vec::Vec};

use num_bigint::BigUint;

pub use self::{
    certainty::{Certainty, Frequency},
    statistics::Statistics,
};
pub(crate) use self::{
    count::Count,
    graph::{Fact, GateId, Graph, GraphBuilder},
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
        let counts = graph.counts(|_| false, meter)?;
        let count = counts.last().map_or(BigUint::ZERO, |count| count.to_big().into_owned());
        Ok(Self { model, activities, cost, graph, counts, count })
    }

    /// The cost that each of them has.
    pub fn cost(&self) -> u64 {
        self.cost
    }

    /// How many there are. Only pins can bring this to 0.
    pub fn count(&self) -> &BigUint {
        &self.count
    }
}
