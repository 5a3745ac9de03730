//! Each doubt about a log names the flag that settles it.

mod support;

use serde_json::json;
use support::run_with_input;

const INSPECT: [&str; 5] = ["inspect", "--log", "-", "--format", "json"];

#[test]
fn each_question_names_its_flag() {
    let table = "p;q;r;s\nx;1;b;01/02/2020\ny;1;a;02/01/2020\nz;1;c;\n";
    let mut arguments = INSPECT.to_vec();
    for answer in [
        &["--case-column", "q"][..],
        &["--activity-column", "3"],
        &["--skip-incomplete"],
        &["--date-order", "day-first"],
    ] {
        let output = run_with_input(&arguments, table);
        assert_eq!((output.status, output.stdout.as_str()), (2, ""));
        assert!(output.stderr.contains(answer[0]), "{}", output.stderr);
        arguments.extend(answer);
    }
    let output = run_with_input(&arguments, table);
    assert!(output.stderr.contains("Left out 1 row: row 4 has nothing in column \"s\""));
    assert_eq!(output.json()["variants"][0]["trace"], json!(["a", "b"]));
}

#[test]
fn flags_overrule_the_guesses() {
    let table = "title\ncase activity time step\n1 a 2 start\n1 b 1 complete\n";
    let layout = ["--separator", " ", "--header-row", "2", "--lifecycle-column", "step"];
    for (flags, trace) in [
        (&[][..], json!(["b", "a"])),
        (&["--time-column", "none"], json!(["a", "b"])),
        (&["--lifecycle", "start"], json!(["a"])),
        (&["--classifier", "activity+step"], json!(["b+complete", "a+start"])),
    ] {
        let output = run_with_input(&[&INSPECT[..], &layout, flags].concat(), table);
        assert_eq!(output.json()["variants"][0]["trace"], trace, "{flags:?}");
    }
}

#[test]
fn the_classifier_that_matches_the_model_is_named() {
    let table = "case,activity,time,lifecycle\n1,a,2020-01-01,start\n";
    let output = run_with_input(&["align", "--tree", "'a+start'", "--log", "-"], table);
    assert!(output.stderr.contains("--classifier \"concept:name+lifecycle:transition\""));
}
