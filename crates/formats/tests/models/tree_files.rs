//! PTML, Ebi and ProM trees.

use std::fmt::Write;

use skipalign_formats::{
    Opened,
    log::LogOptions,
    model::{ModelFormat, read_model_file, write_ptml},
    open,
    text::{parse_tree, tree_text},
};

use crate::{assert_refused, log_support::gzip, read};

/// PTML from nodes written `tag:id`, named by their ids, and edges written `parent>child`.
pub fn ptml(nodes: &str, edges: &str) -> String {
    let mut out = String::from("<ptml>\n<processTree root=\"r\">\n");
    for (tag, id) in nodes.split(' ').filter_map(|node| node.split_once(':')) {
        let name = if tag == "manualTask" { format!(" name=\"{id}\"") } else { String::new() };
        writeln!(out, r#"<{tag} id="{id}"{name}/>"#).unwrap();
    }
    for (parent, child) in edges.split(' ').filter_map(|edge| edge.split_once('>')) {
        writeln!(out, r#"<parentsNode sourceId="{parent}" targetId="{child}"/>"#).unwrap();
    }
    out + "</processTree>\n</ptml>"
}

#[test]
fn ptml_follows_its_edges() {
    let leaves = "manualTask:a manualTask:b automaticTask:t";
    for (operators, edges, expected) in [
        ("sequence:r", "r>b r>t r>a", "->( 'b', tau, 'a' )"),
        ("xorLoop:r", "r>a r>b r>t", "*( 'a', 'b' )"),
        ("xorLoop:r", "r>a r>b", "*( 'a', 'b' )"),
        ("defLoop:r", "r>t r>a r>b", "->( *( tau, 'a' ), 'b' )"),
        ("and:r manualTask:a", "r>a r>a", "+( 'a', 'a' )"),
        ("def:r or:o", "r>o r>a o>a o>b", "X( O( 'a', 'b' ), 'a' )"),
    ] {
        assert_eq!(read(&ptml(&format!("{leaves} {operators}"), edges)), expected);
    }
}

#[test]
fn ptml_spells_out_interleaved_blocks_while_they_are_small() {
    let small = write_ptml(&parse_tree("<>( a, b )").unwrap());
    assert!(!small.contains("<interleaved"));
    assert_eq!(read(&small), "<>( 'a', 'b' )");
    assert_eq!(
        read(&small.replace("\"interleaved\"", "''")),
        "X( ->( 'a', 'b' ), ->( 'b', 'a' ) )"
    );
    assert_eq!(
        read(&small.replacen("name=\"a\"", "name='z'", 1)),
        "X( ->( 'z', 'b' ), ->( 'b', 'a' ) )"
    );
    let wide = parse_tree(&format!("<>( {} b )", "a,".repeat(30))).unwrap();
    assert_eq!(read(&write_ptml(&wide)), tree_text(&wide));
}

#[test]
fn ptml_names_the_activities_that_it_leaves_out() {
    let file = read_model_file(&ptml("and:r manualTask:a manualTask:b", "r>a")).unwrap();
    assert_eq!(file.warnings, ["Left out, as no edge leads there from the root: “b”."]);
}

#[test]
fn broken_ptml_is_refused_with_cause_and_place() {
    for (nodes, edges, message) in [
        ("", "", "line 2, column 1: the tree is empty"),
        ("manualTask:a nand:r", "r>a", "line 4, column 1: “nand” is an unknown operator"),
        ("and:r", "", "this and has no child"),
        ("and:r", "r>x", "line 4, column 1: the targetId “x” names no node"),
        ("and:x", "", "the root “r” names no node"),
        ("and:r xor:r", "", "the id “r” is used twice"),
        ("and:r xor:x", "r>x x>r", "lies inside itself"),
        ("manualTask:r manualTask:a", "r>a", "only an operator can"),
        ("xorLoop:r manualTask:a", "r>a r>a r>a r>a", "has 4 children"),
    ] {
        assert_refused(&ptml(nodes, edges), message);
    }
    let whole = ptml("manualTask:r", "");
    assert_refused(&whole.replace(" name=\"r\"", ""), "has no name");
    assert_refused(&whole.replace("</ptml>", ""), "the file ends inside “ptml”");
    assert_refused(
        &whole.replace("</processTree>", "</tree>"),
        "line 4, column 1: the XML is broken",
    );
}

#[test]
fn entities_of_a_dtd_are_not_expanded() {
    let dtd = r#"<!DOCTYPE ptml [<!ENTITY e "text">]>"#;
    let file = |name: &str| dtd.to_owned() + &ptml("manualTask:r", "").replace("name=\"r", name);
    assert_eq!(read(&file("name=\"a &amp; &#x62;")), "'a & b'");
    assert_refused(&file("name=\"&e;"), "entity");
    assert_refused(&format!("{dtd}<pnml><net>&e;</net></pnml>"), "the entity “e”");
}

#[test]
fn other_files_are_named() {
    assert_refused("<!DOCTYPE html><html><p>", "this is an HTML page, not a model");
    assert_refused("<?xml version='1.0'?><log/>", "XES event log");
    assert_refused("<svg/>", "“svg”");
    assert_refused("Seq:3.0\n  \"a\":3.0\n  tau:3.0", "Toothpaste");
    assert_refused("stochastic process tree\ntau", "stochastic");
}

#[test]
fn ebi_trees_go_by_child_counts() {
    let file = "# made by hand\nprocess tree\nloop\n# children\n3\ntau\n\tactivity Step #1\nor # note\n1\nactivity tau";
    assert_eq!(read(file), "*( tau, X( 'Step #1', O( 'tau' ) ) )");
    for (body, message) in [
        ("", "the tree is empty"),
        ("nand\n1\ntau", "line 2, column 1: “nand” is an unknown operator"),
        ("xor\n0", "line 3, column 1: xor needs a child count"),
        ("xor\n99999999999\ntau", "ends after 1 of 99999999999 children"),
        ("xor\n1\ntau\ntau", "line 5, column 1: the tree has already ended"),
        ("activity ", "has no label"),
    ] {
        assert_refused(&format!("process tree\n{body}"), message);
    }
}

#[test]
fn prom_trees_go_by_indentation() {
    let file = "sequence\n\tloop\n\t\tcheck, twice\n\t\ttau\n\t\t\"xor\"\n\tparallel\n\t\ta\n\t\tinterleaved\n\t\t\tb\n";
    let expected = "->( ->( *( 'check, twice', tau ), 'xor' ), +( 'a', <>( 'b' ) ) )";
    assert_eq!(read(file), expected);
    assert_eq!(read(&file.replace('\t', "  ")), expected);
    assert_refused("nand\n\ta", "line 1, column 1: “nand” is an unknown operator");
    assert_refused("xor\n\ta\n\t\tb", "line 2, column 2: “a” is an unknown operator");
    assert_refused("xor\n\tor", "has no child");
    assert_refused("xor\n\ta\nb", "a second tree");
    assert_refused("xor\n\t\ta\n\tb", "indented unlike its siblings");
}

#[test]
fn logs_are_not_taken_for_models() {
    for log in ["a, b, c", "<a, b>^2", "<>", "x\nor", "Export\n\tcase\tactivity\n", "<log/>"] {
        assert_eq!(ModelFormat::of(log), None, "{log}");
    }
}

#[test]
fn files_saved_by_other_systems_give_the_same_tree() {
    let files = [
        "->(\n 'Prüfung', 'Café' )\n".to_owned(),
        "process tree\nsequence\n2\nactivity Prüfung\nactivity Café\n".into(),
        "sequence\n\tPrüfung\n\tCafé\n".into(),
        ptml("sequence:r manualTask:Prüfung manualTask:Café", "r>Prüfung r>Café"),
        crate::pnml::pnml("Prüfung:i>p Café:p>o"),
        crate::bpmn::bpmn("task:Prüfung task:Café", "Prüfung>Café"),
    ];
    for file in files {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{file}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        for bytes in [
            format!("\u{feff}{}", file.replace('\n', "\r\n")).into_bytes(),
            format!("\n\n{}", file.replace('\n', "\r")).into_bytes(),
            file.replace('ü', "u\u{308}").into_bytes(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            encoding_rs::WINDOWS_1252.encode(&file).0.into_owned(),
            gzip(&file),
        ] {
            let Ok(Opened::Model(model)) = open(&bytes[..], &LogOptions::default(), &[]) else {
                panic!("no model in {}", String::from_utf8_lossy(&bytes));
            };
            assert_eq!(tree_text(&model.tree), "->( 'Prüfung', 'Café' )");
        }
    }
}
