//! The graph of optimal moves: a set of alignments, factored into alternatives and products.
//!
//! An alignment is one choice at each [`Gate::Either`] that it meets, and comes out as a set of
//! facts. Every method of alignment builds this graph, and everything else only reads it.

use alloc::{vec, vec::Vec};

use super::Count;
use crate::{
    NodeId, OutOfBudget,
    automaton::{Automaton, TransitionId},
    budget::Meter,
};

/// Something that holds in an alignment. The first two kinds decide all of its moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Fact {
    Sync {
        event: u32,
        leaf: NodeId,
    },
    /// Before this event the loop skips one side and starts the other again. A round in which both
    /// sides have a synchronous move has no such fact.
    Round {
        event: u32,
        block: NodeId,
    },
    Skip(NodeId),
}

impl Fact {
    pub fn of_transition(
        automaton: &Automaton,
        id: TransitionId,
        event: u32,
    ) -> impl Iterator<Item = Self> {
        let transition = automaton.transition(id);
        let skips = automaton.skips(transition).iter().copied().map(Self::Skip);
        let round = transition.round.map(|block| Self::Round { event, block });
        skips.chain(round).chain([Self::Sync { event, leaf: transition.leaf }])
    }
}

/// An index into the gates. A gate comes after those that it uses.
pub(crate) type GateId = u32;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Gate {
    Facts {
        start: u32,
        end: u32,
    },
    /// Two sets with no alignment in common.
    Either(GateId, GateId),
    /// Every combination of two independent parts.
    Both(GateId, GateId),
}

/// Every gate serves some alignment, and the last is the root. With no gate the set is empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    pub gates: Vec<Gate>,
    facts: Vec<Fact>,
}

impl Graph {
    pub fn root(&self) -> Option<usize> {
        self.gates.len().checked_sub(1)
    }

    /// Empty for the other kinds of gate.
    pub fn facts(&self, gate: Gate) -> &[Fact] {
        match gate {
            Gate::Facts { start, end } => &self.facts[start as usize..end as usize],
            _ => &[],
        }
    }

    /// The facts that hold in some alignment, with repeats.
    pub fn all_facts(&self) -> &[Fact] {
        &self.facts
    }

    /// The steps of one pass with machine integers.
    pub fn pass_steps(&self) -> usize {
        1 + (self.gates.len() + self.facts.len()) / 8
    }

    /// A value for each gate, from the values of its parts.
    pub fn evaluate<T: Copy>(
        &self,
        mut of_facts: impl FnMut(&[Fact]) -> T,
        either: impl Fn(T, T) -> T,
        both: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        let mut values: Vec<T> = Vec::with_capacity(self.gates.len());
        for &gate in &self.gates {
            values.push(match gate {
                Gate::Facts { .. } => of_facts(self.facts(gate)),
                Gate::Either(a, b) => either(values[a as usize], values[b as usize]),
                Gate::Both(a, b) => both(values[a as usize], values[b as usize]),
            });
        }
        values
    }

    /// For each gate, the number of its alignments.
    pub fn counts(&self, meter: &mut Meter) -> Result<Vec<Count>, OutOfBudget> {
        meter.spend(self.pass_steps())?;
        let mut counts: Vec<Count> = Vec::with_capacity(self.gates.len());
        for &gate in &self.gates {
            counts.push(match gate {
                Gate::Facts { .. } => Count::ONE,
                Gate::Either(a, b) => {
                    let sum = counts[a as usize].clone().plus(&counts[b as usize]);
                    meter.spend(sum.steps())?;
                    sum
                }
                Gate::Both(a, b) => {
                    let (a, b) = (&counts[a as usize], &counts[b as usize]);
                    meter.spend(a.steps_times(b))?;
                    a.times(b)
                }
            });
        }
        Ok(counts)
    }
}

pub(crate) struct GraphBuilder<'a> {
    graph: Graph,
    pub meter: &'a mut Meter,
}

impl<'a> GraphBuilder<'a> {
    pub fn new(meter: &'a mut Meter) -> Self {
        Self::extending(Graph::default(), meter)
    }

    /// The gates of `graph` keep their ids until [`Self::finish`].
    pub fn extending(graph: Graph, meter: &'a mut Meter) -> Self {
        Self { graph, meter }
    }

    pub fn facts(&mut self, facts: impl IntoIterator<Item = Fact>) -> Result<GateId, OutOfBudget> {
        let start = self.graph.facts.len() as u32;
        self.graph.facts.extend(facts);
        let end = self.graph.facts.len() as u32;
        self.meter.spend((end - start) as usize / 2)?;
        self.push(Gate::Facts { start, end })
    }

    pub fn either(&mut self, first: GateId, second: GateId) -> Result<GateId, OutOfBudget> {
        self.push(Gate::Either(first, second))
    }

    pub fn both(&mut self, first: GateId, second: GateId) -> Result<GateId, OutOfBudget> {
        self.push(Gate::Both(first, second))
    }

    fn push(&mut self, gate: Gate) -> Result<GateId, OutOfBudget> {
        self.meter.spend(2)?;
        self.graph.gates.push(gate);
        Ok(self.graph.gates.len() as GateId - 1)
    }

    /// Keeps the gates that `root` uses.
    pub fn finish(self, root: Option<GateId>) -> Graph {
        let Some(root) = root else { return Graph::default() };
        let old = self.graph;
        let mut is_used = vec![false; root as usize + 1];
        is_used[root as usize] = true;
        for id in (0..is_used.len()).rev() {
            if let (true, Gate::Either(a, b) | Gate::Both(a, b)) = (is_used[id], old.gates[id]) {
                (is_used[a as usize], is_used[b as usize]) = (true, true);
            }
        }
        if is_used.iter().filter(|&&is_used| is_used).count() == old.gates.len() {
            return old;
        }
        let (mut new, mut new_ids) = (Graph::default(), vec![0; is_used.len()]);
        for id in (0..is_used.len()).filter(|&id| is_used[id]) {
            new_ids[id] = new.gates.len() as GateId;
            new.gates.push(match old.gates[id] {
                Gate::Either(a, b) => Gate::Either(new_ids[a as usize], new_ids[b as usize]),
                Gate::Both(a, b) => Gate::Both(new_ids[a as usize], new_ids[b as usize]),
                gate @ Gate::Facts { .. } => {
                    let start = new.facts.len() as u32;
                    new.facts.extend_from_slice(old.facts(gate));
                    Gate::Facts { start, end: new.facts.len() as u32 }
                }
            });
        }
        new
    }
}
