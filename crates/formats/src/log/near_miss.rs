//! Activities of a log that miss a model's label only by case, spacing or a suffix `+complete` or `+`.

use std::fmt;

use hashbrown::{HashMap, HashSet};
use serde::{Deserialize, Serialize};
use skipalign_core::{EventLog, LogBuilder};

use super::quoted;
use crate::Details;

/// How two labels differ. If they do in several ways, this is the last of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Difference {
    /// Upper and lower case.
    Case,
    /// Spaces, or underscores in their place.
    Spacing,
    /// One ends in `+complete`, or in the bare `+` that ProM writes where events have no lifecycle.
    CompleteSuffix,
}

impl fmt::Display for Difference {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Case => "upper and lower case",
            Self::Spacing => "spacing",
            Self::CompleteSuffix => "the suffix + or +complete",
        })
    }
}

/// An activity of the log, and the label of the model that it very likely means.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NearMiss {
    /// The activity as the log spells it.
    pub in_log: String,
    /// The label as the model spells it.
    pub in_model: String,
    /// What sets them apart.
    pub difference: Difference,
}

/// The activities that are not in the model but nearly equal exactly one of its labels.
pub fn near_misses(activities: &[String], model_labels: &[String]) -> Vec<NearMiss> {
    let exact: HashSet<&String> = model_labels.iter().collect();
    let mut by_skeleton: HashMap<String, Option<&String>> = HashMap::new();
    for &label in &exact {
        by_skeleton.entry(skeleton(label)).and_modify(|only| *only = None).or_insert(Some(label));
    }
    let near_miss = |activity: &String| {
        let label = (*by_skeleton.get(&skeleton(activity))?)?;
        let difference = if activity.to_lowercase() == label.to_lowercase() {
            Difference::Case
        } else if squeezed(activity) == squeezed(label) {
            Difference::Spacing
        } else {
            Difference::CompleteSuffix
        };
        Some(NearMiss { in_log: activity.clone(), in_model: label.clone(), difference })
    };
    activities.iter().filter(|activity| !exact.contains(activity)).filter_map(near_miss).collect()
}

/// Notes two activities that differ only in their kind or number of spaces, which no one can see.
pub(crate) fn note_lookalikes(activities: &[String], details: &mut Details) {
    let mut by_words = HashMap::new();
    let pair = activities.iter().find_map(|activity| {
        let words: Vec<&str> = activity.split_whitespace().collect();
        Some((by_words.insert(words, activity)?, activity))
    });
    if let Some((one, other)) = pair {
        let (one, other) = (quoted(one), quoted(other));
        details.note(
            format!("{one} and {other} differ only in spacing, and count as two activities."),
            None,
        );
    }
}

fn squeezed(label: &str) -> String {
    let is_spacing =
        |letter: char| letter.is_whitespace() || matches!(letter, '_' | '\u{200B}' | '\u{FEFF}');
    label.to_lowercase().replace(is_spacing, "")
}

fn skeleton(label: &str) -> String {
    let squeezed = squeezed(label);
    squeezed.strip_suffix("+complete").or(squeezed.strip_suffix('+')).unwrap_or(&squeezed).into()
}

/// The log with the model's spelling for each near miss. Variants that become equal are merged.
pub fn rename_activities(log: &EventLog, near_misses: &[NearMiss]) -> EventLog {
    let renamed: HashMap<&String, &String> =
        near_misses.iter().map(|miss| (&miss.in_log, &miss.in_model)).collect();
    let mut builder = LogBuilder::default();
    let ids: Vec<u32> = (log.activities.iter())
        .map(|activity| builder.activity(renamed.get(activity).unwrap_or(&activity)))
        .collect();
    for variant in &log.variants {
        let events: Vec<u32> = variant.events.iter().map(|&event| ids[event as usize]).collect();
        builder.add_cases(&events, variant.cases.saturating_sub(variant.case_ids.len() as u64));
        for id in &variant.case_ids {
            builder.add_case(&events, id.clone());
        }
    }
    builder.finish()
}
