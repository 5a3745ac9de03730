//! Divides a tree into parts that can be aligned apart.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use hashbrown::HashMap;

use super::survey::{BlockSurvey, shuffled_states, survey};
use crate::{Model, NodeId, Operator};

#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    /// Run by the automaton: a block that is not split, or branches of a block that share labels.
    Unit {
        scope: NodeId,
        states: u64,
    },
    Sequence([usize; 2]),
    Choice([usize; 2]),
    /// The two sides share no label.
    Shuffle([usize; 2]),
    Loop {
        block: NodeId,
        sides: [usize; 2],
    },
}

/// A block, or some children of one.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub shape: Shape,
    /// The blocks that are skipped if the part has no synchronous move, in [`Plan::skipped`].
    /// There are none for a branch of an inclusive choice.
    skipped: Range<usize>,
    pub skip_cost: i64,
}

impl Part {
    pub fn sides(&self) -> Option<[usize; 2]> {
        match self.shape {
            Shape::Unit { .. } => None,
            Shape::Sequence(sides)
            | Shape::Choice(sides)
            | Shape::Shuffle(sides)
            | Shape::Loop { sides, .. } => Some(sides),
        }
    }
}

/// A binary tree of parts. Each comes after its sides, and the last is the whole model.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(super) parts: Vec<Part>,
    skipped: Vec<NodeId>,
    /// By activity: the units that have it.
    pub(super) units: Vec<Vec<usize>>,
    /// By unit that is not its whole scope: its branches, in block order.
    pub(super) branches: HashMap<usize, Vec<NodeId>>,
}

impl Plan {
    /// With `is_eager`, narrow blocks are split too.
    pub fn new(model: &Model, is_eager: bool) -> Self {
        let tree = model.tree();
        let units = vec![vec![]; tree.activities().len()];
        let plan = Self { parts: vec![], skipped: vec![], units, branches: HashMap::new() };
        let mut planner = Planner { model, blocks: survey(tree, is_eager), plan };
        planner.add_block(NodeId::ROOT);
        planner.plan
    }

    pub fn splits_anything(&self) -> bool {
        self.parts.len() > 1
    }

    pub(super) fn skipped(&self, part: usize) -> &[NodeId] {
        &self.skipped[self.parts[part].skipped.clone()]
    }
}

struct Planner<'a> {
    model: &'a Model,
    blocks: Vec<BlockSurvey>,
    plan: Plan,
}

impl Planner<'_> {
    /// The caller sets the new part's `skipped` and `skip_cost`.
    fn add_block(&mut self, block: NodeId) -> usize {
        let tree = self.model.tree();
        let survey = self.blocks[block.index()].clone();
        let Some(operator) = tree.operator(block).filter(|_| survey.is_split) else {
            return self.add_unit(block, &[block], survey.states);
        };
        let singly = || tree.children(block).iter().map(|&child| vec![child]).collect();
        let groups: Vec<Vec<NodeId>> =
            if survey.groups.is_empty() { singly() } else { survey.groups };
        let mut parts = Vec::with_capacity(groups.len());
        for group in &groups {
            parts.push(if let [child] = group[..] {
                self.add_block(child)
            } else {
                let states = shuffled_states(group.iter().map(|child| &self.blocks[child.index()]));
                self.plan.branches.insert(self.plan.parts.len(), group.clone());
                self.add_unit(block, group, states)
            });
        }
        for (&part, group) in parts.iter().zip(&groups) {
            let skipped = if operator == Operator::InclusiveChoice { &[][..] } else { group };
            let start = self.plan.skipped.len();
            self.plan.skipped.extend(skipped);
            let part = &mut self.plan.parts[part];
            part.skipped = start..self.plan.skipped.len();
            part.skip_cost =
                skipped.iter().map(|&node| self.model.skip_cost(node).cast_signed()).sum();
        }
        self.join(block, operator, parts)
    }

    fn add_unit(&mut self, scope: NodeId, blocks: &[NodeId], states: u64) -> usize {
        let id = self.plan.parts.len();
        for activity in blocks.iter().flat_map(|&block| self.model.tree().activities_in(block)) {
            let units = &mut self.plan.units[activity.index()];
            if units.last() != Some(&id) {
                units.push(id);
            }
        }
        let shape = Shape::Unit { scope, states };
        self.plan.parts.push(Part { shape, skipped: 0..0, skip_cost: 0 });
        id
    }

    /// A sequence nests to the right, so that few intervals are needed. The rest is balanced.
    fn join(&mut self, block: NodeId, operator: Operator, mut parts: Vec<usize>) -> usize {
        let mut pair = |sides: [usize; 2]| {
            let [first, second] = sides.map(|side| &self.plan.parts[side]);
            let part = Part {
                shape: match operator {
                    Operator::Sequence => Shape::Sequence(sides),
                    Operator::Choice => Shape::Choice(sides),
                    Operator::Loop => Shape::Loop { block, sides },
                    _ => Shape::Shuffle(sides),
                },
                skipped: first.skipped.start..second.skipped.end,
                skip_cost: first.skip_cost + second.skip_cost,
            };
            self.plan.parts.push(part);
            self.plan.parts.len() - 1
        };
        while let [.., first, second] = parts[..] {
            if operator == Operator::Sequence {
                parts.truncate(parts.len() - 2);
                parts.push(pair([first, second]));
            } else {
                parts =
                    parts.chunks(2).map(|two| two.try_into().map_or(two[0], &mut pair)).collect();
            }
        }
        parts[0]
    }
}
