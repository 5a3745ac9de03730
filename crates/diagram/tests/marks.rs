//! What is drawn and said for an alignment, for all alignments and for a log.

mod common;

use common::{example, model, over};
use skipalign_core::{BigUint, Block, Cases, Finding, Model, Move, NodeId, Operator};
use skipalign_diagram::{
    Arrangement, Element, Form, Heat, Layer, Layout, Marks, Scene, Size, ViewOptions, describe,
    finding_nodes, legible_svg, share_text, svg, tikz,
};

fn sync(event: usize, node: u32) -> Move {
    Move::Sync { event, node: NodeId(node) }
}

fn skip(node: u32) -> Move {
    Move::Skip { node: NodeId(node) }
}

fn example_marks() -> Marks {
    let log = Move::Log { event: 1 };
    let moves = [sync(0, 3), log, skip(4), skip(5), sync(2, 10), skip(9), skip(11)];
    Marks::alignment(&example(), &["a", "c", "g"], &moves)
}

fn scene(model: &Model, marks: &Marks, options: &ViewOptions) -> Scene {
    Scene::new(model.tree(), &Layout::new(model.tree(), options, Size::new(900.0, 500.0)), marks)
}

fn attribute<'a>(element: &'a Element, wanted: &str) -> Option<&'a str> {
    element.attributes.iter().find(|(name, _)| *name == wanted).map(|(_, value)| value.as_str())
}

fn values<'a>(elements: &'a [Element], name: &str) -> Vec<&'a str> {
    elements.iter().filter_map(|element| attribute(element, name)).collect()
}

/// Each note as `node: text`.
fn notes(scene: &Scene) -> Vec<String> {
    let note =
        |at: &Element| Some(format!("{}: {}", attribute(at, "data-note")?, at.children[1].text));
    scene.front.children.iter().filter_map(note).collect()
}

#[test]
fn an_alignment_marks_tree_and_net_alike() {
    for form in [Form::Tree, Form::Net] {
        let options = ViewOptions { form, ..ViewOptions::default() };
        let scene = scene(&example(), &example_marks(), &options);
        let marks = values(&scene.nodes, "data-mark");
        assert_eq!(marks, ["", "", "", "sync", "skip", "skip", "", "", "", "skip", "sync", "skip"]);
        assert_eq!(values(&scene.back.children, "data-outline"), ["4", "5", "9", "11"]);
        let jumps = values(&scene.back.children, "data-jump").len();
        assert_eq!(jumps, if form == Form::Net { 4 } else { 0 });
        let expected = ["3: 1", "4: cost 1", "5: cost 1", "9: cost 1", "10: 5", "11: cost 1"];
        assert_eq!(notes(&scene), expected);
        assert_eq!(scene.log_markers[0].description.findings, ["“c” at step 2."]);
    }
}

#[test]
fn only_what_is_neither_run_nor_skipped_is_not_visited() {
    let (model, marks) = (example(), example_marks());
    let is_faded = |&node: &NodeId| describe(&model, &marks, node).findings == ["Not visited."];
    assert_eq!(model.tree().nodes().filter(is_faded).collect::<Vec<_>>(), [NodeId(2)]);
}

#[test]
fn a_leaf_in_a_loop_carries_both_marks() {
    let body = over(Operator::Sequence, ["a", "b"].map(Block::activity));
    let model = model(&over(Operator::Loop, [body]));
    let moves =
        [sync(0, 2), sync(1, 3), skip(4), skip(2), sync(2, 3), skip(4), skip(2), sync(3, 3)];
    let marks = Marks::alignment(&model, &["a", "b", "b", "b"], &moves);
    assert_eq!([2, 3, 4].map(|node| marks.names(NodeId(node))), ["sync skip", "sync", "silent"]);
    let notes = notes(&scene(&model, &marks, &ViewOptions::default()));
    assert_eq!(notes, ["2: 1", "2: cost 1 ×2", "3: 2, 5, 8", "4: ×2"]);
}

#[test]
fn a_collapsed_block_tells_what_it_hides() {
    let options = ViewOptions { collapsed: [NodeId::ROOT].into(), ..ViewOptions::default() };
    assert_eq!(notes(&scene(&example(), &example_marks(), &options)), ["0: 1, 5", "0: 4 inside"]);
}

