//! A tree together with its costs.

use alloc::{vec, vec::Vec};

use crate::{CostError, Costs, Groups, Move, NodeId, NodeKind, Operator, Tree};

/// A tree, its costs, and the skip cost of each block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    tree: Tree,
    costs: Costs,
    skip_costs: Vec<u64>,
    groups: Groups,
}

impl Model {
    /// Prices a tree.
    pub fn new(tree: Tree, costs: Costs) -> Result<Self, CostError> {
        costs.check()?;
        Ok(Self::priced(tree, costs))
    }

    /// A model in which every log move and every skipped activity costs 1.
    pub fn with_unit_costs(tree: Tree) -> Self {
        Self::priced(tree, Costs::default())
    }

    fn priced(tree: Tree, costs: Costs) -> Self {
        let mut skip_costs = vec![0; tree.node_count()];
        for node in tree.nodes().rev() {
            let mut children = tree.children(node).iter().map(|child| skip_costs[child.index()]);
            skip_costs[node.index()] = match tree.kind(node) {
                NodeKind::Silent => 0,
                NodeKind::Activity(id) => costs.model_cost(&tree.activities()[id.index()]).into(),
                NodeKind::Operator(Operator::Loop) => children.next().unwrap_or(0),
                NodeKind::Operator(Operator::Choice | Operator::InclusiveChoice) => {
                    children.min().unwrap_or(0)
                }
                NodeKind::Operator(_) => children.sum(),
            };
        }
        Self { tree, costs, skip_costs, groups: Groups::default() }
    }

    /// The same model, with groups of nodes whose figures are wanted too. No alignment changes.
    pub fn with_groups(self, groups: Groups) -> Self {
        Self { groups: groups.within(&self.tree), ..self }
    }

    /// The nodes that a diagram of the model shows in one place.
    pub fn groups(&self) -> &Groups {
        &self.groups
    }

    /// The tree.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The costs.
    pub fn costs(&self) -> &Costs {
        &self.costs
    }

    /// The cost of the cheapest run of a block. A skip that costs 0 is silent.
    pub fn skip_cost(&self, node: NodeId) -> u64 {
        self.skip_costs[node.index()]
    }

    /// The cost of one move of an alignment of `trace`.
    pub fn move_cost(&self, trace: &[impl AsRef<str>], step: Move) -> u64 {
        match step {
            Move::Sync { .. } => 0,
            Move::Log { event } => self.costs.log_cost(trace[event].as_ref()).into(),
            Move::Skip { node } => self.skip_cost(node),
        }
    }

    /// The cost of logging every event and skipping the whole model: the divisor of [`fitness`].
    pub fn worst_cost(&self, trace: &[impl AsRef<str>]) -> u64 {
        let logged = trace.iter().map(|event| u64::from(self.costs.log_cost(event.as_ref())));
        logged.sum::<u64>() + self.skip_cost(NodeId::ROOT)
    }

    /// The blocks that a skip of `node` makes *missing*, in block order: those with a skip cost
    /// above 0 that are the node, or that it cannot run without.
    pub fn missing_with(&self, node: NodeId) -> Vec<NodeId> {
        let mut missing = vec![];
        let mut open = vec![node];
        while let Some(block) = open.pop() {
            if self.skip_cost(block) > 0 {
                missing.push(block);
                let children = self.tree.children(block).iter().rev();
                open.extend(children.filter(|&&child| self.tree.is_required(child)));
            }
        }
        missing
    }

    /// The block and, unless its skip is silent, each ancestor whose skip makes it missing.
    pub(crate) fn skips_that_miss(&self, block: NodeId) -> impl Iterator<Item = NodeId> {
        let is_costly = self.skip_cost(block) > 0;
        core::iter::successors(Some(block), move |&node| {
            self.tree.parent(node).filter(|_| is_costly && self.tree.is_required(node))
        })
    }

    /// Whether `block` is among [`Self::missing_with`] a skip of `skipped`.
    pub(crate) fn is_missing_with(&self, block: NodeId, skipped: NodeId) -> bool {
        let upwards = core::iter::once(block).chain(self.tree.ancestors(block));
        self.tree.contains(skipped, block)
            && self.skip_cost(block) > 0
            && upwards.take_while(|&node| node != skipped).all(|node| self.tree.is_required(node))
    }
}

/// One minus the share of the worst cost that an alignment pays, or 1 where the worst cost is 0.
pub fn fitness(cost: u128, worst_cost: u128) -> f64 {
    if worst_cost == 0 { 1.0 } else { 1.0 - cost as f64 / worst_cost as f64 }
}
