//! From the facts of an alignment to its moves in normal form, and back.

use alloc::{vec, vec::Vec};
use core::convert::Infallible;

use super::Fact;
use crate::{
    Move, NodeId, Tree,
    automaton::{Stepper, finish},
};

/// A run of the whole model that is told each synchronous move.
#[derive(Default)]
struct Run {
    stepper: Stepper,
    done: Vec<NodeId>,
}

impl Run {
    /// Takes the way to `leaf` that `wanted` accepts by its round and skips, and returns those.
    fn step(
        &mut self,
        tree: &Tree,
        leaf: NodeId,
        wanted: impl Fn(Option<NodeId>, &[NodeId]) -> bool,
    ) -> Option<(Option<NodeId>, Vec<NodeId>)> {
        let mut found = None;
        let Ok(()) = self.stepper.ways::<Infallible>(tree, NodeId::ROOT, &self.done, leaf, |way| {
            if wanted(way.round, way.skips) {
                found = Some((way.round, way.skips.to_vec(), way.done.to_vec()));
            }
            Ok(())
        });
        let (round, skips, done) = found?;
        self.done = done;
        Some((round, skips))
    }
}

pub(super) fn moves_of(tree: &Tree, event_count: usize, facts: &[Fact]) -> Option<Vec<Move>> {
    let (mut leaves, mut rounds) = (vec![None; event_count], vec![None; event_count]);
    for &fact in facts {
        match fact {
            Fact::Sync { event, leaf } => leaves[event as usize] = Some(leaf),
            Fact::Round { event, block } => rounds[event as usize] = Some(block),
            Fact::Skip(_) => {}
        }
    }
    let (mut run, mut moves) = (Run::default(), vec![]);
    let skip = |node| Move::Skip { node };
    for (event, leaf) in leaves.into_iter().enumerate() {
        if let Some(node) = leaf {
            let (_, skips) = run.step(tree, node, |round, _| round == rounds[event])?;
            moves.extend(skips.into_iter().map(skip));
        }
        moves.push(leaf.map_or(Move::Log { event }, |node| Move::Sync { event, node }));
    }
    let mut skips = vec![];
    finish(tree, NodeId::ROOT, &run.done, &mut skips);
    moves.extend(skips.into_iter().map(skip));
    Some(moves)
}

/// The facts that decide an alignment, sorted; `None` if the model cannot make its moves.
pub(super) fn deciding_facts(tree: &Tree, moves: &[Move]) -> Option<Vec<Fact>> {
    let (mut run, mut facts, mut skips) = (Run::default(), vec![], vec![]);
    for &step in moves {
        match step {
            Move::Skip { node } => skips.push(node),
            Move::Log { .. } => {}
            Move::Sync { event, node } => {
                let leaf = Some(node).filter(|&node| tree.has(node))?;
                let event = u32::try_from(event).ok()?;
                let (round, _) = run.step(tree, leaf, |_, needed| needed == skips)?;
                facts.push(Fact::Sync { event, leaf });
                facts.extend(round.map(|block| Fact::Round { event, block }));
                skips.clear();
            }
        }
    }
    facts.sort_unstable();
    Some(facts)
}
