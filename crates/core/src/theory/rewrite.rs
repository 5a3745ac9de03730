//! The rules that take any alignment to its skip alignment in normal form.

use alloc::{vec, vec::Vec};

use super::{InvalidAlignment, Rule, check, execution::Execution};
use crate::{Move, NodeId, Operator, Tree};

/// One rule at one place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rewrite {
    /// The rule.
    pub rule: Rule,
    /// The block that makes it apply: the one lifted, the loop, the block whose branches are
    /// concurrent, or for R1 the skipped one.
    pub block: NodeId,
    /// The positions of the moves that it is about, rising.
    pub positions: Vec<usize>,
}

/// An alignment on its way to the normal form. Its moves always are a valid alignment.
///
/// Methods that take a tree expect the one that it was made with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rewriting {
    moves: Vec<Move>,
    changed: Vec<usize>,
}

/// The number that every reduction lowers, which is why reducing ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Disorder {
    /// The number of moves.
    pub length: u64,
    /// The pairs of a skip and a later log or synchronous move.
    pub early_skips: u64,
    /// The pairs of skips against the block order.
    pub swapped_skips: u64,
}

impl Disorder {
    /// (length + 1) × early skips + swapped skips.
    pub fn value(self) -> u128 {
        let weight = u128::from(self.length) + 1;
        weight * u128::from(self.early_skips) + u128::from(self.swapped_skips)
    }
}

impl Rewriting {
    /// Starts from an alignment, optimal or not. Model moves are given as skips of their leaves.
    pub fn new(
        tree: &Tree,
        trace: &[impl AsRef<str>],
        moves: Vec<Move>,
    ) -> Result<Self, InvalidAlignment> {
        check(tree, trace, &moves)?;
        Ok(Self { moves, changed: vec![] })
    }

    /// The moves as they stand.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The positions of the moves that the last rule made or moved.
    pub fn changed(&self) -> &[usize] {
        &self.changed
    }

    /// Every rule that applies, from left to right, and none in the normal form. Reductions are
    /// defined on skip alignments, so they wait until no other rule applies.
    pub fn rewrites(&self, tree: &Tree) -> Vec<Rewrite> {
        let mut found = vec![];
        transformations(tree, &Execution::read(tree, &self.moves), &mut found);
        if found.is_empty() {
            found.extend((0..self.moves.len()).flat_map(|at| reductions(tree, &self.moves, at)));
        }
        found.sort_by_key(|rewrite| rewrite.positions[0]);
        found
    }

    /// Applies a rule, which must be one of this alignment's own [`Self::rewrites`].
    pub fn apply(&self, tree: &Tree, rewrite: &Rewrite) -> Self {
        let Rewrite { rule, block, positions } = rewrite;
        let (first, last) = (positions[0], positions[positions.len() - 1]);
        // The rule takes out some moves, and puts others where the one at `anchor` stood.
        let (taken, anchor, put): (&[usize], _, _) = match rule {
            Rule::Lift(_) => (positions, first, vec![Move::Skip { node: *block }]),
            Rule::DropDoRedo | Rule::DropRedoDo | Rule::DropUnneeded => (positions, first, vec![]),
            Rule::Postpone => {
                let moves = positions.iter().map(|&position| self.moves[position]);
                let mut put: Vec<Move> = moves.collect();
                // The last position is the block's last move, which may be no bare skip.
                put.sort_by_key(|&step| bare_skip(tree, *block, step));
                (positions, last, put)
            }
            Rule::AfterLog | Rule::AfterSync | Rule::BlockOrder => {
                (&[first, last], last, vec![self.moves[last], self.moves[first]])
            }
        };
        let mut next = Self { moves: vec![], changed: vec![] };
        for (position, &step) in self.moves.iter().enumerate() {
            if position == anchor {
                next.changed.extend(next.moves.len()..next.moves.len() + put.len());
                next.moves.extend(&put);
            } else if taken.binary_search(&position).is_err() {
                next.moves.push(step);
            }
        }
        next
    }

