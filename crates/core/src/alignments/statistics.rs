//! In how many alignments each block is skipped or missing, and each event logged.

use alloc::{vec, vec::Vec};

use num_bigint::BigUint;

use super::{
    Alignments, Count, Fact,
    number::Number,
    presence::{Presence, QUESTIONS_A_PASS},
};
use crate::{Budget, NodeId, OutOfBudget, budget::Meter};

/// Exact numbers of optimal skip alignments. They count alignments and are no probabilities.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Statistics {
    /// By node: how many skip it at least once.
    pub skipped_in: Vec<BigUint>,
    /// By node: in how many it is missing (see [`Model::missing_with`](crate::Model::missing_with)).
    pub missing_in: Vec<BigUint>,
    /// By event: in how many it is a log move.
    pub log_move_in: Vec<BigUint>,
}

impl Alignments {
    /// A few passes over the graph, and one more for each block that some alignment skips twice and
    /// another not at all.
    pub fn statistics(&self, budget: Budget) -> Result<Statistics, OutOfBudget> {
        let meter = &mut Meter::new(budget);
        let tree = self.model.tree();
        // Each result may be as long as the count itself.
        let result_steps = self.counts.last().map_or(0, Count::steps);
        meter
            .spend(result_steps.saturating_mul(2 * (tree.node_count() + self.activities.len())))?;

        let mut skipped_in = vec![BigUint::ZERO; tree.node_count()];
        let mut is_summed = vec![false; tree.node_count()];
        let is_skipped = self.ever_skipped();
        let skipped: Vec<NodeId> = tree.nodes().filter(|node| is_skipped[node.index()]).collect();
        for blocks in skipped.chunks(QUESTIONS_A_PASS) {
            let presence = self.presence(blocks.iter().map(|&block| [block]), meter)?;
            let root = presence.last().copied().unwrap_or_default();
            for (bit, block) in blocks.iter().enumerate() {
                if (root.always | root.twice) >> bit & 1 == 1 {
                    skipped_in[block.index()] = self.count_present(&presence, bit, meter)?;
                } else {
                    is_summed[block.index()] = true;
                }
            }
        }
        let log_move_in = if self.counts_fit_a_word() {
            self.sum_occurrences::<u64>(&is_summed, &mut skipped_in, meter)
        } else {
            self.sum_occurrences::<Count>(&is_summed, &mut skipped_in, meter)
        }?;
        let missing_in = self.missing_in(&skipped_in, meter)?;
        Ok(Statistics { skipped_in, missing_in, log_move_in })
    }

    /// In how many alignments the answer to question `bit` is yes.
    pub(super) fn count_present(
        &self,
        presence: &[Presence],
        bit: usize,
        meter: &mut Meter,
    ) -> Result<BigUint, OutOfBudget> {
        if presence.last().is_some_and(|root| root.always >> bit & 1 == 1) {
            return Ok(self.count.clone());
        }
        let ban = &mut |gate| (presence[gate as usize].ever >> bit & 1 == 0).then_some(0);
        Ok(&self.count - self.heaviest(ban, meter)?.1)
    }

    fn missing_in(
        &self,
        skipped_in: &[BigUint],
        meter: &mut Meter,
    ) -> Result<Vec<BigUint>, OutOfBudget> {
        let tree = self.model.tree();
        let mut missing_in = vec![BigUint::ZERO; tree.node_count()];
        for node in tree.nodes().filter(|&node| self.model.skip_cost(node) > 0) {
            let parent = tree.parent(node).filter(|_| tree.is_required(node));
            let with_parent = parent.map_or(&BigUint::ZERO, |parent| &missing_in[parent.index()]);
            let alone = &skipped_in[node.index()];
            // Only a loop lets one alignment miss a block both ways, which must count once.
            let may_overlap = *alone.min(with_parent) != BigUint::ZERO && tree.is_in_loop(node);
            missing_in[node.index()] = if may_overlap {
                let presence = self.presence([self.model.skips_that_miss(node)], meter)?;
                self.count_present(&presence, 0, meter)?
            } else {
                with_parent + alone
            };
        }
        Ok(missing_in)
    }

    /// If no alignment has a fact twice, its count is the sum of the ways to complete its gates. This
    /// fills `skipped_in` where `is_summed` is set, and returns the log moves by event.
    fn sum_occurrences<N: Number>(
        &self,
        is_summed: &[bool],
        skipped_in: &mut [BigUint],
        meter: &mut Meter,
    ) -> Result<Vec<BigUint>, OutOfBudget> {
        let mut skips = vec![N::ZERO; is_summed.len()];
        let mut syncs = vec![N::ZERO; self.activities.len()];
        self.completions(meter, |gate, ways: &N, meter| {
            self.graph.facts(self.graph.gates[gate as usize]).iter().try_for_each(
                |&fact| match fact {
                    Fact::Skip(node) if is_summed[node.index()] => {
                        skips[node.index()].add(ways, meter)
                    }
                    Fact::Sync { event, .. } => syncs[event as usize].add(ways, meter),
                    _ => Ok(()),
                },
            )
        })?;
        for (sum, result) in skips.iter().zip(skipped_in).filter(|(sum, _)| !sum.is_zero()) {
            *result = sum.big();
        }
        Ok(syncs.iter().map(|syncs| &self.count - syncs.big()).collect())
    }
}
