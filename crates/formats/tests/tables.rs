//! Reading CSV and TSV.

#[path = "support/logs.rs"]
mod support;

use skipalign_formats::{
    Setting,
    log::{DateOrder, LogOptions, NO_COLUMN},
};
use support::{cases, notes, read, read_with, refusal, skipping};

/// One case, whose events a, b, c… have these times.
fn timed(times: &[&str]) -> String {
    let rows = times.iter().zip('a'..).map(|(time, activity)| format!("1;{activity};{time}\n"));
    std::iter::once("Case ID;Activity;Time\n".to_owned()).chain(rows).collect()
}

#[test]
fn cases_are_sorted_by_time_in_any_spelling() {
    for (times, expected) in [
        (&["17-03-2021:09.45", "17-03-2021:09.05"][..], "b a"),
        (&["10:00:00.200", "10:00:00.100"], "b a"),
        (&["2020-01-01 10:00:00.200", "2020-01-01 10:00:00.1"], "b a"),
        (&["2020-01-01 10:00:00.000000000002", "2020-01-01 10:00:00.000000000001"], "b a"),
        (&["2190-01-01", "1600-01-01", "9999-12-31"], "b a c"),
        (&["2020-10-25T02:10+01:00", "2020-10-25T02:30+02:00"], "b a"),
        (&["2020-01-02", "2020-01-01", "2020-01-02", "2020-01-01"], "b d a c"),
        (&["1/13/20 1:00 PM", "1/13/20 11:00 AM", "2/1/20 0:00"], "b a c"),
        (&["1/2/2020", "13/1/2020"], "b a"),
        (&["1/1/00", "31/12/99"], "b a"),
        (&["2 Feb 2020", "3 Jan 2020"], "b a"),
        (&["1600000010", "999999999.5", "1.6e9"], "b c a"),
        (&["44197,5", "44197,25"], "b a"),
        (&["10", "9", "-1.5", "-1.25"], "c d b a"),
    ] {
        assert_eq!(cases(&read(timed(times)).log), format!("1: {expected}"), "{times:?}");
    }
}

#[test]
fn day_or_month_is_asked_only_if_it_changes_the_order() {
    assert_eq!(cases(&read(timed(&["01/03/2020", "01/02/2020"])).log), "1: b a");
    let file = timed(&["01/02/2020", "02/01/2020"]);
    let error = refusal(&file);
    assert_eq!(error.setting, Some(Setting::DateOrder));
    assert!(
        error.message.contains("\"01/02/2020\" can be read day-first or month-first"),
        "{error}"
    );
    for (order, expected) in [(DateOrder::DayFirst, "1: b a"), (DateOrder::MonthFirst, "1: a b")] {
        let options = LogOptions { date_order: Some(order), ..LogOptions::default() };
        assert_eq!(cases(&read_with(&file, &options).unwrap().log), expected);
    }
}

#[test]
fn the_last_row_of_a_long_column_settles_the_date_order() {
    let file = timed(&["01/02/2020", "02/01/2020"])
        + &"2;x;01/01/2020\n".repeat(20_000)
        + "2;x;13/01/2020";
    let opened = read(file);
    assert!(cases(&opened.log).starts_with("1: b a |"));
    assert_eq!(opened.details.table.unwrap().date_order, Some(DateOrder::DayFirst));
}

#[test]
fn short_years_that_may_come_first_are_queried() {
    let error = refusal(timed(&["21-03-17", "21-04-02"]));
    assert!(error.message.contains("day-first or year-first"), "{error}");
}

#[test]
fn dates_in_mixed_orders_are_named() {
    let error = refusal(timed(&["13/01/2020", "01/13/2020"]));
    assert!(error.message.contains("\"01/13/2020\" in row 3 cannot be day first"), "{error}");
    let error = refusal(timed(&["2020-01-20", "2020-13-01"]));
    assert!(error.message.contains("row 3 has \"2020-13-01\" in column \"Time\""), "{error}");
}

#[test]
fn a_date_column_is_joined_with_a_column_of_times() {
    let file =
        "case,activity,date,time\n1,c,2020-01-02,08:00\n1,b,2020-01-01,10:00\n1,a,2020-01-01,09:00";
    assert_eq!(cases(&read(file).log), "1: a b c");
}

#[test]
fn unusable_rows_are_named_and_may_be_left_out() {
    for (row, cause) in [
        ("1,b,", "row 3 has nothing in column \"time\""),
        (" ,b,2020-01-02", "row 3 has nothing in column \"case\""),
        ("1,,2020-01-02", "row 3 has nothing in column \"activity\""),
        ("1,#N/A,2020-01-02", "row 3 has the error #N/A in column \"activity\""),
        ("1,b,2020-02-30", "row 3 has \"2020-02-30\" in column \"time\", which is no date"),
        ("1,b,43831", "row 3 has \"43831\" in column \"time\", which is no date"),
        ("1,b, or c,2020-01-02", "row 3 has 4 cells, but the table has 3 columns"),
    ] {
        let file = format!("case,activity,time\n1,a,2020-01-01\n{row}\n1,c,2020-01-03\n");
        let error = refusal(&file);
        let advice = if cause.contains("column \"time\"") {
            ". To keep every event, mend the times or take none as the time column; or leave the rows out"
        } else {
            ""
        };
        assert_eq!(error.message, format!("1 row cannot be used: {cause}{advice}"));
        assert_eq!(error.setting, Some(Setting::SkipIncomplete));
        let opened = read_with(&file, &skipping()).unwrap();
        assert_eq!(cases(&opened.log), "1: a c");
        assert_eq!(notes(&opened), [format!("Left out 1 row: {cause}.")]);
    }
}