#[test]
fn all_alignments_say_always_sometimes_or_never() {
    let both = over(Operator::Parallel, ["a", "b"].map(Block::activity));
    let model = model(&over(Operator::Sequence, [both, Block::activity("c")]));
    let [missing, skipped] = [[0u8, 1, 1, 2, 1], [0, 1, 0, 1, 1]].map(|row| row.map(BigUint::from));
    let marks = Marks::all(&model, &2u8.into(), &missing, &skipped);
    let scene = scene(&model, &marks, &ViewOptions::default());
    let how_often = values(&scene.nodes, "data-missing");
    assert_eq!(how_often, ["never", "sometimes", "sometimes", "always", "sometimes"]);
    assert_eq!(notes(&scene), ["1: 50%", "2: 50%", "3: always", "4: 50%"]);
    assert_eq!(values(&scene.back.children, "data-outline"), ["1", "3", "4"]);
}

#[test]
fn a_heat_map_gives_certain_and_possible_cases() {
    let model = model(&over(Operator::Sequence, ["a", "b", "c"].map(Block::activity)));
    let heat = [(0, 0), (1200, 3000), (5000, 5000), (0, 700)];
    let heat = heat.map(|(certain, possible)| Heat { certain, possible });
    let marks = Marks::heat(&model, 10_000, &heat, Layer::Missing);
    let scene = scene(&model, &marks, &ViewOptions::default());
    assert_eq!(notes(&scene), ["1: 12–30%", "2: 50%", "3: 0–7%"]);
    assert_eq!(values(&scene.back.children, "opacity"), ["0.8", "1", "0.6"]);
    let said = "Certainly missing in 1,200 of 10,000 cases (12%), and possibly in 1,800 more.";
    assert_eq!(describe(&model, &marks, NodeId(1)).findings, [said]);
}

#[test]
fn a_share_of_a_huge_count_is_never_rounded_to_none_or_all() {
    let whole = BigUint::from(10u8).pow(400);
    let parts = [BigUint::ZERO, 1u8.into(), &whole / 4u8, &whole - 1u8, whole.clone()];
    assert_eq!(parts.map(|part| share_text(&part, &whole)), ["0%", "<1%", "25%", ">99%", "100%"]);
}

#[test]
fn marks_of_another_model_do_no_harm() {
    let model = model(&Block::activity("a"));
    let stray = Marks::alignment(&model, &["a"], &[sync(0, 9), skip(8), Move::Log { event: 5 }]);
    for marks in [stray, example_marks()] {
        assert_eq!(
            values(&scene(&model, &marks, &ViewOptions::default()).nodes, "data-mark"),
            [""]
        );
    }
}

#[test]
fn the_file_is_well_formed_with_its_legend_and_labels_stay_text() {
    let labels = ["<img src=x>", "a & \"b\"", "]]>", "שלום", "bell\u{7}"];
    let model = model(&over(Operator::Choice, labels.map(Block::activity)));
    let file = svg(&model, &Marks::alignment(&model, &[""], &[skip(0)]), &ViewOptions::default());
    let document = roxmltree::Document::parse(&file.text).unwrap();
    assert_eq!(document.root_element().attribute("width"), Some(&*file.width.to_string()));
    let texts = document.descendants().filter(|element| element.has_tag_name("text"));
    let texts: Vec<&str> = texts.filter_map(|element| element.text()).collect();
    for expected in labels[..4].iter().chain(&["bell\u{fffd}", "synchronous", "log move"]) {
        assert!(texts.contains(expected), "{expected} is not among {texts:?}");
    }
}

#[test]
fn a_log_move_is_named_below_the_drawing_and_marks_only_its_own_activity() {
    let model = model(&over(Operator::Sequence, ["a", "b"].map(Block::activity)));
    let moves = [Move::Log { event: 0 }, sync(1, 1), Move::Log { event: 2 }, sync(3, 2)];
    let marks = Marks::alignment(&model, &["b", "a", "z", "b"], &moves);
    let scene = scene(&model, &marks, &ViewOptions::default());
    assert_eq!(notes(&scene), ["1: 2", "2: 4", "2: +1"]);
    let chips = scene.front.children.iter().filter(|at| attribute(at, "data-move").is_some());
    assert_eq!(chips.map(|chip| &chip.children[1].text).collect::<Vec<_>>(), ["b", "z"]);
}

