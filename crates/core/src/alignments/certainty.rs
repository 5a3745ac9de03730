//! What holds in all alignments of a trace and what only in some.

use alloc::{vec, vec::Vec};

use num_bigint::BigUint;

use super::{Alignments, conditions::Conditions, presence::QUESTIONS_A_PASS, tallies::Tallies};
use crate::{ActivityId, Budget, NodeId, OutOfBudget, budget::Meter};

/// In how many of a trace's optimal skip alignments something holds, if in any.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Frequency {
    /// In some, but not in all.
    Sometimes,
    /// In all.
    Always,
}

/// The deviations of a trace. Each list is sorted, and leaves out what never holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Certainty {
    /// The blocks that are missing.
    pub missing: Vec<(NodeId, Frequency)>,
    /// The blocks that are skipped at no cost.
    pub silent: Vec<(NodeId, Frequency)>,
    /// The model's activities that have a log move. Labels that the model lacks are not listed: they always have one.
    pub logged: Vec<(ActivityId, Frequency)>,
}

impl Frequency {
    pub(super) fn of(is_always: bool) -> Self {
        if is_always { Self::Always } else { Self::Sometimes }
    }

    /// Of something that holds in `count` alignments out of `all`; `None` if it never holds.
    pub fn among(count: &BigUint, all: &BigUint) -> Option<Self> {
        (*count != BigUint::ZERO).then(|| Self::of(count == all))
    }
}

impl Alignments {
    /// Cheaper than [`Self::statistics`], and all that a [`LogSummary`](crate::LogSummary) needs.
    pub fn certainty(&self, budget: Budget) -> Result<Certainty, OutOfBudget> {
        let meter = &mut Meter::new(budget);
        self.certainty_from(&mut Conditions::on_graph(&Tallies::new(self, meter)?), meter)
    }

    pub(crate) fn certainty_from(
        &self,
        conditions: &mut Conditions,
        meter: &mut Meter,
    ) -> Result<Certainty, OutOfBudget> {
        let blocks = self.skipped_blocks(meter)?.into_iter();
        let (missing, silent) = blocks.partition(|&(node, _)| self.model.skip_cost(node) > 0);
        let mut logged = vec![];
        for (column, activity) in conditions.tallies.activities() {
            let count = &self.count - conditions.count(&[], &[column], meter)?;
            logged.extend(Frequency::among(&count, &self.count).map(|how| (activity, how)));
        }
        Ok(Certainty { missing, silent, logged })
    }

    /// The blocks that are missing or silently skipped.
    fn skipped_blocks(&self, meter: &mut Meter) -> Result<Vec<(NodeId, Frequency)>, OutOfBudget> {
        let tree = self.model.tree();
        let mut is_possible = self.ever_skipped();
        for node in tree.nodes() {
            let parent = self.model.skips_that_miss(node).nth(1);
            is_possible[node.index()] |= parent.is_some_and(|parent| is_possible[parent.index()]);
        }
        let possible: Vec<NodeId> = tree.nodes().filter(|node| is_possible[node.index()]).collect();
        let mut blocks = Vec::with_capacity(possible.len());
        for chunk in possible.chunks(QUESTIONS_A_PASS) {
            let questions = chunk.iter().map(|&block| self.model.skips_that_miss(block));
            let always = self.presence(questions, meter)?.last().map_or(0, |root| root.always);
            let frequency = |(bit, &block)| (block, Frequency::of(always >> bit & 1_u128 == 1));
            blocks.extend(chunk.iter().enumerate().map(frequency));
        }
        Ok(blocks)
    }
}
