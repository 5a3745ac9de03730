//! What the box of a folded block says.

use skipalign_core::{NodeId, NodeKind, Operator, Tree};

use crate::label::{FONT_SIZE, clipped, wrap};
use crate::share::grouped;

const NAME_WIDTH: f64 = 150.0;
const NAME_LINES: usize = 2;
/// A box with up to this many activities tries to name them all.
const MOST_LISTED: usize = 6;

/// How often the one activity of a block runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Repeat {
    pub(crate) is_optional: bool,
    pub(crate) is_repeatable: bool,
}

impl Repeat {
    pub(crate) fn sign(self) -> &'static str {
        match (self.is_optional, self.is_repeatable) {
            (true, true) => "?↺",
            (true, false) => "?",
            (false, _) => "↺",
        }
    }

    pub(crate) fn meaning(self) -> &'static str {
        match (self.is_optional, self.is_repeatable) {
            (true, true) => "An activity that may be left out or repeated.",
            (true, false) => "An activity that may be left out.",
            (false, _) => "An activity that may be repeated.",
        }
    }
}

/// The leaf of a block that only makes one activity optional or repeatable, such as `X( tau, a )`.
pub(crate) fn lone_activity(tree: &Tree, block: NodeId) -> Option<(NodeId, Repeat)> {
    let &[first, second] = tree.children(block) else { return None };
    let (inner, is_first) = match (tree.kind(first), tree.kind(second)) {
        (_, NodeKind::Silent) => (first, true),
        (NodeKind::Silent, _) => (second, false),
        _ => return None,
    };
    let (is_optional, is_repeatable) = match tree.operator(block)? {
        Operator::Choice => (true, false),
        Operator::Loop => (!is_first, true),
        _ => return None,
    };
    if tree.label(inner).is_some() {
        return Some((inner, Repeat { is_optional, is_repeatable }));
    }
    let (leaf, mut repeat) = lone_activity(tree, inner)?;
    repeat.is_optional |= is_optional;
    repeat.is_repeatable |= is_repeatable;
    Some((leaf, repeat))
}

/// The most telling name that fits: every label, the two ends of a sequence, or the first labels.
pub(crate) fn box_name(labels: &[&str], operator: Operator) -> Vec<String> {
    let [first, rest @ ..] = labels else { return vec![] };
    let mut names = vec![];
    if labels.len() <= MOST_LISTED {
        names.push(labels.join(", "));
    }
    match rest {
        [.., last] if operator == Operator::Sequence => names.push(format!("{first} … {last}")),
        [second, _, ..] => names.push(format!("{first}, {second}, …")),
        _ => {}
    }
    let mut wrapped = names.iter().map(|name| wrap(name, NAME_WIDTH));
    wrapped.find(|lines| lines.len() <= NAME_LINES).unwrap_or_else(|| {
        let name = if rest.is_empty() { (*first).to_owned() } else { format!("{first}, …") };
        let mut lines = wrap(&name, NAME_WIDTH);
        if lines.len() > NAME_LINES {
            let tail = lines.split_off(NAME_LINES - 1).join(" ");
            lines.push(clipped(&tail, NAME_WIDTH, FONT_SIZE));
        }
        lines
    })
}

/// `3 activities`.
pub(crate) fn box_caption(count: usize) -> String {
    format!("{} {}", grouped(count as u64), if count == 1 { "activity" } else { "activities" })
}
