//! More budget never loses an answer, also where the search and the split take turns.

use proptest::prelude::*;
use skipalign_core::{Aligner, Block, Budget, Measure, Method, Model, Operator, Tree};

use crate::support::{any_problem, seeded};

/// The same model with seven more activities in parallel, which is too wide for the sweep.
fn widened(model: &Model) -> Model {
    let mut branches: Vec<Block> = ["p", "q", "r", "s", "t", "u", "v"].map(Block::activity).into();
    branches.push(model.tree().to_block(skipalign_core::NodeId::ROOT));
    Model::new(
        Tree::new(&Block::Operator(Operator::Parallel, branches)).unwrap(),
        model.costs().clone(),
    )
    .unwrap()
}

/// Tries rising budgets, and returns how many of them were too small.
fn check_rising(model: &Model, trace: &[String], budgets: impl Iterator<Item = u64>) -> usize {
    let mut aligner = Aligner::new(model.clone());
    let (mut measured, mut was_aligned, mut too_small): (Option<Measure>, _, _) = (None, false, 0);
    for budget in budgets.map(|steps| Budget { steps }) {
        let (measure, is_aligned) =
            (aligner.measure(trace, budget).ok(), aligner.align(trace, budget).is_ok());
        assert!(measured.is_none() || measured == measure, "{budget:?} lost the cost");
        assert!(is_aligned || !was_aligned, "{budget:?} lost the alignments");
        too_small += usize::from(measure.is_none());
        (measured, was_aligned) = (measure, is_aligned);
    }
    assert!(was_aligned);
    too_small
}

#[test]
fn tables_that_barely_fit_do_not_starve_the_search() {
    let tree = crate::support::tree("*( ->( s, +( a, b, c, d, e, f ), z ), tau )");
    let trace = ["s", "a", "b", "c", "s", "d", "z", "e", "f", "a"].repeat(193);
    for method in [Method::Automatic, Method::Search] {
        let mut aligner = Aligner::with_method(Model::with_unit_costs(tree.clone()), method);
        for steps in [2_000_000, 10_000_000, Budget::DEFAULT.steps, 30_000_000] {
            assert_eq!(aligner.measure(&trace, Budget { steps }).unwrap().cost, 772);
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn an_answer_at_one_budget_is_an_answer_at_every_larger_one(
        (model, mut trace) in any_problem(20, 12),
        extra in prop::collection::vec(("[p-v]", any::<prop::sample::Index>()), 8..20),
    ) {
        let budgets = || std::iter::successors(Some(1_u64), |steps| Some(steps + 1 + steps / 5)).take(70);
        check_rising(&model, &trace, budgets());
        for (label, place) in extra {
            trace.insert(place.index(trace.len() + 1), label);
        }
        let wide = widened(&model);
        prop_assert!(check_rising(&wide, &trace, budgets()) > 10);
        let [by_turns, searched] = [Method::Automatic, Method::Search]
            .map(|method| Aligner::with_method(wide.clone(), method).measure(&trace, Budget::DEFAULT));
        prop_assert_eq!(by_turns, searched);
    }
}
