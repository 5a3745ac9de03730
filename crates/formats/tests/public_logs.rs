//! Every public log opens with its published counts, or is queried for a true reason.

#[path = "support/logs.rs"]
mod support;

use std::fs;

use skipalign_core::EventLog;
use skipalign_formats::{Setting, log::LogOptions};
use support::{cases, notes, public_data, read, read_with, refusal, skipping};

/// The files that need an answer first, and what the question must say.
const QUERIED: [(&str, &str); 3] = [
    ("samples/csv/extra_fields.csv", "row 2 has 7 cells, but the table has 5 columns"),
    ("samples/csv/short_row.csv", "row 3 has nothing in column \"start date\""),
    (
        "samples/xes/xes2_list_container.xes",
        "no event has \"concept:name\"; which key holds the activity?",
    ),
];

/// Counts for the tables whose source gives only a number of lines.
const TABLE_COUNTS: [(&str, &str); 10] = [
    ("ambiguous_dates.csv", "cases=2 events=13 activities=2"),
    ("ambiguous_separator.csv", "cases=1 events=2 activities=2"),
    ("bupar_patients.csv", "cases=500 events=5442 activities=7 lifecycle_values=2"),
    ("case_column_third.csv", "cases=6 events=42 activities=8"),
    ("hebrew_legacy_encoding.csv", "cases=2 events=5 activities=3"),
    ("no_timestamp.csv", "cases=3 events=6 variants=1"),
    ("pandas_index_column.csv", "cases=6 events=42 activities=8"),
    ("roadtraffic100.csv", "cases=100 events=390 variants=10"),
    ("running_example_missing_values.csv", "cases=6 events=34"),
    ("semicolon_start_complete.csv", "cases=2 events=3 activities=2"),
];

#[test]
fn every_log_has_its_published_counts() {
    let Some(data) = public_data("every_log_has_its_published_counts") else { return };
    let sources = fs::read_to_string(data.join("SOURCES.tsv")).unwrap();
    let mut files = 0;
    for fields in sources.lines().map(|line| line.split('\t').collect::<Vec<_>>()) {
        let path = fields[0];
        if !["logs/", "samples/csv/", "samples/xes/"].iter().any(|folder| path.starts_with(folder))
        {
            continue;
        }
        files += 1;
        let file = fs::read(data.join(path)).unwrap();
        if let Some((_, reason)) = QUERIED.iter().find(|(queried, _)| *queried == path) {
            let error = refusal(&file);
            assert!(error.message.contains(reason), "{path}: {error}");
            let answer =
                if path.contains("xes") { Setting::Classifier } else { Setting::SkipIncomplete };
            assert_eq!(error.setting, Some(answer), "{path}");
            assert_eq!(read_with(&file, &skipping()).unwrap().log.case_count(), 1, "{path}");
            continue;
        }
        let opened = read_with(&file, &LogOptions::default())
            .unwrap_or_else(|error| panic!("{path}: {error}"));
        let own_counts = TABLE_COUNTS.iter().find(|(name, _)| path.ends_with(name));
        let counts = own_counts.map_or(fields[5], |(_, counts)| counts);
        assert!(counts.contains("events="), "{path} has no counts");
        for (key, expected) in counts.split(' ').filter_map(|count| count.split_once('=')) {
            let log = &opened.log;
            let found = match key {
                "cases" => log.case_count(),
                "events" => log.event_count(),
                "variants" => log.variants.len() as u64,
                "activities" => log.activities.len() as u64,
                "maxlen" => {
                    log.variants.iter().map(|one| one.events.len() as u64).max().unwrap_or(0)
                }
                "lifecycle_values" => opened.details.lifecycles.len() as u64,
                _ => continue,
            };
            assert_eq!(found.to_string(), expected, "{key} of {path}");
        }
    }
    let count = |folder| fs::read_dir(data.join(folder)).unwrap().count();
    assert_eq!(files, count("logs") + count("samples/csv") + count("samples/xes"));
}

#[test]
fn tables_give_the_same_cases_as_their_xes() {
    let Some(data) = public_data("tables_give_the_same_cases_as_their_xes") else { return };
    let log = |path: &str| -> EventLog { read(fs::read(data.join(path)).unwrap()).log };
    for (table, xes) in [
        ("logs/sepsis.csv", "logs/sepsis.xes.gz"),
        ("samples/csv/roadtraffic100.csv", "samples/xes/roadtraffic100_nested_meta.xes"),
        ("samples/csv/pandas_index_column.csv", "samples/xes/nitro_running_example.xes"),
        ("samples/csv/hebrew_legacy_encoding.csv", "samples/xes/hebrew_utf8.xes"),
    ] {
        assert_eq!(cases(&log(table)), cases(&log(xes)), "{table}");
    }
}

#[test]
fn doubtful_guesses_are_noted() {
    let Some(data) = public_data("doubtful_guesses_are_noted") else { return };
    for (name, note) in [
        ("ambiguous_dates.csv", "Read dates as year, day, month, because row 7"),
        ("ambiguous_separator.csv", "both the comma and the semicolon could be the separator"),
        ("hebrew_legacy_encoding.csv", "guessed to be windows-1255"),
        ("disco_refund.csv", "Took \"Order Nr.\" as the case id."),
        ("no_timestamp.csv", "keep the order of the file"),
    ] {
        let opened = read(fs::read(data.join("samples/csv").join(name)).unwrap());
        assert!(notes(&opened).concat().contains(note), "{name}: {:?}", notes(&opened));
    }
}
