//! Random nets and diagrams against their trees: what is sound opens, and what opens has the same language.

use std::collections::BTreeSet;

use proptest::{
    prelude::*,
    sample::Index,
    strategy::ValueTree,
    test_runner::TestRunner,
    test_runner::{RngAlgorithm, TestRng},
};
use skipalign_core::Tree;
use skipalign_formats::model::{ModelOptions, read_model_with, write_pnml};

use crate::{
    bpmn::{bpmn, with},
    language::language,
    plain_net::PlainNet,
    pnml::pnml,
    round_trips::{FOUR, letter, trees},
};

/// How many files opened, how many of them with copies, and how many by spelling out.
#[derive(Debug, Default)]
struct Tally {
    opened: usize,
    copied: usize,
    spelt_out: usize,
    unsound: usize,
}

fn check_all(
    cases: usize,
    files: impl Strategy<Value = String>,
    play: fn(&str) -> PlainNet,
) -> Tally {
    let mut runner = TestRunner::new_with_rng(
        ProptestConfig::default(),
        TestRng::deterministic_rng(RngAlgorithm::ChaCha),
    );
    let mut tally = Tally::default();
    for _ in 0..cases {
        let file = files.new_tree(&mut runner).unwrap().current();
        let net = play(&file);
        match read_model_with(&file, &ModelOptions::default()) {
            Ok(reading) => {
                // The rules also take some nets that pile up tokens, on which the plain game would not end.
                if let Some(expected) = net.bounded_language() {
                    assert_eq!(language(&reading.tree), expected, "{file}");
                }
                let says =
                    |words| usize::from(reading.notes.iter().any(|note| note.contains(words)));
                tally.opened += 1;
                tally.copied += says("more than once");
                tally.spelt_out += says("spells out");
            }
            Err(refusal) => {
                let is_no_workflow_net = refusal.to_string().contains("end place");
                assert!(is_no_workflow_net || !net.is_sound(), "{refusal}\n{file}");
                tally.unsound += usize::from(refusal.to_string().contains("not sound"));
            }
        }
    }
    tally
}

fn label() -> impl Strategy<Value = String> {
    prop_oneof![1 => Just(String::new()), 4 => letter()]
}

/// A path through all states, and jumps between them.
fn state_machines() -> impl Strategy<Value = String> {
    let jumps = prop::collection::vec((label(), any::<[Index; 2]>()), 1..7);
    (prop::collection::vec(label(), 1..6), jumps).prop_map(|(path, jumps)| {
        let states = path.len() + 1;
        let steps = path.iter().enumerate().map(|(from, label)| (label, from, from + 1));
        let jumps =
            jumps.iter().map(|(label, [from, to])| (label, from.index(states), to.index(states)));
        let all: Vec<String> =
            steps.chain(jumps).map(|(label, from, to)| format!("{label}:p{from}>p{to}")).collect();
        pnml(&format!(":i>p0 {} :p{}>o", all.join(" "), states - 1))
    })
}

/// Blocks in a random partial order, which is sound and seldom nests. It may be repeated as a whole.
fn partial_orders() -> impl Strategy<Value = String> {
    let blocks = prop::collection::vec((letter(), label(), 0..6_u8), 4..=5);
    (blocks, any::<[[bool; 5]; 5]>(), any::<bool>()).prop_map(|(blocks, is_before, repeats)| {
        let all = |name: &str| {
            (0..blocks.len()).map(|at| format!("{name}{at}")).collect::<Vec<_>>().join(",")
        };
        let mut net = vec![format!(":i>start :start>{} :{}>end :end>o", all("s"), all("e"))];
        for (at, (first, second, shape)) in blocks.iter().enumerate() {
            let inputs =
                (0..at).filter(|&from| is_before[from][at]).map(|from| format!(",a{from}{at}"));
            let outputs = (at + 1..blocks.len())
                .filter(|&to| is_before[at][to])
                .map(|to| format!(",a{at}{to}"));
            net.push(format!(":s{at}{}>m{at} {first}:m{at}>n{at}", inputs.collect::<String>()));
            net.push(format!(":n{at}>e{at}{}", outputs.collect::<String>()));
            match shape {
                0 => net.push(format!("{second}:m{at}>n{at}")),
                1 => net.push(format!("{second}:n{at}>m{at}")),
                _ => {}
            }
        }
        net.extend(repeats.then(|| "z:end>start".into()));
        pnml(&net.join(" "))
    })
}

