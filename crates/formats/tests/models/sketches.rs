//! The coordinates of diagrams and nets, read and written.

use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use skipalign_core::{Block, Operator, Tree};
use skipalign_formats::{
    model::{NoSketch, read_model, read_sketch, write_bpmn},
    text::parse_tree,
};
use skipalign_sketch::{Frame, Kind, Shape, Sign, Sketch};

use crate::{
    language::language,
    round_trips::{awkward_label, letter, trees},
};

fn bpmn(content: &str, pages: &[(&str, String)]) -> String {
    let page = |(shown, shapes): &(&str, String)| {
        format!("<BPMNDiagram><BPMNPlane bpmnElement='{shown}'>{shapes}</BPMNPlane></BPMNDiagram>")
    };
    format!("<definitions>{content}{}</definitions>", pages.iter().map(page).collect::<String>())
}

fn drawn(id: &str, [x, y, width, height]: [&str; 4]) -> String {
    let bounds = format!("<Bounds x='{x}' y='{y}' width='{width}' height='{height}'/>");
    format!("<BPMNShape bpmnElement='{id}'>{bounds}</BPMNShape>")
}

fn shape<'a>(sketch: &'a Sketch, id: &str) -> &'a Shape {
    sketch.shapes.iter().find(|shape| shape.id == id).unwrap()
}

const TWO_TASKS: &str = "<process id='p'><userTask id='a' name='Check&#10;order'/><task id='b'/>\
    <sequenceFlow id='f' sourceRef='a' targetRef='b'/></process>";

#[test]
fn a_diagram_keeps_its_shapes_and_a_flow_with_no_way_runs_between_their_borders() {
    let shapes =
        drawn("a", ["10", "20", "100", "80"]) + &drawn("tns:b", ["210", "20", "100", "80"]);
    let sketch = read_sketch(&bpmn(TWO_TASKS, &[("p", shapes)])).unwrap();
    let task = shape(&sketch, "a");
    assert_eq!(
        (task.kind, task.frame, &*task.name),
        (Kind::Task, [10, 20, 100, 80], "Check\norder")
    );
    assert_eq!((task.process.as_deref(), &task.signs[..]), (Some("p"), &[Sign::User][..]));
    assert_eq!(sketch.edges[0].points, [[110, 60], [210, 60]]);
}

#[test]
fn the_inside_of_a_collapsed_sub_process_goes_below_the_main_page() {
    let process =
        "<process id='p'><subProcess id='s' name='S'><task id='a'/></subProcess></process>";
    let frame = ["0", "0", "100", "80"];
    let pages = [("s", drawn("a", frame)), ("p", drawn("s", frame))];
    let sketch = read_sketch(&bpmn(process, &pages)).unwrap();
    assert!(shape(&sketch, "s").has(Sign::Collapsed));
    assert_eq!(shape(&sketch, "a").frame, [0, 150, 100, 80]);
}

#[test]
fn a_file_that_nobody_laid_out_has_no_sketch() {
    let frame = ["0", "0", "100", "80"];
    let piled = bpmn(TWO_TASKS, &[("p", drawn("a", frame) + &drawn("b", frame))]);
    for file in [&piled, &bpmn(TWO_TASKS, &[]), "->( 'a', 'b' )", "<definitions><"] {
        assert_eq!(read_sketch(file), Err(NoSketch::NotDrawn));
    }
}

fn node(tag: &str, id: &str, [x, y]: [usize; 2], inside: &str) -> String {
    let graphics = format!("<position x='{x}' y='{y}'/><dimension x='40' y='40'/>");
    format!("<{tag} id='{id}'><graphics>{graphics}</graphics>{inside}</{tag}>")
}

#[test]
fn a_net_past_the_limit_has_no_sketch() {
    let places: String =
        (0..=Sketch::MAX_ELEMENTS).map(|n| node("place", &n.to_string(), [n, 0], "")).collect();
    assert_eq!(read_sketch(&format!("<pnml><net>{places}</net></pnml>")), Err(NoSketch::TooLarge));
}

#[test]
fn the_pieces_of_a_woped_operator_are_one_shape() {
    let inside = "<name><text>decide</text><graphics><offset x='200' y='140'/></graphics></name>\
        <toolspecific tool='WoPeD'><operator id='t' type='104'/></toolspecific>";
    let pieces = ["t_op_1", "t_op_2"].map(|id| node("transition", id, [200, 100], inside)).concat();
    let place = node("place", "p", [100, 100], "<initialMarking><text>1</text></initialMarking>");
    let arcs = "<arc source='p' target='t_op_1'/><arc source='p' target='t_op_2'/>";
    let sketch = read_sketch(&format!("<pnml><net>{place}{pieces}{arcs}</net></pnml>")).unwrap();
    assert!(shape(&sketch, "p").has(Sign::Token));
    assert_eq!(shape(&sketch, "t").frame, [200, 100, 40, 40]);
    assert_eq!(shape(&sketch, "t").aliases, ["t_op_1", "t_op_2"]);
    assert_eq!((sketch.shapes.len(), sketch.edges.len()), (2, 1));
}

