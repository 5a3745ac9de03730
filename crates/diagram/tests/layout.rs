//! The geometry of trees and nets, the camera and the drop targets.

mod common;

use common::{example, model, over};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use skipalign_core::edit::Place;
use skipalign_core::{Block, NodeId, Operator, Tree};
use skipalign_diagram::Direction::{LeftToRight, TopDown, Wrapped};
use skipalign_diagram::{
    Arrangement, Camera, Form, Layout, Marks, Notation, Point, Rect, Size, ViewOptions,
    nearest_target, svg, targets,
};

const WINDOW: Size = Size::new(900.0, 500.0);

fn views() -> impl Iterator<Item = ViewOptions> {
    [Form::Tree, Form::Net].into_iter().flat_map(|form| {
        let view = move |to| ViewOptions { form, direction: Some(to), ..ViewOptions::default() };
        [TopDown, LeftToRight, Wrapped].map(view)
    })
}

fn overlap(a: Rect, b: Rect) -> bool {
    a.x < b.right() && b.x < a.right() && a.y < b.bottom() && b.y < a.bottom()
}

fn holds(outer: Rect, inner: Rect) -> bool {
    let outer = outer.grown(1e-6);
    let corners = [Point::new(inner.x, inner.y), Point::new(inner.right(), inner.bottom())];
    corners.into_iter().all(|corner| outer.distance(corner) <= 0.0)
}

