//! Classifiers: which attributes of an event make up its activity.

use hashbrown::HashSet;
use serde::{Deserialize, Serialize};

pub(super) const NAME_KEY: &str = "concept:name";
pub(super) const LIFECYCLE_KEY: &str = "lifecycle:transition";

/// A way to name an event's activity: the values of some attributes, with `+` between.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Classifier {
    /// What [`LogOptions::classifier`](super::LogOptions::classifier) calls it.
    pub name: String,
    /// The attributes.
    pub keys: Vec<String>,
    /// The activities that it gives; only the first thousand, unless it was the one in use.
    pub labels: Vec<String>,
    /// Whether the log was read with it.
    pub is_used: bool,
}

impl Classifier {
    /// A classifier that is named after its keys.
    pub(super) fn of_keys(keys: &[&str]) -> Self {
        let name = keys.join("+");
        Self { name, keys: keys.iter().map(|&key| key.into()).collect(), ..Self::default() }
    }

    /// A classifier as XES declares it. Spaces separate keys, unless they are in single quotes or the
    /// words spell a key of a global attribute.
    pub(super) fn declared(name: String, keys: &str, global_keys: &[&str]) -> Self {
        let mut classifier = Self { name, ..Self::default() };
        let mut rest = keys.trim();
        while !rest.is_empty() && classifier.keys.len() < MAX_KEYS {
            let starts_with = |key: &&&str| {
                let after = rest.strip_prefix(**key).filter(|_| !key.is_empty());
                after.is_some_and(|after| after.is_empty() || after.starts_with(' '))
            };
            let known = global_keys.iter().filter(starts_with).map(|key| key.len()).max();
            let (key, after) = (rest.strip_prefix('\'').and_then(|inner| inner.split_once('\'')))
                .or_else(|| known.map(|length| rest.split_at(length)))
                .or_else(|| rest.split_once(' '))
                .unwrap_or((rest, ""));
            classifier.keys.push(key.into());
            rest = after.trim_start();
        }
        classifier
    }
}

/// Bounds the work for each event, whatever a file declares.
pub(super) const MAX_KEYS: usize = 64;

/// The classifier whose activities match more of the model's labels than those of the one in use.
pub fn better_classifier<'a>(
    classifiers: &'a [Classifier],
    model_labels: &[String],
) -> Option<&'a Classifier> {
    let model_labels: HashSet<&String> = model_labels.iter().collect();
    let matches = |classifier: &&Classifier| {
        classifier.labels.iter().filter(|label| model_labels.contains(label)).count()
    };
    let used = classifiers.iter().find(|classifier| classifier.is_used)?;
    classifiers.iter().rev().max_by_key(matches).filter(|best| matches(best) > matches(&used))
}
