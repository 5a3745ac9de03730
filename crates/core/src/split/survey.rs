//! Finds the blocks that are worth splitting, and the branches that shared labels tie together.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use crate::{NodeId, NodeKind, Operator, Tree};

/// A block with at most this many states is cheaper to run as an automaton than to split: a unit keeps
/// a layer for each state, and splitting three activities in parallel already takes thirteen.
const NARROW_STATES: u64 = 12;

#[derive(Clone, Debug, Default)]
pub(super) struct BlockSurvey {
    /// A bound on its states after the first move.
    pub states: u64,
    /// Whether a move can end it for good. All such moves lead to one state, in which the block is done.
    can_close: bool,
    /// The most events in one execution, counted up to 2.
    events: u8,
    pub is_split: bool,
    /// For a split block whose children shuffle: those, grouped so that groups share no label.
    pub groups: Vec<Vec<NodeId>>,
}

pub(super) fn survey(tree: &Tree, is_eager: bool) -> Vec<BlockSurvey> {
    let mut blocks = vec![BlockSurvey::default(); tree.node_count()];
    for node in tree.nodes().rev() {
        let children = tree.children(node).iter().map(|child| &blocks[child.index()]);
        let events = children.clone().map(|child| child.events);
        let mut block = BlockSurvey {
            events: events.clone().fold(0, |a, b| (a + b).min(2)),
            ..BlockSurvey::default()
        };
        match tree.kind(node) {
            NodeKind::Silent => {}
            NodeKind::Activity(_) => (block.states, block.events, block.can_close) = (1, 1, true),
            NodeKind::Operator(
                operator @ (Operator::Sequence | Operator::Choice | Operator::Loop),
            ) => {
                block.states =
                    children.clone().fold(0, |sum, child| sum.saturating_add(child.states));
                block.is_split = is_eager || children.clone().any(|child| child.is_split);
                match operator {
                    Operator::Choice => {
                        // The children that end all end in the same state.
                        let closing =
                            children.clone().filter(|child| child.can_close).count() as u64;
                        block.states -= closing.saturating_sub(1);
                        block.can_close = closing > 0;
                        block.events = events.max().unwrap_or(0);
                    }
                    Operator::Loop => block.events = (2 * block.events).min(2),
                    _ => {
                        block.can_close =
                            children.clone().next_back().is_some_and(|last| last.can_close);
                    }
                }
            }
            NodeKind::Operator(operator) => {
                block.states = shuffled_states(children.clone());
                // Children of one event each cannot overlap anyway.
                let shuffles = operator.is_concurrent() || events.max() <= Some(1);
                if shuffles && (is_eager || block.states > NARROW_STATES) {
                    block.groups = label_groups(tree, node);
                    block.is_split = block.groups.len() > 1 || tree.children(node).len() == 1;
                }
            }
        }
        blocks[node.index()] = block;
    }
    blocks
}

/// A bound on the states of a tree's whole automaton, with its start.
pub(crate) fn most_states(tree: &Tree) -> u64 {
    survey(tree, false)[NodeId::ROOT.index()].states.saturating_add(1)
}

/// Each branch is in one of its states or has not started, and at least one has started.
pub(super) fn shuffled_states<'a>(branches: impl Iterator<Item = &'a BlockSurvey>) -> u64 {
    branches.fold(1_u64, |product, branch| product.saturating_mul(branch.states.saturating_add(1)))
        - 1
}

/// The children, joined by union-find wherever two share a label.
fn label_groups(tree: &Tree, block: NodeId) -> Vec<Vec<NodeId>> {
    fn leader(leaders: &mut [usize], mut position: usize) -> usize {
        while leaders[position] != position {
            leaders[position] = leaders[leaders[position]];
            position = leaders[position];
        }
        position
    }
    let children = tree.children(block);
    let mut leaders: Vec<usize> = (0..children.len()).collect();
    let mut first_holder = HashMap::new();
    for (position, &child) in children.iter().enumerate() {
        for activity in tree.activities_in(child) {
            let holder = *first_holder.entry(activity).or_insert(position);
            let (a, b) = (leader(&mut leaders, holder), leader(&mut leaders, position));
            leaders[a.max(b)] = a.min(b);
        }
    }
    let mut groups = vec![vec![]; children.len()];
    for (position, &child) in children.iter().enumerate() {
        groups[leader(&mut leaders, position)].push(child);
    }
    groups.retain(|group| !group.is_empty());
    groups
}
