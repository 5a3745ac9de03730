//! Figures for groups of nodes that a diagram shows in one place.
//!
//! A group has a mark if any of its nodes has it. One alignment may have it on several, and
//! different alignments on different ones, so the group's figures do not follow from its nodes'.
//! If `X( ->( 'a', 'b' ), ->( 'b', 'a' ) )` is aligned with ⟨b⟩, each `a` is missing in one of the
//! two alignments, and the activity `a` in both.

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::{Alignments, Certainty, Fact, Frequency, Statistics, presence::QUESTIONS_A_PASS};
use crate::{ActivityId, Cases, NodeId, NodeKind, OutOfBudget, Tree, budget::Meter};

/// Sets of nodes, each of which stands for one part of a diagram. They may overlap.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Groups(Vec<Vec<NodeId>>);

impl Groups {
    /// The groups in the order in which their figures will come.
    pub fn new(groups: impl IntoIterator<Item = Vec<NodeId>>) -> Self {
        Self(groups.into_iter().collect())
    }

    /// The nodes of each group.
    pub fn nodes(&self) -> &[Vec<NodeId>] {
        &self.0
    }

    pub(crate) fn within(mut self, tree: &Tree) -> Self {
        for nodes in &mut self.0 {
            nodes.retain(|&node| tree.has(node));
        }
        self
    }
}

fn labels(tree: &Tree, blocks: &[NodeId]) -> Vec<ActivityId> {
    let mut labels: Vec<_> = blocks.iter().flat_map(|&block| tree.activities_in(block)).collect();
    labels.sort_unstable();
    labels.dedup();
    labels
}

fn activity(tree: &Tree, node: NodeId) -> Option<ActivityId> {
    match tree.kind(node) {
        NodeKind::Activity(activity) => Some(activity),
        _ => None,
    }
}

/// A figure for each mark that a group can have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct GroupMarks<T> {
    /// One of its nodes is missing.
    pub missing: T,
    /// One of its nodes is missing, and none of their activities has a log move.
    pub skipped: T,
    /// One of its nodes is skipped at no cost.
    pub silent: T,
}

impl GroupMarks<Cases> {
    /// Adds a variant that has this many cases.
    pub(crate) fn add(&mut self, cases: u64, marks: GroupMarks<Option<Frequency>>) {
        let totals = [&mut self.missing, &mut self.skipped, &mut self.silent];
        for (total, frequency) in
            totals.into_iter().zip([marks.missing, marks.skipped, marks.silent])
        {
            if let Some(frequency) = frequency {
                total.add(cases, frequency);
            }
        }
    }
}

/// A group's position, and how often a trace's alignments have each of its marks.
pub type MarkedGroup = (usize, GroupMarks<Option<Frequency>>);

/// The most synchronous moves on a group's labels among a gate's alignments. An *either* takes
/// the greater of its two sides, comparing `most_syncs` first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Survey {
    most_syncs: usize,
    /// Whether an alignment with that many misses a node of the group.
    misses_at_most: bool,
}

impl Survey {
    fn both(self, other: Self) -> Self {
        Self {
            most_syncs: self.most_syncs + other.most_syncs,
            misses_at_most: self.misses_at_most || other.misses_at_most,
        }
    }
}

impl Alignments {
    /// For each of the model's groups: in how many alignments one of its nodes is missing.
    pub(crate) fn missing_in_groups(
        &self,
        statistics: &Statistics,
        meter: &mut Meter,
    ) -> Result<Vec<BigUint>, OutOfBudget> {
        let count = |nodes: &Vec<NodeId>| {
            let own = nodes.iter().map(|node| &statistics.missing_in[node.index()]);
            let mut own = own.filter(|&count| *count != BigUint::ZERO);
            let first = own.next().cloned().unwrap_or_default();
            if own.next().is_none() {
                return Ok(first);
            }
            self.count_present(&self.presence([self.causes(nodes)], meter)?, 0, meter)
        };
        self.model.groups().nodes().iter().map(count).collect()
    }

