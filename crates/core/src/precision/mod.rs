//! Precision: how much of what a model allows the log uses.

mod language;

use alloc::{vec, vec::Vec};

use self::language::Language;
use crate::{Budget, EventLog, OutOfBudget, Tree, Variant, budget::Meter};

/// The escaping-edges precision of Muñoz-Gama and Carmona (2010), on the model's language, so that
/// it depends on no choice of alignment and on no costs.
///
/// After each prefix that log and model share, it compares the activities that the model allows
/// next with those of them that some case goes on with. A prefix weighs as much as the cases that
/// go on after it.
///
/// ```
/// use skipalign_core::{Block, Budget, EventLog, Operator, Precision, Tree};
///
/// let either = Block::Operator(Operator::Choice, vec![Block::activity("a"), Block::activity("b")]);
/// let log = EventLog::from_traces([["a"]]);
/// let precision = Precision::of(&Tree::new(&either)?, &log, Budget::DEFAULT)?;
/// assert_eq!((precision.value(), precision.coverage()), (Some(0.5), Some(1.0)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Precision {
    value: Option<f64>,
    coverage: Option<f64>,
}

impl Precision {
    /// Below this coverage the figure leaves out most of the log, and should carry a warning.
    const SMALL_COVERAGE: f64 = 0.5;

    /// Measures a tree against a log. The budget is for the whole log.
    pub fn of(tree: &Tree, log: &EventLog, budget: Budget) -> Result<Self, OutOfBudget> {
        let meter = &mut Meter::new(budget);
        let mut language = Language::new(tree);
        let in_model: Vec<_> = log.activities.iter().map(|label| tree.activity_id(label)).collect();

        // In this order, the variants that share a prefix stand together, the shortest first.
        let mut variants: Vec<&Variant> = log.variants.iter().filter(|v| v.cases > 0).collect();
        variants.sort_unstable_by_key(|variant| &variant.events);

        let (mut used, mut allowed, mut seen) = (0, 0, 0);
        let mut prefixes = vec![(&variants[..], 0, Language::START)];
        while let Some((sharing, length, state)) = prefixes.pop() {
            let going_on = &sharing[sharing.partition_point(|v| v.events.len() == length)..];
            if going_on.is_empty() {
                continue;
            }
            let weight: u128 = going_on.iter().map(|variant| u128::from(variant.cases)).sum();
            seen += weight;
            allowed += weight * language.allowed_count(state, meter)? as u128;
            for next in going_on.chunk_by(|a, b| a.events[length] == b.events[length]) {
                if let Some(&Some(activity)) = in_model.get(next[0].events[length] as usize)
                    && let Some(after) = language.after(state, activity, meter)?
                {
                    used += weight;
                    prefixes.push((next, length + 1, after));
                }
            }
        }
        let events = variants.iter().map(|v| u128::from(v.cases) * v.events.len() as u128).sum();
        let share = |part: u128, whole: u128| (whole > 0).then(|| part as f64 / whole as f64);
        Ok(Self { value: share(used, allowed), coverage: share(seen, events) })
    }

    /// From 0 to 1. It is undefined if the model allows nothing wherever a case goes on.
    pub fn value(self) -> Option<f64> {
        self.value
    }

    /// The share of the log's events that the figure rests on, since it sees each case only up to
    /// its first deviation. It is undefined for a log without events.
    pub fn coverage(self) -> Option<f64> {
        self.coverage
    }

    /// Whether the figure rests on less than half of the events.
    pub fn has_small_coverage(self) -> bool {
        self.coverage.is_some_and(|coverage| coverage < Self::SMALL_COVERAGE)
    }
}
