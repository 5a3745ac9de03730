//! The command line as outside scripts see it.

#[path = "commands/reports.rs"]
mod reports;
mod support;

use serde_json::{Value, json};
use support::{run, run_with_input};

const EXAMPLE: &str = "->( X( tau, 'a' ), 'b', X( 'd', 'e' ), +( 'f', 'g', 'h' ) )";

fn align(tree: &str, rest: &[&str]) -> support::Output {
    run(&[&["align", "--tree", tree], rest].concat())
}

#[test]
fn the_default_output_is_a_table_of_two_rows() {
    let expected = "\
Variant 1 (1 case): a, c, g
Cost 5 · fitness 0.375 · 1 skip alignment stands for 48 classic alignments
c is not in the model.
b, f and h were skipped.
The choice of d or e was skipped.

  log    a  c  ≫     ≫          g  ≫     ≫
  model  a  ≫  s(b)  s(X(d,e))  g  s(f)  s(h)

≫ no move · s(…) a block that is missing · silent(…) one that may be left out

1 case, 3 events, 1 variant · cost 5 · fitness 0.375

Findings. Certain: cases in which every best explanation has it. Possible: at least one has.
  certain  possible
        1         1  b was skipped
        1         1  The choice of d or e was skipped
        1         1  f was skipped
        1         1  h was skipped
        1         1  c is not in the model
";
    assert_eq!(align(EXAMPLE, &["--trace", "a, c, g", "--classic"]).text(), expected);
}

#[test]
fn json_has_the_documented_form() {
    let mut report =
        align("->( 'a', 'b' )", &["--trace", "b, a", "--format", "json", "--classic"]).json();
    assert!(report["align_seconds"].take().is_f64());
    let leaf = |id, label| json!({"id": id, "kind": "activity", "label": label, "children": [], "skip_cost": 1});
    let expected = json!({
        "format_version": 1,
        "model": {"text": "->( 'a', 'b' )", "nodes": [
            {"id": 0, "kind": "sequence", "children": [1, 2], "skip_cost": 2}, leaf(1, "a"), leaf(2, "b")]},
        "costs": {"log": {}, "model": {}, "default_log": 1, "default_model": 1},
        "log": {"cases": 1, "events": 2, "variants": 1, "activities": 2, "cost": 2, "fitness": 0.5,
            "findings": [{"kind": "out_of_order", "activity": "a", "certain": 0, "possible": 1},
                {"kind": "out_of_order", "activity": "b", "certain": 0, "possible": 1}]},
        "align_seconds": null,
        "variants": [{
            "trace": ["b", "a"], "cases": 1, "status": "ok", "cost": 2, "fitness": 0.5, "count": "2", "classic": "2",
            "skipped_in": {"1": "1", "2": "1"}, "missing_in": {"1": "1", "2": "1"}, "log_move_in": ["1", "1"],
            "diagnosis_count": "2",
            "diagnoses": [{"count": "1", "logged": {"a": 1}, "skipped": {"1": 1}},
                {"count": "1", "logged": {"b": 1}, "skipped": {"2": 1}}],
            "findings": [{"kind": "out_of_order", "activity": "a", "count": "1"},
                {"kind": "out_of_order", "activity": "b", "count": "1"}],
            "alignments": [
                {"classic": "1", "moves": [
                    {"move": "skip", "node": 1}, {"move": "sync", "event": 0, "node": 2}, {"move": "log", "event": 1}]},
                {"classic": "1", "moves": [
                    {"move": "log", "event": 0}, {"move": "sync", "event": 1, "node": 1}, {"move": "skip", "node": 2}]}]
        }]
    });
    assert_eq!(report, expected);
}

#[test]
fn too_many_diagnoses_leave_the_findings_exact() {
    let pairs = |pair: fn(u32) -> String| (0..40).map(pair).collect::<Vec<_>>().join(", ");
    let tree = format!("+( {} )", pairs(|i| format!("->( a{i}, b{i} )")));
    let trace = pairs(|i| format!("b{i}, a{i}"));
    let report = align(&tree, &["--trace", &trace, "--format", "json"]).json();
    let variant = &report["variants"][0];
    let said = json!([variant["status"], variant["diagnosis_count"], variant["diagnoses"]]);
    assert_eq!(said, json!(["ok", null, []]));
    let counts = variant["findings"].as_array().unwrap().iter().map(|finding| &finding["count"]);
    assert!(counts.eq([&json!((1_u64 << 39).to_string()); 80]));
}

