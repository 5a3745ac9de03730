//! Results as CSV, LaTeX, Markdown and sentences. The command line's tests hold the JSON.

mod explanations;
#[path = "../../../../tests/support/public_data.rs"]
mod public_data;
mod public_pairs;

use skipalign_core::{
    Aligner, BigUint, Budget, EventLog, Frequency, LogBuilder, Model, Move, NodeId,
    analysis::{Request, analyse},
};
use skipalign_formats::{
    report::{
        LogReport, ReportOptions, Table, block_name, block_phrase, latex, markdown, sentences,
        short_count, write_case_list,
    },
    text::parse_tree,
};

const AWKWARD: [&str; 4] = ["<img onerror=x>", "=1+1", "a & b_%", "שלום"];

fn model(text: &str) -> Model {
    Model::with_unit_costs(parse_tree(text).unwrap())
}

fn first_alignment(model: &Model, trace: &[&str]) -> Vec<Move> {
    Aligner::new(model.clone()).align(trace, Budget::DEFAULT).unwrap().iter().next().unwrap()
}

fn report<'a>(
    model: &'a Model,
    log: &'a EventLog,
    options: ReportOptions,
    request: Request,
) -> LogReport<'a> {
    let mut aligner = Aligner::new(model.clone());
    let results = log.variants.iter().map(move |v| analyse(&mut aligner, &log.trace(v), &request));
    LogReport::new(model, log, options, results)
}

/// The rows below the header, with `|` between their cells.
fn rows(model: &Model, log: &EventLog, table: Table, budget: Budget) -> Vec<String> {
    let options = ReportOptions { budget, ..ReportOptions::default() };
    let mut bytes = vec![];
    report(model, log, options, table.request(&options)).write_csv(table, &mut bytes).unwrap();
    let records = csv::Reader::from_reader(&bytes[..]).into_records();
    records.map(|record| record.unwrap().iter().collect::<Vec<_>>().join("|")).collect()
}

#[test]
#[expect(deprecated, reason = "released programs use it")]
fn the_first_form_of_a_report_writes_the_same() {
    let (model, log) = (&model("->( a, b )"), &EventLog::from_traces([["b", "a"], ["a", "z"]]));
    let (aligner, options) = (&mut Aligner::new(model.clone()), ReportOptions::default());
    let measure = |variant| aligner.measure(&log.trace(variant), options.budget);
    let measures = &log.variants.iter().map(measure).collect::<Vec<_>>();
    let first =
        skipalign_formats::report::Report { model, log, measures, align_seconds: 0.0, options };
    let (mut old, mut new) = (vec![], vec![]);
    first.write_json(first.results(aligner), &mut old).unwrap();
    report(model, log, options, options.json_request()).write_json(&mut new).unwrap();
    for table in [Table::Cases, Table::Variants, Table::Moves, Table::Blocks, Table::Activities] {
        first.write_csv(table, first.results(aligner), &mut old).unwrap();
        report(model, log, options, table.request(&options)).write_csv(table, &mut new).unwrap();
    }
    assert_eq!(String::from_utf8(old), String::from_utf8(new));
    assert_eq!(first.totals(), Some((4, 0.5)));
}

#[test]
fn the_block_table_counts_silent_skips_by_case() {
    let log = EventLog::from_traces([["a"], ["b"], ["b"]]);
    let rows =
        rows(&model("->( X( 'a', tau ), X( 'b', tau ) )"), &log, Table::Blocks, Budget::DEFAULT);
    assert_eq!(rows[1], "1|choice|the optional a|0|0|0|2|2|3|0");
    assert_eq!(rows[4], "4|choice|the optional b|0|0|0|1|1|3|0");
}

#[test]
fn the_tables_tell_certain_from_possible() {
    let (model, log) = (model("->( a, b )"), EventLog::from_traces([&["b", "a"][..], &["a", "z"]]));
    assert_eq!(rows(&model, &log, Table::Blocks, Budget::DEFAULT)[2], "2|activity|b|1|1|2|0|0|2|0");
    let activities = rows(&model, &log, Table::Activities, Budget::DEFAULT);
    assert_eq!(activities, ["b|true|0|1|2|0", "a|true|0|1|2|0", "z|false|1|1|2|0"]);
    let moves = rows(&model, &log, Table::Moves, Budget::DEFAULT);
    assert_eq!(moves[6..], ["2|1|1|1|sync|0|1|a|0", "2|1|1|2|log|1||z|1", "2|1|1|3|skip||2|b|1"]);
}

