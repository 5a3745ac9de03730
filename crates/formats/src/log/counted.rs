//! Files of traces with a number at the start or the end of each line, as tools export their variants.

use skipalign_core::{EventLog, LogBuilder, Variant};

use super::quoted;
use crate::Details;

const MAX_COUNT: u64 = 1_000_000_000;

/// The log with those numbers read as counts of cases, if every trace has one and no other number.
/// Numbers that run 1, 2, 3 down the file only number its lines.
pub(crate) fn without_counts(
    log: &EventLog,
    model_labels: &[String],
    details: &mut Details,
) -> Option<EventLog> {
    let number = |label: &String| {
        label
            .parse::<u64>()
            .ok()
            .filter(|&count| count <= MAX_COUNT && !model_labels.contains(label))
    };
    let numbers: Vec<Option<u64>> = log.activities.iter().map(number).collect();
    let split = |variant: &Variant, is_first: bool| {
        let (&own, events) =
            if is_first { variant.events.split_first()? } else { variant.events.split_last()? };
        let number = numbers[own as usize]?;
        events
            .iter()
            .all(|&event| numbers[event as usize].is_none())
            .then(|| (number, events.to_vec()))
    };
    let split_all = |is_first| {
        log.variants.iter().map(|variant| split(variant, is_first)).collect::<Option<Vec<_>>>()
    };
    let (lines, place) = (split_all(true).map(|lines| (lines, "starts")))
        .or_else(|| Some((split_all(false)?, "ends")))?;
    if lines.iter().all(|(_, events)| events.is_empty()) {
        return None;
    }
    let is_numbering = lines.len() > 1 && lines.windows(2).all(|pair| pair[0].0 + 1 == pair[1].0);
    if !is_numbering && lines.iter().any(|&(count, _)| count == 0) {
        return None;
    }
    let mut builder = LogBuilder::default();
    for ((number, events), variant) in lines.into_iter().zip(&log.variants) {
        let events: Vec<u32> =
            events.iter().map(|&event| builder.activity(&log.activities[event as usize])).collect();
        builder.add_cases(
            &events,
            variant.cases.saturating_mul(if is_numbering { 1 } else { number }),
        );
    }
    let meaning = if is_numbering { "the line's number" } else { "its number of cases" };
    let advice = "To have it read as an activity, put the trace in angle brackets.";
    details.note(format!("Took the number that {place} each trace as {meaning}. {advice}"), None);
    Some(builder.finish())
}

/// Notes a word such as `C1` before each trace. It stays an activity, since it may be one.
pub(crate) fn note_leading_ids(log: &EventLog, model_labels: &[String], details: &mut Details) {
    let mut uses = vec![0_u64; log.activities.len()];
    for variant in &log.variants {
        for &event in &variant.events {
            uses[event as usize] = uses[event as usize].saturating_add(variant.cases);
        }
    }
    let id_of = |variant: &Variant| {
        let first = *variant.events.first().filter(|_| variant.events.len() > 1)? as usize;
        let label = &log.activities[first];
        let has_digit = label.contains(|letter: char| letter.is_ascii_digit());
        (uses[first] == 1 && has_digit && !model_labels.contains(label)).then_some(label)
    };
    if let Some([first, _, _, ..]) =
        log.variants.iter().map(id_of).collect::<Option<Vec<_>>>().as_deref()
    {
        let cause =
            format!("Each trace starts with an activity of its own, such as {}", quoted(first));
        details.note(format!("{cause}. If these are case ids, remove them."), None);
    }
}