#[test]
fn a_log_of_no_cases_has_no_fitness() {
    let empty = |format| {
        run_with_input(&["align", "--tree", "a", "--log", "-", "--format", format], "<log></log>")
    };
    assert_eq!(empty("json").json()["log"].get("fitness"), Some(&Value::Null));
    assert!(!empty("text").text().contains("fitness"));
}

#[test]
fn a_silent_cycle_makes_classic_alignments_infinite() {
    let report =
        align("*( tau, X( tau, a ) )", &["--trace", "a", "--format", "json", "--classic"]).json();
    assert_eq!(report["variants"][0]["classic"], "infinite");
}

#[test]
fn variants_stand_by_cases_and_the_limit_leaves_counts_whole() {
    let arguments = [
        "--trace", "", "a, a, a", "--trace", "<b>^2", "a a a", "a a a", "--limit", "1", "--format",
        "json",
    ];
    let report = align("a", &arguments).json();
    let summary = |v: &Value| {
        json!([v["trace"], v["cases"], v["count"], v["alignments"].as_array().unwrap().len()])
    };
    let variants: Value = report["variants"].as_array().unwrap().iter().map(summary).collect();
    assert_eq!(
        variants,
        json!([[["a", "a", "a"], 3, "3", 1], [["b"], 2, "1", 1], [[], 1, "1", 1]])
    );
}

