//! The miner's cuts, fall-throughs and guarantees.

#[path = "../../../tests/support/public_data.rs"]
mod public_data;

use std::{collections::BTreeSet, fs};

use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use skipalign_core::{Aligner, Block, Budget, EventLog, Model, Operator, Tree};
use skipalign_discovery::{DiscoveryError, MAX_ACTIVITIES, discover};
use skipalign_formats::{
    log::LogOptions,
    open_log,
    text::{parse_traces, tree_text},
};

fn mined(traces: &str, noise: f64) -> String {
    tree_text(&discover(&parse_traces(traces, &["a".into()]).unwrap(), noise).unwrap())
}

#[track_caller]
fn assert_fits(log: &EventLog) {
    assert_fits_up_to(log, usize::MAX);
}

/// Mines the whole log, and aligns its traces up to a length.
#[track_caller]
fn assert_fits_up_to(log: &EventLog, most_events: usize) {
    let mut aligner = Aligner::new(Model::with_unit_costs(discover(log, 0.0).unwrap()));
    for variant in log.variants.iter().filter(|variant| variant.events.len() <= most_events) {
        let trace = log.trace(variant);
        assert_eq!(aligner.measure(&trace, Budget::DEFAULT).unwrap().cost, 0, "{trace:?}");
    }
}

#[test]
fn cuts_and_base_cases() {
    for (traces, expected) in [
        ("<>", "tau"),
        ("<a>^3", "'a'"),
        ("<> <a>", "X( tau, 'a' )"),
        ("<b> <a>", "X( 'a', 'b' )"),
        ("<abd> <acd>", "->( 'a', X( 'b', 'c' ), 'd' )"),
        ("<a> <abc>", "->( 'a', X( tau, ->( 'b', 'c' ) ) )"),
        ("<abc> <acb> <cab>", "+( ->( 'a', 'b' ), 'c' )"),
        ("<ab> <abcab> <abdab>", "*( ->( 'a', 'b' ), X( 'c', 'd' ) )"),
    ] {
        assert_eq!(mined(traces, 0.0), expected, "{traces}");
    }
}

#[test]
fn fall_throughs() {
    for (name, traces, expected) in [
        ("once per trace", "<abc> <cab>", "+( 'a', 'b', 'c' )"),
        (
            "concurrent activity",
            "<b> <ab> <bc> <cac> <c>",
            "+( X( tau, 'a' ), ->( X( tau, 'b' ), X( tau, *( 'c', tau ) ) ) )",
        ),
        ("strict silent loop", "<ab> <abab>", "*( ->( 'a', 'b' ), tau )"),
        ("repeated activity", "<a> <aa>", "*( 'a', tau )"),
    ] {
        assert_eq!(mined(traces, 0.0), expected, "{name}");
    }
}

#[test]
fn noise_drops_only_what_is_rare() {
    for (traces, clean, exact) in [
        ("<ab>^50 <>", "->( 'a', 'b' )", "X( tau, ->( 'a', 'b' ) )"),
        ("<abc>^50 <ac>", "->( 'a', 'b', 'c' )", "->( 'a', X( tau, 'b' ), 'c' )"),
        ("<a>^50 <aa>", "'a'", "*( 'a', tau )"),
        ("<abc>^50 <abcabc>", "->( 'a', 'b', 'c' )", "*( ->( 'a', 'b', 'c' ), tau )"),
    ] {
        assert_eq!((&*mined(traces, 0.2), &*mined(traces, 0.0)), (clean, exact), "{traces}");
    }
    assert_eq!(mined("<ab>^50 <cd>^50 <abcd> <cdab>", 0.2), "X( ->( 'a', 'b' ), ->( 'c', 'd' ) )");
    assert_eq!(mined("<abc>^50 <ac>^20", 0.2), "->( 'a', X( tau, 'b' ), 'c' )");
}

