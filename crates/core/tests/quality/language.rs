//! A tree's short runs and their prefixes, straight from the meaning of each operator.

use std::collections::BTreeSet;

use skipalign_core::{NodeId, Operator, Tree};

pub type Words<'a> = BTreeSet<Vec<&'a str>>;

#[derive(Clone)]
pub struct Language<'a> {
    pub runs: Words<'a>,
    pub prefixes: Words<'a>,
}

/// The runs and prefixes of at most `longest` activities.
pub fn language(tree: &Tree, longest: usize) -> Language<'_> {
    of_block(tree, NodeId::ROOT, longest)
}

fn of_block(tree: &Tree, block: NodeId, longest: usize) -> Language<'_> {
    let Some(operator) = tree.operator(block) else {
        let run = Vec::from_iter(tree.label(block));
        return Language { runs: [run.clone()].into(), prefixes: [vec![], run].into() };
    };
    let parts: Vec<_> = tree.children(block).iter().map(|&c| of_block(tree, c, longest)).collect();
    let all = parts.iter().cloned();
    match operator {
        Operator::Sequence => all.reduce(|a, b| a.then(&b, longest)),
        Operator::Choice => all.reduce(|a, b| a.or(&b)),
        Operator::Parallel => all.reduce(|a, b| a.beside(&b, longest)),
        Operator::InclusiveChoice => all.reduce(|a, b| a.or(&b).or(&a.beside(&b, longest))),
        Operator::Interleaved => Some(in_any_order(&parts, longest)),
        Operator::Loop => {
            let round = parts[1].then(&parts[0], longest);
            Some((0..=longest).fold(parts[0].clone(), |a, _| a.or(&a.then(&round, longest))))
        }
    }
    .unwrap()
}

fn in_any_order<'a>(parts: &[Language<'a>], longest: usize) -> Language<'a> {
    if let [only] = parts {
        return only.clone();
    }
    let starting_with = |first: usize| {
        let rest = [&parts[..first], &parts[first + 1..]].concat();
        parts[first].then(&in_any_order(&rest, longest), longest)
    };
    (0..parts.len()).map(starting_with).reduce(|a, b| a.or(&b)).unwrap()
}

impl Language<'_> {
    fn or(&self, other: &Self) -> Self {
        Self { runs: &self.runs | &other.runs, prefixes: &self.prefixes | &other.prefixes }
    }

    fn then(&self, other: &Self, longest: usize) -> Self {
        let after_run = |words| pairs(&self.runs, words, longest, |a, b| vec![[a, b].concat()]);
        Self {
            runs: after_run(&other.runs),
            prefixes: &self.prefixes | &after_run(&other.prefixes),
        }
    }

    fn beside(&self, other: &Self, longest: usize) -> Self {
        Self {
            runs: pairs(&self.runs, &other.runs, longest, shuffles),
            prefixes: pairs(&self.prefixes, &other.prefixes, longest, shuffles),
        }
    }
}

fn pairs<'a>(
    left: &Words<'a>,
    right: &Words<'a>,
    longest: usize,
    join: fn(&[&'a str], &[&'a str]) -> Vec<Vec<&'a str>>,
) -> Words<'a> {
    let all = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
    all.filter(|(a, b)| a.len() + b.len() <= longest).flat_map(|(a, b)| join(a, b)).collect()
}

fn shuffles<'a>(a: &[&'a str], b: &[&'a str]) -> Vec<Vec<&'a str>> {
    if a.is_empty() || b.is_empty() {
        return vec![[a, b].concat()];
    }
    let starting = |x: &[&'a str], y: &[&'a str]| -> Vec<_> {
        shuffles(&x[1..], y).iter().map(|rest| [&x[..1], rest].concat()).collect()
    };
    [starting(a, b), starting(b, a)].concat()
}
