//! Optimal skip alignments straight from the definitions, with nothing of the engine.

use std::collections::BTreeSet;

use skipalign_core::{Model, Move, NodeId, NodeKind, Operator};

/// The model's side of an alignment. Events are not yet assigned, and stand as 0.
type Word = Vec<Move>;
type Language = BTreeSet<Word>;

struct Enumerator<'a> {
    model: &'a Model,
    trace: &'a [String],
    max_cost: u64,
}

/// The cheapest skip alignments in normal form, among those that cost at most `max_cost`.
pub fn optimal(model: &Model, trace: &[String], max_cost: u64) -> BTreeSet<Vec<Move>> {
    let enumerator = Enumerator { model, trace, max_cost };
    let all = optimal_in_any_order(model, trace, max_cost).into_iter();
    all.filter(|moves| enumerator.is_normal(moves)).collect()
}

/// The same, in normal form or not.
pub fn optimal_in_any_order(model: &Model, trace: &[String], max_cost: u64) -> BTreeSet<Vec<Move>> {
    let enumerator = Enumerator { model, trace, max_cost };
    let mut all = vec![];
    for word in enumerator.language(NodeId::ROOT) {
        enumerator.assign_events(&word, 0, &mut vec![], &mut all);
    }
    let least = all.iter().map(|moves| enumerator.cost(moves)).min();
    all.retain(|moves| Some(enumerator.cost(moves)) == least);
    all.into_iter().collect()
}

fn has_sync(word: &Word) -> bool {
    word.iter().any(|step| matches!(step, Move::Sync { .. }))
}

fn shuffles(a: &[Move], b: &[Move]) -> Vec<Word> {
    if a.is_empty() || b.is_empty() {
        return vec![[a, b].concat()];
    }
    let starting = |x: &[Move], y| {
        shuffles(&x[1..], y).into_iter().map({
            let first = x[0];
            move |rest| [vec![first], rest].concat()
        })
    };
    starting(a, b).chain(starting(b, a)).collect()
}

impl Enumerator<'_> {
    fn cost(&self, moves: &[Move]) -> u64 {
        moves.iter().map(|&step| self.model.move_cost(self.trace, step)).sum()
    }

    /// Whether the word is cheap enough and its labels occur in the trace in this order.
    fn is_viable(&self, word: &Word) -> bool {
        let mut events = self.trace.iter();
        self.cost(word) <= self.max_cost
            && word.iter().all(|&step| match step {
                Move::Sync { node, .. } => {
                    events.any(|label| self.model.tree().label(node) == Some(label))
                }
                _ => true,
            })
    }

    fn concatenated(&self, first: &Language, second: &Language) -> Language {
        let pairs = first.iter().flat_map(|a| second.iter().map(move |b| [&a[..], b].concat()));
        pairs.filter(|word| self.is_viable(word)).collect()
    }

    fn shuffled(&self, first: &Language, second: &Language) -> Language {
        let pairs = first.iter().flat_map(|a| second.iter().map(move |b| (a, b)));
        let affordable = pairs.filter(|(a, b)| self.cost(a) + self.cost(b) <= self.max_cost);
        affordable.flat_map(|(a, b)| shuffles(a, b)).filter(|word| self.is_viable(word)).collect()
    }

    fn language(&self, node: NodeId) -> Language {
        let mut language = self.with_sync(node);
        language.insert(vec![Move::Skip { node }]);
        language
    }

    fn with_sync(&self, node: NodeId) -> Language {
        let children = self.model.tree().children(node);
        let languages = children.iter().map(|&child| self.language(child));
        let empty_word = Language::from([vec![]]);
        let mut words = match self.model.tree().kind(node) {
            NodeKind::Silent => Language::new(),
            NodeKind::Activity(_) => Language::from([vec![Move::Sync { event: 0, node }]]),
            NodeKind::Operator(operator) => match operator {
                Operator::Sequence => languages.fold(empty_word, |a, b| self.concatenated(&a, &b)),
                Operator::Choice => languages.flatten().collect(),
                Operator::Parallel => languages.fold(empty_word, |a, b| self.shuffled(&a, &b)),
                Operator::Loop => self.rounds(children),
                Operator::InclusiveChoice => children.iter().fold(empty_word, |words, &child| {
                    &words | &self.shuffled(&words, &self.with_sync(child))
                }),
                Operator::Interleaved => self.in_any_order(children),
            },
        };
        words.retain(|word| has_sync(word) && self.is_viable(word));
        words
    }

    fn rounds(&self, children: &[NodeId]) -> Language {
        let real = [self.with_sync(children[0]), self.with_sync(children[1])];
        let (mut ending_real, mut ending_bare) = (Language::from([vec![]]), Language::new());
        let mut words = Language::new();
        for side in [0, 1].into_iter().cycle() {
            let bare = Language::from([vec![Move::Skip { node: children[side] }]]);
            (ending_real, ending_bare) = (
                self.concatenated(&(&ending_real | &ending_bare), &real[side]),
                self.concatenated(&ending_real, &bare),
            );
            if ending_real.is_empty() && ending_bare.is_empty() {
                break;
            }
            if side == 0 {
                words.extend(&ending_real | &ending_bare);
            }
        }
        words
    }

    fn in_any_order(&self, children: &[NodeId]) -> Language {
        let mut words =
            Language::from([children.iter().map(|&node| Move::Skip { node }).collect()]);
        for &first in children {
            let others: Vec<_> = children.iter().copied().filter(|&child| child != first).collect();
            words.extend(self.concatenated(&self.with_sync(first), &self.in_any_order(&others)));
        }
        words
    }

    fn assign_events(&self, word: &[Move], event: usize, moves: &mut Word, all: &mut Vec<Word>) {
        if self.cost(moves) + self.cost(word) > self.max_cost {
            return;
        }
        let label = self.trace.get(event).map(String::as_str);
        let model_step = match word.first() {
            None if label.is_none() => return all.push(moves.clone()),
            Some(&skip @ Move::Skip { .. }) => Some((skip, &word[1..], event)),
            Some(&Move::Sync { node, .. }) if self.model.tree().label(node) == label => {
                Some((Move::Sync { event, node }, &word[1..], event + 1))
            }
            _ => None,
        };
        let log_step = label.map(|_| (Move::Log { event }, word, event + 1));
        for (step, word, event) in model_step.into_iter().chain(log_step) {
            moves.push(step);
            self.assign_events(word, event, moves, all);
            moves.pop();
        }
    }

    fn is_normal(&self, moves: &[Move]) -> bool {
        (0..moves.len()).all(|at| {
            let Move::Skip { node } = moves[at] else { return true };
            let is_concurrent =
                |step: &Move| step.node().is_some_and(|other| self.model.tree().are_concurrent(node, other));
            let after = &moves[at + 1..];
            let r1 = matches!(after.first(), Some(Move::Log { .. }));
            let r2 = (after.iter().position(|step| step.event().is_some()))
                .is_some_and(|end| after[..=end].iter().all(is_concurrent));
            let r3 = matches!(after.first(), Some(step @ &Move::Skip { node: next }) if next < node && is_concurrent(step));
            !(r1 || r2 || r3)
        })
    }
}