fn blocks() -> impl Strategy<Value = Block> {
    let word = prop::sample::select(vec!["a", "APPROVED", "by", "שלום", "請求書", "Wm_Wm_Wm_Wm"]);
    let label = prop::collection::vec(word, 1..7).prop_map(|words| words.join(" "));
    let leaf = prop_oneof![1 => Just(Block::Silent), 4 => label.prop_map(Block::Activity)];
    leaf.prop_recursive(5, 50, 4, |inner| {
        (prop::sample::select(&Operator::ALL[..]), prop::collection::vec(inner, 1..5))
            .prop_map(|(operator, children)| Block::Operator(operator, children))
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(11),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn an_outline_holds_its_block_and_touches_no_other(block in blocks(), collapsed in 0..40u32) {
        let tree = Tree::new(&block).unwrap();
        for view in views() {
            let options = ViewOptions { collapsed: [NodeId(collapsed)].into(), ..view };
            let layout = Layout::new(&tree, &options, WINDOW);
            let is_shown = |&node: &NodeId| tree.ancestors(node).all(|up| up.0 != collapsed);
            prop_assert!(layout.nodes().iter().map(|at| at.node).eq(tree.nodes().filter(is_shown)));
            for (position, a) in layout.nodes().iter().enumerate() {
                prop_assert!(holds(Rect::new(0.0, 0.0, layout.size), a.outline));
                prop_assert!(holds(a.outline, a.frame), "{options:?} {a:?}");
                if let Some(label) = tree.label(a.node) {
                    prop_assert_eq!(a.lines().concat().replace(' ', ""), label.replace(' ', ""));
                }
                for b in &layout.nodes()[position + 1..] {
                    prop_assert!(!overlap(a.frame, b.frame), "{options:?} {a:?} {b:?}");
                    if tree.contains(a.node, b.node) {
                        prop_assert!(holds(a.outline, b.outline), "{options:?} {a:?} {b:?}");
                    } else {
                        prop_assert!(!overlap(a.outline, b.outline), "{options:?} {a:?} {b:?}");
                    }
                }
            }
        }
    }

    #[test]
    fn a_pointer_can_reach_every_drop_target(block in blocks()) {
        let tree = Tree::new(&block).unwrap();
        for view in views().filter(|view| view.form == Form::Tree) {
            let targets = targets(&tree, &Layout::new(&tree, &view, WINDOW));
            for (index, target) in targets.iter().enumerate() {
                let found = nearest_target(&targets, target.area.centre(), 10.0);
                prop_assert_eq!(found, Some(index), "{:?} {:?}", view, target);
            }
            prop_assert_eq!(nearest_target(&targets, Point::new(-100.0, -100.0), 10.0), None);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 12,
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn folding_keeps_the_focus_in_sight_and_loses_nothing(
        parts in prop::collection::vec(blocks(), 4..9),
        picks in any::<[prop::sample::Index; 2]>(),
    ) {
        let tree = Tree::new(&Block::Operator(Operator::Sequence, parts)).unwrap();
        let [focus, sought] = picks.map(|pick| NodeId(pick.index(tree.node_count()) as u32));
        let marks = Marks::default();
        for notation in [Notation::Tree, Notation::Net] {
            let lay_out = |folds: &Arrangement| Layout::arranged(&tree, folds, &marks, WINDOW);
            let mut folds = Arrangement::of(notation).legible(&tree, &marks, WINDOW, &[focus]);
            let layout = lay_out(&folds);
            prop_assert!(layout.shows(focus));
            for (position, a) in layout.nodes().iter().enumerate() {
                prop_assert!(layout.nodes()[..position].iter().all(|b| !overlap(a.frame, b.frame)));
            }

            folds.reveal(&tree, sought);
            prop_assert!(lay_out(&folds).shows(sought) && lay_out(&folds).shows(focus));

            loop {
                let layout = lay_out(&folds);
                let boxes = layout.nodes().iter().filter(|placed| placed.is_collapsed());
                if boxes.map(|placed| folds.toggle(&tree, placed.node)).count() == 0 {
                    prop_assert_eq!(layout.nodes().len(), tree.node_count());
                    break;
                }
            }
        }
    }
}

#[test]
fn an_optional_or_repeatable_activity_is_one_box_with_a_marker() {
    let (leaf, tau) = (Block::activity, || Block::Silent);
    let steps = [
        over(Operator::Choice, [tau(), leaf("a")]),
        over(Operator::Loop, [leaf("b"), tau()]),
        over(Operator::Loop, [tau(), leaf("c")]),
    ];
    let model = model(&over(Operator::Sequence, steps));
    let options = ViewOptions { collapsed: [1, 4, 7].map(NodeId).into(), ..ViewOptions::default() };
    let (layout, marks) = (Layout::new(model.tree(), &options, WINDOW), Marks::default());
    let meanings =
        [3, 5, 9].map(|leaf| layout.shown(NodeId(leaf)).describe(&model, &marks).meaning);
    let expected = ["left out", "repeated", "left out or repeated"];
    assert_eq!(meanings, expected.map(|how| format!("An activity that may be {how}.")));
    assert!(layout.nodes().len() == 4 && model.tree().nodes().all(|node| layout.shows(node)));
    let legend: Vec<&str> = layout.legend(&marks).iter().map(|entry| entry.text).collect();
    assert_eq!(legend, ["optional", "repeatable"]);
}

#[test]
fn a_gap_between_siblings_is_one_target() {
    let model = model(&over(Operator::Sequence, ["a", "b"].map(Block::activity)));
    let layout = Layout::new(model.tree(), &ViewOptions::default(), WINDOW);
    let places: Vec<Place> = targets(model.tree(), &layout).iter().map(|at| at.place).collect();
    let [root, a, b] = [0, 1, 2].map(NodeId);
    let (on, before) = (Place::On, Place::Before);
    assert_eq!(places, [on(root), before(a), on(a), before(b), on(b), Place::After(b)]);
}

#[test]
fn starts_in_the_direction_that_fits() {
    let chosen = |tree, window| Layout::new(tree, &ViewOptions::default(), window).direction;
    let small = example();
    assert_eq!(chosen(small.tree(), WINDOW), TopDown);
    assert_eq!(chosen(small.tree(), Size::new(360.0, 420.0)), LeftToRight);
    let choice = Block::Operator(Operator::Choice, vec![Block::activity("Approve the permit"); 10]);
    let large = model(&Block::Operator(Operator::Sequence, vec![choice; 5]));
    assert_eq!(chosen(large.tree(), WINDOW), Wrapped);
}

#[test]
fn a_hidden_node_is_shown_as_its_collapsed_block() {
    let options = ViewOptions { collapsed: [NodeId(8)].into(), ..ViewOptions::default() };
    let layout = Layout::new(example().tree(), &options, WINDOW);
    assert_eq!(layout.shown(NodeId(10)).node, NodeId(8));
    assert_eq!(layout.shown(NodeId(10)).lines(), ["f, g, h", "∧ 3 activities"]);
}

#[test]
fn draws_ten_thousand_nodes_at_depth_two_hundred() {
    let nest = |inner, level: usize| {
        let mut children = vec![Block::activity("Check the claim"); 49];
        children.push(inner);
        Block::Operator(
            [Operator::Sequence, Operator::Choice, Operator::Parallel][level % 3],
            children,
        )
    };
    let model = model(&(0..200).fold(Block::Silent, nest));
    for form in [Form::Tree, Form::Net] {
        let file = svg(&model, &Marks::default(), &ViewOptions { form, ..ViewOptions::default() });
        assert_eq!(file.text.matches("data-node=").count(), 10_001);
        assert!(!file.text.contains("NaN"));
    }
}

#[test]
fn the_camera_fits_zooms_about_a_point_and_keeps_the_diagram_in_sight() {
    let whole = Rect::new(0.0, 0.0, Size::new(3000.0, 1000.0));
    let window = Rect::new(0.0, 0.0, WINDOW);
    let fitted = Camera::fit(Size::new(whole.width, whole.height), WINDOW);
    assert!(holds(window, fitted.to_window(whole)) && (fitted.scale - 0.3).abs() < 1e-9);

    let about = Point::new(200.0, 300.0);
    let near = fitted.zoomed(4.0, about);
    assert!(near.to_diagram(about).distance(fitted.to_diagram(about)) < 1e-6);
    assert!((near.scale - 1.2).abs() < 1e-9);
    assert!(overlap(window, near.panned(1e9, -1e9).to_window(whole)));

    let corner = Rect::new(2900.0, 10.0, Size::new(50.0, 30.0));
    assert!(!holds(window, near.to_window(corner)));
    assert!(holds(window, near.revealing(corner).to_window(corner)));
}