#[test]
fn written_bpmn_has_no_box_for_tau_and_a_marker_for_a_repeated_task() {
    let file =
        write_bpmn(&parse_tree("->( *( 'a', tau ), *( tau, 'b' ), X( tau, 'c' ) )").unwrap());
    let sketch = read_sketch(&file.unwrap()).unwrap();
    let of_kind = |kind| sketch.shapes.iter().filter(move |shape| shape.kind == kind);
    let tasks: Vec<_> = of_kind(Kind::Task).map(|task| (&*task.name, &task.signs[..])).collect();
    assert_eq!(tasks, [("a", &[Sign::Loop][..]), ("b", &[Sign::OptionalLoop]), ("c", &[])]);
    assert_eq!(of_kind(Kind::Gateway).count(), 2);
}

#[test]
fn an_interleaved_block_with_too_many_orders_is_refused() {
    let block = |count| parse_tree(&format!("<>( {} )", vec!["->( 'a', 'b' )"; count].join(", ")));
    assert!(write_bpmn(&block(4).unwrap()).is_ok());
    for count in [9, 5000] {
        assert!(write_bpmn(&block(count).unwrap()).unwrap_err().to_string().contains("PNML"));
    }
}

fn overlap([x, y, width, height]: Frame, [left, top, across, down]: Frame) -> bool {
    x < left + across && left < x + width && y < top + down && top < y + height
}

fn odd_number() -> impl Strategy<Value = &'static str> {
    const NUMBERS: &[&str] = &[
        "0", "-0", "1e-300", "0.4", "-5", "120", "9999999", "-1e7", "1e308", "NaN", "inf", "", "x",
    ];
    prop::sample::select(NUMBERS)
}

proptest! {
    #![proptest_config(Config {
        cases: 300,
        rng_seed: RngSeed::Fixed(14),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_tree_written_as_bpmn_reads_back_with_its_language(tree in trees(&Operator::ALL, letter(), 16)) {
        let back = read_model(&write_bpmn(&tree)?)?;
        prop_assert_eq!(language(&back), language(&tree));
    }

    #[test]
    fn labels_survive_bpmn(label in awkward_label()) {
        // In BPMN a line break is layout.
        prop_assume!(!label.contains(['\n', '\r']));
        let tree = Tree::new(&Block::Activity(label))?;
        prop_assert_eq!(read_model(&write_bpmn(&tree)?)?, tree);
    }

    #[test]
    fn in_written_bpmn_nothing_runs_through_a_shape(tree in trees(&Operator::ALL, letter(), 20)) {
        let Sketch { shapes, edges, .. } = read_sketch(&write_bpmn(&tree)?)?;
        let legs = edges.iter().flat_map(|edge| edge.points.windows(2));
        let legs = legs.map(|leg| {
            let [[x, y], [to_x, to_y]] = [leg[0], leg[1]];
            [x.min(to_x), y.min(to_y), (x - to_x).abs(), (y - to_y).abs()]
        });
        for leg in legs {
            prop_assert!(leg[2] == 0 || leg[3] == 0, "a slanting flow");
            prop_assert!(!shapes.iter().any(|shape| overlap(shape.frame, leg)));
        }
        for (index, shape) in shapes.iter().enumerate() {
            prop_assert!(!shapes[..index].iter().any(|other| overlap(other.frame, shape.frame)));
        }
    }

    #[test]
    fn any_numbers_give_a_sketch_in_bounds_or_none(
        frames in prop::array::uniform2(prop::array::uniform4(odd_number())),
    ) {
        let diagram = bpmn(TWO_TASKS, &[("p", drawn("a", frames[0])), ("p", drawn("b", frames[1]))]);
        let [place, transition] = frames.map(|[x, y, width, height]| {
            format!("<graphics><position x='{x}' y='{y}'/><dimension x='{width}' y='{height}'/></graphics>")
        });
        let net = format!(
            "<pnml><net><place id='p'>{place}</place><transition id='t'>{transition}</transition>\
             <arc source='p' target='t'>{place}</arc></net></pnml>"
        );
        for sketch in [diagram, net].iter().filter_map(|file| read_sketch(file).ok()) {
            let mut numbers = sketch.shapes.iter().flat_map(|shape| shape.frame);
            prop_assert!(numbers.all(|number| number.abs() <= 200_000_000));
        }
    }
}
