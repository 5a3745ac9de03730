//! The optimal classic alignments of a trace or of one skip alignment, counted without listing.

use alloc::{vec, vec::Vec};
use core::{fmt, ops::Range};

use num_traits::Zero;

use super::{
    InvalidAlignment, check,
    priced::Priced,
    product::{Graph, optimal_paths},
    shape::Shape,
    unroll::{Unrolled, unroll},
};
use crate::{BigUint, Budget, Model, Move, NodeId, Operator, OutOfBudget, budget::Meter};

/// How many classic alignments there are. Prints as the digits or as `infinite`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum ClassicCount {
    /// Exactly so many.
    Finite(BigUint),
    /// Infinitely many.
    Infinite {
        /// A loop that they run, and that can go round at no cost any number of times.
        cycle: NodeId,
    },
}

impl fmt::Display for ClassicCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(f),
            Self::Infinite { .. } => f.write_str("infinite"),
        }
    }
}

/// Why a skip alignment has no expansion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ExpansionError {
    /// The moves are no alignment.
    #[error(transparent)]
    Invalid(#[from] InvalidAlignment),
    /// The budget ran out.
    #[error(transparent)]
    OutOfBudget(#[from] OutOfBudget),
}

/// A set of optimal classic alignments, kept as a graph whose paths they are.
///
/// The graph has a point for each set of concurrent model moves that may have happened, so a block
/// with some twenty skipped branches exceeds the default budget.
#[derive(Clone, Debug)]
pub struct Expansion {
    graph: Graph,
    count: ClassicCount,
}

impl Expansion {
    /// The classic alignments that coincide with an optimal skip alignment.
    pub fn of_alignment(
        model: &Model,
        trace: &[impl AsRef<str>],
        moves: &[Move],
        budget: Budget,
    ) -> Result<Self, ExpansionError> {
        check(model.tree(), trace, moves)?;
        Ok(Self::of_checked(model, moves, &mut Meter::new(budget))?)
    }

    pub(super) fn of_checked(
        model: &Model,
        moves: &[Move],
        meter: &mut Meter,
    ) -> Result<Self, OutOfBudget> {
        let shape = unroll(model, moves, meter)?;
        let events = moves.iter().filter_map(|step| step.event()).count();
        let graph = optimal_paths(&shape, &mut Unrolled::new(&shape, moves), events, 0, meter)?;
        Self::counted(model, graph, meter)
    }

    /// All optimal classic alignments of a trace whose optimal cost is `cost`.
    pub fn of_trace(
        model: &Model,
        trace: &[impl AsRef<str>],
        cost: u64,
        budget: Budget,
    ) -> Result<Self, OutOfBudget> {
        let meter = &mut Meter::new(budget);
        let shape = Shape::of(model.tree());
        let mut moves = Priced::new(model, &shape, trace);
        let graph = optimal_paths(&shape, &mut moves, trace.len(), cost, meter)?;
        Self::counted(model, graph, meter)
    }

    fn counted(model: &Model, graph: Graph, meter: &mut Meter) -> Result<Self, OutOfBudget> {
        let count = match silent_cycle(model, graph.edges.iter().filter_map(|edge| edge.0.node())) {
            Some(cycle) => ClassicCount::Infinite { cycle },
            None => ClassicCount::Finite(count_paths(&graph, meter)?),
        };
        Ok(Self { graph, count })
    }

    /// How many there are.
    pub fn count(&self) -> &ClassicCount {
        &self.count
    }

    /// Lists them lazily, each once. Infinitely many come shortest first, so each has its turn.
    pub fn iter(&self) -> ClassicAlignments<'_> {
        let length = match self.count {
            ClassicCount::Finite(_) => None,
            ClassicCount::Infinite { .. } => Some(self.graph.points[0].distance as usize),
        };
        ClassicAlignments {
            graph: &self.graph,
            length,
            arrived: Some(0),
            untried: vec![],
            moves: vec![],
        }
    }
}

impl<'a> IntoIterator for &'a Expansion {
    type Item = Vec<Move>;
    type IntoIter = ClassicAlignments<'a>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`Expansion::iter`]. Model moves are skips of leaves.
#[derive(Clone, Debug)]
pub struct ClassicAlignments<'a> {
    graph: &'a Graph,
    /// The length being listed, if the graph has cycles.
    length: Option<usize>,
    arrived: Option<u32>,
    untried: Vec<Range<usize>>,
    moves: Vec<Move>,
}

impl Iterator for ClassicAlignments<'_> {
    type Item = Vec<Move>;

    fn next(&mut self) -> Option<Vec<Move>> {
        loop {
            if let Some(point) = self.arrived.take() {
                let point = &self.graph.points[point as usize];
                let shortest = self.moves.len().saturating_add(point.distance as usize);
                let too_long = self.length.is_some_and(|length| shortest > length);
                self.untried.push(if too_long { 0..0 } else { point.edges.clone() });
                if point.distance == 0 && self.length.is_none_or(|length| length == shortest) {
                    return Some(self.moves.clone());
                }
            }
            match self.untried.last_mut().map(Iterator::next) {
                Some(Some(edge)) => {
                    let (step, to) = self.graph.edges[edge];
                    self.moves.push(step);
                    self.arrived = Some(to);
                }
                Some(None) => {
                    self.untried.pop();
                    self.moves.pop();
                }
                None => {
                    *self.length.as_mut()? += 1;
                    self.arrived = Some(0);
                }
            }
        }
    }
}

/// Whether the node is a loop that can go round at no cost.
pub(super) fn is_silent_cycle(model: &Model, node: NodeId) -> bool {
    let tree = model.tree();
    tree.operator(node) == Some(Operator::Loop)
        && tree.children(node).iter().all(|&child| model.skip_cost(child) == 0)
}

/// The first silent cycle that holds one of the nodes. Whatever runs it can add rounds for free.
pub(super) fn silent_cycle(model: &Model, nodes: impl Iterator<Item = NodeId>) -> Option<NodeId> {
    let tree = model.tree();
    let mut used = vec![false; tree.node_count()];
    nodes.for_each(|node| used[node.index()] = true);
    let mut cycles = tree.nodes().filter(|&node| is_silent_cycle(model, node));
    cycles.find(|&cycle| tree.subtree(cycle).any(|node| used[node.index()]))
}

/// Counts forwards, so that only the points on the frontier hold a number.
fn count_paths(graph: &Graph, meter: &mut Meter) -> Result<BigUint, OutOfBudget> {
    let mut waiting = vec![0_u32; graph.points.len()];
    for &(_, to) in &graph.edges {
        waiting[to as usize] += 1;
    }
    let mut paths = vec![BigUint::zero(); graph.points.len()];
    paths[0] = 1_u32.into();
    let (mut ready, mut total) = (vec![0], BigUint::zero());
    while let Some(point) = ready.pop() {
        let arriving = core::mem::take(&mut paths[point]);
        for &(_, to) in &graph.edges[graph.points[point].edges.clone()] {
            meter.spend(1 + arriving.bits() as usize / 1024)?;
            paths[to as usize] += &arriving;
            waiting[to as usize] -= 1;
            if waiting[to as usize] == 0 {
                ready.push(to as usize);
            }
        }
        if graph.points[point].distance == 0 {
            total += arriving;
        }
    }
    Ok(total)
}
