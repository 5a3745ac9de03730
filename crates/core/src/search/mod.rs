//! A* over (events read, model state), keeping every predecessor of equal cost.
//!
//! Each edge reads one event, so the optimal edges form a layered acyclic graph, whose paths are
//! the optimal normal forms. The price is a vertex for each state that the estimate cannot rule
//! out, which a wide parallel block makes exponential: see [`crate::split`].

mod estimate;
mod paths;
mod queue;
mod replay;
mod settled;

use alloc::{vec, vec::Vec};

pub use self::replay::{Replay, ReplayEdge, ReplayState, SuccessorKind};
use self::{estimate::Estimator, queue::Queue, settled::Settled};
use crate::{
    Model, NodeId, OutOfBudget,
    alignments::Count,
    automaton::{Automaton, Payer, StateId, TransitionId},
    budget::Meter,
    event::Event,
};

const NO_EDGE: u32 = u32::MAX;
const LOG_MOVE: TransitionId = TransitionId(u32::MAX);
/// Clearing a table takes time by its capacity, so one that a hard trace blew up is dropped.
const KEPT_VERTICES: usize = 1 << 14;

/// A state that the search has settled.
#[derive(Clone, Copy, Debug)]
struct Vertex {
    position: u32,
    state: StateId,
    cost: u64,
    /// The head of a list of the edges that reach it at that cost.
    last_edge: u32,
}

/// A way to read the next event. Its target is only looked up if it leaves the queue.
#[derive(Clone, Copy, Debug)]
struct Successor {
    from: u32,
    transition: TransitionId,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    successor: Successor,
    earlier_edge: u32,
}

/// The memory of a search, which the next one uses again.
#[derive(Clone, Debug)]
pub(crate) struct Search {
    events: Vec<Event>,
    estimator: Estimator,
    queue: Queue<Successor>,
    settled: Settled,
    /// In the order of their expansion.
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    /// The vertices that have read every event and end at the optimal cost.
    goals: Vec<u32>,
    counts: Vec<Option<Count>>,
}

impl Search {
    pub fn new(model: &Model) -> Self {
        Self {
            events: vec![],
            estimator: Estimator::new(model),
            queue: Queue::default(),
            settled: Settled::default(),
            vertices: vec![],
            edges: vec![],
            goals: vec![],
            counts: vec![],
        }
    }

    pub fn expanded(&self) -> usize {
        self.vertices.len()
    }

    pub fn start(
        &mut self,
        automaton: &mut Automaton,
        events: impl Iterator<Item = Event>,
        meter: &mut Meter,
    ) -> Result<(), OutOfBudget> {
        if self.vertices.len() > KEPT_VERTICES {
            *self = Self::new(automaton.model());
        }
        self.events.clear();
        self.events.extend(events);
        // The estimator keeps up to 280 bytes for each event, and `settled` 64.
        meter.spend(self.events.len().saturating_mul(10))?;
        self.estimator.prepare(&self.events);
        self.settled.restart(self.events.len() + 1);
        self.vertices.clear();
        self.edges.clear();
        self.goals.clear();
        let state = automaton.start(NodeId::ROOT);
        self.queue.restart(self.estimator.estimate(0, automaton.outlook(state)));
        self.expand(automaton, Vertex { position: 0, state, cost: 0, last_edge: NO_EDGE }, meter)
    }

    /// Searches for about `steps` more steps, and tells whether all optimal paths are found.
    pub fn run(
        &mut self,
        automaton: &mut Automaton,
        steps: u64,
        meter: &mut Meter,
    ) -> Result<bool, OutOfBudget> {
        let pause_below = meter.left().saturating_sub(steps);
        while meter.left() >= pause_below {
            if let Some(successor) = self.queue.pop() {
                self.settle(automaton, successor, meter)?;
            } else if !self.goals.is_empty() || !self.queue.advance() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The optimal cost, once the search is over.
    pub fn cost(&self, automaton: &Automaton) -> u64 {
        let goal = self.vertices[self.goals[0] as usize];
        goal.cost + automaton.outlook(goal.state).finish_cost
    }

    #[inline]
    fn follow(&self, automaton: &Automaton, successor: Successor) -> Vertex {
        let from = &self.vertices[successor.from as usize];
        let (state, cost) = if successor.transition == LOG_MOVE {
            (from.state, self.events[from.position as usize].log_cost.into())
        } else {
            let transition = automaton.transition(successor.transition);
            (transition.target, transition.cost)
        };
        let last_edge = self.edges.len() as u32;
        Vertex { position: from.position + 1, state, cost: from.cost + cost, last_edge }
    }

    #[inline]
    fn settle(
        &mut self,
        automaton: &mut Automaton,
        successor: Successor,
        meter: &mut Meter,
    ) -> Result<(), OutOfBudget> {
        let reached = self.follow(automaton, successor);
        let next_id = self.vertices.len() as u32;
        let Some(known) = self.settled.find_or_add(reached.position, reached.state, next_id) else {
            self.edges.push(Edge { successor, earlier_edge: NO_EDGE });
            return self.expand(automaton, reached, meter);
        };
        let known = &mut self.vertices[known as usize];
        debug_assert!(known.cost <= reached.cost, "a state is settled at its least cost");
        if known.cost == reached.cost {
            self.edges.push(Edge { successor, earlier_edge: known.last_edge });
            known.last_edge = reached.last_edge;
        }
        Ok(())
    }

    #[inline]
    fn expand(
        &mut self,
        automaton: &mut Automaton,
        vertex: Vertex,
        meter: &mut Meter,
    ) -> Result<(), OutOfBudget> {
        let from = self.vertices.len() as u32;
        self.vertices.push(vertex);
        let Some(&event) = self.events.get(vertex.position as usize) else {
            self.goals.push(from);
            return Ok(());
        };
        meter.spend(2)?;
        let next = vertex.position as usize + 1;
        let mut offer = |automaton: &Automaton, transition, state, cost: u64| {
            let estimate = self.estimator.estimate(next, automaton.outlook(state));
            self.queue.push(vertex.cost + cost + estimate, Successor { from, transition });
        };
        offer(automaton, LOG_MOVE, vertex.state, event.log_cost.into());
        if let Some(activity) = event.activity {
            let row = automaton.row(vertex.state, activity, Payer::Search, meter)?;
            meter.spend(row.len())?;
            for id in row {
                let transition = automaton.transition(id);
                offer(automaton, id, transition.target, transition.cost);
            }
        }
        Ok(())
    }
}
