//! Small files that readers easily get wrong, each of a kind, with the right result.

mod spellings;
#[path = "../support/logs.rs"]
mod support;

use skipalign_formats::{
    Setting,
    log::{LogOptions, near_misses},
    open_model,
    text::{traces_hint, traces_text, tree_hint, tree_text},
};
use support::{notes, read, read_with, refusal};

fn file(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/faults/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn log_file(name: &str) -> Vec<u8> {
    file(&format!("logs/{name}"))
}

/// Each variant as `cases× a,b`, with ` | ` between.
fn variants(log: &skipalign_core::EventLog) -> String {
    let mut variants: Vec<String> =
        log.variants.iter().map(|v| format!("{}× {}", v.cases, log.trace(v).join(","))).collect();
    variants.sort();
    variants.join(" | ")
}

/// The file, its variants, and words that a note must have.
const LOGS: [(&str, &str, &str); 35] = [
    ("headerless-two-columns.csv", "1× register,check,pay | 1× register,pay", "as the case id"),
    ("count-then-trace.csv", "2× a,b,b,c | 40× a,b,c | 7× a,c", "number of cases"),
    ("order-column-as-case.csv", "2× admit,scan", "\"patient\" as the case id"),
    ("row-id-as-case.csv", "1× log in,log out | 1× log in,view", "\"user_id\" as the case id"),
    (
        "action-owner-as-activity.csv",
        "1× Queued,Accepted,Closed | 1× Queued,Closed",
        "\"Ticket Status\" as the activity",
    ),
    ("case-level-time.csv", "1× New,Resolved", ""),
    ("headers-ja.csv", "1× 受付,確認", ""),
    ("headers-plural.csv", "1× a,b", ""),
    ("headers-process.csv", "1× a,b", ""),
    ("headers-pt.csv", "1× abrir,fechar", ""),
    ("start-and-complete.csv", "1× a,a,b,b", "Keep only complete events"),
    ("start-and-complete.xes", "1× a,a,b,b", "Keep only complete events"),
    ("minutes-seconds-refused.csv", "1× a,b,c", "cut the date and the hour away"),
    ("minutes-seconds-silent.csv", "1× a,b", "cut the date and the hour away"),
    ("start-time-missing.csv", "1× a,b,c", "End Timestamp"),
    ("weekday-in-brackets.csv", "1× a,b", ""),
    ("offset-in-brackets.csv", "1× a,b", ""),
    ("eight-digit-dates.csv", "1× a,b", ""),
    ("thousands.csv", "1× a,b,c", ""),
    ("sorting-column.csv", "1× Create,Approve,Ship", "_SORTING"),
    ("newest-first-ties.csv", "1× open,submit,approve,close", "newest event first"),
    ("xes-out-of-time-order.xes", "1× pay,order", "not in the order"),
    ("header-only.csv", "", "no rows"),
    ("line-break-in-attribute.xes", "1× check stock,pay bill,a\nb", ""),
    ("declared-gbk.xes", "1× 实施,通知", ""),
    ("foreign-attribute.xes", "1× a", ""),
    ("escaped-key.xes", "1× a", ""),
    ("other-part-name.xlsx", "1× a,b", ""),
    ("relative-parts.xlsx", "1× a,b", ""),
    ("part-in-capitals.xlsx", "1× a", ""),
    ("escapes.xlsx", "1× check\nstock,a\nb,Pay_x0020_bill,pay bill,c\nd,e_x000D_f", ""),
    ("long-decimals.xlsx", "1× 1.1,2.3", ""),
    ("hidden-sheet.xlsx", "1× new", "Read only the sheet"),
    ("one-log.zip", "1× a,b", ""),
    ("log.mxml", "1× a", ""),
];

#[test]
fn each_log_gives_its_right_result() {
    for (name, expected, note) in LOGS {
        let opened = read(log_file(name));
        assert_eq!(variants(&opened.log), expected, "{name}");
        assert!(notes(&opened).concat().contains(note), "{name}: {:?}", notes(&opened));
    }
}

#[test]
fn a_question_names_the_option_that_answers_it() {
    assert_eq!(refusal(log_file("error-cells.xlsx")).setting, Some(Setting::SkipIncomplete));
    let question = refusal(log_file("xes-activity-key.xes"));
    assert!(
        question.setting == Some(Setting::Classifier) && question.message.contains("\"activity\"")
    );
    let with = |name, options| variants(&read_with(log_file(name), &options).unwrap().log);
    let none = LogOptions::default;
    assert_eq!(
        with("xes-activity-key.xes", LogOptions { classifier: Some("activity".into()), ..none() }),
        "1× a,b"
    );
    assert_eq!(
        with(
            "xes-out-of-time-order.xes",
            LogOptions { time_column: Some("time:timestamp".into()), ..none() }
        ),
        "1× order,pay"
    );
    assert_eq!(
        with("start-and-complete.csv", LogOptions { lifecycle: vec!["complete".into()], ..none() }),
        "1× a,b"
    );
}

#[test]
fn an_option_that_does_not_apply_is_named() {
    let options = LogOptions { case_column: Some("nope".into()), ..LogOptions::default() };
    let opened = read_with(log_file("escaped-key.xes"), &options).unwrap();
    assert_eq!(notes(&opened), ["The given case column does not apply to an XES or MXML log."]);
}

#[test]
fn tables_and_typed_traces_are_told_apart() {
    assert_eq!(variants(&read("C-7,open\nC-7,close\nC-8,open\n").log), "1× open | 1× open,close");
    for typed in ["t1, t2\nt1, t3\n", "1, 2, 3\n1, 3, 2\n"] {
        assert_eq!(read(typed).log.variants.len(), 2, "{typed}");
        assert_eq!(read(typed).text.as_deref(), Some(typed));
    }
    let counted = read(log_file("count-then-trace.csv"));
    assert_eq!(counted.text, Some(traces_text(&counted.log)));
}

#[test]
fn typos_get_a_hint_with_their_fix() {
    for (typed, fixed) in [
        ("a -> b -> c", "->( a, b, c )"),
        ("X(b c)", "X(b, c)"),
        ("->(a; b)", "->(a, b)"),
        ("->(a, Tau)", "->(a, tau)"),
    ] {
        assert_eq!(tree_hint(typed).map(|hint| hint.fixed).as_deref(), Some(fixed));
    }
    for (typed, fixed) in [("a;b;c", "a, b, c"), ("a -> b", "a, b")] {
        assert_eq!(traces_hint(typed, &[]).map(|hint| hint.fixed).as_deref(), Some(fixed));
    }
    for meant in ["X(pay bill, ship)", "->('a; b', 'Tau')", "*(pay bill)"] {
        assert_eq!(tree_hint(meant), None, "{meant}");
    }
    assert_eq!(traces_hint("a;b", &["a;b".into()]), None);
}

/// The file, its tree, and words that a note must have.
const MODELS: [(&str, &str, &str); 18] = [
    ("unflagged-tau.pnml", "->( 'a', X( tau, 'b' ) )", "ProM's names for silent steps"),
    ("final-marking-in-place.pnml", "->( 'a', *( tau, 'b' ) )", ""),
    ("reference-chain.pnml", "->( 'a', 'b' )", ""),
    ("nameless.pnml", "'b'", "no name are silent: the transition before “b”"),
    ("no-task.bpmn", "tau", "no activity"),
    ("loop-maximum.bpmn", "->( *( 'a', tau ), 'b' )", "maximum is left out"),
    ("test-before-1.bpmn", "->( *( tau, 'a' ), 'b' )", ""),
    ("parallel-event-gateway.bpmn", "+( 'a', 'b' )", ""),
    ("terminate-by-reference.bpmn", "X( ->( 'a', 'b' ), ->( 'b', X( tau, 'a' ) ) )", "spells out"),
    ("prom-quotes.tree", "->( 'say \"hi\"', 'Supplier's Invoice, late' )", ""),
    ("prom-bracket.tree", "X( '(none)', 'b' )", ""),
    ("prom-line-break.tree", "->( 'check\\u{a}stock', 'b' )", ""),
    (
        "prom-all-operators.tree",
        "->( 'Create Fine', X( tau, 'a, b' ), +( 'Supplier's Invoice', 'tau' ), *( 'x', 'y' ), \
        ->( *( 'p', tau ), 'q' ), O( 'order', 'loop back' ), <>( 'Prüfung', '#1' ) )",
        "",
    ),
    ("two-exits.bpmn", "->( *( 'a', 'b' ), X( 'b', 'c' ) )", "“b” more than once"),
    ("early-end.bpmn", "X( 'a', ->( X( tau, 'a' ), 'b' ) )", "“a” more than once"),
    ("redundant-place.pnml", "->( 'a', +( 'b', 'c' ), 'd', 'e' )", ""),
    ("called-process.bpmn", "'c'", ""),
    ("boundary.bpmn", "X( 'a', ->( X( tau, 'a' ), 'b' ) )", "boundary event"),
];

#[test]
fn each_model_gives_its_right_tree() {
    for (name, expected, note) in MODELS {
        let opened = open_model(&file(&format!("models/{name}"))[..]).unwrap();
        assert_eq!(tree_text(&opened.tree), expected, "{name}");
        let notes: String = opened.details.notes.into_iter().map(|note| note.message).collect();
        assert!(notes.contains(note), "{name}: {notes}");
    }
}

#[test]
fn each_model_with_no_tree_is_told_why() {
    for (name, reason) in [
        ("inhibitor-type.pnml", "“inhibitor”"),
        ("quantity.bpmn", "multiply or use up tokens"),
        ("two-pools.bpmn", "several pools"),
        ("deadlock.bpmn", "not sound: after “a”, the join after “a” waits for ever for “b”"),
        (
            "no-sync.bpmn",
            "not sound: after “a”, “b”, two branches both arrive at the join before “c”",
        ),
    ] {
        let error = open_model(&file(&format!("models/{name}"))[..]).unwrap_err();
        assert!(error.message.contains(reason), "{name}: {error}");
    }
}

#[test]
fn a_trailing_plus_is_a_near_miss() {
    let tree = open_model(&file("models/trailing-plus.pnml")[..]).unwrap().tree;
    assert_eq!(near_misses(&["a".into()], tree.activities())[0].in_model, "a+");
}
