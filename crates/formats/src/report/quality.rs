//! Precision and the edits that accept a finding, in words. Labels stand as they are.

use skipalign_core::{
    NodeId, Precision, Tree,
    accept::{Gap, Relaxation},
};

use super::{findings::distinct_phrase, fitness_text};

/// A precision to three places, or `undefined`.
pub fn precision_text(precision: Precision) -> String {
    precision.value().map_or("undefined".into(), fitness_text)
}

/// What a precision rests on: `from 93% of the events`, `from only 12% of the events`.
pub fn coverage_text(precision: Precision) -> String {
    let Some(coverage) = precision.coverage() else { return "without events".into() };
    let only = if precision.has_small_coverage() { "only " } else { "" };
    // Rounding never makes a part look like all, or like nothing.
    let percent = match 100.0 * coverage {
        percent if coverage >= 1.0 => percent,
        percent if percent < 1.0 => return "from less than 1% of the events".into(),
        percent => percent.min(99.0),
    };
    format!("from {only}{percent:.0}% of the events")
}

/// What precision is, for someone who meets it for the first time.
pub const PRECISION_MEANING: &str = "Precision is the share of the next steps that the model \
    allows which the log also takes. It sees each case only up to its first deviation.";

/// An edit of `tree` as an instruction: `Make Send Fine optional`, `Let CRP repeat`.
pub fn relaxation_text(tree: &Tree, relaxation: &Relaxation) -> String {
    let name = |block| distinct_phrase(tree, block);
    match relaxation {
        Relaxation::MakeOptional(block) => format!("Make {} optional", name(*block)),
        Relaxation::Repeat(activity) => format!("Let {activity} repeat"),
        Relaxation::Add { activity, gap, repeats } => {
            let place = match *gap {
                Gap::Before(NodeId::ROOT) => "at the start".into(),
                Gap::After(NodeId::ROOT) => "at the end".into(),
                Gap::Before(block) => format!("before {}", name(block)),
                _ => format!("after {}", name(gap.node())),
            };
            let times = if *repeats { ", any number of times" } else { "" };
            format!("Allow {activity} {place}{times}")
        }
        Relaxation::FreeOrder { activity, within: NodeId::ROOT } => {
            format!("Let {activity} come at any time")
        }
        Relaxation::FreeOrder { activity, within } => {
            format!("Let {activity} come at any time during {}", name(*within))
        }
        _ => "Allow it".into(),
    }
}