#[test]
fn every_table_shows_what_ran_out_of_budget() {
    let (model, log) = (model("a"), EventLog::from_traces([["a"]]));
    let rows = |table| rows(&model, &log, table, Budget { steps: 1 });
    assert_eq!(rows(Table::Cases), ["|1|1|1|out_of_budget|||"]);
    assert_eq!(rows(Table::Variants), ["1|1|1|out_of_budget||||a"]);
    assert_eq!(rows(Table::Moves), ["1||||out_of_budget||||"]);
    assert_eq!(rows(Table::Blocks), ["0|activity|a|1|0|0|0|0|0|1"]);
    assert_eq!(rows(Table::Activities), ["a|true|0|0|0|1"]);
}

#[test]
fn a_list_of_cases_says_how_sure_each_is() {
    let mut builder = LogBuilder::default();
    builder.add_case(&[], "=1+1".into());
    builder.add_cases(&[], 2);
    let mut csv = vec![];
    write_case_list(&builder.finish(), &[(0, Frequency::Sometimes)], &mut csv).unwrap();
    let expected = "case,variant,cases,how_sure\r\n'=1+1,1,1,possible\r\n,1,2,possible\r\n";
    assert_eq!(String::from_utf8(csv).unwrap().replace('"', ""), expected);
}

#[test]
fn no_cell_is_a_formula() {
    let mut builder = LogBuilder::default();
    let events = ["=1+1", "-2", "שלום", "a,\"b\""].map(|label| builder.activity(label));
    builder.add_case(&events, "@case".into());
    let (model, log) = (model("->( '+x', '=1+1' )"), builder.finish());
    for table in [Table::Cases, Table::Variants, Table::Moves, Table::Blocks, Table::Activities] {
        let rows = rows(&model, &log, table, Budget::DEFAULT).join("|");
        assert!(rows.split('|').all(|cell| !cell.starts_with(['=', '+', '-', '@'])), "{rows}");
        assert!(rows.contains("'=1+1") || rows.contains("'@case"), "{rows}");
    }
    assert!(
        rows(&model, &log, Table::Variants, Budget::DEFAULT)[0]
            .ends_with("|'=1+1, -2, שלום, a,\"b\"")
    );
}

#[test]
fn labels_stay_text_in_latex() {
    let model = model(r"X( tau, '\\input{x}' )");
    let trace = [&AWKWARD[..], &[r"\input{x}"]].concat();
    let expected = r"\begin{tabular}{l|ccccc}
log & \textless{}img onerror=x\textgreater{} & =1+1 & a \& b\_\% & שלום & \textbackslash{}input\{x\} \\
\hline
model & $\gg$ & $\gg$ & $\gg$ & $\gg$ & \textbackslash{}input\{x\} \\
\end{tabular}
";
    assert_eq!(latex(model.tree(), &trace, &first_alignment(&model, &trace)), expected);
}

#[test]
fn labels_stay_text_in_markdown() {
    let model = model("'[a|b](c)'");
    let expected = r"| log | &lt;img onerror=x&gt; | =1+1 | a &amp; b\_% | שלום | ≫ |
|---|---|---|---|---|---|
| model | ≫ | ≫ | ≫ | ≫ | s(\[a\|b\](c)) |
";
    assert_eq!(markdown(model.tree(), &AWKWARD, &first_alignment(&model, &AWKWARD)), expected);
}

#[test]
fn a_long_alignment_continues_in_further_tables() {
    let (model, trace) = (model("*( abc, tau )"), ["abc"; 30]);
    let text = latex(model.tree(), &trace, &first_alignment(&model, &trace));
    assert!(text.matches(r"\begin{tabular}").count() > 1);
    assert_eq!(text.matches("abc").count(), 60);
}

#[test]
fn deviations_read_as_sentences() {
    let model = model("->( X( tau, a ), b, X( d, e ), g )");
    let read = |trace: &[&str]| sentences(&model, trace, &first_alignment(&model, trace)).join(" ");
    let expected = "c is not in the model. b was skipped. The choice of d or e was skipped. g does not fit here.";
    assert_eq!(read(&["c", "g", "g"]), expected);
    assert_eq!(read(&["b", "d", "g"]), "The trace fits the model.");
}

#[test]
fn large_blocks_have_short_names() {
    let tree = parse_tree("+( 'check credit', ->( 'pack goods', ship ), bill, file )").unwrap();
    assert_eq!(block_name(&tree, NodeId::ROOT), "+(check credit,->(pack goods,…),…)");
    assert_eq!(
        block_phrase(&tree, NodeId::ROOT),
        "the parallel block of check credit, pack goods and 3 more"
    );
}

#[test]
fn huge_counts_are_rounded() {
    let short = |digits: &str| short_count(&digits.parse::<BigUint>().unwrap());
    assert_eq!(short("999999999"), "999,999,999");
    assert_eq!(short("9960000000"), "1.0×10¹⁰");
    assert_eq!(short(&format!("425{}", "0".repeat(75))), "4.3×10⁷⁷");
}
