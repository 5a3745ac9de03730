//! Cases and generators that the core's tests share.

#![allow(dead_code, reason = "each test program uses some of it")]

use std::{fs, path::Path};

use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use serde_json::Value;
use skipalign_core::{Block, Costs, Model, Move, Operator, Tree};

/// A line of a file in `tests/cases`.
pub struct Case {
    pub name: String,
    pub model: Model,
    pub trace: Vec<String>,
    pub expected: Value,
}

pub fn cases(file: &str) -> Vec<Case> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases").join(file);
    let read = |line: &str| {
        let json: Value = serde_json::from_str(line).unwrap();
        let table = |key: &str| serde_json::from_value(json[key].clone()).unwrap_or_default();
        let costs =
            Costs { log: table("log_costs"), model: table("model_costs"), ..Costs::default() };
        Case {
            name: json["name"].to_string(),
            model: Model::new(tree(json["tree"].as_str().unwrap()), costs).unwrap(),
            trace: serde_json::from_value(json["trace"].clone()).unwrap(),
            expected: json,
        }
    };
    fs::read_to_string(path).unwrap().lines().map(read).collect()
}

/// Reads the plainest tree text. The real parser is in a crate that depends on this one.
pub fn tree(text: &str) -> Tree {
    let mut open = vec![(Operator::Sequence, vec![])];
    for word in text.split([' ', ',']).filter(|word| !word.is_empty()) {
        let block = if let Some(sign) = word.strip_suffix('(') {
            let operator = Operator::ALL.into_iter().find(|operator| operator.notation() == sign);
            open.push((operator.unwrap(), vec![]));
            continue;
        } else if word == ")" {
            let (operator, children) = open.pop().unwrap();
            Block::Operator(operator, children)
        } else if word == "tau" {
            Block::Silent
        } else {
            Block::activity(word.trim_matches('\''))
        };
        open.last_mut().unwrap().1.push(block);
    }
    Tree::new(&open[0].1[0]).unwrap()
}

/// An alignment as the case files write it.
pub fn moves_text(moves: &[Move]) -> String {
    moves.iter().map(Move::to_string).collect::<Vec<_>>().join(" ")
}

/// The same cases in every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2025), failure_persistence: None, ..Config::default() }
}

fn label(labels: u8) -> impl Strategy<Value = String> + Clone {
    (0..labels).prop_map(|index| char::from(b'a' + index).to_string())
}

/// Trees of all six operators, with silent leaves and with labels that may repeat.
pub fn any_tree(max_nodes: usize, labels: u8) -> impl Strategy<Value = Tree> {
    let leaf = prop_oneof![1 => Just(Block::Silent), 5 => label(labels).prop_map(Block::Activity)];
    let operator = |children: BoxedStrategy<Block>| {
        let children = prop_oneof![
            1 => prop::collection::vec(children.clone(), 1),
            9 => prop::collection::vec(children, 2..=3),
        ];
        (prop::sample::select(&Operator::ALL[..]), children)
            .prop_map(|(operator, children)| Block::Operator(operator, children))
    };
    operator(leaf.prop_recursive(3, max_nodes as u32 / 2, 2, operator).boxed())
        .prop_map(|block| Tree::new(&block).unwrap())
        .prop_filter("too large", move |tree| tree.node_count() <= max_nodes)
}

/// A model, at unit costs or not, and a trace of mostly its own labels.
pub fn any_problem(
    max_nodes: usize,
    max_events: usize,
) -> impl Strategy<Value = (Model, Vec<String>)> {
    let table = || prop::collection::btree_map(label(6), 1..4_u32, 0..5);
    let costs =
        (table(), table()).prop_map(|(log, model)| Costs { log, model, ..Costs::default() });
    (
        prop_oneof![any_tree(max_nodes, 3), any_tree(max_nodes, 20)],
        prop_oneof![2 => Just(Costs::default()), 1 => costs],
        prop::collection::vec(
            prop::option::weighted(0.92, any::<prop::sample::Index>()),
            0..=max_events,
        ),
    )
        .prop_map(|(tree, costs, picks)| {
            let labels = tree.activities();
            let event = |pick: Option<prop::sample::Index>| match pick {
                Some(pick) if !labels.is_empty() => pick.get(labels).clone(),
                _ => "z".to_string(),
            };
            let trace = picks.into_iter().map(event).collect();
            (Model::new(tree, costs).unwrap(), trace)
        })
}
