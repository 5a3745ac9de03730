//! Further spellings of the same kinds. Most are tables of one case whose right trace is a, b, c.

use skipalign_formats::{
    Setting,
    log::LogOptions,
    text::{traces_hint, tree_hint},
};

use crate::support::{cases, notes, read, read_with, refusal};

/// A table with these further columns. Its rows are given in the right order, and stand as b, c, a.
fn shuffled(columns: &str, [a, b, c]: [&str; 3]) -> String {
    format!("case,activity,{columns}\n1,b,{b}\n1,c,{c}\n1,a,{a}\n")
}

fn in_order(columns: &str, [a, b, c]: [&str; 3]) -> String {
    format!("case,activity,{columns}\n1,a,{a}\n1,b,{b}\n1,c,{c}\n")
}

#[track_caller]
fn assert_reads(file: &str, expected: &str, note: &str) {
    let opened = read(file);
    assert_eq!(cases(&opened.log), expected, "{file}");
    assert!(notes(&opened).concat().contains(note), "{file}: {:?}", notes(&opened));
}

#[test]
fn a_time_is_put_together_from_all_its_columns() {
    for (columns, rows) in [
        (
            "Date,Time",
            ["2024-01-21 00:00:00,09:00", "2024-01-21 00:00:00,10:00", "2024-01-22 00:00:00,08:00"],
        ),
        (
            "Date,Time",
            [
                "1/21/2024,12/30/1899 9:00",
                "1/21/2024,12/30/1899 10:00",
                "1/22/2024,12/30/1899 8:00",
            ],
        ),
        ("Date,Time,AM/PM", ["2024-01-21,11:00,AM", "2024-01-21,12:30,PM", "2024-01-21,01:00,PM"]),
        ("Timestamp,half", ["2024-01-21 11:00,am", "2024-01-21 12:30,pm", "2024-01-21 01:00,pm"]),
        (
            "Timestamp,timezone",
            ["2024-01-21 10:00,+02:00", "2024-01-21 09:00,UTC", "2024-01-21 05:00,EST"],
        ),
        (
            "Timestamp,timezone",
            ["2024-01-21T08:00Z,-05:00", "2024-01-21T09:00Z,+02:00", "2024-01-21T10:00Z,UTC"],
        ),
        ("Datum,Uhrzeit", ["Sa 23.03.2024,18:02", "So 24.03.2024,08:49", "So 24.03.2024,22:50"]),
        ("UDATE,UTIME", ["20240316,092800", "20240316,222800", "20240317,010000"]),
        (
            "Due Date,Event Date,Event Time",
            [
                "2024-03-19,2024-03-09,18:02",
                "2024-03-15,2024-03-10,08:49",
                "2024-03-11,2024-03-10,22:50",
            ],
        ),
        ("Timestamp", ["2021-03-17 10-05-07", "2021-03-17 10-06-02", "2021-03-17 11-01-00"]),
        ("Timestamp", ["2021-03-17 945", "2021-03-17 1305", "2021-03-18 800"]),
    ] {
        assert_reads(&shuffled(columns, rows), "1: a b c", "");
    }
}

#[test]
fn a_duration_is_no_time_of_day() {
    let rows = ["2024-03-09,00:50:00", "2024-03-09,00:09:00", "2024-03-10,00:01:00"];
    for columns in ["Date,Duration", "Date,Waiting time"] {
        assert_reads(&in_order(columns, rows), "1: a b c", "");
    }
    assert_reads(&in_order("Date,x", rows), "1: b a c", "\"x\" as the time of day");
}

#[test]
fn times_of_day_beside_days_that_cannot_be_read_are_asked_about() {
    for (columns, rows) in [
        ("Date,Time", ["09-Mar,18:02", "10-Mar,08:49", "10-Mar,22:50"]),
        ("Day,Time", ["1,15:00", "2,09:00", "3,08:00"]),
        ("Year,Month,Day,Time", ["2024,3,9,18:02", "2024,3,10,08:49", "2024,3,10,22:50"]),
    ] {
        let file = in_order(columns, rows);
        assert_eq!(refusal(&file).setting, Some(Setting::TimeColumn), "{file}");
        let options = LogOptions { time_column: Some("none".into()), ..LogOptions::default() };
        assert_eq!(cases(&read_with(&file, &options).unwrap().log), "1: a b c");
    }
}