#[test]
fn each_kind_of_finding_stands_on_what_it_is_about() {
    let model = example();
    let findings = [
        (Finding::Unknown("<z>".into()), 90, 90),
        (Finding::Skipped(NodeId(5)), 50, 60),
        (Finding::OutOfOrder("b".into()), 40, 40),
        (Finding::Repeated("f".into()), 30, 30),
        (Finding::Unexpected("g".into()), 0, 20),
    ];
    let findings =
        findings.map(|(finding, certain, possible)| (finding, Cases { certain, possible }));
    let (tree, marks) = (model.tree(), Marks::findings(&model, 100, &findings));
    let layout = Layout::arranged(tree, &Arrangement::default(), &marks, Size::new(900.0, 500.0));
    let expected =
        ["4: wrong time 40%", "5: skipped 50–60%", "9: too often 30%", "10: not allowed 0–20%"];
    assert_eq!(notes(&Scene::new(tree, &layout, &marks)), expected);
    let about = findings.iter().flat_map(|(finding, _)| finding_nodes(tree, finding));
    assert_eq!(about.collect::<Vec<_>>(), [5, 4, 9, 10].map(NodeId));
    assert_eq!(Some(layout.main_mark(tree, &marks)), layout.chip(&marks, "<z>"));

    let file = legible_svg(&model, &marks, Size::new(700.0, 500.0)).text;
    let document = roxmltree::Document::parse(&file).unwrap();
    assert!(document.descendants().any(|element| element.text() == Some("<z>")));
}

/// The places that hold a token and the enabled leaves, as the net draws them.
fn game(model: &Model, trace: &[&str], moves: &[Move]) -> [String; 2] {
    let marks = Marks::alignment(model, trace, moves).with_tokens(model.tree(), moves);
    let scene = scene(model, &marks, &ViewOptions { form: Form::Net, ..ViewOptions::default() });
    ["data-token", "data-enabled"].map(|name| values(&scene.front.children, name).join(" "))
}

#[test]
fn tokens_follow_the_moves() {
    let moves =
        [sync(0, 3), Move::Log { event: 1 }, skip(4), skip(5), sync(2, 10), skip(9), skip(11)];
    let expected = [
        ["before:0", "2 3"],
        ["before:4", "4"],
        ["before:4", "4"],
        ["before:5", "6 7"],
        ["before:9 before:10 before:11", "9 10 11"],
        ["before:9 after:10 before:11", "9 11"],
        ["after:9 after:10 before:11", "11"],
        ["after:0", ""],
    ];
    for (played, expected) in expected.into_iter().enumerate() {
        assert_eq!(game(&example(), &["a", "c", "g"], &moves[..played]), expected, "{played}");
    }
}

#[test]
fn a_token_goes_round_a_loop() {
    let round = over(Operator::Loop, ["a", "b"].map(Block::activity));
    let model = model(&over(Operator::Sequence, [round, Block::activity("c")]));
    let (trace, moves) = (["a", "b", "a", "c"], [sync(0, 2), sync(1, 3), sync(2, 2), sync(3, 4)]);
    let (at_start, at_turn) = (["before:2", "2"], ["after:2", "3 4"]);
    let states = [0, 1, 2, 3, 4].map(|played| game(&model, &trace, &moves[..played]));
    assert_eq!(states, [at_start, at_turn, at_start, at_turn, ["after:0", ""]]);
}

#[test]
fn labels_stay_text_in_tikz() {
    let model = model(&over(Operator::Choice, ["a & b_%", r"\input{x}"].map(Block::activity)));
    let marks = Marks::alignment(&model, &["$z"], &[Move::Log { event: 0 }, skip(0)]);
    for form in [Form::Tree, Form::Net] {
        let options = ViewOptions { form, ..ViewOptions::default() };
        let layout = Layout::new(model.tree(), &options, Size::new(900.0, 500.0));
        let document = tikz(&model, &marks, &layout).document();
        for text in [r"{a \& b\_\%}", r"{\textbackslash{}input\{x\}}", r"{\$z}", "{log move}"] {
            assert!(document.contains(text), "{text} is not in {document}");
        }
        assert!(!document.contains(r"\input"));
    }
}
