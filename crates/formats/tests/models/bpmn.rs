use std::fmt::Write;

use skipalign_formats::model::{read_model, read_model_file};

use crate::{assert_refused, language::language, read};

/// Nodes are written `tag:id` and named by their ids, and paths of flows `from>via>to`. An id that
/// is not declared goes by its first letter: S start, E end, X exclusive, P parallel, O inclusive,
/// and otherwise a task.
fn contents(nodes: &str, paths: &str) -> String {
    let mut nodes: Vec<_> = nodes.split(' ').filter_map(|node| node.split_once(':')).collect();
    let mut out = String::new();
    for path in paths.split_whitespace() {
        let ids: Vec<&str> = path.split('>').collect();
        for &id in &ids {
            let tag = match id.as_bytes()[0] {
                b'S' => "startEvent",
                b'E' => "endEvent",
                b'X' => "exclusiveGateway",
                b'P' => "parallelGateway",
                b'O' => "inclusiveGateway",
                _ => "userTask",
            };
            if nodes.iter().all(|node| node.1 != id) {
                nodes.push((tag, id));
            }
        }
        for (from, to) in ids.iter().zip(&ids[1..]) {
            let ends = format!(r#"sourceRef="{from}" targetRef="{to}""#);
            writeln!(out, r#"<m:sequenceFlow {ends} id="{from}-{to}"></m:sequenceFlow>"#).unwrap();
        }
    }
    for (tag, id) in nodes {
        writeln!(out, r#"<m:{tag} name="{id}" id="{id}"></m:{tag}>"#).unwrap();
    }
    out
}

pub fn bpmn(nodes: &str, paths: &str) -> String {
    let contents = contents(nodes, paths);
    format!(
        "<m:definitions xmlns:m='bpmn'><m:process id='p'>\n{contents}</m:process></m:definitions>"
    )
}

pub fn with(file: &str, id: &str, attributes: &str, children: &str) -> String {
    file.replace(&format!(r#" id="{id}">"#), &format!(r#" id="{id}" {attributes}>{children}"#))
}

#[test]
fn gateways_and_flows_give_their_operators() {
    for (paths, expected) in [
        ("a", "'a'"),
        ("S>E", "tau"),
        ("S>a>X>c>X2>E X>b>X2 X>X2", "->( 'a', X( tau, 'b', 'c' ) )"),
        ("S>P>b>P2>c>E P>a>P2", "->( +( 'a', 'b' ), 'c' )"),
        ("S>X>a>X2>E X2>b>X", "*( 'a', 'b' )"),
        ("S>a>X>E X>a", "*( 'a', tau )"),
        ("S>X>a>c>E X>b>c", "->( X( 'a', 'b' ), 'c' )"),
        ("S>a>b>P>d>E a>c>P", "->( 'a', +( 'b', 'c' ), 'd' )"),
        ("S>a>b>E a>c>d>E2", "->( 'a', +( 'b', ->( 'c', 'd' ) ) )"),
        ("S>X>a>E X>b>E2", "X( 'a', 'b' )"),
        ("S>a>c>E S2>b>c", "->( X( 'a', 'b' ), 'c' )"),
        ("a>P>c b>P", "->( +( 'a', 'b' ), 'c' )"),
        ("S>P>a>P2>c>P3>E P>b>P2>d>P3", "->( +( 'a', 'b' ), +( 'c', 'd' ) )"),
        ("S>O>b>O2>c>E O>a>O2", "->( O( 'a', 'b' ), 'c' )"),
        ("S>O>a>O2>E O>b>O2 O>O2", "X( tau, O( 'a', 'b' ) )"),
        ("S>O>P>a>P2>O2>E P>b>P2 O>X>c>X2>O2 X2>X", "O( +( 'a', 'b' ), *( 'c', tau ) )"),
        ("S>O>O3>a>O4>O2>E O3>b>O4 O>c>O2", "O( 'a', 'b', 'c' )"),
        ("S>O>a>O2>c>O3>E O>b>O2>d>O3", "->( O( 'a', 'b' ), O( 'c', 'd' ) )"),
        ("S>P>O>a>O2>P2>E O>b>O2 P>c>P2", "+( O( 'a', 'b' ), 'c' )"),
        ("S>O>a>O2>X>E O>b>O2 X>c>X2>E2", "->( O( 'a', 'b' ), X( tau, 'c' ) )"),
        ("S>X>O>a>O2>X2>E O>b>O2 X2>c>X", "*( O( 'a', 'b' ), 'c' )"),
        ("S>O>a>E O>b>E2", "O( 'a', 'b' )"),
    ] {
        assert_eq!(read(&bpmn("", paths)), expected, "{paths}");
    }
}

#[test]
fn default_and_conditional_flows_are_honoured() {
    let inclusive = bpmn("", "S>O>a>O2>E O>b>O2 O>c>O2");
    assert_eq!(read(&with(&inclusive, "O", "default='O-c'", "")), "X( O( 'a', 'b' ), 'c' )");
    let condition = "<m:conditionExpression>late</m:conditionExpression>";
    let conditional = with(&bpmn("", "S>a>b>d>E a>c>d"), "a-b", "", condition);
    assert_eq!(
        read(&with(&conditional, "a", "default='a-c'", "")),
        "->( 'a', X( 'b', 'c' ), 'd' )"
    );
    assert_refused(&conditional, "Add a gateway after “a”");
}

#[test]
fn sub_processes_are_inlined_and_an_empty_one_is_an_activity() {
    let outer = bpmn("subProcess:sub", "S>a>sub>E");
    assert_eq!(read(&outer), "->( 'a', 'sub' )");
    let inner = contents("", "S2>b>c>E2");
    assert_eq!(read(&with(&outer, "sub", "", &inner)), "->( 'a', 'b', 'c' )");
    let repeated = inner + "<m:standardLoopCharacteristics/>";
    assert_eq!(read(&with(&outer, "sub", "", &repeated)), "->( 'a', *( ->( 'b', 'c' ), tau ) )");
    let unsound = contents("", "S2>X>b>P>E2 X>c>P");
    assert_refused(
        &with(&outer, "sub", "", &unsound),
        "the sub-process “sub” after “a” is not sound",
    );
}

#[test]
fn a_terminating_end_stops_the_other_branches() {
    let terminating = |paths| with(&bpmn("", paths), "E", "", "<m:terminateEventDefinition/>");
    assert_eq!(read(&terminating("S>X>a>E X>b>E2")), "X( 'a', 'b' )");
    assert_eq!(traces(&terminating("S>P>a>E P>b>c>E2")), "a ab abc ba bac bca");
}

fn traces(file: &str) -> String {
    Vec::from_iter(language(&read_model(file).unwrap())).join(" ")
}

#[test]
fn an_inclusive_join_waits_only_for_what_can_still_come() {
    // Once b's branch has turned to d, c need not wait for d.
    let file = bpmn("", "S>O>a>O2>c>E O>b>X>O2 X>d>E2");
    assert_eq!(traces(&file), "abc abcd abdc ac bac bacd badc bc bd bdac");
}

#[test]
fn a_boundary_event_is_another_way_on() {
    let file =
        with(&bpmn("boundaryEvent:late", "S>a>b>E late>c>E2"), "late", "attachedToRef='a'", "");
    assert_eq!(traces(&file), "ab ac c");
    assert_refused(
        &file.replace("attachedToRef", "cancelActivity='false' attachedToRef"),
        "do not interrupt into a process tree, as at “a”",
    );
}

#[test]
fn an_error_goes_on_at_the_boundary_event_that_catches_it() {
    let error = |name: &str| format!("<m:errorEventDefinition errorRef='{name}'/>");
    let inner = with(&contents("", "S2>a>X>b>E2 X>E3"), "E3", "", &error("late"));
    let outer = with(
        &bpmn("subProcess:sub boundaryEvent:caught", "S>sub>c>E caught>d>E4"),
        "sub",
        "",
        &inner,
    );
    let catching = |definition: &str| with(&outer, "caught", "attachedToRef='sub'", definition);
    for definition in [error("late"), "<m:errorEventDefinition/>".into()] {
        assert_eq!(read(&catching(&definition)), "->( 'a', X( ->( 'b', 'c' ), 'd' ) )");
    }
    assert_refused(&catching(&error("other")), "uncaught");
    let one_code =
        "<m:error id='late' errorCode='7'/><m:error id='other' errorCode='7'/><m:process ";
    let by_code = catching(&error("other")).replace("<m:process ", one_code);
    assert_eq!(read(&by_code), "->( 'a', X( ->( 'b', 'c' ), 'd' ) )");
    assert_refused(
        &catching("<m:timerEventDefinition/>").replace(&error("late"), ""),
        "may stop a sub-process at any time",
    );
}

#[test]
fn link_events_are_a_flow_and_several_instances_a_loop() {
    let link = |name: &str| format!("<m:linkEventDefinition name='{name}'/>");
    let file = bpmn("intermediateThrowEvent:out intermediateCatchEvent:in", "S>a>out in>b>E");
    let linked = |name| with(&with(&file, "out", "", &link("on")), "in", "", &link(name));
    assert_eq!(read(&linked("on")), "->( 'a', 'b' )");
    assert_refused(&linked("elsewhere"), "no link event catches the event “out” after “a”");

    let by_source =
        "<m:linkEventDefinition name='from'><m:source>d</m:source></m:linkEventDefinition>";
    let throwing = with(&file, "out", "", "<m:linkEventDefinition id='d' name='to'/>");
    assert_eq!(read(&with(&throwing, "in", "", by_source)), "->( 'a', 'b' )");

    let marker = "<m:multiInstanceLoopCharacteristics isSequential='false'/>";
    assert_eq!(read(&with(&bpmn("", "S>a>E"), "a", "", marker)), "*( 'a', tau )");
    let nested =
        with(&bpmn("subProcess:sub", "S>sub>E"), "sub", "", &(contents("", "a>b") + marker));
    assert_refused(&nested, "instances run in parallel");
    assert_eq!(read(&nested.replace("'false'", "'true'")), "*( ->( 'a', 'b' ), tau )");
}

#[test]
fn what_becomes_silent_is_named() {
    let file = bpmn("intermediateCatchEvent:wait", "S>a>wait>b>E")
        .replace(r#"name="a""#, r#"name="Check &#10;stock""#)
        .replace(r#"name="b""#, "");
    assert_eq!(read(&file), "'Check stock'");
    assert_eq!(
        read_model_file(&file).unwrap().warnings,
        [
            "Events are no activities. Left out: the event “wait” after “Check stock”.",
            "Tasks with no name are silent: the task after “Check stock”."
        ]
    );
}

#[test]
fn a_sub_process_without_a_task_is_named() {
    let file = with(&bpmn("subProcess:check", "S>a>check>E"), "check", "", &contents("", "S2"));
    assert_eq!(read(&file), "'a'");
    assert!(
        read_model_file(&file)
            .unwrap()
            .warnings
            .concat()
            .contains("holds no task is silent: the sub-process “check”")
    );
}

#[test]
fn diagrams_with_no_tree_are_refused_with_their_elements() {
    for (nodes, paths, message) in [
        ("", "", "the diagram is empty"),
        (
            "",
            "S>P>a>X>c>E P>b>X",
            "not sound: after “a”, “b”, two branches both arrive at the gateway “X” before “c”",
        ),
        (
            "",
            "S>X>a>P>c>E X>b>P",
            "not sound: after “a”, the gateway “P” before “c” waits for ever for “b”",
        ),
        (
            "",
            "S>O>a>P>c>E O>b>P",
            "not sound: after “a”, the gateway “P” before “c” waits for ever for “b”",
        ),
        ("", "S>a>b>E b>b", "not sound: after “a”"),
        ("", "S>a>E stray", "no path leads from the start to “stray”"),
        ("complexGateway:some", "S>some>E", "complex gateways"),
    ] {
        assert_refused(&bpmn(nodes, paths), message);
    }
    let loose = bpmn("", "S>a>E").replace(r#"targetRef="E""#, r#"targetRef="x""#);
    assert_refused(&loose, "line 3: a flow at “a” has a loose end");
}
