//! Edits of a tree, and their history.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use skipalign_core::Operator::{Choice, Loop, Parallel, Sequence};
use skipalign_core::edit::Place::{After, Before, On};
use skipalign_core::edit::{Edit, EditError, History, Place};
use skipalign_core::{Block, MAX_DEPTH, NodeId, NodeKind, Operator, Tree, TreeError};

/// Reads a shorthand such as `S(aX(tb))`: a letter for each node, and `t` for the silent leaf.
fn tree(shorthand: &str) -> Tree {
    fn block(letters: &mut std::str::Chars) -> Option<Block> {
        let operator = match letters.next()? {
            ')' => return None,
            't' => return Some(Block::Silent),
            'S' => Sequence,
            'X' => Choice,
            'P' => Parallel,
            'L' => Loop,
            label => return Some(Block::activity(label)),
        };
        letters.next();
        Some(Block::Operator(operator, std::iter::from_fn(|| block(letters)).collect()))
    }
    Tree::new(&block(&mut shorthand.chars()).unwrap()).unwrap()
}

fn insert(place: fn(NodeId) -> Place, at: u32) -> Edit {
    Edit::Insert { block: Block::activity("z"), place: place(NodeId(at)) }
}

fn shift(node: u32, place: fn(NodeId) -> Place, at: u32) -> Edit {
    Edit::Move { node: NodeId(node), place: place(NodeId(at)) }
}

#[test]
fn each_edit_gives_its_tree_and_node() {
    let cases = [
        ("S(ab)", insert(Before, 2), "S(azb)", 2),
        ("S(ab)", insert(On, 0), "S(abz)", 3),
        ("a", insert(Before, 0), "S(za)", 1),
        ("X(ta)", insert(On, 1), "X(za)", 1),
        ("L(ab)", insert(After, 1), "L(S(az)b)", 3),
        ("L(at)", insert(On, 0), "L(az)", 2),
        ("L(ta)", insert(On, 0), "L(za)", 1),
        ("S(L(at)b)", shift(4, On, 1), "S(L(ab))", 3),
        ("S(abc)", shift(1, After, 3), "S(bca)", 3),
        ("S(aX(bc))", shift(3, Before, 1), "S(baX(c))", 1),
        ("S(X(a)P(b))", shift(2, On, 3), "S(P(ba))", 3),
        ("S(X(a)b)", shift(2, After, 1), "S(ab)", 1),
        ("S(L(ab)c)", shift(3, After, 4), "S(L(at)cb)", 5),
        ("L(ab)", shift(1, After, 2), "L(ba)", 2),
        ("L(ab)", shift(2, Before, 1), "L(ba)", 1),
        ("S(at)", Edit::Rename(NodeId(2), "b".into()), "S(ab)", 2),
        ("S(ab)", Edit::Wrap(NodeId(2), Loop), "S(aL(bt))", 2),
        ("S(aP(bc))", Edit::Unwrap(NodeId(2)), "S(abc)", 2),
        ("L(at)", Edit::Unwrap(NodeId(0)), "a", 0),
        ("S(abc)", Edit::SetOperator(NodeId(0), Loop), "L(aX(bc))", 0),
        ("L(ab)", Edit::SetOperator(NodeId(0), Parallel), "P(ab)", 0),
        ("S(ab)", Edit::MakeOptional(NodeId(2)), "S(aX(tb))", 4),
        ("S(abc)", Edit::Delete(NodeId(2)), "S(ac)", 2),
        ("S(aX(P(b)))", Edit::Delete(NodeId(4)), "S(a)", 1),
        ("L(ab)", Edit::Delete(NodeId(1)), "L(tb)", 1),
        ("S(ab)", Edit::Delete(NodeId(0)), "t", 0),
    ];
    for (before, edit, after, node) in cases {
        let edited = edit.apply(&tree(before)).unwrap();
        assert_eq!((edited.tree, edited.node), (tree(after), NodeId(node)), "{before} {edit:?}");
    }
}

#[test]
fn an_impossible_edit_gives_its_reason() {
    let cases = [
        ("S(X(ab))", shift(1, After, 2), EditError::IntoItself),
        ("S(ab)", shift(1, Before, 2), EditError::NoChange),
        ("S(ab)", insert(On, 1), EditError::OnActivity),
        ("L(ab)", insert(On, 0), EditError::OnLoop),
        ("a", insert(On, 1), EditError::NoSuchNode(NodeId(1))),
        ("a", Edit::Unwrap(NodeId(1)), EditError::NoSuchNode(NodeId(1))),
        ("a", Edit::Rename(NodeId(0), String::new()), TreeError::EmptyLabel.into()),
        ("S(a)", Edit::Rename(NodeId(0), "b".into()), EditError::NotALeaf),
        ("a", Edit::SetOperator(NodeId(0), Choice), EditError::NotAnOperator),
        ("S(ab)", Edit::Unwrap(NodeId(0)), EditError::NoRoom),
        ("L(at)", Edit::Delete(NodeId(2)), EditError::Needed),
        ("X(ta)", Edit::MakeOptional(NodeId(2)), EditError::AlreadyOptional),
    ];
    for (before, edit, reason) in cases {
        assert_eq!(edit.apply(&tree(before)), Err(reason), "{before} {edit:?}");
    }
}

