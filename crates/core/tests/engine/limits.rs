//! Large inputs, and budgets that run out.

use skipalign_core::{Aligner, BigUint, Budget, MAX_DEPTH, Model, Operator, OutOfBudget, Pin};

use crate::support::tree;

fn aligner(text: &str) -> Aligner {
    Aligner::new(Model::with_unit_costs(tree(text)))
}

fn labels(count: usize) -> Vec<String> {
    (0..count).map(|index| format!("a{index}")).collect()
}

/// Parallel branches over the same three labels, and a trace that fits none of them well.
fn hard_problem() -> (Aligner, Vec<&'static str>) {
    let text = format!("+( {} )", "->( a, b, c ), ->( c, a, b ), ".repeat(8));
    (aligner(&text), ["b", "a", "c", "c", "b"].repeat(9))
}

#[test]
fn a_hard_trace_runs_out_of_budget_and_the_next_is_still_exact() {
    let (mut aligner, trace) = hard_problem();
    let budget = Budget { steps: 200_000 };
    assert_eq!(aligner.measure(&trace, budget), Err(OutOfBudget { budget }));
    let next = aligner.measure(&["a"], budget).unwrap();
    assert_eq!((next.cost, next.count), (47, 16_u32.into()));
}

#[test]
fn the_least_sufficient_budget_does_not_depend_on_the_cache() {
    let (cold, trace) = hard_problem();
    let suffices =
        |aligner: &Aligner, steps| aligner.clone().align(&trace[..2], Budget { steps }).is_ok();
    let budgets: Vec<u64> = (0..100_000).collect();
    let least = budgets.partition_point(|&steps| !suffices(&cold, steps)) as u64;
    let mut warm = cold.clone();
    warm.align(&trace[..3], Budget::DEFAULT).unwrap();
    assert!(suffices(&warm, least) && !suffices(&warm, least - 1));
}

#[test]
fn a_trace_of_100_000_events_is_aligned() {
    let mut trace = ["a", "b", "c", "d"].repeat(25_000);
    trace[50_001] = "c";
    let alignments =
        aligner("*( ->( a, +( b, c ), d ), tau )").align(&trace, Budget::DEFAULT).unwrap();
    assert_eq!((alignments.cost(), alignments.count()), (2, &2_u32.into()));
    assert_eq!(alignments.iter().count(), 2);
}

#[test]
fn ten_thousand_leaves_are_aligned() {
    let labels = labels(10_000);
    let trace: Vec<_> = labels.iter().filter(|label| *label != "a5000").collect();
    for (sign, cost) in [("->", 1), ("+", 1), ("O", 0), ("<>", 1), ("X", 9_998)] {
        let mut aligner = aligner(&format!("{sign}( {} )", labels.join(", ")));
        let alignments = aligner.align(&trace, Budget::DEFAULT).unwrap();
        assert_eq!(alignments.cost(), cost, "{sign}");
        assert!(alignments.statistics(Budget::DEFAULT).is_ok(), "{sign}");
        assert!(alignments.certainty(Budget::DEFAULT).is_ok(), "{sign}");
        assert!(alignments.findings(Budget::DEFAULT).is_ok(), "{sign}");
    }
}

#[test]
fn the_deepest_trees_are_aligned() {
    for operator in Operator::ALL {
        let sign = operator.notation();
        let text =
            format!("{}a{}", format!("{sign}( ").repeat(MAX_DEPTH), ", tau )".repeat(MAX_DEPTH));
        let alignments = aligner(&text).align(&["a", "z"], Budget::DEFAULT).unwrap();
        assert_eq!((alignments.cost(), alignments.iter().count()), (1, 1), "{sign}");
    }
}

#[test]
fn many_pins_on_a_wide_block_stay_cheap() {
    let labels = labels(200);
    let mut aligner = aligner(&format!("->( s, +( {} ), e )", labels.join(", ")));
    let alignments = aligner.align(&[&labels[..], &labels].concat(), Budget::DEFAULT).unwrap();
    let pins: Vec<_> = (0..100).map(Pin::Synchronised).collect();
    let pinned = alignments.pinned(&pins, Budget::DEFAULT).unwrap();
    assert_eq!((alignments.count().bits(), pinned.count()), (201, &(BigUint::from(1_u32) << 100)));
}

#[test]
fn two_branches_with_one_label_do_not_tie_up_the_others() {
    let labels = labels(40);
    let mut aligner = aligner(&format!("+( a0, {} )", labels.join(", ")));
    let measure = aligner.measure(&[&labels[..], &labels].concat(), Budget::DEFAULT).unwrap();
    assert_eq!((measure.cost, measure.count), (39, BigUint::from(1_u32) << 40));
}
