use std::collections::BTreeSet;

use proptest::prelude::*;
use skipalign_core::{
    Aligner, Alignments, BigUint, Budget, Model, Move, NodeId,
    theory::{ClassicCount, Expansion, ExpansionError, classic_count, classic_count_of},
};

use crate::{
    classic,
    support::{any_problem, cases, moves_text, seeded, tree},
};

/// The longest alignments that are compared one by one, which also bounds the silent rounds.
pub const MOST_MOVES: usize = 8;

pub fn align(model: &Model, trace: &[impl AsRef<str>]) -> Alignments {
    Aligner::new(model.clone()).align(trace, Budget::DEFAULT).unwrap()
}

/// The short alignments of an expansion, after checking that a finite one lists what it counts.
fn listed(expansion: &Expansion) -> Vec<Vec<Move>> {
    let is_short = |moves: &Vec<Move>| moves.len() <= MOST_MOVES;
    let ClassicCount::Finite(count) = expansion.count() else {
        return expansion.iter().take_while(is_short).collect();
    };
    let all: BTreeSet<_> = expansion.iter().collect();
    assert_eq!(BigUint::from(all.len()), *count);
    expansion.iter().filter(is_short).collect()
}

#[test]
fn counts_match_the_expected_cases() {
    let mut with_each = 0;
    for case in cases("small.jsonl") {
        let (model, trace, budget) = (&case.model, &case.trace, Budget::DEFAULT);
        let alignments = align(model, trace);
        let expected = case.expected["classic"].to_string().replace('"', "");
        let quick = classic_count(model, trace, &alignments, budget).unwrap();
        let whole = Expansion::of_trace(model, trace, alignments.cost(), budget).unwrap();
        assert_eq!(quick.to_string(), expected, "{}", case.name);
        assert_eq!(whole.count().to_string(), expected, "{}", case.name);

        let Some(each) = case.expected["classic_each"].as_array() else { continue };
        let mut sorted: Vec<_> = alignments.iter().collect();
        sorted.sort_by_key(|moves| moves_text(moves));
        let count = |moves: &Vec<Move>| classic_count_of(model, trace, moves, budget).unwrap();
        let counts: Vec<_> = sorted.iter().map(|moves| count(moves).to_string()).collect();
        assert_eq!(
            counts,
            each.iter().map(ToString::to_string).collect::<Vec<_>>(),
            "{}",
            case.name
        );
        with_each += 1;
    }
    assert_eq!(with_each, 579);
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn expansions_partition_the_optimal_classic_alignments((model, trace) in any_problem(9, 4)) {
        let alignments = align(&model, &trace);
        let expected = Vec::from_iter(classic::alignments(&model, &trace, alignments.cost(), MOST_MOVES));
        let mut parts = vec![];
        let mut is_infinite = false;
        for moves in alignments.iter() {
            let expansion = Expansion::of_alignment(&model, &trace, &moves, Budget::DEFAULT).unwrap();
            let count = classic_count_of(&model, &trace, &moves, Budget::DEFAULT).unwrap();
            prop_assert_eq!(expansion.count(), &count);
            is_infinite |= matches!(count, ClassicCount::Infinite { .. });
            parts.extend(listed(&expansion));
        }
        parts.sort();
        prop_assert_eq!(&parts, &expected);

        let whole = Expansion::of_trace(&model, &trace, alignments.cost(), Budget::DEFAULT).unwrap();
        prop_assert_eq!(matches!(whole.count(), ClassicCount::Infinite { .. }), is_infinite);
        let mut whole = listed(&whole);
        whole.sort();
        prop_assert_eq!(&whole, &expected);
    }
}

#[test]
fn silent_rounds_are_listed_once_in_every_gap() {
    for (text, trace) in [
        ("*( X( tau, 'a' ), X( tau, 'b' ) )", &["a", "b", "b"][..]),
        ("*( tau, *( tau, 'a' ) )", &["a", "a"]),
        ("*( *( X( 'a', tau ), tau ), tau )", &["a", "a"]),
        ("O( 'a', *( tau, tau ) )", &["a", "z"]),
    ] {
        let model = Model::with_unit_costs(tree(text));
        let trace: Vec<String> = trace.iter().map(ToString::to_string).collect();
        let alignments = align(&model, &trace);
        let mut parts = vec![];
        for moves in alignments.iter() {
            let expansion =
                Expansion::of_alignment(&model, &trace, &moves, Budget::DEFAULT).unwrap();
            parts.extend(expansion.iter().take_while(|moves| moves.len() <= 12));
        }
        parts.sort();
        let expected = classic::alignments(&model, &trace, alignments.cost(), 12);
        assert_eq!(parts, Vec::from_iter(expected), "{text}");
    }
}

#[test]
fn names_the_silent_cycle_only_if_an_optimal_alignment_runs_it() {
    let model = Model::with_unit_costs(tree("X( 'a', ->( 'b', *( tau, tau ) ) )"));
    let count = |trace| classic_count(&model, trace, &align(&model, trace), Budget::DEFAULT);
    assert_eq!(count(&["a"]), Ok(ClassicCount::Finite(1_u32.into())));
    assert_eq!(count(&["b"]), Ok(ClassicCount::Infinite { cycle: NodeId(4) }));
}

#[test]
fn counts_far_more_than_could_be_listed() {
    let model = Model::with_unit_costs(tree("*( 'a', +( 'b', tau, tau ) )"));
    let trace: Vec<_> = ["a", "b"].into_iter().cycle().take(10_001).collect();
    let count = classic_count(&model, &trace, &align(&model, &trace), Budget::DEFAULT);
    assert_eq!(count, Ok(ClassicCount::Finite(BigUint::from(6_u32).pow(5000))));
}

#[test]
fn a_wide_skip_ends_at_the_budget_and_foreign_moves_are_refused() {
    let model = Model::with_unit_costs(tree(&format!("+( {})", "'a', ".repeat(40))));
    let budget = Budget { steps: 50_000 };
    let count = |node| classic_count_of(&model, &[""; 0], &[Move::Skip { node }], budget);
    assert!(matches!(count(NodeId::ROOT), Err(ExpansionError::OutOfBudget(_))));
    assert!(matches!(count(NodeId(99)), Err(ExpansionError::Invalid(_))));
}
