use proptest::prelude::*;
use skipalign_core::{
    Aligner, Budget, EventLog, Finding, Model, NodeId, Precision, Tree,
    accept::{Gap, Offer, Relaxation, offers},
    fitness,
};

use crate::{
    LONGEST, any_tree_and_log,
    language::language,
    log,
    support::{any_tree, seeded, tree},
};

fn offered(tree: &Tree, log: &EventLog, finding: &Finding) -> Vec<Offer> {
    offers(&Model::with_unit_costs(tree.clone()), log, finding, Budget::DEFAULT).unwrap()
}

fn cost_and_fitness(tree: &Tree, log: &EventLog) -> (u128, Option<f64>) {
    let mut aligner = Aligner::new(Model::with_unit_costs(tree.clone()));
    let (mut cost, mut worst) = (0, 0);
    for variant in &log.variants {
        let trace = log.trace(variant);
        cost += u128::from(variant.cases * aligner.measure(&trace, Budget::DEFAULT).unwrap().cost);
        worst += u128::from(variant.cases * aligner.model().worst_cost(&trace));
    }
    (cost, Some(fitness(cost, worst)))
}

#[test]
fn each_kind_of_finding_gets_the_edit_that_one_would_make() {
    let a = || "a".to_string();
    for (model, traces, finding, expected) in [
        ("->( a, b )", &[("a", 1)][..], Finding::Skipped(NodeId(2)), "->( a, X( tau, b ) )"),
        ("->( a, b )", &[("aaab", 1)], Finding::Repeated(a()), "->( *( a, tau ), b )"),
        (
            "->( b, c, d )",
            &[("bacd", 1), ("bcad", 5)],
            Finding::Unknown(a()),
            "->( b, c, X( tau, a ), d )",
        ),
        (
            "->( X( b, c ), d )",
            &[("bad", 2), ("cad", 2)],
            Finding::Unknown(a()),
            "->( X( b, c ), X( tau, a ), d )",
        ),
        ("b", &[("baaa", 1)], Finding::Unknown(a()), "->( b, X( tau, *( a, tau ) ) )"),
        (
            "->( d, ->( a, b, c ) )",
            &[("dbac", 1), ("dbca", 1)],
            Finding::OutOfOrder(a()),
            "->( d, +( ->( b, c ), a ) )",
        ),
        ("X( a, b )", &[("ba", 1)], Finding::Unexpected(a()), "X( a, ->( b, X( tau, a ) ) )"),
    ] {
        let best = offered(&tree(model), &log(traces), &finding).remove(0);
        assert_eq!(best.tree, tree(expected), "{model}: {:?}", best.relaxation);
    }
}

#[test]
fn nothing_is_offered_that_does_not_help() {
    let (model, fitting) = (tree("->( a, b )"), log(&[("ab", 1)]));
    for finding in
        [Finding::Skipped(NodeId(1)), Finding::Skipped(NodeId(99)), Finding::Repeated("a".into())]
    {
        assert_eq!(offered(&model, &fitting, &finding), []);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_relaxation_keeps_every_run(tree in any_tree(9, 3), repeats: bool) {
        let runs = language(&tree, LONGEST).runs;
        let activity = || "a".to_string();
        let at = |node| [
            Relaxation::MakeOptional(node),
            Relaxation::FreeOrder { activity: activity(), within: node },
            Relaxation::Add { activity: activity(), gap: Gap::After(node), repeats },
            Relaxation::Add { activity: activity(), gap: Gap::Before(node), repeats },
        ];
        for relaxation in tree.nodes().flat_map(at).chain([Relaxation::Repeat(activity())]) {
            let relaxed = relaxation.apply(&tree).unwrap();
            let mut aligner = Aligner::new(Model::with_unit_costs(relaxed));
            for run in &runs {
                prop_assert_eq!(aligner.measure(run, Budget::DEFAULT).unwrap().cost, 0, "{:?} loses {:?}", relaxation, run);
            }
        }
    }

    #[test]
    fn an_offer_lowers_the_cost_and_gives_what_it_promised((tree, log) in any_tree_and_log()) {
        let (cost, runs) = (cost_and_fitness(&tree, &log).0, language(&tree, LONGEST).runs);
        let on_activities = log.activities.iter().flat_map(|label| {
            [Finding::Unknown, Finding::Repeated, Finding::OutOfOrder].map(|kind| kind(label.clone()))
        });
        for finding in tree.nodes().map(Finding::Skipped).chain(on_activities) {
            for offer in offered(&tree, &log, &finding) {
                prop_assert!(offer.totals.cost < cost);
                prop_assert!(runs.is_subset(&language(&offer.tree, LONGEST).runs));
                prop_assert_eq!((offer.totals.cost, offer.totals.fitness), cost_and_fitness(&offer.tree, &log));
                prop_assert_eq!(offer.precision, Precision::of(&offer.tree, &log, Budget::DEFAULT).ok());
            }
        }
    }
}