/// The net of a tree with one arc moved to another place, or with one more transition.
fn bent_net(tree: &Tree, [which, from, to]: [Index; 3], how: u8) -> String {
    let mut transitions = PlainNet::from_pnml(&write_pnml(tree)).transitions;
    let places = transitions.iter().flat_map(|t| &t.outputs).max().unwrap() + 1;
    // Place 0 stays the source and place 1 the sink.
    let from = Some(from.index(places)).filter(|&place| place != 1).unwrap_or(0);
    let to = 1 + to.index(places - 1);
    let bent = which.get_mut(&mut transitions);
    let mut extra = String::new();
    match how {
        0 => bent.inputs[0] = from,
        1 => bent.outputs[0] = to,
        2 => bent.inputs.push(from),
        3 => bent.outputs.push(to),
        _ => extra = format!(" {}:p{from}>p{to}", if how == 4 { "z" } else { "" }),
    }
    let list = |places: &[usize]| {
        Vec::from_iter(places.iter().map(|p| format!("p{p}")).collect::<BTreeSet<_>>()).join(",")
    };
    let written = transitions.iter().map(|t| {
        format!("{}:{}>{}", t.label.as_deref().unwrap_or(""), list(&t.inputs), list(&t.outputs))
    });
    pnml(&format!(":i>p0 {}{extra}", written.collect::<Vec<_>>().join(" ")))
}

/// Two parallel branches, each with jumps to anywhere: to a task, to the other branch, or to an end.
fn diagrams() -> impl Strategy<Value = String> {
    const FORKS: [&str; 5] = ["X1", "X2", "X3", "X4", "X5"];
    const TARGETS: [&str; 9] = ["a", "b", "c", "d", "e", "P", "E", "E2", "Estop"];
    let jumps = prop::collection::btree_set(
        (prop::sample::select(&FORKS[..]), prop::sample::select(&TARGETS[..])),
        1..4,
    );
    (jumps, any::<bool>()).prop_map(|(jumps, joins)| {
        let ending = if joins { "X2>P2>e>X5>E X4>P2" } else { "X2>e>X5>E X4>Elast" };
        let jumps = jumps.iter().filter(|&&jump| {
            !matches!(jump, ("X1", "b") | ("X3", "d") | ("X5", "E") | (_, "P"))
                && (joins || jump != ("X2", "e"))
        });
        let jumps: Vec<String> = jumps.map(|(from, to)| format!("{from}>{to}")).collect();
        let file = bpmn(
            "task:a task:b task:c task:d task:e",
            &format!("S>P>a>X1>b>X2 P>c>X3>d>X4 {ending} {}", jumps.join(" ")),
        );
        with(&file, "Estop", "", "<m:terminateEventDefinition/>")
    })
}

#[test]
fn state_machines_keep_their_language() {
    let tally = check_all(500, state_machines(), PlainNet::from_pnml);
    assert!(tally.opened == 500 && tally.copied > 100, "{tally:?}");
}

#[test]
fn concurrency_that_does_not_nest_keeps_its_language() {
    let tally = check_all(150, partial_orders(), PlainNet::from_pnml);
    assert!(tally.opened == 150 && tally.spelt_out > 15, "{tally:?}");
}

#[test]
fn a_bent_net_opens_if_it_is_sound_and_keeps_its_language() {
    let files = (trees(FOUR, letter(), 12), any::<[Index; 3]>(), 0..6_u8)
        .prop_map(|(tree, picks, how)| bent_net(&tree, picks, how));
    let tally = check_all(800, files, PlainNet::from_pnml);
    assert!(tally.copied > 15 && tally.unsound > 50, "{tally:?}");
}

#[test]
fn diagrams_with_early_and_terminating_ends_keep_their_language() {
    let tally = check_all(400, diagrams(), PlainNet::from_bpmn);
    assert!(tally.spelt_out > 15 && tally.unsound > 50, "{tally:?}");
}
