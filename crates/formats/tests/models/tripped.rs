//! Models that have tripped other tools, from their text to their results.

use skipalign_core::{Aligner, Budget, Costs, LogSummary, Model, NodeId, fitness};
use skipalign_formats::text::{parse_traces, parse_tree};

use crate::{read, tree_files::ptml};

fn cost(model: &Model, trace: &str) -> u64 {
    let log = parse_traces(trace, model.tree().activities()).unwrap();
    let trace = log.trace(&log.variants[0]);
    Aligner::new(model.clone()).measure(&trace, Budget::DEFAULT).unwrap().cost
}

fn model(text: &str) -> Model {
    Model::with_unit_costs(parse_tree(text).unwrap())
}

#[test]
fn loops_with_several_redos_or_long_bodies() {
    assert_eq!(cost(&model("*( tau, '4', '5' )"), "5, 4"), 0);
    assert_eq!(cost(&model("*( 'a', 'b', 'c' )"), "a, c, a, b, a"), 0);
    assert_eq!(cost(&model("*( ->( 'a', 'b', 'c', 'd' ), tau )"), "b, d, c, b, a, a, b"), 7);
}

#[test]
fn silent_skips_are_counted_by_case() {
    let model = model("->( X( 'a', tau ), X( 'b', tau ) )");
    let log = parse_traces("a\nb\nb", &[]).unwrap();
    let mut aligner = Aligner::new(model.clone());
    let mut summary = LogSummary::new(&model, &log);
    for (index, variant) in log.variants.iter().enumerate() {
        let alignments = aligner.align(&log.trace(variant), Budget::DEFAULT).unwrap();
        let certainty = alignments.certainty(Budget::DEFAULT).unwrap();
        summary.add(&model, &log, index, alignments.cost(), &certainty);
    }
    let silent = |node: NodeId| summary.silent[node.index()].certain;
    assert_eq!((silent(NodeId(1)), silent(NodeId(4))), (2, 1));
}

#[test]
fn unequal_costs_enter_the_fitness() {
    let costs = Costs { default_model: 5, ..Costs::default() };
    let model = Model::new(parse_tree("->( 'a', 'b' )").unwrap(), costs).unwrap();
    assert_eq!(cost(&model, "c"), 11);
    assert!(fitness(11, model.worst_cost(&["c"]).into()).abs() < f64::EPSILON);
}

#[test]
fn a_ptml_loop_keeps_its_exit() {
    let nodes = "sequence:r xorLoop:l manualTask:a manualTask:b manualTask:c manualTask:d";
    assert_eq!(read(&ptml(nodes, "r>l l>a l>b l>c r>d")), "->( ->( *( 'a', 'b' ), 'c' ), 'd' )");
}
