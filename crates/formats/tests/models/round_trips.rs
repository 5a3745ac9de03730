//! Random trees through each writer and back.

use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use skipalign_core::{Block, EventLog, Operator, Tree};
use skipalign_formats::{
    model::{read_model, write_pnml, write_ptml},
    text::{normalize_label, parse_traces, parse_tree, traces_text, tree_text, wrapped_tree_text},
};

use crate::{language::language, plain_net::PlainNet};

pub const FOUR: &[Operator] =
    &[Operator::Sequence, Operator::Choice, Operator::Parallel, Operator::Loop];

pub fn letter() -> impl Strategy<Value = String> {
    (b'a'..b'f').prop_map(|letter| char::from(letter).into())
}

pub fn awkward_label() -> impl Strategy<Value = String> {
    const PIECES: &[&str] = &[
        "a",
        "tau",
        "X",
        "u{41}",
        "'",
        "’",
        "\"",
        "“",
        "\\",
        ",",
        "(",
        ")",
        "<",
        ">",
        "[",
        "]",
        " ",
        "\t",
        "\n",
        "\r",
        "#",
        "//",
        "&amp;",
        "^2",
        "³",
        "é",
        "ש",
        "->",
        "=",
        "$invisible$",
        " split",
    ];
    prop::collection::vec(prop::sample::select(PIECES), 1..6)
        .prop_map(|pieces| normalize_label(&pieces.concat()))
        .prop_filter("empty", |label| !label.is_empty())
}

pub fn trees(
    operators: &'static [Operator],
    label: impl Strategy<Value = String> + 'static,
    size: u32,
) -> impl Strategy<Value = Tree> {
    let leaf = prop_oneof![1 => Just(Block::Silent), 3 => label.prop_map(Block::Activity)];
    leaf.prop_recursive(5, size, 2, move |child| {
        (prop::sample::select(operators), prop::collection::vec(child, 1..=3))
            .prop_map(|(operator, children)| Block::Operator(operator, children))
    })
    .prop_map(|block| Tree::new(&block).unwrap())
    .prop_filter("too large", move |tree| tree.node_count() <= size as usize)
}

proptest! {
    #![proptest_config(Config {
        cases: 600,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn text_and_ptml_give_back_the_same_tree(tree in trees(&Operator::ALL, awkward_label(), 30)) {
        for file in [tree_text(&tree), wrapped_tree_text(&tree, 20), write_ptml(&tree)] {
            prop_assert_eq!(&read_model(&file).unwrap(), &tree);
        }
        prop_assert_eq!(parse_tree(&tree_text(&tree)).unwrap(), tree);
    }

    #[test]
    fn traces_come_back_with_any_model(
        traces in prop::collection::vec(prop::collection::vec(awkward_label(), 0..3), 0..4),
        model_labels in prop::collection::vec(prop_oneof![letter(), awkward_label()], 0..3),
    ) {
        let log = EventLog::from_traces(traces.iter().chain(traces.first()));
        for labels in [&model_labels, &log.activities] {
            prop_assert_eq!(&parse_traces(&traces_text(&log), labels).unwrap(), &log);
        }
    }

    #[test]
    fn labels_survive_pnml(label in awkward_label()) {
        let tree = Tree::new(&Block::Activity(label)).unwrap();
        prop_assert_eq!(read_model(&write_pnml(&tree)).unwrap(), tree);
    }

    #[test]
    fn written_nets_have_the_language_of_their_trees(tree in trees(&Operator::ALL, letter(), 10)) {
        prop_assert_eq!(PlainNet::from_pnml(&write_pnml(&tree)).language(), language(&tree));
    }

    #[test]
    fn four_operator_trees_come_back_from_pnml(tree in trees(FOUR, letter(), 24)) {
        let back = read_model(&write_pnml(&tree)).unwrap();
        prop_assert_eq!(language(&back), language(&tree));
        prop_assert_eq!(read_model(&write_pnml(&back)).unwrap(), back);
    }
}
