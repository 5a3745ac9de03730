//! Models at and far past the limits, on a stack half the size of the page's.

use std::{fmt::Write, thread};

use skipalign_core::{MAX_DEPTH, MAX_NODES};
use skipalign_formats::{
    model::{MAX_MODEL_BYTES, read_model, write_pnml, write_ptml},
    text::{parse_traces, parse_tree, tree_text, wrapped_tree_text},
};

use crate::{assert_refused, pnml::pnml, tree_files::ptml};

const TOO_DEEP: &str = "deeper than the limit of 256";
const TOO_MANY: &str = "more than the limit of 20000 nodes";

fn on_a_small_stack(test: fn()) {
    thread::Builder::new().stack_size(512 << 10).spawn(test).unwrap().join().unwrap();
}

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect::<Vec<_>>().join(" ")
}

fn prom_chain(depth: usize) -> String {
    let mut file = String::new();
    (0..depth).for_each(|level| writeln!(file, "{}xor", "\t".repeat(level)).unwrap());
    file + &"\t".repeat(depth) + "a"
}

#[test]
fn the_deepest_tree_survives_every_format() {
    on_a_small_stack(|| {
        let opening = each(MAX_DEPTH, |level| format!("{}( a,", ["->", "X", "+", "*"][level % 4]));
        let tree = parse_tree(&format!("{opening} b {}", ")".repeat(MAX_DEPTH))).unwrap();
        for file in
            [tree_text(&tree), wrapped_tree_text(&tree, 40), write_ptml(&tree), write_pnml(&tree)]
        {
            assert_eq!(read_model(&file).unwrap(), tree);
        }
        let ebi = format!("process tree\n{}activity a", "xor\n1\n".repeat(MAX_DEPTH));
        assert_eq!(read_model(&ebi).unwrap(), read_model(&prom_chain(MAX_DEPTH)).unwrap());
    });
}

#[test]
fn deeper_trees_are_refused_by_name() {
    on_a_small_stack(|| {
        assert_refused(&"->(".repeat(100_000), TOO_DEEP);
        assert_refused(&format!("process tree\n{}", "xor\n1\n".repeat(100_000)), TOO_DEEP);
        assert_refused(&prom_chain(1_000), TOO_DEEP);
        let (nodes, edges) =
            (each(5_000, |n| format!("and:{n}")), each(4_999, |n| format!("{n}>{}", n + 1)));
        assert_refused(&ptml(&format!("and:r {nodes}"), &format!("r>0 {edges}")), TOO_DEEP);
        let net = each(500, |n| format!("a:p{n}>p{} b:p{n}>o", n + 1));
        assert_refused(&pnml(&format!(":i>p0 {net} :p500>o")), TOO_DEEP);
        let nested = format!(
            "{}<task id='a'/>{}",
            "<subProcess id='s'>".repeat(5_000),
            "</subProcess>".repeat(5_000)
        );
        assert_refused(
            &format!("<definitions><process>{nested}</process></definitions>"),
            TOO_DEEP,
        );
    });
}

#[test]
fn deep_xml_takes_no_stack() {
    on_a_small_stack(|| {
        let pages = format!("<net>{}{}", "<page>".repeat(50_000), "</page>".repeat(50_000));
        assert_eq!(crate::read(&pnml("a:i>o").replace("<net>", &pages)), "'a'");
    });
}

#[test]
fn wide_trees_survive_every_format() {
    on_a_small_stack(|| {
        for operator in ["->", "X", "+"] {
            let leaves = each(9_999, |leaf| format!("a{leaf:04},"));
            let tree = parse_tree(&format!("{operator}( {leaves} z )")).unwrap();
            for file in [write_ptml(&tree), write_pnml(&tree)] {
                assert!(read_model(&file).unwrap() == tree, "{operator}");
            }
        }
    });
}

#[test]
fn larger_models_are_refused_by_name() {
    assert!(parse_tree(&format!("X( {} a )", "a,".repeat(MAX_NODES - 2))).is_ok());
    assert_refused(&format!("X( {} a )", "a,".repeat(MAX_NODES - 1)), TOO_MANY);
    // Sixty nodes that each hold the next twice would unfold without end.
    let (nodes, edges) =
        (each(60, |n| format!("and:{n}")), each(60, |n| format!("{n}>{0} {n}>{0}", n + 1)));
    assert_refused(
        &ptml(&format!("and:r manualTask:60 {nodes}"), &format!("r>0 {edges}")),
        TOO_MANY,
    );
    let long = format!("name=\"{}", "r".repeat(10_000));
    assert_refused(&ptml("manualTask:r", "").replace("name=\"", &long), "limit of 10000 bytes");
    assert_refused(&" ".repeat(MAX_MODEL_BYTES + 1), "larger than the limit of 64 MB");
}

#[test]
fn long_typed_traces_are_read_up_to_their_limit() {
    let labels = ["a".to_owned(), "b".to_owned()];
    for event in ["a, ", "'a' ", "a ", "a"] {
        assert_eq!(parse_traces(&event.repeat(100_000), &labels).unwrap().event_count(), 100_000);
    }
    let error = parse_traces(&"a".repeat(1_000_001), &labels).unwrap_err();
    assert!(error.message.contains("limit of 1000000 events"));
}
