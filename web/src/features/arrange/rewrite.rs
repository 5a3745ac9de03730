//! Changing one trace within the typed text.

use std::collections::BTreeMap;

use skipalign_core::EventLog;
use skipalign_formats::text::{parse_traces, trace_text};

/// What is dragged.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Chip {
    /// An event of the trace, by its place.
    Event(usize),
    /// A new event.
    Activity(String),
}

/// The trace after a drop into the gap before a place, or outside the trace.
pub fn dropped(trace: &[&str], load: &Chip, gap: Option<usize>) -> Vec<String> {
    let mut events: Vec<String> = trace.iter().map(|&label| label.into()).collect();
    let (label, gap) = match *load {
        Chip::Event(place) if place < events.len() => {
            (events.remove(place), gap.map(|gap| gap - usize::from(gap > place)))
        }
        Chip::Event(_) => return events,
        Chip::Activity(ref label) => (label.clone(), gap),
    };
    if let Some(gap) = gap {
        events.insert(gap.min(events.len()), label);
    }
    events
}

/// The text with another trace for all cases of one variant. The other lines stay as they were
/// typed, unless the variant shares a line with others; then all traces are written anew.
pub fn with_trace(
    text: &str,
    model_labels: &[String],
    log: &EventLog,
    variant: usize,
    new: &[String],
) -> String {
    let old = log.trace(&log.variants[variant]);
    let new: Vec<&str> = new.iter().map(String::as_str).collect();
    let wanted: Vec<_> = traces(log)
        .map(|(trace, cases)| (if trace == old { new.clone() } else { trace }, cases))
        .collect();

    let rewrite = |line: &str| match parse_traces(line, model_labels) {
        Ok(log) if log.variants.len() == 1 && log.trace(&log.variants[0]) == old => {
            trace_text(&new, log.case_count())
        }
        _ => line.into(),
    };
    let by_line = text.split('\n').map(rewrite).collect::<Vec<_>>().join("\n");
    if parse_traces(&by_line, model_labels)
        .is_ok_and(|log| merged(traces(&log)) == merged(wanted.iter().cloned()))
    {
        return by_line;
    }
    wanted.iter().map(|(trace, cases)| trace_text(trace, *cases)).collect::<Vec<_>>().join("\n")
}

fn traces(log: &EventLog) -> impl Iterator<Item = (Vec<&str>, u64)> {
    log.variants.iter().map(|variant| (log.trace(variant), variant.cases))
}

fn merged<'a>(traces: impl Iterator<Item = (Vec<&'a str>, u64)>) -> BTreeMap<Vec<&'a str>, u64> {
    let mut cases_of = BTreeMap::<_, u64>::new();
    for (trace, cases) in traces {
        let sum = cases_of.entry(trace).or_default();
        *sum = sum.saturating_add(cases);
    }
    cases_of
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rewritten(text: &str, variant: usize, new: &[&str]) -> String {
        let new: Vec<String> = new.iter().map(|&label| label.into()).collect();
        with_trace(text, &[], &parse_traces(text, &[]).unwrap(), variant, &new)
    }

    #[test]
    fn a_drop_moves_adds_or_removes() {
        let drop = |load, gap| dropped(&["a", "b", "c"], &load, gap).concat();
        assert_eq!(
            [0, 1, 2, 3].map(|gap| drop(Chip::Event(1), Some(gap))),
            ["bac", "abc", "abc", "acb"]
        );
        assert_eq!(drop(Chip::Event(1), None), "ac");
        assert_eq!(drop(Chip::Activity("x".into()), Some(3)), "abcx");
        assert_eq!(drop(Chip::Activity("x".into()), None), "abc");
    }

    #[test]
    fn other_lines_stay_as_typed() {
        assert_eq!(rewritten("x   y\n\na,b\na b", 0, &["b", "a"]), "x   y\n\nb, a\nb, a");
    }

    #[test]
    fn cases_and_awkward_labels_survive() {
        for (text, new) in
            [("[<a,b>^3, <c>]", &["pay, late"][..]), ("<a,b>^3\nc", &[]), ("<a>^3\nc", &["x y"])]
        {
            let log = parse_traces(&rewritten(text, 0, new), &[]).unwrap();
            assert_eq!(traces(&log).collect::<Vec<_>>(), [(new.to_vec(), 3), (vec!["c"], 1)]);
        }
    }
}
