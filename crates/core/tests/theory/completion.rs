use std::collections::BTreeMap;

use proptest::prelude::*;
use skipalign_core::{
    Budget, Move,
    theory::{cheapest_completion, check},
};

use crate::{
    classic,
    expansion::align,
    support::{any_problem, seeded},
};

const MOST_MOVES: usize = 6;
/// How many beginnings of one problem are tried.
const MOST_BEGINNINGS: usize = 25;

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn no_alignment_finishes_a_beginning_more_cheaply((model, trace) in any_problem(8, 3)) {
        let cost = |moves: &[Move]| moves.iter().map(|&step| model.move_cost(&trace, step)).sum::<u64>();
        let mut least = BTreeMap::new();
        for moves in classic::alignments(&model, &trace, align(&model, &trace).cost() + 2, MOST_MOVES) {
            for end in 0..=moves.len() {
                let known = least.entry(moves[..end].to_vec()).or_insert(u64::MAX);
                *known = cost(&moves).min(*known);
            }
        }
        for (beginning, &least) in least.iter().step_by(least.len() / MOST_BEGINNINGS + 1) {
            let rest = cheapest_completion(&model, &trace, beginning, Budget::DEFAULT).unwrap();
            let whole = [&beginning[..], &rest].concat();
            prop_assert_eq!(check(model.tree(), &trace, &whole), Ok(()));
            // Only an alignment that is too long for the brute force may beat it.
            prop_assert!(cost(&whole) == least || (cost(&whole) < least && whole.len() > MOST_MOVES));
        }
    }
}