    /// The model's groups that some alignment marks, by position, and whether all alignments do.
    pub(crate) fn marked_groups(
        &self,
        certainty: &Certainty,
        meter: &mut Meter,
    ) -> Result<Vec<MarkedGroup>, OutOfBudget> {
        let is_in = |list: &[(NodeId, Frequency)], node: &NodeId| {
            list.binary_search_by_key(node, |&(node, _)| node).is_ok()
        };
        let is_marked = |node| is_in(&certainty.missing, node) || is_in(&certainty.silent, node);
        let groups = self.model.groups().nodes().iter().enumerate();
        let groups: Vec<_> = groups.filter(|(_, nodes)| nodes.iter().any(is_marked)).collect();
        let mut marked = Vec::with_capacity(groups.len());
        // Each group asks two questions: is it missing, and is it skipped silently?
        for chunk in groups.chunks(QUESTIONS_A_PASS / 2) {
            let questions = chunk.iter().flat_map(|(_, nodes)| {
                let free = nodes.iter().copied().filter(|&node| self.model.skip_cost(node) == 0);
                [self.causes(nodes), free.collect()]
            });
            let answers = self.presence(questions, meter)?.pop().unwrap_or_default();
            let answer = |bit: usize| {
                let [in_some, in_all] =
                    [answers.ever, answers.always].map(|bits| bits >> bit & 1 == 1);
                in_some.then_some(Frequency::of(in_all))
            };
            for (position, &(group, nodes)) in chunk.iter().enumerate() {
                let (missing, silent) = (answer(2 * position), answer(2 * position + 1));
                let skipped = match missing {
                    Some(missing) => self.skipped(nodes, missing, certainty, meter)?,
                    None => None,
                };
                marked.push((group, GroupMarks { missing, skipped, silent }));
            }
        }
        Ok(marked)
    }

    /// How often a group is missing while none of its activities has a log move. `missing` says how
    /// often it is missing at all.
    fn skipped(
        &self,
        nodes: &[NodeId],
        missing: Frequency,
        certainty: &Certainty,
        meter: &mut Meter,
    ) -> Result<Option<Frequency>, OutOfBudget> {
        let tree = self.model.tree();
        let labels = labels(tree, nodes);
        let is_own = |label: Option<ActivityId>| {
            label.is_some_and(|label| labels.binary_search(&label).is_ok())
        };
        match certainty
            .logged
            .iter()
            .filter(|&&(label, _)| is_own(Some(label)))
            .map(|&(_, how)| how)
            .max()
        {
            None => return Ok(Some(missing)),
            Some(Frequency::Always) => return Ok(None),
            Some(Frequency::Sometimes) => meter.spend(self.graph.pass_steps())?,
        }
        let causes = self.causes(nodes);
        let of_facts = |facts: &[Fact]| {
            let misses = facts.iter().any(|&fact| is_skip_of(fact, &causes));
            let is_own_sync = |fact: &&Fact| matches!(**fact, Fact::Sync { leaf, .. } if is_own(activity(tree, leaf)));
            Survey { most_syncs: facts.iter().filter(is_own_sync).count(), misses_at_most: misses }
        };
        // No log move on these labels means a synchronous move for each of their events. Some
        // alignment has a log move, so the mark is not in all.
        let events = self.activities.iter().filter(|&&label| is_own(label)).count();
        let whole = self.graph.evaluate(of_facts, Ord::max, Survey::both).pop();
        let is_possible = whole == Some(Survey { most_syncs: events, misses_at_most: true });
        Ok(is_possible.then_some(Frequency::Sometimes))
    }

    /// The blocks whose skip makes one of the nodes missing, sorted.
    fn causes(&self, nodes: &[NodeId]) -> Vec<NodeId> {
        let costly = nodes.iter().filter(|&&node| self.model.skip_cost(node) > 0);
        let mut causes: Vec<NodeId> =
            costly.flat_map(|&node| self.model.skips_that_miss(node)).collect();
        causes.sort_unstable();
        causes.dedup();
        causes
    }
}

fn is_skip_of(fact: Fact, sorted_blocks: &[NodeId]) -> bool {
    matches!(fact, Fact::Skip(node) if sorted_blocks.binary_search(&node).is_ok())
}
