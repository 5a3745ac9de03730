//! Marks on a file's own diagram, and the BPMN view.

use std::sync::Arc;

use skipalign_core::analysis::{LogAnalysis, Request, analyse};
use skipalign_core::{Aligner, Block, Budget, EventLog, Model, Move, NodeId, Operator};
use skipalign_diagram::{Arrangement, Layout, Marks, Notation, OwnDiagram, Preview, Size, svg_of};
use skipalign_sketch::{Kind, Shape, Sketch};

use crate::common::{example, model, over};

const WINDOW: Size = Size::new(900.0, 500.0);

/// A task for each label, in one row. The label is also its id.
fn row(labels: &[&str]) -> Sketch {
    let mut sketch = Sketch::default();
    for (position, &label) in (0..).zip(labels) {
        let mut shape = Shape::new(label, Kind::Task, [150 * position, 0, 100, 80]);
        shape.name = label.into();
        sketch.shapes.push(shape);
    }
    sketch
}

fn linked(model: Model, labels: &[&str]) -> (Model, Arrangement) {
    let tree = model.tree();
    let origins: Vec<Vec<String>> =
        tree.nodes().map(|node| tree.label(node).map(String::from).into_iter().collect()).collect();
    let own = OwnDiagram::new(row(labels), tree, &origins, None);
    let (model, mut arrangement) = (model.with_groups(own.groups()), Arrangement::default());
    arrangement.own = Some(Arc::new(own));
    (model, arrangement)
}

fn drawn(model: &Model, marks: &Marks, arrangement: &Arrangement) -> String {
    svg_of(model, marks, &Layout::arranged(model.tree(), arrangement, marks, WINDOW)).text
}

/// The values of an attribute on the elements of the file, in the order of the drawing.
fn hooks(svg: &str, name: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let hook = |node: roxmltree::Node| Some(format!("{}={}", node.attribute("data-element")?, node.attribute(name)?));
    document.descendants().filter_map(hook).collect()
}

fn steps<const N: usize>(labels: [&str; N]) -> Block {
    over(Operator::Sequence, labels.map(Block::activity))
}

#[test]
fn a_skipped_block_marks_its_activities_and_has_one_outline_if_they_lie_together() {
    let tree = over(Operator::Sequence, [steps(["a", "b"]), Block::activity("c")]);
    let moves = [Move::Skip { node: NodeId(1) }, Move::Sync { event: 0, node: NodeId(4) }];
    for (order, outlines) in [(["a", "b", "c"], 1), (["a", "c", "b"], 2)] {
        let (model, own) = linked(model(&tree), &order);
        let svg = drawn(&model, &Marks::alignment(&model, &["c"], &moves), &own);
        assert_eq!(hooks(&svg, "data-mark"), ["a=skip", "b=skip", "c=sync"]);
        assert_eq!(svg.matches("data-outline=\"1\"").count(), outlines);
        assert_eq!(svg.matches(">cost 2<").count(), 1);
    }
}

#[test]
fn copies_are_one_shape_that_is_missing_if_any_of_them_is() {
    let tree = over(Operator::Choice, [steps(["a", "b"]), steps(["b", "a"])]);
    let (model, own) = linked(model(&tree), &["a", "b"]);
    let request = Request::new(Budget::DEFAULT).with_statistics();
    let result = analyse(&mut Aligner::new(model.clone()), &["b"], &request).unwrap();
    let statistics = result.statistics.unwrap();
    let marks = Marks::all(&model, &result.count, &statistics.missing_in, &statistics.skipped_in);
    let marks = marks.with_groups_of_trace(&result.count, &result.missing_in_groups);
    assert_eq!(hooks(&drawn(&model, &marks, &own), "data-missing"), ["a=always", "b=never"]);
}

#[test]
fn the_cases_of_copies_are_neither_their_sum_nor_their_greatest() {
    let (model, own) = linked(model(&steps(["a", "b", "a"])), &["a", "b"]);
    // Each copy is skipped in two cases of four, and one of them in three.
    let log = EventLog::from_traces([&["b"][..], &["a", "b"], &["b", "a"], &["a", "b", "a"]]);
    let request = Request::new(Budget::DEFAULT).with_certainty().with_findings();
    let (mut aligner, mut analysis) = (Aligner::new(model.clone()), LogAnalysis::new(&model, &log));
    for (index, variant) in log.variants.iter().enumerate() {
        analysis.add(&model, &log, index, &analyse(&mut aligner, &log.trace(variant), &request));
    }
    let marks = Marks::findings(&model, 4, &analysis.ranked_findings(model.tree()));
    let marks = marks.with_groups_of_log(&analysis);
    assert_eq!(drawn(&model, &marks, &own).matches(">skipped 75%<").count(), 1);
    let layout = Layout::arranged(model.tree(), &own, &marks, WINDOW);
    let said = layout.shown(NodeId(3)).describe(&model, &marks).findings;
    assert_eq!(said, ["Certainly skipped in 3 of 4 cases (75%)."]);
}

#[test]
fn an_activity_that_the_file_does_not_draw_gets_a_shape() {
    let (model, own) = linked(model(&steps(["a", "b"])), &["a"]);
    let svg = drawn(&model, &Marks::alignment(&model, &["a"], &[Move::Skip { node: NodeId(2) }]), &own);
    assert_eq!(hooks(&svg, "data-mark"), ["a=", "b=skip"]);
    assert!(svg.contains("Not drawn"));
}

#[test]
fn a_diagram_is_not_used_for_another_tree() {
    let (_, own) = linked(model(&steps(["a", "b"])), &["a", "b"]);
    assert!(!Layout::arranged(example().tree(), &own, &Marks::default(), WINDOW).is_own());
}

#[test]
fn names_and_ids_stay_text() {
    let name = "\"><b>&";
    let (model, own) = linked(model(&steps([name])), &[name]);
    let svg = drawn(&model, &Marks::default(), &own);
    assert_eq!(hooks(&svg, "data-mark"), [format!("{name}=")]);
    assert!(!svg.contains("<b>"));
}

#[test]
fn a_preview_marks_the_trouble_whatever_the_coordinates() {
    let mut sketch = row(&["a", "b", "c"]);
    sketch.shapes[0].frame = [i32::MIN, i32::MAX, i32::MAX, -1];
    let preview = Preview::new(sketch, None, &["b".into()]);
    assert_eq!(hooks(&preview.element.to_string(), "data-trouble"), ["b="]);
}

#[test]
fn bpmn_has_a_hook_for_every_node_and_no_box_for_tau() {
    let model = example();
    let svg = drawn(&model, &Marks::default(), &Arrangement::of(Notation::Bpmn));
    for node in model.tree().nodes() {
        assert_eq!(svg.matches(&format!("data-node=\"{node}\"")).count(), 1, "{node}");
    }
    assert!(svg.contains(">a<") && !svg.contains('τ'));
}