    /// Applies rules until none applies. Every order of rules gives the same moves.
    pub fn normal_form(mut self, tree: &Tree) -> Vec<Move> {
        while let Some(rewrite) = self.rewrites(tree).first() {
            self = self.apply(tree, rewrite);
        }
        self.moves
    }

    /// The termination measure of the moves as they stand.
    pub fn disorder(&self) -> Disorder {
        let length = self.moves.len() as u64;
        let mut disorder = Disorder { length, early_skips: 0, swapped_skips: 0 };
        let mut skipped: Vec<NodeId> = vec![];
        for &step in &self.moves {
            if let Move::Skip { node } = step {
                let place = skipped.partition_point(|&earlier| earlier <= node);
                disorder.swapped_skips += (skipped.len() - place) as u64;
                skipped.insert(place, node);
            } else {
                disorder.early_skips += skipped.len() as u64;
            }
        }
        disorder
    }
}

/// The child of `block` that the move skips as a whole.
pub(super) fn bare_skip(tree: &Tree, block: NodeId, step: Move) -> Option<NodeId> {
    let Move::Skip { node } = step else { return None };
    (tree.has(node) && tree.parent(node) == Some(block)).then_some(node)
}

fn transformations(tree: &Tree, execution: &Execution, found: &mut Vec<Rewrite>) {
    let Execution { block, positions, members, has_sync } = execution;
    let Some(operator) = tree.operator(*block).filter(|_| !members.is_empty()) else { return };
    let mut offer = |rule, positions| found.push(Rewrite { rule, block: *block, positions });
    let bare = || members.iter().filter(|member| member.is_bare_skip());
    match operator {
        Operator::Loop => {
            for pair in members.windows(2).filter(|pair| pair.iter().all(Execution::is_bare_skip)) {
                let do_first = pair[0].block < pair[1].block;
                let rule = if do_first { Rule::DropDoRedo } else { Rule::DropRedoDo };
                offer(rule, vec![pair[0].positions[0], pair[1].positions[0]]);
            }
        }
        Operator::InclusiveChoice if *has_sync => {
            bare().for_each(|member| offer(Rule::DropUnneeded, member.positions.clone()));
        }
        Operator::Interleaved if *has_sync => {
            let order = |member: &Execution| member.is_bare_skip().then_some(member.block);
            if !members.is_sorted_by_key(order) {
                let mut moved: Vec<usize> = bare().map(|member| member.positions[0]).collect();
                moved.extend(positions.last());
                moved.dedup();
                offer(Rule::Postpone, moved);
            }
        }
        _ => {}
    }
    if bare().count() == members.len() {
        offer(Rule::Lift(operator), positions.clone());
    }
    for member in members {
        transformations(tree, member, found);
    }
}

/// The reductions of the skip at `at`, if that is one.
fn reductions(tree: &Tree, moves: &[Move], at: usize) -> Vec<Rewrite> {
    let Move::Skip { node: skipped } = moves[at] else { return vec![] };
    let over = |rule, node, last| Rewrite {
        rule,
        block: tree.lowest_common_ancestor(skipped, node),
        positions: vec![at, last],
    };
    let mut found = vec![];
    for (later, &step) in moves.iter().enumerate().skip(at + 1) {
        let neighbour = later == at + 1;
        match step {
            Move::Skip { node } if tree.are_concurrent(skipped, node) => {
                if neighbour && node < skipped {
                    found.push(over(Rule::BlockOrder, node, later));
                }
                continue;
            }
            Move::Sync { node, .. } if tree.are_concurrent(skipped, node) => {
                found.push(over(Rule::AfterSync, node, later));
            }
            Move::Log { .. } if neighbour => found.push(over(Rule::AfterLog, skipped, later)),
            _ => {}
        }
        break;
    }
    found
}
