//! What holds in all alignments of a trace and what only in some, with no counting.

use alloc::{vec, vec::Vec};

use super::{Alignments, Fact};
use crate::{ActivityId, Budget, NodeId, NodeKind, OutOfBudget, budget::Meter};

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
    /// The model's activities that have a log move. Any other label always has one.
    pub logged: Vec<(ActivityId, Frequency)>,
}

impl Frequency {
    fn of(is_always: bool) -> Self {
        if is_always { Self::Always } else { Self::Sometimes }
    }
}

impl Alignments {
    /// Much cheaper than [`Self::statistics`], and all that a [`LogSummary`](crate::LogSummary) needs.
    pub fn certainty(&self, budget: Budget) -> Result<Certainty, OutOfBudget> {
        let meter = &mut Meter::new(budget);
        let blocks = self.skipped_blocks(meter)?.into_iter();
        let (missing, silent) = blocks.partition(|&(node, _)| self.model.skip_cost(node) > 0);
        Ok(Certainty { missing, silent, logged: self.logged_activities(meter)? })
    }

    /// The blocks that are missing or silently skipped, 64 in each pass.
    fn skipped_blocks(&self, meter: &mut Meter) -> Result<Vec<(NodeId, Frequency)>, OutOfBudget> {
        let tree = self.model.tree();
        let missing_with_parent = |node| {
            tree.parent(node).filter(|_| tree.is_required(node) && self.model.skip_cost(node) > 0)
        };
        let mut is_possible = vec![false; tree.node_count()];
        for fact in self.graph.all_facts() {
            if let Fact::Skip(node) = fact {
                is_possible[node.index()] = true;
            }
        }
        for node in tree.nodes() {
            is_possible[node.index()] |=
                missing_with_parent(node).is_some_and(|p| is_possible[p.index()]);
        }
        let possible: Vec<NodeId> = tree.nodes().filter(|node| is_possible[node.index()]).collect();
        let mut blocks = Vec::with_capacity(possible.len());
        for chunk in possible.chunks(64) {
            meter.spend(self.graph.pass_steps() + tree.node_count() / 8)?;
            let mut implied_by_skip = vec![0_u64; tree.node_count()];
            for (bit, &block) in chunk.iter().enumerate() {
                for skipped in
                    core::iter::successors(Some(block), |&node| missing_with_parent(node))
                {
                    implied_by_skip[skipped.index()] |= 1 << bit;
                }
            }
            let implied = |set, fact: &Fact| match fact {
                Fact::Skip(node) => set | implied_by_skip[node.index()],
                _ => set,
            };
            let sets = self.graph.evaluate(
                |facts| facts.iter().fold(0, implied),
                |a, b| a & b,
                |a, b| a | b,
            );
            let always = sets.last().copied().unwrap_or(0);
            let frequency = |(bit, &block)| (block, Frequency::of(always >> bit & 1_u64 == 1));
            blocks.extend(chunk.iter().enumerate().map(frequency));
        }
        Ok(blocks)
    }

    /// Compares an activity's events with the fewest and the most synchronous moves on it.
    fn logged_activities(
        &self,
        meter: &mut Meter,
    ) -> Result<Vec<(ActivityId, Frequency)>, OutOfBudget> {
        let tree = self.model.tree();
        let mut logged = vec![];
        if self.cost == 0 || self.graph.root().is_none() {
            return Ok(logged);
        }
        let synchronised = |fact: &Fact| match *fact {
            Fact::Sync { leaf, .. } => match tree.kind(leaf) {
                NodeKind::Activity(activity) => Some(activity),
                _ => None,
            },
            _ => None,
        };
        let mut activities: Vec<ActivityId> = self.activities.iter().flatten().copied().collect();
        activities.sort_unstable();
        for events in activities.chunk_by(|a, b| a == b) {
            meter.spend(self.graph.pass_steps() / 4)?;
            let ranges = self.graph.evaluate(
                |facts| {
                    let moves = facts.iter().filter(|f| synchronised(f) == Some(events[0])).count();
                    (moves, moves)
                },
                |a, b| (a.0.min(b.0), a.1.max(b.1)),
                |a, b| (a.0 + b.0, a.1 + b.1),
            );
            if let Some(&(_, most)) = ranges.last().filter(|(fewest, _)| *fewest < events.len()) {
                logged.push((events[0], Frequency::of(most < events.len())));
            }
        }
        Ok(logged)
    }
}
