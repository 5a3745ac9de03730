//! Holds what the graph answers against what its listed alignments say.

use std::collections::BTreeSet;

use skipalign_core::{Alignments, BigUint, Budget, Frequency, Model, Move, NodeId, Pin};

pub struct Listed<'a> {
    model: &'a Model,
    trace: &'a [String],
    alignments: &'a Alignments,
    all: Vec<Vec<Move>>,
}

impl<'a> Listed<'a> {
    pub fn new(model: &'a Model, trace: &'a [String], alignments: &'a Alignments) -> Self {
        let all: Vec<_> = alignments.iter().collect();
        assert_eq!(BigUint::from(all.len()), *alignments.count());
        let listed = Self { model, trace, alignments, all };
        assert_eq!(listed.set().len(), listed.all.len(), "an alignment comes twice");
        listed
    }

    pub fn set(&self) -> BTreeSet<Vec<Move>> {
        self.all.iter().cloned().collect()
    }

    fn meets(&self, moves: &[Move], pin: Pin) -> bool {
        match pin {
            Pin::Missing(block) => moves.iter().any(|&step| {
                matches!(step, Move::Skip { node } if self.model.missing_with(node).contains(&block))
            }),
            Pin::Logged(event) => moves.contains(&Move::Log { event }),
            Pin::NotMissing(block) => !self.meets(moves, Pin::Missing(block)),
            Pin::Synchronised(event) => !self.meets(moves, Pin::Logged(event)),
        }
    }

    fn count(&self, holds: impl Fn(&[Move]) -> bool) -> BigUint {
        self.all.iter().filter(|moves| holds(moves)).count().into()
    }

    fn frequency(&self, count: &BigUint) -> Option<Frequency> {
        let is_always = count == self.alignments.count();
        (*count > BigUint::ZERO).then_some(if is_always {
            Frequency::Always
        } else {
            Frequency::Sometimes
        })
    }

    pub fn check_indices(&self) {
        for (index, moves) in self.all.iter().enumerate() {
            assert_eq!(self.alignments.index_of(moves), Some(index.into()));
            assert_eq!(self.alignments.index_of(&moves[1..]), None);
        }
    }

    pub fn check_statistics(&self) {
        let statistics = self.alignments.statistics(Budget::DEFAULT).unwrap();
        let certainty = self.alignments.certainty(Budget::DEFAULT).unwrap();
        let of =
            |list: &[(NodeId, Frequency)], node| list.iter().find(|e| e.0 == node).map(|e| e.1);
        for node in self.model.tree().nodes() {
            let skipped = self.count(|moves| moves.contains(&Move::Skip { node }));
            let missing = self.count(|moves| self.meets(moves, Pin::Missing(node)));
            assert_eq!(statistics.skipped_in[node.index()], skipped, "skips of {node}");
            assert_eq!(statistics.missing_in[node.index()], missing, "{node} missing");
            assert_eq!(of(&certainty.missing, node), self.frequency(&missing));
            let silent = self.frequency(&skipped).filter(|_| self.model.skip_cost(node) == 0);
            assert_eq!(of(&certainty.silent, node), silent);
        }
        for (event, label) in self.trace.iter().enumerate() {
            let logged = self.count(|moves| self.meets(moves, Pin::Logged(event)));
            assert_eq!(statistics.log_move_in[event], logged, "log moves of event {event}");
            let logs_label =
                |step: &Move| matches!(*step, Move::Log { event } if self.trace[event] == *label);
            let logged = self.count(|moves| moves.iter().any(logs_label));
            assert_eq!(certainty.log_moves_on(self.model, label), self.frequency(&logged));
        }
    }

    pub fn possible_pins(&self) -> Vec<Pin> {
        let blocks =
            self.model.tree().nodes().flat_map(|node| [Pin::Missing(node), Pin::NotMissing(node)]);
        let events =
            (0..self.trace.len()).flat_map(|event| [Pin::Logged(event), Pin::Synchronised(event)]);
        blocks.chain(events).collect()
    }

    /// The pins that some alignments meet and others do not.
    pub fn narrowing_pins(&self) -> Vec<Pin> {
        let narrows = |&pin: &Pin| {
            self.frequency(&self.count(|m| self.meets(m, pin))) == Some(Frequency::Sometimes)
        };
        self.possible_pins().into_iter().filter(narrows).collect()
    }

    pub fn check_pins(&self, pins: &[Pin]) {
        let pinned = self.alignments.pinned(pins, Budget::DEFAULT).unwrap();
        let listed = Listed::new(self.model, self.trace, &pinned);
        let mut expected = self.set();
        expected.retain(|moves| pins.iter().all(|&pin| self.meets(moves, pin)));
        assert_eq!(listed.set(), expected, "{pins:?}");
        if !expected.is_empty() && expected.len() < self.all.len() {
            listed.check_statistics();
        }
    }
}
