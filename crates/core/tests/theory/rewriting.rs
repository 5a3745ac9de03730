use std::collections::BTreeSet;

use proptest::prelude::*;
use skipalign_core::{
    Budget, Model, Move, NodeId,
    theory::{Draft, Expansion, Rewriting, Rule, check},
};

use crate::{
    classic,
    expansion::{MOST_MOVES, align},
    support::{any_problem, moves_text, seeded, tree},
};

fn cost(model: &Model, trace: &[String], moves: &[Move]) -> u64 {
    moves.iter().map(|&step| model.move_cost(trace, step)).sum()
}

/// Rewrites to the end in the order that `picks` gives, and checks every step on the way.
fn normalise(
    model: &Model,
    trace: &[String],
    classic: &[Move],
    picks: &mut impl Iterator<Item = usize>,
) -> Vec<Move> {
    let tree = model.tree();
    let mut now = Rewriting::new(tree, trace, classic.into()).unwrap();
    loop {
        let rewrites = now.rewrites(tree);
        if rewrites.is_empty() {
            return now.moves().into();
        }
        let rewrite = &rewrites[picks.next().unwrap() % rewrites.len()];
        let next = now.apply(tree, rewrite);
        assert_eq!(check(tree, trace, next.moves()), Ok(()), "{rewrite:?}");
        assert!(cost(model, trace, next.moves()) <= cost(model, trace, now.moves()));
        if rewrite.rule.is_reduction() {
            assert!(next.disorder().value() < now.disorder().value(), "{rewrite:?}");
            assert!(next.rewrites(tree).iter().all(|rewrite| rewrite.rule.is_reduction()));
        }
        now = next;
    }
}

fn picks() -> impl Strategy<Value = Vec<usize>> {
    prop::collection::vec(0..5040_usize, 61)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn optimal_alignments_reach_the_normal_forms_of_the_search_in_any_order(
        (model, trace) in any_problem(9, 4),
        picks in picks(),
    ) {
        let picks = &mut picks.into_iter().cycle();
        let alignments = align(&model, &trace);
        for classic in classic::alignments(&model, &trace, alignments.cost(), MOST_MOVES) {
            let normal = normalise(&model, &trace, &classic, picks);
            prop_assert_eq!(&normal, &normalise(&model, &trace, &classic, picks));
            prop_assert!(alignments.index_of(&normal).is_some(), "{}", moves_text(&normal));
        }
    }

    #[test]
    fn an_expansion_rewrites_to_its_own_skip_alignment(
        (model, trace) in any_problem(20, 7),
        picks in picks(),
    ) {
        let picks = &mut picks.into_iter().cycle();
        for moves in align(&model, &trace).iter().take(4) {
            let expansion = Expansion::of_alignment(&model, &trace, &moves, Budget::DEFAULT).unwrap();
            for classic in expansion.iter().step_by(7).take(8) {
                prop_assert_eq!(&normalise(&model, &trace, &classic, picks), &moves);
            }
        }
    }

    #[test]
    fn any_alignment_has_one_normal_form((model, trace) in any_problem(20, 7), picks in picks()) {
        let picks = &mut picks.into_iter().cycle();
        let mut classic = vec![];
        loop {
            let draft = Draft::new(model.tree(), &trace, &classic).unwrap();
            let next = draft.next_moves();
            if draft.lacks().is_none() && (next.is_empty() || picks.next().unwrap() % 2 == 0) {
                break;
            }
            prop_assume!(classic.len() < 60);
            classic.push(next[picks.next().unwrap() % next.len()]);
        }
        let forms: BTreeSet<_> = (0..4).map(|_| normalise(&model, &trace, &classic, picks)).collect();
        prop_assert_eq!(forms.len(), 1);
    }
}

fn read_moves(text: &str) -> Vec<Move> {
    let mut events = 0..;
    let read = |word: &str| {
        let node = NodeId(word.split_once(':').map_or(0, |(_, node)| node.parse().unwrap()));
        match &word[..3] {
            "ski" => Move::Skip { node },
            "log" => Move::Log { event: events.next().unwrap() },
            _ => Move::Sync { event: events.next().unwrap(), node },
        }
    };
    text.split(' ').map(read).collect()
}

