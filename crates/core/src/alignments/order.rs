//! The alignments as a numbered list that is never written out.

use alloc::{vec, vec::Vec};
use core::iter;

use num_bigint::BigUint;

use super::{
    Alignments, Fact, GateId,
    facts::{deciding_facts, moves_of},
    graph::Gate,
};
use crate::Move;

impl Alignments {
    /// The alignment at an index from 0, in time by its length and not by the index.
    pub fn get(&self, index: &BigUint) -> Option<Vec<Move>> {
        let root = self.graph.root().filter(|_| *index < self.count)?;
        let mut facts = vec![];
        let mut open = vec![(root as GateId, index.clone())];
        while let Some((id, index)) = open.pop() {
            match self.graph.gates[id as usize] {
                Gate::Either(first, second) => {
                    let in_first = self.counts[first as usize].to_big();
                    open.push(if index < *in_first {
                        (first, index)
                    } else {
                        (second, index - &*in_first)
                    });
                }
                Gate::Both(first, second) if self.counts[first as usize].is_one() => {
                    open.extend([(second, index), (first, BigUint::ZERO)]);
                }
                Gate::Both(first, second) => {
                    let in_second = &*self.counts[second as usize].to_big();
                    open.extend([(second, &index % in_second), (first, index / in_second)]);
                }
                gate @ Gate::Facts { .. } => facts.extend_from_slice(self.graph.facts(gate)),
            }
        }
        moves_of(self.model.tree(), self.activities.len(), &facts)
    }

    /// The alignments in order, each made when it is asked for.
    pub fn iter(&self) -> impl Iterator<Item = Vec<Move>> {
        let indices = iter::successors(Some(BigUint::ZERO), |index| Some(index + 1_u32));
        indices.map_while(|index| self.get(&index))
    }

    /// The index of an alignment, or `None` if it is not one of these.
    pub fn index_of(&self, moves: &[Move]) -> Option<BigUint> {
        let wanted = deciding_facts(self.model.tree(), moves)?;
        // For each gate, the most wanted facts in a choice that has no unwanted one.
        let matched: Vec<Option<usize>> = self.graph.evaluate(
            |facts| {
                let deciding = facts.iter().filter(|fact| !matches!(fact, Fact::Skip(_)));
                deciding.map(|fact| wanted.binary_search(fact).ok().map(|_| 1_usize)).sum()
            },
            Option::max,
            |first, second| Some(first? + second?),
        );
        let mut index = BigUint::ZERO;
        let mut open = vec![(self.graph.root()?, BigUint::from(1_u32))];
        while let Some((id, weight)) = open.pop() {
            match self.graph.gates[id] {
                Gate::Either(first, _) if matched[first as usize] == matched[id] => {
                    open.push((first as usize, weight));
                }
                Gate::Either(first, second) => {
                    index += &weight * &*self.counts[first as usize].to_big();
                    open.push((second as usize, weight));
                }
                Gate::Both(first, second) => {
                    let first_weight = &weight * &*self.counts[second as usize].to_big();
                    open.extend([(second as usize, weight), (first as usize, first_weight)]);
                }
                Gate::Facts { .. } => {}
            }
        }
        (self.get(&index)? == moves).then_some(index)
    }
}