#[test]
fn the_end_of_a_long_loop_is_no_noise() {
    for rounds in [2, 10, 100] {
        let traces = format!("<{}abc>^100 <arbc>", "abcr".repeat(rounds - 1));
        assert_eq!(mined(&traces, 0.2), "*( ->( 'a', 'b', 'c' ), 'r' )", "{rounds} rounds");
    }
}

#[test]
fn a_rare_end_is_noise_even_if_its_activity_seldom_goes_on() {
    let traces = "<ab>^100 <abrab>^50 <abr>^15";
    assert_eq!(mined(traces, 0.2), "*( ->( 'a', 'b' ), 'r' )");
}

#[test]
fn short_loops_in_parallel_stay_whole() {
    let all_shuffles = |left: &[&str], right: &[&str]| -> String {
        let pairs = left.iter().flat_map(|x| right.iter().map(move |y| (x, y)));
        pairs.flat_map(|(x, y)| shuffles(x, y)).map(|trace| ["<", &trace, "> "].concat()).collect()
    };
    for (right, expected) in [
        (&["c", "cdc"][..], "+( *( 'a', 'b' ), *( 'c', 'd' ) )"),
        (&["c"], "+( *( 'a', 'b' ), 'c' )"),
        (&["cd", "cdecd"], "+( *( 'a', 'b' ), *( ->( 'c', 'd' ), 'e' ) )"),
    ] {
        assert_eq!(mined(&all_shuffles(&["a", "aba"], right), 0.0), expected);
    }
}

fn shuffles(x: &str, y: &str) -> Vec<String> {
    if x.is_empty() || y.is_empty() {
        return vec![format!("{x}{y}")];
    }
    let starting_with = |first: &str, other: &str| -> Vec<String> {
        shuffles(&first[1..], other).iter().map(|rest| format!("{}{rest}", &first[..1])).collect()
    };
    [starting_with(x, y), starting_with(y, x)].concat()
}

#[test]
fn bad_input_is_refused() {
    let log = EventLog::from_traces([["a"]]);
    for noise in [-0.1, 1.1, f64::NAN] {
        assert!(matches!(discover(&log, noise), Err(DiscoveryError::Noise(_))));
    }
    assert_eq!(discover(&EventLog::default(), 0.2), Err(DiscoveryError::NoCases));
    let wide = EventLog::from_traces((0..=MAX_ACTIVITIES).map(|label| [label.to_string()]));
    assert_eq!(discover(&wide, 0.2), Err(DiscoveryError::TooManyActivities(MAX_ACTIVITIES + 1)));
}

#[test]
fn a_log_that_nests_past_the_depth_limit_still_fits() {
    let labels: Vec<String> = (0..300).map(|label| label.to_string()).collect();
    assert_fits(&EventLog::from_traces((0..=labels.len()).map(|length| &labels[..length])));
}

#[test]
fn every_public_log_fits_at_noise_zero() {
    let Some(data) = public_data::public_data("mining of public logs") else { return };
    for file in fs::read_dir(data.join("logs")).unwrap().flatten() {
        let file = fs::File::open(file.path()).unwrap();
        // Only the hospital log of 2011 has longer traces. Aligning those takes minutes.
        assert_fits_up_to(&open_log(file, &LogOptions::default(), &[]).unwrap().log, 200);
    }
}

/// Gives the leaves unique labels, and keeps each loop's do from starting and ending alike.
fn rediscoverable(block: Block, labels: &mut impl Iterator<Item = char>) -> Block {
    let Block::Operator(operator, children) = block else {
        return Block::activity(labels.next().unwrap());
    };
    let mut children: Vec<_> = children.into_iter().map(|c| rediscoverable(c, labels)).collect();
    if operator == Operator::Loop {
        let runs = complete_log(&children[0]);
        let ends: BTreeSet<_> = runs.iter().map(|run| run.chars().last()).collect();
        if runs.iter().any(|run| ends.contains(&run.chars().next())) {
            let last = rediscoverable(Block::Silent, labels);
            children[0] = Block::canonical(Operator::Sequence, vec![children[0].clone(), last]);
        }
    }
    Block::canonical(operator, children)
}