#[test]
fn an_edit_keeps_to_the_depth_limit() {
    let deepest = tree(&format!("{}a{}", "S(".repeat(MAX_DEPTH), ")".repeat(MAX_DEPTH)));
    assert_eq!(Edit::Wrap(NodeId(3), Choice).apply(&deepest), Err(TreeError::TooDeep.into()));
}

#[test]
fn history_forgets_the_undone_after_a_change_and_the_oldest_at_its_limit() {
    let mut history = History::default();
    (0..=History::<usize>::LIMIT).for_each(|version| history.record(version));
    assert_eq!(std::iter::from_fn(|| history.undo(0)).last(), Some(1));
    assert!(history.can_redo() && !history.can_undo());
    history.record(7);
    assert_eq!(history.redo(8), None);
}

/// An edit whose nodes are picked by two numbers. One beyond the last node may be picked too.
fn pick_edit(tree: &Tree, (kind, a, b, variety): (u8, u32, u32, usize)) -> Edit {
    let [node, other] = [a, b].map(|pick| NodeId(pick % (tree.node_count() as u32 + 1)));
    let place = [Before, After, On][variety % 3](other);
    let operator = Operator::ALL[variety / 3];
    let label = format!("n{}", a % 5);
    match kind {
        0 | 1 => Edit::Insert { block: Block::Activity(label), place },
        2 => Edit::Insert {
            block: Block::Operator(operator, vec![Block::Silent; b as usize % 4]),
            place,
        },
        3..=5 => Edit::Move { node, place },
        6 => Edit::Rename(node, label),
        7 => Edit::Wrap(node, operator),
        8 => Edit::Unwrap(node),
        9 => Edit::SetOperator(node, operator),
        10 => Edit::MakeOptional(node),
        _ => Edit::Delete(node),
    }
}

fn labels(tree: &Tree, keep: impl Fn(NodeId) -> bool) -> Vec<&str> {
    let kept = tree.nodes().filter(|&node| keep(node));
    let mut labels: Vec<&str> = kept.filter_map(|node| tree.label(node)).collect();
    labels.sort_unstable();
    labels
}

fn assert_valid(tree: &Tree) {
    for node in tree.nodes() {
        let children = tree.children(node).len();
        match tree.kind(node) {
            NodeKind::Operator(Loop) => assert_eq!(children, 2),
            NodeKind::Operator(_) => assert!(children > 0),
            _ => assert!(children == 0 && tree.label(node) != Some("")),
        }
    }
    assert_eq!(Tree::new(&tree.to_block(NodeId::ROOT)).as_ref(), Ok(tree));
}

/// The edit has done what it says at `at`, and no other activity is lost or gained.
fn assert_faithful(before: &Tree, edit: &Edit, after: &Tree, at: NodeId) {
    let (mut old, mut new) = (labels(before, |_| true), labels(after, |_| true));
    match edit {
        Edit::Insert { block, .. } => {
            assert_eq!(after.to_block(at), Tree::new(block).unwrap().to_block(NodeId::ROOT));
            new = labels(after, |node| !after.contains(at, node));
        }
        Edit::Move { node, .. } | Edit::MakeOptional(node) => {
            assert_eq!(after.to_block(at), before.to_block(*node));
        }
        Edit::Rename(renamed, label) => {
            assert_eq!(after.label(at), Some(label.as_str()));
            old = labels(before, |node| node != *renamed);
            new = labels(after, |node| node != at);
        }
        Edit::Wrap(_, operator) | Edit::SetOperator(_, operator) => {
            assert_eq!(after.operator(at), Some(*operator));
        }
        Edit::Delete(deleted) => old = labels(before, |node| !before.contains(*deleted, node)),
        Edit::Unwrap(node) => assert_eq!(after.to_block(at), before.to_block(NodeId(node.0 + 1))),
    }
    assert!(after.has(at));
    assert_eq!(old, new);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_edits_leave_a_valid_tree_and_undo_restores_each_earlier_one(
        picks in prop::collection::vec((0..12u8, any::<u32>(), any::<u32>(), 0..18usize), 1..60),
    ) {
        let mut current = tree("S(X(ta)L(bc)P(de))");
        let mut history = History::default();
        let mut versions = vec![current.clone()];
        for pick in picks {
            let edit = pick_edit(&current, pick);
            let Ok(edited) = edit.apply(&current) else { continue };
            assert_valid(&edited.tree);
            assert_ne!(edited.tree, current);
            assert_faithful(&current, &edit, &edited.tree, edited.node);
            history.record(std::mem::replace(&mut current, edited.tree));
            versions.push(current.clone());
        }
        for earlier in versions.iter().rev().skip(1) {
            current = history.undo(current).unwrap();
            prop_assert_eq!(&current, earlier);
        }
        prop_assert!(!history.can_undo());
        for later in &versions[1..] {
            current = history.redo(current).unwrap();
            prop_assert_eq!(&current, later);
        }
    }
}