#[test]
fn unreadable_times_never_fall_back_to_file_order() {
    let error = read_with(timed(&["noon", "dawn"]), &skipping()).unwrap_err();
    assert_eq!(error.setting, Some(Setting::TimeColumn));
    let options = LogOptions { time_column: Some(NO_COLUMN.into()), ..LogOptions::default() };
    assert_eq!(cases(&read_with(timed(&["noon", "dawn"]), &options).unwrap().log), "1: a b");
}

#[test]
fn layouts_of_spreadsheets_and_scripts_read_alike() {
    for file in [
        "case\tactivity\ttime\nNA\tb, c\t2020-01-02\nNA\ta\t2020-01-01",
        "CaseID|Task|When\nNA|b, c|2020-01-02\nNA|a|2020-01-01\n",
        "sep=;\ncase;activity;time;\nNA;b, c;2020-01-02;\n;;;\n\nNA;a;2020-01-01;\n",
        "Orders, 2020\nExported:;2020-05-05\n\n;Case ID;Activity;Time\n;NA;b, c;2020-01-02\n;NA;a;2020-01-01",
        "\"case\", \"activity\" , \"time\"\n\"NA\", \"b, c\", \"2020-01-02\"\nNA, a ,2020-01-01",
        "time,note,activity,case\n2020-01-02,\"x\n\"\"y\"\"\",\"b, c\",NA\n2020-01-01,5\" disk,a,NA",
        "NA;b, c;2020-01-02\nNA;a;2020-01-01",
        "case;activity\nNA;a\ncase;activity\nNA;b, c",
    ] {
        assert_eq!(cases(&read(file).log), "NA: a b, c", "{file}");
    }
}

#[test]
fn an_open_quote_swallows_no_rows() {
    for file in ["case,activity\n1,\"a\n1,b\n", "case,activity\n1,\"a\n1,\"b\n"] {
        assert_eq!(
            refusal(file).to_string(),
            "line 2: the quote that opens column 2 is never closed"
        );
    }
}

#[test]
fn unclear_columns_are_asked_for_with_a_preview() {
    let file = "p,q,r,s\nx,1,a,2020-01-02\ny,1,b,2020-01-01";
    let error = refusal(file);
    assert_eq!(error.setting, Some(Setting::CaseColumn));
    let preview = error.details.table.unwrap();
    assert_eq!(
        (preview.columns.concat().as_str(), preview.rows.len(), preview.time_column),
        ("pqrs", 2, Some(3))
    );
    let columns = |case: &str, activity: &str| LogOptions {
        case_column: Some(case.into()),
        activity_column: Some(activity.into()),
        ..LogOptions::default()
    };
    assert_eq!(cases(&read_with(file, &columns("Q", "3")).unwrap().log), "1: b a");
    assert_eq!(
        read_with(file, &columns("z", "r")).unwrap_err().message,
        "there is no column \"z\"; there are \"p\", \"q\", \"r\", \"s\""
    );
}

#[test]
fn a_resource_is_never_taken_for_the_activity() {
    assert_eq!(
        refusal("case,resource,time\n1,Pete,2020-01-01").setting,
        Some(Setting::ActivityColumn)
    );
}

#[test]
fn a_separator_that_is_in_real_doubt_is_asked_for() {
    let file = "case,activity,x;case;activity\n1,a,x;2;b\n1,c,x;2;d";
    assert_eq!(refusal(file).setting, Some(Setting::Separator));
    let options = LogOptions { separator: Some(';'), ..LogOptions::default() };
    assert_eq!(cases(&read_with(file, &options).unwrap().log), "2: b d");
}

#[test]
fn a_lifecycle_column_gets_the_filter_and_the_classifier() {
    let file = "case,activity,type\n1,a,start\n1,a,complete\n2,b,start";
    let filter = LogOptions { lifecycle: vec!["complete".into()], ..LogOptions::default() };
    assert_eq!(cases(&read_with(file, &filter).unwrap().log), "1: a | 2: ");
    let classifier = Some(read(file).details.classifiers[1].name.clone());
    let opened = read_with(file, &LogOptions { classifier, ..LogOptions::default() }).unwrap();
    assert_eq!(cases(&opened.log), "1: a+start a+complete | 2: b+start");
}

#[test]
fn an_empty_column_is_asked_about() {
    assert_eq!(refusal("case,activity,time\n1,,2020-01-01").setting, Some(Setting::ActivityColumn));
}

#[test]
fn a_named_time_goes_before_other_dates() {
    let opened =
        read("case,activity,due,timestamp\n1,b,2020-01-01,1600000002\n1,a\0,2020-01-02,1600000001");
    assert_eq!(cases(&opened.log), "1: a b");
    assert_eq!(notes(&opened), ["Took \"timestamp\" as the time."]);
}

#[test]
fn case_ids_that_a_spreadsheet_has_rounded_are_pointed_out() {
    let opened = read("case;activity;time\n1,23457E+15;a;2020-01-01");
    assert!(notes(&opened)[0].contains("different cases may have become one"));
}

#[test]
fn activities_that_look_the_same_are_pointed_out() {
    let opened = read("case,activity,time\n1,a b,2020-01-01\n1,a\u{A0}b,2020-01-02");
    assert_eq!(opened.log.activities.len(), 2);
    assert!(notes(&opened)[0].ends_with("differ only in spacing, and count as two activities."));
}
