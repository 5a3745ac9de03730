//! The engine against expected cases, against the definitions, and each method against the other.

mod brute_force;
mod budgets;
mod limits;
mod listed;
mod replay;
#[path = "../support/mod.rs"]
mod support;

use listed::Listed;
use proptest::prelude::*;
use skipalign_core::{Aligner, Alignments, BigUint, Budget, Method, Model, Pin};
use support::{any_problem, cases, moves_text, seeded};

const METHODS: [Method; 3] = [Method::Automatic, Method::Search, Method::Split];

fn align(model: &Model, trace: &[String], method: Method) -> Alignments {
    let mut aligner = Aligner::with_method(model.clone(), method);
    let alignments = aligner.align(trace, Budget::DEFAULT).unwrap();
    let measure = aligner.measure(trace, Budget::DEFAULT).unwrap();
    assert_eq!((measure.cost, &measure.count), (alignments.cost(), alignments.count()));
    alignments
}

#[test]
fn small_cases_give_their_cost_and_alignments() {
    for case in cases("small.jsonl") {
        for method in METHODS {
            let alignments = align(&case.model, &case.trace, method);
            let mut texts: Vec<_> = alignments.iter().map(|moves| moves_text(&moves)).collect();
            texts.sort();
            assert_eq!(case.expected["cost"], alignments.cost(), "{} {method:?}", case.name);
            assert_eq!(
                case.expected["alignments"],
                serde_json::json!(texts),
                "{} {method:?}",
                case.name
            );
        }
    }
}

#[test]
fn small_cases_give_the_statistics_and_pins_of_their_alignments() {
    for case in cases("small.jsonl") {
        for method in METHODS {
            let alignments = align(&case.model, &case.trace, method);
            let listed = Listed::new(&case.model, &case.trace, &alignments);
            listed.check_indices();
            listed.check_statistics();
            for pin in listed.possible_pins() {
                listed.check_pins(&[pin]);
            }
        }
    }
}

#[test]
fn stress_cases_are_counted_indexed_and_pinned() {
    for case in cases("stress.jsonl") {
        let alignments = align(&case.model, &case.trace, Method::Automatic);
        assert_eq!(case.expected["cost"], alignments.cost(), "{}", case.name);
        assert_eq!(case.expected["count"], alignments.count().to_string(), "{}", case.name);

        let index = alignments.count() * 2_u32 / 3_u32;
        let moves = alignments.get(&index).unwrap();
        let cost: u64 = moves.iter().map(|&step| case.model.move_cost(&case.trace, step)).sum();
        assert_eq!((cost, alignments.index_of(&moves)), (alignments.cost(), Some(index)));

        let logged = alignments.statistics(Budget::DEFAULT).unwrap().log_move_in;
        let event = logged.iter().position(|count| *count > BigUint::ZERO).unwrap_or(0);
        let pinned = alignments.pinned(&[Pin::Logged(event)], Budget::DEFAULT).unwrap();
        assert_eq!(*pinned.count(), logged[event], "{}", case.name);
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn alignments_are_those_of_the_definitions((model, trace) in any_problem(9, 5)) {
        for method in METHODS {
            let alignments = align(&model, &trace, method);
            let expected = brute_force::optimal(&model, &trace, alignments.cost());
            prop_assert_eq!(Listed::new(&model, &trace, &alignments).set(), expected);
            let first = alignments.get(&BigUint::ZERO).unwrap();
            prop_assert_eq!(alignments.cost(), first.iter().map(|&m| model.move_cost(&trace, m)).sum::<u64>());
        }
    }

    #[test]
    fn the_methods_agree((model, trace) in any_problem(28, 16)) {
        let [automatic, searched, split] = METHODS.map(|method| align(&model, &trace, method));
        for other in [automatic, split] {
            prop_assert_eq!((searched.cost(), searched.count()), (other.cost(), other.count()));
            prop_assert_eq!(searched.statistics(Budget::DEFAULT), other.statistics(Budget::DEFAULT));
            prop_assert_eq!(searched.certainty(Budget::DEFAULT), other.certainty(Budget::DEFAULT));
            let middle = other.get(&(other.count() / 2_u32)).unwrap();
            prop_assert!(searched.index_of(&middle).is_some());
        }
    }

    #[test]
    fn statistics_and_combined_pins_match_the_list(
        (model, trace) in any_problem(14, 7),
        picks in any::<[prop::sample::Index; 3]>(),
    ) {
        for method in METHODS {
            let alignments = align(&model, &trace, method);
            let listed = Listed::new(&model, &trace, &alignments);
            listed.check_statistics();
            let candidates = listed.narrowing_pins();
            if !candidates.is_empty() {
                let pins = picks.map(|pick| *pick.get(&candidates));
                (1..=pins.len()).for_each(|count| listed.check_pins(&pins[..count]));
            }
        }
    }
}
