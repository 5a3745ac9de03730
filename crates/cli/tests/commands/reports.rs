//! What `align` says of a whole log: the text, the summary, precision, the report and its tables.

use serde_json::json;

use crate::support::{Output, run, run_with_input};

const SWAPPED: &str = "case,activity\nfirst,b\nfirst,a\nsecond,a\nthird,a\nfourth,a\nfourth,b\n";
const HOSTILE: &str = "case,activity\n@id<script>,<img onerror=x>\n@id<script>,=1+1\n";

fn align(tree: &str, log: &str, rest: &[&str]) -> Output {
    run_with_input(&[&["align", "--tree", tree, "--log", "-"], rest].concat(), log)
}

#[test]
fn the_text_tells_the_diagnoses_and_what_was_not_listed() {
    let text = align("->( a, b )", SWAPPED, &["--limit", "1"]).text();
    assert!(text.contains("Either a or b came at the wrong time.\n"), "{text}");
    assert!(text.contains("1 of 2") && text.contains("1 more not listed"), "{text}");
}

#[test]
fn silent_skips_do_not_look_like_costly_ones() {
    let text = run(&["align", "--tree", "->( X( tau, a ), b, c )", "--trace", "c"]).text();
    assert!(text.contains("model  silent(X(τ,a))  s(b)  c\n"), "{text}");
}

#[test]
fn the_summary_is_the_end_of_the_text() {
    let expected = "\
4 cases, 6 events, 3 variants · cost 4 · fitness 0.714

Findings. Certain: cases in which every best explanation has it. Possible: at least one has.
  certain  possible
        2         2  b was skipped
        0         1  a came at the wrong time
        0         1  b came at the wrong time
";
    assert_eq!(align("->( a, b )", SWAPPED, &["--summary"]).text(), expected);
    assert!(align("->( a, b )", SWAPPED, &[]).text().ends_with(expected));
    let summary = align("->( a, b )", SWAPPED, &["--summary", "--format", "json"]).json();
    assert_eq!(summary["log"], align("->( a, b )", SWAPPED, &["--format", "json"]).json()["log"]);
    assert!(summary.get("variants").is_none());
    align("a", SWAPPED, &["--summary", "--format", "latex"]).assert_refused("--summary needs");
}

#[test]
fn precision_comes_only_when_asked_for_and_with_its_coverage() {
    let with = |rest: &[&str]| {
        run(&[&["align", "--tree", "->( a, b )", "--trace", "b, a, a"], rest].concat())
    };
    assert!(with(&["--format", "json"]).json()["log"].get("precision").is_none());
    let log = &with(&["--format", "json", "--precision"]).json()["log"];
    assert_eq!(json!([log["precision"], log["precision_coverage"]]), json!([0.0, 1.0 / 3.0]));
    let said = "precision 0.000, from only 33% of the events";
    assert!(with(&["--summary", "--precision"]).text().contains(said));
    assert!(with(&["--format", "csv", "--precision"]).stderr.contains(said));
}

#[test]
fn the_tables_have_a_row_for_each_finding_and_for_each_case_with_it() {
    let rows = |table| {
        let csv = align("->( a, b )", SWAPPED, &["--format", "csv", "--table", table]).text();
        csv.replace('"', "").lines().map(String::from).collect::<Vec<_>>()
    };
    assert_eq!(
        rows("findings"),
        [
            "kind,node,activity,finding,certain,possible,ranked,cases_aligned,cases_out_of_budget",
            "skipped,2,,b was skipped,2,2,true,4,0",
            "out_of_order,,a,a came at the wrong time,0,1,true,4,0",
            "out_of_order,,b,b came at the wrong time,0,1,true,4,0",
        ]
    );
    assert_eq!(
        rows("case-findings"),
        [
            "case,variant,cases,status,kind,node,activity,finding,certain,count,of",
            "second,1,1,ok,skipped,2,,b was skipped,true,1,1",
            "third,1,1,ok,skipped,2,,b was skipped,true,1,1",
            "first,2,1,ok,out_of_order,,a,a came at the wrong time,false,1,2",
            "first,2,1,ok,out_of_order,,b,b came at the wrong time,false,1,2",
        ]
    );
}

#[test]
fn the_report_has_a_case_that_shows_each_finding() {
    let html = align("->( a, b )", SWAPPED, &["--format", "html"]).text();
    assert!(html.contains("(standard input)") && html.contains("<svg") && html.contains("0.714"));
    let examples: Vec<&str> = html.split("<section class=\"example\"").skip(1).collect();
    let expected = [
        ("second", "missing own\">− <bdi>b<"),
        ("first", "extra own\">+ <bdi>a<"),
        ("first", "extra own\">+ <bdi>b<"),
    ];
    assert_eq!(examples.len(), expected.len());
    for (example, (case, step)) in examples.into_iter().zip(expected) {
        assert!(example.contains(case) && example.contains(step), "{example}");
    }
}

#[test]
fn labels_and_ids_stay_text() {
    let tree = "->( '</svg><script>', '=1+1', '+2' )";
    let html = align(tree, HOSTILE, &["--format", "html"]).text();
    assert!(html.contains("&lt;img onerror=x&gt;") && html.contains("@id&lt;script&gt;"));
    assert!(!html.contains("<img") && !html.contains("<script"), "{html}");
    for table in ["findings", "case-findings"] {
        let csv = align("'+2'", HOSTILE, &["--format", "csv", "--table", table]).text();
        assert!(csv.contains("\"'=1+1\"") && csv.contains("\"<img onerror=x>\""), "{csv}");
        assert!(
            !csv.replace('"', "").split([',', '\n']).any(|cell| cell.starts_with(['=', '+', '@']))
        );
    }
}

#[test]
fn every_output_says_when_cases_are_left_out() {
    let tree = format!("X( z, +( {} ) )", ["->( a, b, c ), ->( c, a, b )"; 8].join(", "));
    let log = format!("{}\nz, z\n", ["b, a, c, c, b"; 9].join(", "));
    for (flags, said) in [
        (&["--summary"][..], "Findings in only 1 of 2 cases"),
        (&["--format", "html"], "This report is not whole"),
        (&["--format", "csv", "--table", "findings"], "1,1,\"true\",1,1"),
        (&["--format", "csv", "--table", "case-findings"], "\"out_of_budget\""),
    ] {
        let output = align(&tree, &log, &[flags, &["--budget", "100000"]].concat());
        assert!(output.status == 3 && output.stdout.contains(said), "{}", output.stdout);
    }
}
