use std::collections::BTreeSet;

use proptest::prelude::*;
use skipalign_core::{Budget, EventLog, Precision, Tree};

use crate::{
    LONGEST, any_tree_and_log,
    language::language,
    log,
    support::{seeded, tree},
};

fn figures(tree: &Tree, log: &EventLog) -> (Option<f64>, Option<f64>) {
    let precision = Precision::of(tree, log, Budget::DEFAULT).unwrap();
    (precision.value(), precision.coverage())
}

/// The definition, event by event.
fn by_brute_force(tree: &Tree, log: &EventLog) -> (Option<f64>, Option<f64>) {
    let prefixes = language(tree, LONGEST).prefixes;
    let traces: Vec<_> = log.variants.iter().map(|variant| log.trace(variant)).collect();
    let (mut used, mut allowed, mut seen) = (0, 0, 0);
    for (trace, variant) in traces.iter().zip(&log.variants) {
        for prefix in (0..trace.len()).map(|end| &trace[..end]).filter(|p| prefixes.contains(*p)) {
            let next = |word: &Vec<&str>| word.strip_prefix(prefix)?.first().map(|&a| a.to_owned());
            let in_model: BTreeSet<_> = prefixes.iter().filter_map(next).collect();
            let in_log: BTreeSet<_> = traces.iter().filter_map(next).collect();
            used += variant.cases * (&in_model & &in_log).len() as u64;
            allowed += variant.cases * in_model.len() as u64;
            seen += variant.cases;
        }
    }
    let share = |part: u64, whole: u64| (whole > 0).then(|| part as f64 / whole as f64);
    (share(used, allowed), share(seen, log.event_count()))
}

#[test]
fn small_examples() {
    for (model, traces, expected) in [
        ("->( a, b )", &[("ba", 1)][..], (Some(0.0), Some(0.5))),
        ("->( a, b )", &[("ab", 3)], (Some(1.0), Some(1.0))),
        ("+( a, b )", &[("ab", 3)], (Some(2.0 / 3.0), Some(1.0))),
        ("tau", &[("a", 1)], (None, Some(1.0))),
        ("a", &[("", 2)], (None, None)),
    ] {
        assert_eq!(figures(&tree(model), &log(traces)), expected, "{model}");
    }
}

#[test]
fn a_small_budget_gives_no_figure() {
    let budget = Budget { steps: 3 };
    assert!(Precision::of(&tree("+( a, b, c )"), &log(&[("abc", 1)]), budget).is_err());
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn precision_follows_its_definition((tree, log) in any_tree_and_log()) {
        prop_assert_eq!(figures(&tree, &log), by_brute_force(&tree, &log));
    }
}
