//! How a run of the model moves on.
//!
//! A state is the sorted list of the highest blocks whose current execution is over: its *done*
//! blocks. A block runs if a done block lies inside it. Nothing advances until a synchronous move
//! needs it, so each skip is made directly before that move or at the very end, which is the
//! normal form.
//!
//! In `->( a, +( b, c ), d )` the run starts at `[]`. After a it is at `[a]`, and after c at `[c]`:
//! that a is over goes without saying. Then b leads to `[+]`, since it ends the parallel block, and
//! d leads from `[c]` to `[->]` by the way "skip b, then d".

use alloc::vec::Vec;
use core::ops::Range;

use crate::{NodeId, Operator, Tree};

/// One way to reach a leaf.
pub(crate) struct Way<'a> {
    /// The skips before the synchronous move.
    pub skips: &'a [NodeId],
    /// The loop that is gone round, by skipping one child to start the other again.
    pub round: Option<NodeId>,
    /// The state after the synchronous move.
    pub done: &'a [NodeId],
}

/// Buffers for finding ways.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stepper {
    /// From the leaf up to the scope.
    path: Vec<NodeId>,
    skips: Vec<NodeId>,
    next: Vec<NodeId>,
}

impl Stepper {
    /// Visits every way to run `leaf` next within one execution of `scope`.
    ///
    /// It walks down from the scope towards the leaf. At each block, either the move happens inside the
    /// child that is running, and the walk goes on, or the block must move on to another child.
    pub fn ways<E>(
        &mut self,
        tree: &Tree,
        scope: NodeId,
        done: &[NodeId],
        leaf: NodeId,
        mut visit: impl FnMut(Way) -> Result<(), E>,
    ) -> Result<(), E> {
        self.path.clear();
        self.path.push(leaf);
        self.path.extend(tree.ancestors(leaf).take_while(|&block| block >= scope));
        self.skips.clear();
        if done.is_empty() {
            return visit(self.enter(tree, self.path.len() - 1, done, 0..0, None));
        }
        // The done blocks that lie in the block at hand.
        let mut inside = 0..done.len();
        for level in (0..self.path.len() - 1).rev() {
            let (block, wanted) = (self.path[level + 1], self.path[level]);
            let first = done[inside.start];
            // The block is over. Only a loop above it can start it again, and that way was visited.
            if first == block {
                break;
            }
            let children = tree.children(block);
            let position = tree.child_position(block, first);
            let running = children[position];
            self.skips.clear();
            match tree.operator(block) {
                // End the running child, and skip those between it and the wanted one.
                Some(Operator::Sequence) if running < wanted => {
                    finish(tree, running, &done[inside.clone()], &mut self.skips);
                    let between = children[position + 1..].iter().take_while(|&&c| c < wanted);
                    self.skips.extend(between);
                    return visit(self.enter(tree, level, done, inside, None));
                }
                // A sequence cannot go back, and a choice has been made.
                Some(Operator::Sequence | Operator::Choice) if running != wanted => break,
                // End the running side. If the same side is wanted, the other is skipped in between,
                // and the walk also goes on, since the move may fit into the run that is under way.
                Some(Operator::Loop) => {
                    finish(tree, running, &done[inside.clone()], &mut self.skips);
                    if running != wanted {
                        return visit(self.enter(tree, level, done, inside, None));
                    }
                    self.skips.push(children[1 - position]);
                    visit(self.enter(tree, level, done, inside.clone(), Some(block)))?;
                }
                // Branches do not affect each other, so start the wanted one or go into it.
                Some(Operator::Parallel | Operator::InclusiveChoice | Operator::Interleaved) => {
                    let branch = within(tree, wanted, done);
                    if branch.is_empty() {
                        return visit(self.start_branch(tree, level, done, inside, branch));
                    }
                    inside = branch;
                }
                // The wanted child is the one that is running.
                _ => {}
            }
        }
        Ok(())
    }