#[test]
fn each_rule_has_its_name_its_effect_and_its_sentence() {
    // The tree, the trace, the moves before, the rule, the moves after, and part of its sentence.
    let table = [
        "->( 'a', 'b' )|z|skip:1 log skip:2|L1|skip:0 log|nothing but s(1), s(2)",
        "X( 'a', 'b' )||skip:2|L2|skip:0|choice block",
        "+( 'a', 'b' )||skip:2 skip:1|L3|skip:0|parallel block",
        "*( 'a', 'b' )||skip:1|L4|skip:0|loop block",
        "O( 'a', 'b' )||skip:1 skip:2|L5|skip:0|inclusive choice block",
        "<>( 'a', 'b' )||skip:2 skip:1|L6|skip:0|interleaved block",
        "*( 'a', 'b' )|z a|skip:1 log skip:2 sync:1|C1|log sync:1|s(1) and s(2) make a whole round",
        "*( 'a', 'b' )|a|sync:1 skip:2 skip:1|C2|sync:1|s(2) and s(1) make a whole round",
        "O( 'a', 'b' )|b|skip:1 sync:2|E1|sync:2|s(1) is not needed",
        "<>( 'a', 'b', 'c' )|b|skip:3 skip:1 sync:2|E2|sync:2 skip:1 skip:3|(s(3), s(1)) goes",
        "'a'|z|skip:0 log|R1|log skip:0|on z does not touch the model, so s(0)",
        "+( 'a', 'b', 'c' )|c|skip:1 skip:2 sync:3|R2|skip:2 sync:3 skip:1|does not need s(1)",
        "+( 'a', 'b', 'c' )|c|sync:3 skip:2 skip:1|R3|sync:3 skip:1 skip:2|s(2) and s(1) lie",
    ];
    for row in table {
        let [text, trace, before, code, after, words] = row.split('|').collect::<Vec<_>>()[..]
        else {
            panic!("{row}");
        };
        let (tree, trace) = (tree(text), trace.split_whitespace().collect::<Vec<_>>());
        let start = Rewriting::new(&tree, &trace, read_moves(before)).unwrap();
        let rewrite = &start.rewrites(&tree)[0];
        let sentence = rewrite.explain(&tree, &trace, start.moves(), |node| node.to_string());
        assert_eq!(Rule::code(rewrite.rule), code);
        assert_eq!(moves_text(start.apply(&tree, rewrite).moves()), after, "{code}");
        assert!(sentence.contains(words), "{sentence}");
    }
}

#[test]
fn the_measure_counts_the_pairs_of_its_definition() {
    let moves = read_moves("skip:3 log skip:1 skip:2 sync:4");
    let start = Rewriting::new(&tree("+( 'a', 'b', 'c', 'd' )"), &["z", "d"], moves).unwrap();
    assert_eq!(start.disorder().value(), (5 + 1) * 4 + 2);
}

#[test]
fn wrong_alignments_are_explained() {
    let tree = tree("->( X( ->( 'a', 'b' ), 'c' ), *( 'd', 'e' ), <>( ->( 'f', 'g' ), 'h' ) )");
    let name = |node: NodeId| tree.label(node).map_or(format!("#{node}"), String::from);
    for (moves, position, sentence) in [
        ("skip:4", 0, "b must wait until a has finished: a sequence runs its parts in order."),
        ("sync:3 skip:5", 1, "c is ruled out: its choice has taken #2."),
        ("sync:3 skip:2", 1, "#2 has started, so it cannot be skipped as a whole."),
        ("skip:5 skip:5", 1, "#1 has finished, and runs once."),
        ("skip:5 skip:7 skip:7", 2, "d has finished. It can run again only after its loop"),
        ("skip:5 skip:8", 1, "e must wait until d has finished: the two parts of a loop"),
        ("skip:5 skip:7 skip:3", 2, "It is too late for a"),
        ("skip:5 skip:7 skip:11 skip:13", 3, "h must wait until #10 has finished: interleaved"),
        ("sync:5", 0, "A synchronous move needs the same activity on both sides"),
        ("log log", 1, "Every event of the trace has been read"),
        ("skip:99", 0, "The model has no block number 99."),
        ("skip:0", 1, "The trace is not used up: its next event is a."),
        ("sync:3", 1, "The model has not finished: it still needs b."),
    ] {
        let invalid = check(&tree, &["a"], &read_moves(moves)).unwrap_err();
        let explained = invalid.fault.explain(&tree, &["a"], name);
        assert_eq!(invalid.position, position, "{moves}");
        assert!(explained.starts_with(sentence), "{explained}");
    }
}
