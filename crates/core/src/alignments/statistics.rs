//! In how many alignments each block is skipped or missing, and each event logged.

use alloc::{vec, vec::Vec};
use core::mem;

use num_bigint::BigUint;

use super::{Alignments, Count, Fact, graph::Gate};
use crate::{Budget, Operator, OutOfBudget, budget::Meter};

/// Exact numbers of optimal skip alignments. They count alignments and are no probabilities.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statistics {
    /// By node: how many skip it at least once.
    pub skipped_in: Vec<BigUint>,
    /// By node: in how many it is missing (see [`Model::missing_with`](crate::Model::missing_with)).
    pub missing_in: Vec<BigUint>,
    /// By event: in how many it is a log move.
    pub log_move_in: Vec<BigUint>,
}

/// How often facts occur, summed over all alignments.
struct Occurrences {
    skips: Vec<Count>,
    syncs: Vec<Count>,
}

impl Alignments {
    /// One pass over the graph, and up to two more for each skipped block inside a loop.
    pub fn statistics(&self, budget: Budget) -> Result<Statistics, OutOfBudget> {
        let meter = &mut Meter::new(budget);
        let tree = self.model.tree();
        let Occurrences { skips, syncs } = self.occurrences(meter)?;
        let mut skipped_in = vec![BigUint::ZERO; tree.node_count()];
        let mut missing_in = skipped_in.clone();
        for node in tree.nodes() {
            let parent = tree.parent(node).filter(|_| tree.is_required(node));
            let with_parent = parent.map_or(BigUint::ZERO, |p| missing_in[p.index()].clone());
            let skips = &skips[node.index()];
            // Only a loop lets one alignment skip a block twice, which must count once.
            let may_repeat = !skips.is_zero()
                && tree.ancestors(node).any(|block| tree.operator(block) == Some(Operator::Loop));
            skipped_in[node.index()] = if may_repeat {
                self.count_with(|fact| fact == Fact::Skip(node), meter)?
            } else {
                skips.to_big().into_owned()
            };
            missing_in[node.index()] = if self.model.skip_cost(node) == 0 {
                BigUint::ZERO
            } else if may_repeat && with_parent != BigUint::ZERO {
                let misses =
                    |fact| matches!(fact, Fact::Skip(s) if self.model.is_missing_with(node, s));
                self.count_with(misses, meter)?
            } else {
                with_parent + &skipped_in[node.index()]
            };
        }
        let log_move_in = syncs.iter().map(|syncs| &self.count - &*syncs.to_big()).collect();
        Ok(Statistics { skipped_in, missing_in, log_move_in })
    }

    fn count_with(
        &self,
        is_wanted: impl Fn(Fact) -> bool,
        meter: &mut Meter,
    ) -> Result<BigUint, OutOfBudget> {
        let without = self.graph.counts(is_wanted, meter)?.pop().unwrap_or(Count::ZERO);
        Ok(&self.count - &*without.to_big())
    }

    fn occurrences(&self, meter: &mut Meter) -> Result<Occurrences, OutOfBudget> {
        let mut skips = vec![Count::ZERO; self.model.tree().node_count()];
        let mut syncs = vec![Count::ZERO; self.activities.len()];
        // Each result may be as long as the count itself.
        let result_steps = self.counts.last().map_or(0, Count::steps);
        meter.spend(result_steps.saturating_mul(2 * skips.len() + 2 * syncs.len()))?;
        // By gate: the ways to complete one of its choices to a whole alignment.
        let mut contexts = vec![Count::ZERO; self.graph.gates.len()];
        if let Some(root) = contexts.last_mut() {
            *root = Count::ONE;
        }
        let add =
            |sum: &mut Count, count: &Count| *sum = mem::replace(sum, Count::ZERO).plus(count);
        for (id, &gate) in self.graph.gates.iter().enumerate().rev() {
            let context = mem::replace(&mut contexts[id], Count::ZERO);
            meter.spend(1 + context.steps() * (1 + self.graph.facts(gate).len()) / 8)?;
            match gate {
                Gate::Either(a, b) => {
                    add(&mut contexts[a as usize], &context);
                    add(&mut contexts[b as usize], &context);
                }
                Gate::Both(a, b) => {
                    for (part, other) in [(a, b), (b, a)] {
                        let other = &self.counts[other as usize];
                        meter.spend(context.steps_times(other))?;
                        add(&mut contexts[part as usize], &context.times(other));
                    }
                }
                Gate::Facts { .. } => {
                    for &fact in self.graph.facts(gate) {
                        match fact {
                            Fact::Skip(node) => add(&mut skips[node.index()], &context),
                            Fact::Sync { event, .. } => add(&mut syncs[event as usize], &context),
                            Fact::Round { .. } => {}
                        }
                    }
                }
            }
        }
        Ok(Occurrences { skips, syncs })
    }
}