    /// Starts a branch. In an interleaved block, the branch that is running must end first.
    fn start_branch(
        &mut self,
        tree: &Tree,
        level: usize,
        done: &[NodeId],
        inside: Range<usize>,
        branch: Range<usize>,
    ) -> Way<'_> {
        let block = self.path[level + 1];
        let overlapping = (tree.operator(block) == Some(Operator::Interleaved))
            .then(|| unfinished_child(tree, block, &done[inside]))
            .flatten();
        let Some(running) = overlapping else {
            return self.enter(tree, level, done, branch, None);
        };
        let ended = within(tree, running, done);
        finish(tree, running, &done[ended.clone()], &mut self.skips);
        let done = [&done[..ended.start], &[running], &done[ended.end..]].concat();
        self.enter(tree, level, &done, within(tree, self.path[level], &done), None)
    }

    /// Starts the block at `level` of the path afresh, in place of the done blocks in `replaced`.
    fn enter(
        &mut self,
        tree: &Tree,
        level: usize,
        done: &[NodeId],
        replaced: Range<usize>,
        round: Option<NodeId>,
    ) -> Way<'_> {
        // On the way down to the leaf, whatever must come before it is skipped.
        for pair in self.path[..=level].windows(2).rev() {
            if matches!(tree.operator(pair[1]), Some(Operator::Sequence | Operator::Loop)) {
                self.skips.extend(tree.children(pair[1]).iter().take_while(|&&c| c < pair[0]));
            }
        }
        self.next.clear();
        self.next.extend_from_slice(&done[..replaced.start]);
        self.next.push(self.path[0]);
        self.next.extend_from_slice(&done[replaced.end..]);
        self.close_blocks(tree, replaced.start);
        Way { skips: &self.skips, round, done: &self.next }
    }

    /// Replaces the leaf by the highest block that it ends, so that runs that can go on alike share a state.
    fn close_blocks(&mut self, tree: &Tree, mut at: usize) {
        for pair in self.path.windows(2) {
            let (child, block) = (pair[0], pair[1]);
            let children = tree.children(block);
            match tree.operator(block) {
                // A loop may always go on.
                Some(Operator::Loop) => return,
                Some(Operator::Sequence) if children.last() != Some(&child) => return,
                Some(Operator::Sequence | Operator::Choice) => {}
                // A block of branches is over when all of them are.
                _ => {
                    let inside = within(tree, block, &self.next);
                    if self.next[inside.clone()] != *children {
                        return;
                    }
                    at = inside.start;
                    self.next.drain(at + 1..inside.end);
                }
            }
            self.next[at] = block;
        }
    }
}

/// Adds the skips that end an execution of `block`, whose done blocks are `done`.
pub(crate) fn finish(tree: &Tree, block: NodeId, done: &[NodeId], skips: &mut Vec<NodeId>) {
    // A block that has not started gets one skip, and not one for each of its leaves.
    let Some(&first) = done.first() else { return skips.push(block) };
    if first == block {
        return;
    }
    let children = tree.children(block);
    match tree.operator(block) {
        // Every branch ends, but an inclusive choice may leave out those that have not started.
        Some(operator @ (Operator::Parallel | Operator::InclusiveChoice)) => {
            for (child, done) in branches(tree, block, done) {
                if operator == Operator::Parallel || !done.is_empty() {
                    finish(tree, child, done, skips);
                }
            }
        }
        // The running branch ends before the others are skipped.
        Some(Operator::Interleaved) => {
            if let Some(running) = unfinished_child(tree, block, done) {
                finish(tree, running, &done[within(tree, running, done)], skips);
            }
            let waiting = branches(tree, block, done).filter(|(_, done)| done.is_empty());
            skips.extend(waiting.map(|(child, _)| child));
        }
        // The running child ends. Then a sequence skips the rest, and a loop that is in its redo skips a last do.
        operator => {
            let position = tree.child_position(block, first);
            finish(tree, children[position], done, skips);
            match operator {
                Some(Operator::Sequence) => skips.extend(&children[position + 1..]),
                Some(Operator::Loop) => skips.extend(&children[..position]),
                _ => {}
            }
        }
    }
}

/// Each child of `block` with the done blocks that lie in it.
pub(super) fn branches<'a>(
    tree: &'a Tree,
    block: NodeId,
    mut done: &'a [NodeId],
) -> impl Iterator<Item = (NodeId, &'a [NodeId])> {
    tree.children(block).iter().map(move |&child| {
        let inside;
        let count = done.iter().take_while(|&&node| tree.contains(child, node)).count();
        (inside, done) = done.split_at(count);
        (child, inside)
    })
}

/// The part of a sorted list that lies in `block`.
pub(super) fn within(tree: &Tree, block: NodeId, nodes: &[NodeId]) -> Range<usize> {
    let start = nodes.partition_point(|&node| node < block);
    start..start + nodes[start..].partition_point(|&node| tree.contains(block, node))
}

/// The child of an interleaved block that has started and could go on.
fn unfinished_child(tree: &Tree, block: NodeId, done: &[NodeId]) -> Option<NodeId> {
    let deeper = done.iter().find(|&&node| tree.parent(node) != Some(block))?;
    Some(tree.children(block)[tree.child_position(block, *deeper)])
}