#[test]
fn an_order_that_rests_on_a_doubtful_time_gets_a_note() {
    for (columns, rows, note) in [
        ("time", ["23:50:00", "23:58:00", "00:05:00"], "within one day"),
        ("time", ["22:48", "45:02", "03:02"], "only minutes and seconds"),
        ("time", ["11.2020", "12.2020", "01.2021"], "sorted as numbers"),
        ("time", ["1615970700000", "1615970800", "1615970900"], "a finer unit"),
        ("time", ["2024-11-03", "2024-12-03", "13/03/2024"], "swapped day and month"),
        (
            "time,tz",
            [
                "2024-01-21 10:00,Europe/Helsinki",
                "2024-01-21 09:00,Europe/London",
                "2024-01-21 11:00,Europe/London",
            ],
            "compared as written",
        ),
    ] {
        let opened = read(in_order(columns, rows));
        assert!(notes(&opened).concat().contains(note), "{rows:?}: {:?}", notes(&opened));
    }
}

#[test]
fn a_table_is_found_however_its_cells_are_set_apart() {
    let table = shuffled("timestamp", ["2024-01-01", "2024-01-02", "2024-01-03"]);
    for separator in [" ", "^", "~"] {
        assert_reads(&table.replace(',', separator), "1: a b c", "");
    }
    let quoted_lines: Vec<String> = table.lines().map(|line| format!("\"{line}\"")).collect();
    assert_reads(&quoted_lines.join("\n"), "1: a b c", "Each row is one cell");
    assert_reads("case,activity\n\"1\",7,a\n\"2\",7,b\n", "7: a b", "");
    assert_reads("Case A,a\nCase A,b\nCase B,a\n", "Case A: a b | Case B: a", "");
    assert_reads(
        "x@example.org,a\nx@example.org,b\ny@example.org,a\n",
        "x@example.org: a b | y@example.org: a",
        "",
    );
}

#[test]
fn what_may_be_misread_gets_a_note() {
    assert_reads("C1,a,b,c\nC2,a,c\nC3,a,b,b,c\n", "", "If these are case ids");
    assert_reads(&in_order("note", ["\"urgent", "ok", "size 3\""]), "1: a", "look like rows");
    let xes = r#"<log><global scope="event"><string key="concept:name" value="name"/></global>
        <trace><event><string key="Activity" value="a"/></event></trace></log>"#;
    assert_reads(xes, "#1: name", "the first event has \"Activity\"");
}

#[test]
fn other_words_for_start_and_complete_are_known() {
    let complete = LogOptions { lifecycle: vec!["complete".into()], ..LogOptions::default() };
    for (start, end) in [("started", "completed"), ("begin", "end"), ("Start", "Ende")] {
        let file = format!("case,activity,type\n1,a,{start}\n1,a,{end}\n");
        assert_reads(&file, "1: a a", "Keep only complete events");
        assert_eq!(cases(&read_with(&file, &complete).unwrap().log), "1: a");
    }
    let without = read_with("case,activity\n1,a\n1,b\n", &complete).unwrap();
    assert!(notes(&without).concat().contains("left out none"));
}

#[test]
fn a_question_about_unusable_rows_names_the_way_that_loses_none() {
    assert!(refusal("case,activity\n1,a\n,b\n2,a\n,b\n").message.contains("fill it down"));
    let file = in_order("time", ["2024-01-01", "soon", "2024-01-03"]);
    assert!(refusal(file).message.contains("take none as the time column"));
}

#[test]
fn headers_and_encodings_are_known_by_their_other_names() {
    for header in [
        "Vorgangsnummer,Arbeitsschritt",
        "N° de dossier,Étape",
        "VAKA NO,AKTİVİTE",
        "案件編號,活動",
    ] {
        assert_reads(&format!("x,y,{header}\np,q,7,a\np,r,7,b\n"), "7: a b", "");
    }
    for (encoding, label, expected) in
        [("latin-1", &b"\xFC"[..], "1: ü"), ("cp932", b"\x82\xA0", "1: あ")]
    {
        let options = LogOptions { encoding: Some(encoding.into()), ..LogOptions::default() };
        let opened = read_with([b"case,activity\n1,", label].concat(), &options).unwrap();
        assert_eq!(cases(&opened.log), expected);
    }
}

#[test]
fn wrong_signs_around_and_between_labels_get_a_hint() {
    for (typed, meant) in
        [("(a, b)\nc", "<a, b>\nc"), ("{a, b}", "<a, b>"), ("'a';'b'", "'a', 'b'")]
    {
        assert_eq!(traces_hint(typed, &[]).unwrap().fixed, meant);
    }
    for (typed, meant) in [("->('a'; 'b')", "->('a', 'b')"), ("X(a or b)", "X(a, b)")] {
        assert_eq!(tree_hint(typed).unwrap().fixed, meant);
    }
    assert_eq!(traces_hint("(a), (b)", &[]), None);
    assert_eq!(tree_hint("X('Supplier's Invoice', 'the 'old' way')"), None);
}
