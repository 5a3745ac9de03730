use std::{collections::BTreeSet, fmt::Write};

use skipalign_formats::model::read_model_file;

use crate::{assert_refused, read};

/// PNML from transitions written `label:in,in>out,out`. An empty label gives no name, and place `i`
/// holds the token. There is no page and no final marking.
pub fn pnml(transitions: &str) -> String {
    let mut places = BTreeSet::new();
    let mut out = String::from("<pnml><net>\n");
    for (index, transition) in transitions.split(' ').enumerate() {
        let (label, arcs) = transition.split_once(':').unwrap();
        let (inputs, outputs) = arcs.split_once('>').unwrap();
        let id = format!("t{index}");
        writeln!(out, r#"<transition id="{id}"><name><text>{label}</text></name></transition>"#)
            .unwrap();
        for (side, is_input) in [(inputs, true), (outputs, false)] {
            for place in side.split(',').filter(|place| !place.is_empty()) {
                let (source, target) = if is_input { (place, &*id) } else { (&*id, place) };
                writeln!(out, r#"<arc source="{source}" target="{target}"></arc>"#).unwrap();
                places.insert(place);
            }
        }
    }
    for place in places {
        let marking =
            if place == "i" { "<initialMarking><text>1</text></initialMarking>" } else { "" };
        writeln!(out, r#"<place id="{place}">{marking}</place>"#).unwrap();
    }
    out + "</net></pnml>"
}

fn with_child(file: &str, transition: usize, child: &str) -> String {
    let tag = format!(r#"<transition id="t{transition}">"#);
    file.replace(&tag, &format!("{tag}{child}"))
}

#[test]
fn nets_give_canonical_trees_in_any_order() {
    for (net, expected) in [
        ("a:i>o", "'a'"),
        (":i>o", "tau"),
        (":i>p a:p>q :q>r b:r>s :s>o", "->( 'a', 'b' )"),
        ("b:i>o :i>p :i>o a:p>o :i>o", "X( tau, 'a', 'b' )"),
        ("s:i>p,q,x b:p>r a:q>t j:r,t,x>o", "->( 's', +( 'a', 'b' ), 'j' )"),
        (":i>p,x :x>q,r c:p>s b:q>t a:r>u :s,t>y :y,u>o", "+( 'a', 'b', 'c' )"),
        (
            "s:i>p,q z:i>p,q a:p>r b:q>t j:r,t>o k:r,t>o",
            "->( X( 's', 'z' ), +( 'a', 'b' ), X( 'j', 'k' ) )",
        ),
        (":i>p :p>q a:q>r c:r>q :r>s b:s>p :s>o", "*( 'a', X( 'b', 'c' ) )"),
        ("a:i>p b:p>i c:p>o", "->( *( 'a', 'b' ), 'c' )"),
        ("a:i>p b:p>p c:p>q d:q>p :p>p :p>o", "->( 'a', *( tau, X( 'b', ->( 'c', 'd' ) ) ) )"),
        (":i>o :i>p a:p>p :p>o", "*( tau, 'a' )"),
        (":i>p,q a:p>r b:q>s c:r,s>p,q :r,s>o", "*( +( 'a', 'b' ), 'c' )"),
        ("z:i>p a:p>o m:i>o", "X( ->( 'z', 'a' ), 'm' )"),
    ] {
        let mut transitions: Vec<&str> = net.split(' ').collect();
        for _ in 0..transitions.len() {
            transitions.rotate_left(1);
            assert_eq!(read(&pnml(&transitions.join(" "))), expected, "{transitions:?}");
            let backwards: Vec<&str> = transitions.iter().rev().copied().collect();
            assert_eq!(read(&pnml(&backwards.join(" "))), expected, "{backwards:?}");
        }
    }
}

#[test]
fn each_tool_marks_silence_in_its_own_way() {
    let file = pnml("a:i>o tau:i>o");
    assert_eq!(read(&file), "X( 'a', 'tau' )");
    let property = |value| {
        format!(r#"<toolspecific><property key="invisible">{value}</property></toolspecific>"#)
    };
    assert_eq!(read(&with_child(&file, 1, &property(false))), "X( 'a', 'tau' )");
    for silent in [
        with_child(&file, 1, &property(true)),
        with_child(&file, 1, r#"<toolspecific tool="ProM" activity="$invisible$"/>"#),
        file.replace(r#"id="t1""#, r#"id="t1" invisible="true""#),
        file.replace("<name><text>tau</text></name>", ""),
    ] {
        assert_eq!(read(&silent), "X( tau, 'a' )");
    }
}

#[test]
fn pages_references_and_markings_are_followed() {
    let file = pnml("a:i>p b:p>i")
        .replace("<net>", r#"<net><page><page><referencePlace id="again" ref="p"/>"#)
        .replace(r#"source="p""#, r#"source="again""#)
        .replace("</net>", "</page></page>END</net>");
    let end = r#"<finalmarkings><marking><place idref="p"><text>1</text></place></marking></finalmarkings>"#;
    assert_eq!(read(&file.replace("END", end)), "*( 'a', 'b' )");
    assert_refused(&file.replace("END", ""), "has no end place");
    assert_eq!(read(&pnml("a:x>y")), "'a'");
}

#[test]
fn a_woped_operator_is_one_activity() {
    let as_one = |net: &str| {
        let pieces = net.split(' ').enumerate().filter(|(_, piece)| piece.starts_with("x:"));
        let operator = r#"<toolspecific tool="WoPeD"><operator id="t" type="104"/></toolspecific>"#;
        read(&pieces.fold(pnml(net), |file, (index, _)| with_child(&file, index, operator)))
    };
    assert_eq!(as_one("x:i>p x:i>q a:p>o b:q>o"), "->( 'x', X( 'a', 'b' ) )");
    assert_eq!(as_one("a:i>p b:i>q x:p>o x:q>o"), "->( X( 'a', 'b' ), 'x' )");
    let both = "a:i>p b:i>q x:p>C x:q>C x:C>r x:C>s c:r>o d:s>o".replace('C', "CENTER_PLACE_t");
    assert_eq!(as_one(&both), "->( X( 'a', 'b' ), 'x', X( 'c', 'd' ) )");
}

#[test]
fn guards_are_not_dropped_in_silence() {
    let file = pnml("a:i>o").replace(r#"id="t0""#, r#"id="t0" guard="x &gt; 1""#);
    assert!(read_model_file(&file).unwrap().warnings[0].contains("guards"));
}

#[test]
fn nets_with_no_tree_are_refused_with_their_elements() {
    for (net, message) in [
        ("a:i>p,q b:p>o c:q>o", "not sound: after “a”, "),
        ("a:i>p b:i>q c:p,q>o", "not sound: after “a”, “c” waits for ever for “b”"),
        ("a:i>", "no end place around “a”"),
        ("a:i>p b:i>q", "several end places: the place after “a” and the place after “b”"),
        ("a:i>o b:x>o", "no path leads from the start to “b”"),
        ("a:i>o b:i>x c:x>x", "no path leads to the end from “b” and “c”"),
        ("a:i,x>o", "no path from start to end leads through the place before “a”"),
        ("a:i,x>o,x", "not sound: before any activity, “a” waits for ever"),
        ("a:i,i>o", "line 4, column 1: this arc at “a” does not move exactly one token"),
    ] {
        assert_refused(&pnml(net), message);
    }
    let file = pnml("a:i>o");
    assert_refused(&file.replace("<text>1", "<text>2"), "has 2 tokens on the place before “a”");
    assert_refused(
        &file.replace("</arc>", "<inscription><text>2</text></inscription></arc>"),
        "one token",
    );
    assert_refused(
        &file.replace("</arc>", "<arctype><text>reset</text></arctype></arc>"),
        "of the kind “reset”",
    );
    assert_refused(&file.replace(r#"target="t0""#, r#"target="o""#), "a place and a transition");
    assert_refused("<pnml><net/></pnml>", "the net is empty");
}

#[test]
fn a_final_marking_that_nothing_reaches_is_the_named_cause() {
    let file = "<pnml><net><place id='0'><initialMarking><text>1</text></initialMarking></place>\
        <place id='1'/><place id='2'/><place id='4'/><place id='5'/><place id='6'/>\
        <transition id='s'/><transition id='j'/><transition id='r'/><transition id='a'>\
        <name><text>a</text></name></transition><transition id='b'><name><text>b</text>\
        </name></transition><transition id='c'><name><text>c</text></name></transition>\
        <transition id='x'><name><text>x</text></name><toolspecific><operator id='x'/>\
        </toolspecific></transition><transition id='y'><name><text>x</text></name>\
        <toolspecific><operator id='x'/></toolspecific></transition>\
        <arc source='0' target='s'/><arc source='s' target='1'/><arc source='s' target='2'/>\
        <arc source='1' target='a'/><arc source='4' target='r'/><arc source='2' target='b'/>\
        <arc source='b' target='4'/><arc source='4' target='j'/><arc source='j' target='5'/>\
        <arc source='5' target='c'/><arc source='5' target='x'/><arc source='5' target='y'/>\
        <finalmarkings><marking><place idref='6'><text>1</text></place></marking>\
        </finalmarkings></net></pnml>";
    let message = skipalign_formats::model::read_model(file).unwrap_err().to_string();
    assert_eq!(message, "in the net no path leads from the start to the end. Connect them");
}

#[test]
fn a_weight_is_refused_however_it_is_written() {
    let arc = r#"<arc source="i" target="t0">"#;
    for weighted in [
        r#"<arc source="i" target="t0" weight="2">"#,
        r#"<arc source="i" target="t0" inscription="2">"#,
        r#"<arc source="i" target="t0"><hlinscription><text>2`x</text></hlinscription>"#,
    ] {
        assert_refused(&pnml("a:i>o").replace(arc, weighted), "exactly one token");
    }
}

#[test]
fn an_activity_that_is_named_like_a_silent_step_gets_a_note() {
    for (name, has_note) in [("tau", true), ("tau_1", true), ("skip_3", true), ("skip", false)] {
        let model = read_model_file(&pnml(&format!("{name}:i>o"))).unwrap();
        assert_eq!(model.tree.activities(), [name]);
        assert_eq!(model.warnings.concat().contains("read as activities"), has_note, "{name}");
    }
}
