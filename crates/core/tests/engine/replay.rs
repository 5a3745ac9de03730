//! The recorded search is the one that finds the alignments.

use std::collections::BTreeSet;

use proptest::prelude::*;
use skipalign_core::{Aligner, Budget, Model, Move, Replay};

use crate::support::{any_problem, seeded, tree};

fn optimal_paths(replay: &Replay, from: usize) -> Vec<Vec<Move>> {
    if from == replay.states.len() - 1 {
        return vec![vec![]];
    }
    let edges = replay.edges.iter().filter(|edge| edge.from == from && edge.is_optimal);
    edges
        .flat_map(|edge| {
            optimal_paths(replay, edge.to)
                .into_iter()
                .map(|rest| [edge.moves.clone(), rest].concat())
        })
        .collect()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn its_lit_paths_are_the_alignments_and_its_estimate_is_consistent((model, trace) in any_problem(12, 6)) {
        let mut aligner = Aligner::new(model);
        let replay = aligner.replay(&trace, 100_000).unwrap();
        let expected: BTreeSet<_> = aligner.align(&trace, Budget::DEFAULT).unwrap().iter().collect();
        prop_assert_eq!(BTreeSet::from_iter(optimal_paths(&replay, 0)), expected);
        for edge in &replay.edges {
            prop_assert!(replay.states[edge.from].estimate <= edge.cost + replay.states[edge.to].estimate);
        }
        let expanded = &replay.states[..replay.expanded];
        prop_assert!(expanded.is_sorted_by_key(|state| state.cost + state.estimate));
    }
}

#[test]
fn a_search_that_is_too_large_is_not_recorded() {
    let mut aligner = Aligner::new(Model::with_unit_costs(tree("+( a, b, c, d, e )")));
    let trace = ["a", "b", "c", "d", "e"].repeat(2);
    assert!(aligner.replay(&trace, 20).is_none());
    assert!(aligner.replay(&trace, 1_000).is_some());
}
