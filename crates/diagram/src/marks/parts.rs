//! The marks of the parts of a diagram, each of which stands for some nodes of the tree.
//!
//! One alignment's marks on those nodes can simply be put together. Figures cannot, since a case
//! may have the mark on several nodes, so they are counted for the model's groups.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeSet;

use skipalign_core::analysis::LogAnalysis;
use skipalign_core::{BigUint, Cases, GroupMarks, NodeId, Tree};

use super::{Flag, Frequency, Heat, HeatScale, Kind, Layer, Marks, NodeMarks, Presence, Subject};
use crate::sketch::{Part, Role};

impl Marks {
    /// Adds to [`Self::all`] what an [`OwnDiagram`](crate::OwnDiagram) needs: for each of the
    /// model's groups, in how many of the `count` alignments it is missing.
    pub fn with_groups_of_trace(self, count: &BigUint, missing_in: &[BigUint]) -> Self {
        let marked = |missing| NodeMarks {
            frequency: Frequency::among(missing, count),
            ..NodeMarks::default()
        };
        Self { groups: missing_in.iter().map(marked).collect(), ..self }
    }

    /// Adds the same to [`Self::heat`] or [`Self::findings`]: the cases of each group.
    pub fn with_groups_of_log(self, analysis: &LogAnalysis) -> Self {
        let heat = |group: &GroupMarks<Cases>| {
            let Cases { certain, possible } = match self.subject {
                Subject::Log(Layer::Missing) => group.missing,
                Subject::Log(Layer::Silent) => group.silent,
                _ => group.skipped,
            };
            Heat { certain, possible }
        };
        let heats: Vec<Heat> = analysis.groups().iter().map(heat).collect();
        let cases = analysis.summary().cases;
        let marked = |&heat: &Heat, scale: &HeatScale| match self.subject {
            Subject::Log(layer) => {
                NodeMarks { frequency: scale.frequency(heat, layer), ..NodeMarks::default() }
            }
            _ if heat.possible == 0 => NodeMarks::default(),
            _ => NodeMarks {
                frequency: scale.frequency(heat, Layer::Missing),
                flags: vec![Flag::new(Kind::Skipped, 0, heat, scale)],
                ..NodeMarks::default()
            },
        };
        // Findings of all kinds share one scale.
        let others = self.nodes.iter().flat_map(|own| &own.flags).map(|flag| flag.heat);
        let scale = HeatScale::new(cases, heats.iter().copied().chain(others));
        Self { groups: heats.iter().map(|heat| marked(heat, &scale)).collect(), ..self }
    }

    /// The marks of a part, as those of a model whose root is that part.
    pub(crate) fn of_part(&self, tree: &Tree, part: &Part) -> Self {
        let mut own = self.groups.get(part.index).cloned().unwrap_or_default();
        let of_nodes = || part.nodes.iter().map(|&node| self.of(node));
        own.presence = of_nodes().map(|node| node.presence).max().unwrap_or_default();
        own.log_moves = of_nodes().map(|node| node.log_moves).sum();
        own.syncs = of_nodes().flat_map(|node| &node.syncs).copied().collect();
        own.syncs.sort_unstable();
        own.add_skips(of_nodes());

        // A finding about an activity is on each of its leaves alike.
        let mut seen = BTreeSet::new();
        let is_of_several = part.has_several_labels(tree);
        for leaf in part.leaves(tree) {
            for flag in self
                .of(leaf)
                .flags
                .iter()
                .filter(|flag| flag.kind != Kind::Skipped && seen.insert(flag.rank))
            {
                let mut flag = flag.clone();
                if is_of_several {
                    flag.sentence =
                        format!("“{}”: {}", tree.label(leaf).unwrap_or_default(), flag.sentence);
                }
                own.flags.push(flag);
            }
        }
        own.flags.sort_by_key(|flag| Reverse((flag.heat.certain, flag.heat.possible)));
        own.flags.iter_mut().enumerate().for_each(|(rank, flag)| flag.rank = rank);
        Self { subject: self.subject, nodes: vec![own], ..Self::default() }
    }

    /// The costliest skip of a larger block that holds one of an activity's leaves.
    pub(crate) fn skip_around(&self, tree: &Tree, part: &Part) -> Option<NodeId> {
        let around = part.leaves(tree).flat_map(|leaf| tree.ancestors(leaf));
        let is_larger = |block: &NodeId| part.nodes.binary_search(block).is_err();
        let skipped = around.filter(|&block| !self.of(block).skips.is_empty()).filter(is_larger);
        skipped.max_by_key(|&block| self.of(block).skip_cost)
    }

    /// The node that a click on a part is about: the one that is marked most.
    pub(crate) fn foremost(&self, tree: &Tree, part: &Part) -> NodeId {
        let strength = |&node: &NodeId| {
            let own = self.of(node);
            let frequency = own.frequency.as_ref().map(|found| found.weight + found.emphasis);
            let is_leaf = part.role == Role::Activity && tree.label(node).is_some();
            let is_marked = frequency.is_some() || own.skip_cost > 0 || !own.syncs.is_empty();
            ((is_marked, is_leaf, own.skip_cost, own.presence), frequency)
        };
        let stronger = |a: &NodeId, b: &NodeId| {
            strength(a).partial_cmp(&strength(b)).unwrap_or(Ordering::Equal)
        };
        part.nodes.iter().copied().rev().max_by(stronger).unwrap_or(NodeId::ROOT)
    }
}

impl NodeMarks {
    /// Where one copy runs or is skipped at a cost, the silent skip of another would only mislead.
    fn add_skips<'a>(&mut self, nodes: impl Iterator<Item = &'a Self>) {
        let mut skips: Vec<(usize, u64)> =
            nodes.flat_map(|node| node.skips.iter().map(|&step| (step, node.skip_cost))).collect();
        if self.presence == Presence::Strong || skips.iter().any(|&(_, cost)| cost > 0) {
            skips.retain(|&(_, cost)| cost > 0);
        }
        skips.sort_unstable();
        let Some(&(first, cost)) = skips.first() else { return };
        (self.skips, self.skip_cost) = if skips.iter().all(|&(_, other)| other == cost) {
            (skips.iter().map(|&(step, _)| step).collect(), cost)
        } else {
            // A collapsed sub-process holds blocks of different costs, and is given their total.
            (vec![first], skips.iter().fold(0, |total: u64, &(_, cost)| total.saturating_add(cost)))
        };
    }
}
