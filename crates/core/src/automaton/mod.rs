//! The model as an automaton that is built only where a trace leads, and kept for the next trace.
//!
//! A transition is the skips that a leaf needs and then its synchronous move. Two transitions
//! from one state never make the same moves, so paths and normal forms correspond one to one.

mod outlook;
mod states;
mod step;

use alloc::{sync::Arc, vec, vec::Vec};
use core::{mem, ops::Range};

use hashbrown::HashMap;

pub(crate) use self::{
    outlook::{Outlook, WATCHED, activity_set},
    states::StateId,
    step::{Stepper, finish},
};
use self::{states::States, step::within};
use crate::{ActivityId, Model, NodeId, NodeKind, OutOfBudget, budget::Meter};

/// The cache is dropped between traces once it has cost this many steps: some tens of megabytes.
const CACHE_STEPS: usize = 2_000_000;
/// Nodes copied or looked at for one step of the budget: at 4 bytes each, what a step may keep.
const NODES_A_STEP: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TransitionId(pub u32);

#[derive(Clone, Debug)]
pub(crate) struct Transition {
    pub leaf: NodeId,
    pub round: Option<NodeId>,
    pub target: StateId,
    pub cost: u64,
    skips: Range<u32>,
}

/// The methods that share an automaton. Each has a budget of its own, and pays for the rows that it uses.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Payer {
    Search,
    Split,
}

/// The transitions of one state on one activity.
#[derive(Clone, Debug)]
struct Row {
    transitions: Range<u32>,
    steps: usize,
    /// By [`Payer`]: the last trace in which it paid for this row.
    paid_in_trace: [u64; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    model: Arc<Model>,
    leaves_by_activity: Vec<Vec<NodeId>>,
    stepper: Stepper,
    /// A copy of the state whose row is being built, since the states grow meanwhile.
    done: Vec<NodeId>,
    states: States,
    rows: HashMap<u64, Row>,
    transitions: Vec<Transition>,
    skips: Vec<NodeId>,
    cached_steps: usize,
    trace_number: u64,
}

impl Automaton {
    pub fn new(model: Arc<Model>) -> Self {
        let tree = model.tree();
        let mut leaves_by_activity = vec![vec![]; tree.activities().len()];
        for node in tree.nodes() {
            if let NodeKind::Activity(activity) = tree.kind(node) {
                leaves_by_activity[activity.index()].push(node);
            }
        }
        Self {
            states: States::new(&model),
            model,
            leaves_by_activity,
            stepper: Stepper::default(),
            done: vec![],
            rows: HashMap::new(),
            transitions: vec![],
            skips: vec![],
            cached_steps: 0,
            trace_number: 0,
        }
    }

    pub fn model(&self) -> &Arc<Model> {
        &self.model
    }

    /// Ids from earlier traces are void after this.
    pub fn begin_trace(&mut self) {
        if self.cached_steps > CACHE_STEPS {
            *self = Self::new(Arc::clone(&self.model));
        }
        self.trace_number += 1;
    }

    /// The state before one execution of a block.
    pub fn start(&mut self, scope: NodeId) -> StateId {
        self.states.intern(&self.model, scope, &[])
    }

    /// A row is paid for once in each trace, cached or not. So whether a budget suffices does
    /// not depend on which traces came before, nor on how they were shared among threads.
    #[inline]
    pub fn row(
        &mut self,
        state: StateId,
        activity: ActivityId,
        payer: Payer,
        meter: &mut Meter,
    ) -> Result<impl ExactSizeIterator<Item = TransitionId> + use<>, OutOfBudget> {
        let key = u64::from(state.0) << 32 | u64::from(activity.0);
        let transitions = if let Some(row) = self.rows.get_mut(&key) {
            if mem::replace(&mut row.paid_in_trace[payer as usize], self.trace_number)
                != self.trace_number
            {
                meter.spend(row.steps)?;
            }
            row.transitions.clone()
        } else {
            let mut row = self.build_row(state, activity, meter)?;
            row.paid_in_trace[payer as usize] = self.trace_number;
            self.rows.insert(key, row.clone());
            row.transitions
        };
        Ok(transitions.map(TransitionId))
    }

    /// For a caller that asks for each row once.
    pub fn uncached_row(
        &mut self,
        state: StateId,
        activity: ActivityId,
        meter: &mut Meter,
    ) -> Result<impl Iterator<Item = TransitionId> + use<>, OutOfBudget> {
        Ok(self.build_row(state, activity, meter)?.transitions.map(TransitionId))
    }

    pub fn state_count(&self) -> usize {
        self.states.count()
    }

    fn build_row(
        &mut self,
        state: StateId,
        activity: ActivityId,
        meter: &mut Meter,
    ) -> Result<Row, OutOfBudget> {
        let (model, tree) = (&*self.model, self.model.tree());
        let (scope, done) = (self.states.scope(state), &mut self.done);
        done.clear();
        done.extend_from_slice(self.states.done(state));
        let (first, steps_before) = (self.transitions.len() as u32, self.cached_steps);
        let mut pay = |steps| {
            self.cached_steps += steps;
            meter.spend(steps)
        };
        // The constants are what a row and a transition keep, in steps of some tens of bytes.
        pay(2)?;
        let leaves = &self.leaves_by_activity[activity.index()];
        for &leaf in &leaves[within(tree, scope, leaves)] {
            pay(1 + (tree.depth(leaf) + done.len()) / NODES_A_STEP)?;
            self.stepper.ways(tree, scope, done, leaf, |way| {
                let target = self.states.intern(model, scope, way.done);
                let first_skip = self.skips.len() as u32;
                self.skips.extend_from_slice(way.skips);
                self.transitions.push(Transition {
                    leaf,
                    round: way.round,
                    target,
                    cost: way.skips.iter().map(|&node| model.skip_cost(node)).sum(),
                    skips: first_skip..self.skips.len() as u32,
                });
                pay(4 + (way.skips.len() + self.states.size(target)) / NODES_A_STEP)
            })?;
        }
        Ok(Row {
            transitions: first..self.transitions.len() as u32,
            steps: self.cached_steps - steps_before,
            paid_in_trace: [0; 2],
        })
    }

    #[inline]
    pub fn transition(&self, id: TransitionId) -> &Transition {
        &self.transitions[id.0 as usize]
    }

    pub fn skips(&self, transition: &Transition) -> &[NodeId] {
        &self.skips[transition.skips.start as usize..transition.skips.end as usize]
    }

    #[inline]
    pub fn outlook(&self, state: StateId) -> &Outlook {
        self.states.outlook(state)
    }

    pub fn done(&self, state: StateId) -> &[NodeId] {
        self.states.done(state)
    }

    /// The skips that end the run.
    pub fn finish(&self, state: StateId) -> Vec<NodeId> {
        let mut skips = vec![];
        finish(self.model.tree(), self.states.scope(state), self.done(state), &mut skips);
        skips
    }
}
