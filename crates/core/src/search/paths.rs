//! Reads the optimal paths off a finished search.

use alloc::{vec, vec::Vec};
use core::mem;

use super::{LOG_MOVE, NO_EDGE, Search, Successor};
use crate::{
    OutOfBudget,
    alignments::{Count, Fact, Graph, GraphBuilder},
    automaton::Automaton,
    budget::Meter,
};

impl Search {
    /// The number of optimal paths. Only two layers hold numbers at a time.
    pub fn count(&mut self, meter: &mut Meter) -> Result<Count, OutOfBudget> {
        let mut counts = mem::take(&mut self.counts);
        counts.clear();
        counts.resize(self.vertices.len(), None);
        for &goal in &self.goals {
            counts[goal as usize] = Some(Count::ONE);
        }
        let total = self.fold_backwards(&mut counts, |_, sum, paths| {
            // Nothing is kept here, so long numbers cost only time.
            meter.spend(paths.steps() / 8)?;
            Ok(sum.map_or_else(|| paths.clone(), |sum| sum.plus(paths)))
        });
        self.counts = counts;
        Ok(total?.unwrap_or(Count::ZERO))
    }

    pub fn graph(&self, automaton: &Automaton, meter: &mut Meter) -> Result<Graph, OutOfBudget> {
        let mut builder = GraphBuilder::new(meter);
        let mut gates = vec![None; self.vertices.len()];
        for &goal in &self.goals {
            let skips = automaton.finish(self.vertices[goal as usize].state);
            gates[goal as usize] = Some(builder.facts(skips.into_iter().map(Fact::Skip))?);
        }
        let root = self.fold_backwards(&mut gates, |successor, others, &rest| {
            if successor.transition == LOG_MOVE {
                return others.map_or(Ok(rest), |others| builder.either(others, rest));
            }
            let position = self.vertices[successor.from as usize].position;
            let event = self.events[position as usize].index;
            let step =
                builder.facts(Fact::of_transition(automaton, successor.transition, event))?;
            let path = builder.both(step, rest)?;
            // The first alignment is the one that synchronises earliest.
            others.map_or(Ok(path), |others| builder.either(path, others))
        })?;
        Ok(builder.finish(root))
    }

    /// Carries `values` from the goals to the start, over the edges of optimal paths alone.
    /// `merge` takes an edge, its source's value so far, and its target's value.
    pub(super) fn fold_backwards<T>(
        &self,
        values: &mut [Option<T>],
        mut merge: impl FnMut(Successor, Option<T>, &T) -> Result<T, OutOfBudget>,
    ) -> Result<Option<T>, OutOfBudget> {
        // First in, first out: a layer is complete before the one before it is taken.
        let mut order = Vec::with_capacity(self.vertices.len());
        order.extend_from_slice(&self.goals);
        let mut next = 0;
        while let Some(&vertex) = order.get(next).filter(|&&vertex| vertex != 0) {
            next += 1;
            let Some(value) = values[vertex as usize].take() else { continue };
            let mut edge_id = self.vertices[vertex as usize].last_edge;
            while edge_id != NO_EDGE {
                let edge = self.edges[edge_id as usize];
                let source = &mut values[edge.successor.from as usize];
                if source.is_none() {
                    order.push(edge.successor.from);
                }
                *source = Some(merge(edge.successor, source.take(), &value)?);
                edge_id = edge.earlier_edge;
            }
        }
        Ok(values[0].take())
    }
}
