//! Typed traces. The first line holds the model's labels, with `|` between them.

#![no_main]

use skipalign_core::EventLog;
use skipalign_formats::text::{normalize_label, parse_traces, traces_hint, traces_text};

fn variants(log: &EventLog) -> Vec<(Vec<&str>, u64)> {
    log.variants.iter().map(|variant| (log.trace(variant), variant.cases)).collect()
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (labels, text) = input.split_once('\n').unwrap_or(("", input));
    let labels: Vec<String> =
        labels.split('|').map(normalize_label).filter(|label| !label.is_empty()).collect();
    _ = traces_hint(text, &labels);
    match parse_traces(text, &labels) {
        // A larger number of cases is a sum over lines, and too large for one line.
        Ok(log) if log.case_count() <= 1_000_000_000 => {
            let again = parse_traces(&traces_text(&log), &labels).unwrap();
            assert_eq!(variants(&again), variants(&log));
        }
        Ok(log) => assert!(log.is_consistent()),
        Err(error) => assert!(text.get(error.span).is_some()),
    }
});