/// Runs that show every way in which a block starts, ends, or has one activity follow another.
fn complete_log(block: &Block) -> Vec<String> {
    let (operator, children) = match block {
        Block::Operator(operator, children) => (operator, children.iter().map(complete_log)),
        Block::Activity(label) => return vec![label.clone()],
        Block::Silent => unreachable!("these trees have no silent step"),
    };
    let join = |a: Vec<String>, b: Vec<String>| {
        let pairs = a.iter().flat_map(|x| b.iter().map(move |y| (x, y)));
        let runs: Vec<String> = match operator {
            Operator::Sequence => pairs.map(|(x, y)| format!("{x}{y}")).collect(),
            Operator::Choice => [&a[..], &b].concat(),
            Operator::Loop => pairs.map(|(x, y)| format!("{x}{y}{x}")).chain(a.clone()).collect(),
            _ => crossings(&a, &b),
        };
        Vec::from_iter(BTreeSet::from_iter(runs))
    };
    children.reduce(join).unwrap()
}

/// Shuffles in which each event of one run directly follows each event of the other.
fn crossings(a: &[String], b: &[String]) -> Vec<String> {
    let pairs = a.iter().flat_map(|x| b.iter().flat_map(move |y| [(x, y), (y, x)]));
    let cuts = pairs.flat_map(|(x, y)| {
        (0..=x.len()).flat_map(move |i| (0..y.len()).map(move |j| (x, y, i, j)))
    });
    cuts.map(|(x, y, i, j)| [&y[..j], &x[..i], &y[j..], &x[i..]].concat()).collect()
}

fn small_tree() -> impl Strategy<Value = Block> {
    fn leaves(block: &Block) -> usize {
        match block {
            Block::Operator(_, children) => children.iter().map(leaves).sum(),
            _ => 1,
        }
    }
    let shape = Just(Block::Silent).prop_recursive(4, 16, 2, |child| {
        (prop::sample::select(&Operator::ALL[..4]), prop::collection::vec(child, 2..=3))
            .prop_map(|(operator, children)| Block::Operator(operator, children))
    });
    shape
        .prop_filter("size", |shape| (2..=6).contains(&leaves(shape)))
        .prop_map(|shape| rediscoverable(shape, &mut ('a'..='z')))
}

fn any_traces() -> impl Strategy<Value = Vec<Vec<String>>> {
    (2..8_u8).prop_flat_map(|labels| {
        let label = (0..labels).prop_map(|label| label.to_string());
        prop::collection::vec(prop::collection::vec(label, 0..9), 1..9)
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 1000,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn every_trace_fits_at_noise_zero(traces in any_traces()) {
        assert_fits(&EventLog::from_traces(traces));
    }

    #[test]
    fn the_order_of_cases_does_not_matter(traces in any_traces(), noise in 0.0..=1.0) {
        let tree = discover(&EventLog::from_traces(&traces), noise).unwrap();
        prop_assert_eq!(&discover(&EventLog::from_traces(traces.iter().rev()), noise).unwrap(), &tree);
        prop_assert_eq!(tree.nodes().filter_map(|node| tree.label(node)).count(), tree.activities().len());
    }

    /// Both trees are canonical, so they are not just equal in language, but the same.
    #[test]
    fn small_trees_are_found_again(tree in small_tree()) {
        let runs = complete_log(&tree);
        let log = EventLog::from_traces(runs.iter().map(|run| run.chars().map(String::from).collect::<Vec<_>>()));
        prop_assert_eq!(tree_text(&discover(&log, 0.0).unwrap()), tree_text(&Tree::new(&tree).unwrap()));
    }
}