#[test]
fn costs_come_from_a_file() {
    let with_costs = |costs| {
        run_with_input(
            &["align", "--tree", "->( a, b )", "--trace", "c", "--costs", "-", "--format", "json"],
            costs,
        )
    };
    let log = &with_costs("\u{feff}{\"default_model\": 5}").json()["log"];
    assert_eq!((&log["cost"], &log["fitness"]), (&json!(11), &json!(0.0)));
    assert_eq!(with_costs(r#"{"log": {" c ": 7}, "model": {"a": 2.0}}"#).json()["log"]["cost"], 10);
    assert!(with_costs(r#"{"log": {"C": 7}}"#).stderr.contains("\"C\", which is in neither"));
    for cost in ["0", "-1", "1.5", "1000001", "\"2\""] {
        let costs = format!(r#"{{"log": {{"c": {cost}}}}}"#).leak();
        with_costs(costs).assert_refused(&format!("is {cost}, but a cost is a whole number"));
    }
    with_costs(r#"{"logs": {}}"#).assert_refused("unknown key");
    with_costs("{\n\"log\": }").assert_refused("line 2");
}

#[test]
fn a_variant_out_of_budget_leaves_the_others_printed() {
    let tree = format!("X( z, +( {} ) )", ["->( a, b, c ), ->( c, a, b )"; 8].join(", "));
    let hard = ["b, a, c, c, b"; 9].join(", ");
    let output = align(&tree, &["--trace", &hard, "z", "--budget", "100000", "--format", "json"]);
    let report: Value = serde_json::from_str(&output.stdout).unwrap();
    assert_eq!(output.status, 3);
    assert!(output.stderr.contains("--budget raises it"), "{}", output.stderr);
    let [hard, easy] = [0, 1].map(|index| {
        json!([report["variants"][index]["status"], report["variants"][index]["cost"]])
    });
    assert_eq!((hard, easy), (json!(["out_of_budget", null]), json!(["ok", 0])));
    assert!(report["log"]["cost"].is_null() && report["log"]["fitness"].is_null());
}

#[test]
fn the_output_does_not_depend_on_the_threads() {
    let labels = ["a", "b", "c", "d"];
    let trace = |number: usize| {
        (0..6).map(|at| labels[number >> (2 * at) & 3]).collect::<Vec<_>>().join(",") + "\n"
    };
    let traces: String = (0..4096).step_by(13).map(trace).collect();
    let [one, several] = ["1", "5"].map(|threads| {
        let arguments = [
            "align",
            "--tree",
            "*( +( a, ->( b, c ) ), X( tau, d ) )",
            "--log",
            "-",
            "--threads",
            threads,
        ];
        let mut report =
            run_with_input(&[&arguments[..], &["--format", "json"]].concat(), &traces).json();
        report["align_seconds"].take();
        report
    });
    assert_eq!(one["log"]["variants"], 316);
    assert_eq!(one, several);
}

#[test]
fn bad_input_is_refused_with_cause_and_place() {
    align("->( a,\n b", &["--trace", "a"]).assert_refused("--tree: line 1, column 1");
    align("a", &["--trace", "<a, b"]).assert_refused("--trace: line 1");
    align("a", &["--log", "no/such/file"]).assert_refused("cannot open no/such/file");
    align("a", &["--log", "."]).assert_refused("is a folder");
    align("a", &["--trace", "a", "--table", "cases"]).assert_refused("--format csv");
    align("a", &["--trace", "a", "--threads", "0"]).assert_refused("--threads");
    align("a", &[]).assert_refused("--log");
    run(&["align", "--model", "-", "--log", "-"]).assert_refused("standard input");
    run(&["discover", "--log", "-", "--noise", "2"]).assert_refused("from 0 to 1");
    run_with_input(&["inspect", "--log", "-"], "<!DOCTYPE html><html></html>")
        .assert_refused("an HTML page, not a log");
}

#[test]
fn labels_cannot_steer_the_terminal() {
    let output = run_with_input(
        &["align", "--tree", "a", "--log", "-"],
        "case,activity\n1,x\u{1b}[2Jy\n1,a\n",
    );
    assert!(!output.stderr.contains('\u{1b}'));
    let text = output.text();
    assert!(!text.contains('\u{1b}') && text.contains("[2Jy"), "{text}");
}

#[test]
fn labels_that_nearly_match_are_named_and_can_be_matched() {
    let arguments = ["--trace", "'Pay Fine'", "--format", "json"];
    let output = align("'pay fine'", &arguments);
    assert!(output.stderr.contains("--match-labels"));
    assert_eq!(output.json()["log"]["cost"], 2);
    assert_eq!(
        align("'pay fine'", &[&arguments[..], &["--match-labels"]].concat()).json()["log"]["cost"],
        0
    );
}

#[test]
fn inspect_needs_no_model() {
    let log = "Case;Activity\n1;a\n2;b\n3;b\n";
    let expected = json!({
        "format_version": 1,
        "log": {"cases": 3, "events": 3, "variants": 2, "activities": 2},
        "variants": [{"trace": ["b"], "cases": 2}, {"trace": ["a"], "cases": 1}]
    });
    assert_eq!(
        run_with_input(&["inspect", "--log", "-", "--format", "json"], log).json(),
        expected
    );
    let text = run_with_input(&["inspect", "--log", "-"], log).text();
    assert!(text.starts_with("3 cases, 3 events, 2 variants, 2 activities\n"), "{text}");
}

#[test]
fn discover_prints_tree_text() {
    let text = run_with_input(&["discover", "--log", "-", "--noise", "0"], "a, b\na, c\n").text();
    assert_eq!(text, "->( 'a', X( 'b', 'c' ) )\n");
}

#[test]
fn converted_models_read_back() {
    let tree = "->( 'a', X( 'b', 'c' ), +( 'f', 'g' ) )";
    for format in ["text", "ptml", "pnml", "bpmn"] {
        let file = run(&["convert", "--tree", tree, "--to", format]).text();
        assert_eq!(
            run_with_input(&["convert", "--model", "-", "--to", "text"], &file).text().trim(),
            tree
        );
    }
    let svg = run(&["convert", "--tree", "'<b>'", "--to", "svg"]).text();
    assert!(svg.contains("<svg") && svg.contains("&lt;b&gt;") && !svg.contains("<b>"));
    for (flags, is_net) in [(&[][..], false), (&["--net"], true)] {
        let tikz = run(&[&["convert", "--tree", "'a_%'", "--to", "tikz"], flags].concat()).text();
        assert!(tikz.starts_with("\\documentclass") && tikz.contains(r"{a\_\%}"));
        assert_eq!(tikz.contains("{place}"), is_net);
    }
}

#[test]
fn each_csv_table_and_markup_can_be_chosen() {
    let first_line = |rest: &[&str]| {
        let text = align("a", &[&["--trace", "b", "--format"], rest].concat()).text();
        text.lines().next().unwrap().to_string()
    };
    for (table, column) in
        [("cases", "case"), ("moves", "step"), ("blocks", "skip_cost"), ("activities", "in_model")]
    {
        assert!(first_line(&["csv", "--table", table]).contains(&format!("\"{column}\"")));
    }
    assert!(first_line(&["csv"]).ends_with("\"trace\""));
    assert_eq!(first_line(&["latex"]), "% Variant 1, alignment 1 of 1, cost 2");
    assert_eq!(first_line(&["markdown"]), "Variant 1, alignment 1 of 1, cost 2");
}
