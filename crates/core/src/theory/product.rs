//! The graph whose paths are classic alignments: a shape's automaton run beside the trace.

use alloc::{collections::BinaryHeap, vec, vec::Vec};
use core::{cmp::Reverse, ops::Range};

use hashbrown::HashMap;

use super::shape::{Marks, PartId, Shape};
use crate::{Move, OutOfBudget, budget::Meter};

/// What a point or an edge takes from the budget, for its memory and its lookups.
const STEPS_PER_ITEM: usize = 3;

/// Which moves there are, and what they cost.
pub(super) trait Moves {
    fn log_cost(&self, event: usize) -> Option<u64>;
    fn model_cost(&self, leaf: PartId) -> Option<u64>;
    fn can_sync(&self, leaf: PartId, event: usize) -> bool;
    /// A lower bound on the cost still to come. `read` never falls from call to call.
    fn estimate(
        &mut self,
        read: usize,
        marks: &[PartId],
        meter: &mut Meter,
    ) -> Result<u64, OutOfBudget>;
}

/// Point 0 is the start, and from every point an end can be reached.
#[derive(Clone, Debug)]
pub(super) struct Graph {
    pub points: Vec<Point>,
    pub edges: Vec<(Move, u32)>,
}

#[derive(Clone, Debug)]
pub(super) struct Point {
    pub edges: Range<usize>,
    /// The fewest moves to an end. An alignment may stop where this is 0.
    pub distance: u32,
}

/// The shape's automaton, built as far as it is needed.
struct Automaton<'a> {
    shape: &'a Shape,
    ids: HashMap<Marks, u32>,
    states: Vec<(Marks, Option<Range<usize>>)>,
    steps: Vec<(PartId, u32)>,
}

impl Automaton<'_> {
    fn intern(&mut self, marks: Marks) -> u32 {
        *self.ids.entry(marks).or_insert_with_key(|marks| {
            self.states.push((marks.clone(), None));
            self.states.len() as u32 - 1
        })
    }

    fn steps(&mut self, state: u32, meter: &mut Meter) -> Result<Range<usize>, OutOfBudget> {
        let (marks, known) = self.states[state as usize].clone();
        if let Some(steps) = known {
            return Ok(steps);
        }
        let start = self.steps.len();
        let mut leaves = vec![];
        self.shape.enabled(0, &marks, &mut leaves);
        for leaf in leaves {
            meter.spend(2 * STEPS_PER_ITEM + marks.len())?;
            if let Ok(after) = self.shape.run(0, &marks, leaf) {
                let next = self.intern(after);
                self.steps.push((leaf, next));
            }
        }
        self.states[state as usize].1 = Some(start..self.steps.len());
        Ok(start..self.steps.len())
    }
}

struct Edge {
    from: u32,
    to: u32,
    step: Move,
    /// The cost of reaching `to` this way.
    cost: u64,
}

/// The graph of the alignments that cost `optimum`, which no alignment may beat.
pub(super) fn optimal_paths(
    shape: &Shape,
    moves: &mut dyn Moves,
    events: usize,
    optimum: u64,
    meter: &mut Meter,
) -> Result<Graph, OutOfBudget> {
    let mut automaton = Automaton { shape, ids: HashMap::new(), states: vec![], steps: vec![] };
    let start = automaton.intern(vec![]);
    let mut points: HashMap<(usize, u32), u32> = HashMap::from([((0, start), 0)]);
    let mut costs = vec![0];
    let mut queue = BinaryHeap::from([Reverse((0, 0, start, 0))]);
    let (mut edges, mut ends, mut successors) = (vec![], vec![], vec![]);

    while let Some(Reverse((read, cost, state, from))) = queue.pop() {
        let marks = &automaton.states[state as usize].0;
        if cost > costs[from as usize] || cost + moves.estimate(read, marks, meter)? > optimum {
            continue;
        }
        if read == events && shape.can_finish(0, marks) {
            ends.push(from);
        }
        let event = (read < events).then_some(read);
        let steps = automaton.steps(state, meter)?;
        meter.spend(steps.len())?;
        for &(leaf, next) in &automaton.steps[steps] {
            let node = shape.part(leaf).origin;
            successors.extend(moves.model_cost(leaf).map(|cost| (Move::Skip { node }, cost, next)));
            let synced = event.filter(|&event| moves.can_sync(leaf, event));
            successors.extend(synced.map(|event| (Move::Sync { event, node }, 0, next)));
        }
        let logged = event.and_then(|event| moves.log_cost(event));
        successors.extend(logged.map(|cost| (Move::Log { event: read }, cost, state)));
        successors.sort_by_key(|(step, ..)| step.event().is_some());

        for (step, price, state) in successors.drain(..).filter(|next| cost + next.1 <= optimum) {
            meter.spend(STEPS_PER_ITEM)?;
            let (read, cost) = (read + usize::from(step.event().is_some()), cost + price);
            let to = *points.entry((read, state)).or_insert_with(|| {
                costs.push(u64::MAX);
                costs.len() as u32 - 1
            });
            if cost < costs[to as usize] {
                costs[to as usize] = cost;
                queue.push(Reverse((read, cost, state, to)));
            }
            if cost == costs[to as usize] {
                edges.push(Edge { from, to, step, cost });
            }
        }
    }
    edges.retain(|edge| edge.cost == costs[edge.to as usize]);
    Ok(without_dead_ends(&edges, ends, costs.len()))
}

/// `edges` holds the edges of each point side by side.
fn without_dead_ends(edges: &[Edge], ends: Vec<u32>, point_count: usize) -> Graph {
    let mut backwards: Vec<(u32, u32)> = edges.iter().map(|edge| (edge.to, edge.from)).collect();
    backwards.sort_unstable();
    let mut points = vec![Point { edges: 0..0, distance: u32::MAX }; point_count];
    let (mut frontier, mut distance) = (ends, 0);
    while !frontier.is_empty() {
        for point in core::mem::take(&mut frontier) {
            if points[point as usize].distance == u32::MAX {
                points[point as usize].distance = distance;
                let incoming = &backwards[backwards.partition_point(|edge| edge.0 < point)..];
                frontier.extend(incoming.iter().take_while(|edge| edge.0 == point).map(|e| e.1));
            }
        }
        distance += 1;
    }
    let mut kept = vec![];
    for group in edges.chunk_by(|a, b| a.from == b.from) {
        let start = kept.len();
        let live = group.iter().filter(|edge| points[edge.to as usize].distance != u32::MAX);
        kept.extend(live.map(|edge| (edge.step, edge.to)));
        points[group[0].from as usize].edges = start..kept.len();
    }
    Graph { points, edges: kept }
}
