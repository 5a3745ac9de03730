//! Every classic move of a trace at its cost, with a lower bound that keeps the graph small.

use alloc::{vec, vec::Vec};

use super::{
    product::Moves,
    shape::{PartId, Shape},
};
use crate::{ActivityId, Model, NodeId, NodeKind, Operator, OutOfBudget, budget::Meter};

pub(super) struct Priced<'a> {
    model: &'a Model,
    shape: &'a Shape,
    /// Each event's activity, if the model has it, and its log cost.
    events: Vec<(Option<ActivityId>, u64)>,
    /// How often each node can run: once, or in a loop as often as there are events.
    runs: Vec<u64>,
    log_costs: Vec<u64>,
    /// The fields below describe the events from this one on.
    read: usize,
    unread: Vec<u64>,
    foreign_cost: u64,
    /// The least cost of each block if the activities of unread events were free.
    least_costs: Vec<u64>,
}

impl<'a> Priced<'a> {
    pub fn new(model: &'a Model, shape: &'a Shape, trace: &[impl AsRef<str>]) -> Self {
        let tree = model.tree();
        let log_cost = |label: &str| u64::from(model.costs().log_cost(label));
        let labels = trace.iter().map(AsRef::as_ref);
        let events: Vec<_> =
            labels.map(|label| (tree.activity_id(label), log_cost(label))).collect();
        let mut unread = vec![0; tree.activities().len()];
        let mut foreign_cost = 0;
        for &(activity, cost) in &events {
            match activity {
                Some(activity) => unread[activity.index()] += 1,
                None => foreign_cost += cost,
            }
        }
        let repeats =
            |node| tree.ancestors(node).any(|up| tree.operator(up) == Some(Operator::Loop));
        let runs = tree.nodes().map(|node| if repeats(node) { trace.len() as u64 } else { 1 });
        let mut priced = Self {
            model,
            shape,
            events,
            runs: runs.collect(),
            log_costs: tree.activities().iter().map(|label| log_cost(label)).collect(),
            read: 0,
            unread,
            foreign_cost,
            least_costs: vec![0; tree.node_count()],
        };
        priced.price_blocks();
        priced
    }

    fn price_blocks(&mut self) {
        let tree = self.model.tree();
        for node in tree.nodes().rev() {
            let mut costs = tree.children(node).iter().map(|child| self.least_costs[child.index()]);
            self.least_costs[node.index()] = match tree.kind(node) {
                NodeKind::Activity(activity) if self.unread[activity.index()] > 0 => 0,
                NodeKind::Activity(_) | NodeKind::Silent => self.model.skip_cost(node),
                NodeKind::Operator(Operator::Loop) => costs.next().unwrap_or(0),
                NodeKind::Operator(Operator::Choice | Operator::InclusiveChoice) => {
                    costs.min().unwrap_or(0)
                }
                NodeKind::Operator(_) => costs.sum(),
            };
        }
    }

    fn read_event(&mut self) {
        match self.events[self.read] {
            (None, cost) => self.foreign_cost -= cost,
            (Some(activity), _) => {
                self.unread[activity.index()] -= 1;
                if self.unread[activity.index()] == 0 {
                    self.price_blocks();
                }
            }
        }
        self.read += 1;
    }
}

impl Moves for Priced<'_> {
    fn log_cost(&self, event: usize) -> Option<u64> {
        Some(self.events[event].1)
    }

    fn model_cost(&self, leaf: PartId) -> Option<u64> {
        Some(self.model.skip_cost(NodeId(leaf)))
    }

    fn can_sync(&self, leaf: PartId, event: usize) -> bool {
        self.events[event].0.map(NodeKind::Activity) == Some(self.model.tree().kind(NodeId(leaf)))
    }

    /// Required activities that no unread event has, and unread events that no leaf is left for.
    fn estimate(
        &mut self,
        read: usize,
        marks: &[PartId],
        meter: &mut Meter,
    ) -> Result<u64, OutOfBudget> {
        let tree = self.model.tree();
        meter.spend(1 + tree.node_count() / 16)?;
        while self.read < read {
            self.read_event();
        }
        let mut surplus = self.unread.clone();
        let mut skipped = 0;
        self.shape.ahead(0, marks, &mut |block, required| {
            skipped += if required { self.least_costs[block as usize] } else { 0 };
            for node in tree.subtree(NodeId(block)) {
                if let NodeKind::Activity(activity) = tree.kind(node) {
                    let events = &mut surplus[activity.index()];
                    *events = events.saturating_sub(self.runs[node.index()]);
                }
            }
        });
        let logged: u64 = surplus.iter().zip(&self.log_costs).map(|(n, cost)| n * cost).sum();
        Ok(skipped + logged + self.foreign_cost)
    }
}
