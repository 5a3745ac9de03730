//! A finished search, written out so that it can be watched.

use alloc::{vec, vec::Vec};

use hashbrown::{HashMap, HashSet};

use super::{LOG_MOVE, Search, Successor};
use crate::{
    Move, NodeId, OutOfBudget,
    automaton::{Automaton, Payer},
    budget::Meter,
};

/// Everything that one run of the A* did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Replay {
    /// First the expanded states, in the order of their expansion; then those that were only
    /// seen; and last the end, where trace and model are both finished.
    pub states: Vec<ReplayState>,
    /// How many states were expanded.
    pub expanded: usize,
    /// The successors of each expanded state, ordered by that state.
    pub edges: Vec<ReplayEdge>,
}

/// A point in the trace together with a point in the model.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ReplayState {
    /// How many events lie behind.
    pub events_read: usize,
    /// Where the model stands: the highest blocks whose current execution is over.
    pub done: Vec<NodeId>,
    /// The lowest cost so far with which the search reached it.
    pub cost: u64,
    /// A lower bound on the cost from here to the end.
    pub estimate: u64,
    /// Whether an optimal alignment passes through it.
    pub is_optimal: bool,
}

/// One successor of an expanded state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ReplayEdge {
    /// The expanded state, as an index into [`Replay::states`].
    pub from: usize,
    /// The state that it leads to.
    pub to: usize,
    /// Which rule made it.
    pub kind: SuccessorKind,
    /// The moves that it adds to the alignment.
    pub moves: Vec<Move>,
    /// What those moves cost.
    pub cost: u64,
    /// Whether an optimal alignment takes it.
    pub is_optimal: bool,
}

/// The three kinds of successor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum SuccessorKind {
    /// No event is left: the skips that finish the model.
    T1,
    /// The skips that a leaf needs, and its synchronous move.
    T2,
    /// A log move.
    T3,
}

impl Search {
    /// `None` if the search saw more than `max_states` states.
    pub fn replay(
        &self,
        automaton: &mut Automaton,
        max_states: usize,
        meter: &mut Meter,
    ) -> Option<Replay> {
        let optimal = self.optimal_successors().ok()?;
        let describe = |automaton: &Automaton, vertex: &super::Vertex| ReplayState {
            events_read: vertex.position as usize,
            done: automaton.done(vertex.state).into(),
            cost: vertex.cost,
            estimate: self
                .estimator
                .estimate(vertex.position as usize, automaton.outlook(vertex.state)),
            is_optimal: false,
        };
        let mut states: Vec<_> = self.vertices.iter().map(|v| describe(automaton, v)).collect();
        let mut ids: HashMap<_, _> =
            self.vertices.iter().enumerate().map(|(id, v)| ((v.position, v.state), id)).collect();
        let mut edges = vec![];
        for (from, vertex) in self.vertices.iter().enumerate() {
            let Some(event) = self.events.get(vertex.position as usize) else { continue };
            let row = event
                .activity
                .map(|activity| automaton.row(vertex.state, activity, Payer::Search, meter));
            for transition in row.transpose().ok()?.into_iter().flatten().chain([LOG_MOVE]) {
                let successor = Successor { from: from as u32, transition };
                let reached = self.follow(automaton, successor);
                let to = *ids.entry((reached.position, reached.state)).or_insert_with(|| {
                    states.push(describe(automaton, &reached));
                    states.len() - 1
                });
                states[to].cost = states[to].cost.min(reached.cost);
                let (kind, moves) = self.moves(automaton, successor);
                let is_optimal = optimal.contains(&(successor.from, transition.0));
                let cost = reached.cost - vertex.cost;
                edges.push(ReplayEdge { from, to, kind, moves, cost, is_optimal });
            }
            if states.len() >= max_states {
                return None;
            }
        }
        edges.extend(self.goals.iter().map(|&goal| self.last_edge(automaton, goal, states.len())));
        edges.sort_by_key(|edge| edge.from);
        states.push(ReplayState {
            events_read: self.events.len(),
            done: vec![NodeId::ROOT],
            cost: self.cost(automaton),
            estimate: 0,
            is_optimal: true,
        });
        for edge in &edges {
            states[edge.from].is_optimal |= edge.is_optimal;
        }
        Some(Replay { states, expanded: self.vertices.len(), edges })
    }

    fn optimal_successors(&self) -> Result<HashSet<(u32, u32)>, OutOfBudget> {
        let mut reached = vec![None; self.vertices.len()];
        for &goal in &self.goals {
            reached[goal as usize] = Some(());
        }
        let mut optimal = HashSet::new();
        self.fold_backwards(&mut reached, |successor, _, ()| {
            optimal.insert((successor.from, successor.transition.0));
            Ok(())
        })?;
        Ok(optimal)
    }

    fn moves(&self, automaton: &Automaton, successor: Successor) -> (SuccessorKind, Vec<Move>) {
        let event = self.vertices[successor.from as usize].position as usize;
        if successor.transition == LOG_MOVE {
            return (SuccessorKind::T3, vec![Move::Log { event }]);
        }
        let transition = automaton.transition(successor.transition);
        let skips = automaton.skips(transition).iter().map(|&node| Move::Skip { node });
        (SuccessorKind::T2, skips.chain([Move::Sync { event, node: transition.leaf }]).collect())
    }

    fn last_edge(&self, automaton: &Automaton, goal: u32, end: usize) -> ReplayEdge {
        let state = self.vertices[goal as usize].state;
        ReplayEdge {
            from: goal as usize,
            to: end,
            kind: SuccessorKind::T1,
            moves: automaton.finish(state).into_iter().map(|node| Move::Skip { node }).collect(),
            cost: automaton.outlook(state).finish_cost,
            is_optimal: true,
        }
    }
}
