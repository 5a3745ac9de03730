//! Whether skips occur in every alignment, in some, or twice in one: many questions in one pass.

use alloc::{vec, vec::Vec};

use super::{Alignments, Fact};
use crate::{NodeId, OutOfBudget, budget::Meter};

/// A bit for each question, which is a set of blocks: "is one of these skipped?"
pub(super) type Bits = u128;
pub(super) const QUESTIONS_A_PASS: usize = Bits::BITS as usize;

/// The answers for the alignments of one gate.
#[derive(Clone, Copy, Default)]
pub(super) struct Presence {
    /// Every alignment has such a skip.
    pub always: Bits,
    /// Some alignment has one.
    pub ever: Bits,
    /// Some alignment has more than one.
    pub twice: Bits,
}

impl Presence {
    fn either(self, other: Self) -> Self {
        Self {
            always: self.always & other.always,
            ever: self.ever | other.ever,
            twice: self.twice | other.twice,
        }
    }

    fn both(self, other: Self) -> Self {
        Self {
            always: self.always | other.always,
            ever: self.ever | other.ever,
            twice: self.twice | other.twice | (self.ever & other.ever),
        }
    }
}

impl Alignments {
    /// By node: whether some alignment skips it.
    pub(super) fn ever_skipped(&self) -> Vec<bool> {
        let mut is_skipped = vec![false; self.model.tree().node_count()];
        for fact in self.graph.all_facts() {
            if let Fact::Skip(node) = fact {
                is_skipped[node.index()] = true;
            }
        }
        is_skipped
    }

    /// The answers by gate. Question i is about the blocks that `questions` gives i-th.
    pub(super) fn presence(
        &self,
        questions: impl IntoIterator<Item: IntoIterator<Item = NodeId>>,
        meter: &mut Meter,
    ) -> Result<Vec<Presence>, OutOfBudget> {
        let node_count = self.model.tree().node_count();
        meter.spend(self.graph.pass_steps() + node_count / 8)?;
        let mut asked_by: Vec<Bits> = vec![0; node_count];
        for (bit, blocks) in questions.into_iter().enumerate() {
            blocks.into_iter().for_each(|block| asked_by[block.index()] |= 1 << bit);
        }
        let add = |so_far: Presence, fact: &Fact| match fact {
            Fact::Skip(node) => {
                let bits = asked_by[node.index()];
                so_far.both(Presence { always: bits, ever: bits, twice: 0 })
            }
            _ => so_far,
        };
        let of_facts = |facts: &[Fact]| facts.iter().fold(Presence::default(), add);
        Ok(self.graph.evaluate(of_facts, Presence::either, Presence::both))
    }
}
