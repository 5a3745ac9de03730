//! The short traces of a tree, straight from the definitions of the operators.

use std::collections::BTreeSet;

use skipalign_core::{Block, NodeId, Operator, Tree};

pub const MAX_LENGTH: usize = 5;

/// Traces of one-letter labels, up to [`MAX_LENGTH`].
pub type Language = BTreeSet<String>;

pub fn language(tree: &Tree) -> Language {
    of_block(&tree.to_block(NodeId::ROOT))
}

fn of_block(block: &Block) -> Language {
    let (operator, children) = match block {
        Block::Silent => return [String::new()].into(),
        Block::Activity(label) => return [label.clone()].into(),
        Block::Operator(operator, children) => (operator, children.iter().map(of_block)),
    };
    let children: Vec<Language> = children.collect();
    let fold = |join: &dyn Fn(Language, Language) -> Language| {
        children.iter().cloned().reduce(join).unwrap()
    };
    match operator {
        Operator::Sequence => fold(&|a, b| concatenated(&a, &b)),
        Operator::Choice => fold(&|a, b| &a | &b),
        Operator::Parallel => fold(&|a, b| shuffled(&a, &b)),
        Operator::InclusiveChoice => fold(&|a, b| &(&a | &b) | &shuffled(&a, &b)),
        Operator::Interleaved => in_any_order(&children),
        Operator::Loop => {
            let round = concatenated(&children[1], &children[0]);
            (0..MAX_LENGTH)
                .fold(children[0].clone(), |so_far, _| &so_far | &concatenated(&so_far, &round))
        }
    }
}

fn pairs<'a>(a: &'a Language, b: &'a Language) -> impl Iterator<Item = (&'a str, &'a str)> {
    let all = a.iter().flat_map(|x| b.iter().map(move |y| (x.as_str(), y.as_str())));
    all.filter(|(x, y)| x.len() + y.len() <= MAX_LENGTH)
}

fn concatenated(a: &Language, b: &Language) -> Language {
    pairs(a, b).map(|(x, y)| [x, y].concat()).collect()
}

fn shuffled(a: &Language, b: &Language) -> Language {
    pairs(a, b).flat_map(|(x, y)| shuffles(x, y)).collect()
}

fn shuffles(x: &str, y: &str) -> Vec<String> {
    if x.is_empty() || y.is_empty() {
        return vec![[x, y].concat()];
    }
    let led_by = |x: &str, y| {
        shuffles(&x[1..], y).into_iter().map(|rest| [&x[..1], &rest].concat()).collect::<Vec<_>>()
    };
    [led_by(x, y), led_by(y, x)].concat()
}

fn in_any_order(children: &[Language]) -> Language {
    if children.is_empty() {
        return [String::new()].into();
    }
    let led_by = |first: usize| {
        let mut others = children.to_vec();
        concatenated(&others.remove(first), &in_any_order(&others))
    };
    (0..children.len()).flat_map(led_by).collect()
}
