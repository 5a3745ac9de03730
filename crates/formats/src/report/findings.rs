//! Findings in plain words. Labels stand as they are, so whoever prints them must escape them.

use skipalign_core::{Cases, Finding, NodeId, Operator, Tree};

use super::{block_phrase, grouped, plural};

/// What a finding is about, at the start of a sentence: `CRP`, `The choice of d or e`.
pub fn finding_subject(tree: &Tree, finding: &Finding) -> String {
    let subject = subject(tree, finding);
    if is_phrase(tree, finding) { capitalised(&subject) } else { subject }
}

/// What a finding says of its subject: `was skipped`, `occurred too often`.
pub fn finding_predicate(finding: &Finding) -> &'static str {
    match finding {
        Finding::Skipped(_) => "was skipped",
        Finding::Unknown(_) => "is not in the model",
        Finding::OutOfOrder(_) => "came at the wrong time",
        Finding::Repeated(_) => "occurred too often",
        _ => "occurred where the model does not allow it",
    }
}

/// A finding as a sentence without its full stop: `CRP occurred too often`.
pub fn finding_text(tree: &Tree, finding: &Finding) -> String {
    format!("{} {}", finding_subject(tree, finding), finding_predicate(finding))
}

/// In how many cases something holds: `certainly in 125 cases, possibly in 20 more`.
pub fn how_sure(Cases { certain, possible }: Cases) -> String {
    match (certain, possible.saturating_sub(certain)) {
        (0, 0) => "in no case".into(),
        (0, _) => format!("possibly in {}, certainly in none", plural(possible, "case")),
        (_, 0) => format!("certainly in {}", plural(certain, "case")),
        (_, more) => {
            format!("certainly in {}, possibly in {} more", plural(certain, "case"), grouped(more))
        }
    }
}

/// A finding in the fewest words, for a crowded list: `CRP too often`, `b skipped`.
pub fn finding_label(tree: &Tree, finding: &Finding) -> String {
    let kind = match finding {
        Finding::Skipped(_) => "skipped",
        Finding::Unknown(_) => "not in the model",
        Finding::OutOfOrder(_) => "at the wrong time",
        Finding::Repeated(_) => "too often",
        _ => "where not allowed",
    };
    format!("{} {kind}", subject(tree, finding))
}

/// The subject within a sentence.
pub(super) fn subject(tree: &Tree, finding: &Finding) -> String {
    match finding.node() {
        Some(block) => distinct_phrase(tree, block),
        None => finding.activity().unwrap_or_default().into(),
    }
}

/// Whether the subject starts with a word of ours. A label keeps its case wherever it stands.
pub(super) fn is_phrase(tree: &Tree, finding: &Finding) -> bool {
    finding.node().is_some_and(|block| !tree.has(block) || tree.label(block).is_none())
}

pub(super) fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// Nested sequences begin alike, so a long one is told by both of its ends.
fn short_phrase(tree: &Tree, block: NodeId) -> String {
    let labels: Vec<&str> = tree.subtree(block).filter_map(|node| tree.label(node)).collect();
    match (tree.operator(block), &labels[..]) {
        (Some(Operator::Sequence), [first, _, _, .., last]) => {
            format!("the sequence from {first} to {last}")
        }
        _ => block_phrase(tree, block),
    }
}

/// A block's phrase, with its place among the blocks that read the same: `a (2nd in the model)`.
pub(super) fn distinct_phrase(tree: &Tree, block: NodeId) -> String {
    if !tree.has(block) {
        return format!("block {block}");
    }
    let phrase = short_phrase(tree, block);
    let first_label = |block| tree.subtree(block).find_map(|node| tree.label(node));
    let (kind, first) = (tree.kind(block), first_label(block));
    // Leaves of one kind have one label. Not wording them keeps a model with many copies quick.
    let is_leaf = tree.operator(block).is_none();
    let reads_the_same = |&other: &NodeId| {
        tree.kind(other) == kind
            && (is_leaf || first_label(other) == first && short_phrase(tree, other) == phrase)
    };
    let (earlier, mut later) =
        (tree.nodes().take(block.index()), tree.nodes().skip(block.index() + 1));
    let place = 1 + earlier.filter(reads_the_same).count();
    if place == 1 && !later.any(|other| reads_the_same(&other)) {
        return phrase;
    }
    let ending = match (place % 10, place / 10 % 10) {
        (0 | 4.., _) | (_, 1) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        _ => "rd",
    };
    format!("{phrase} ({place}{ending} in the model)")
}
