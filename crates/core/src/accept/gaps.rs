//! Where in the model an activity's log moves occur most often.

use alloc::{
    collections::{BTreeMap, BTreeSet},
    vec::Vec,
};
use core::{cmp::Reverse, iter};

use super::Gap;
use crate::{Aligner, Budget, EventLog, Model, Move, NodeId, Operator, Pin, Tree};

/// The gaps in which the activity is a log move, by falling number of cases.
///
/// It looks at one optimal alignment of each variant. That is enough to choose the edits that are
/// worth trying, and their figures are then exact.
pub(super) fn busiest_gaps(
    model: &Model,
    log: &EventLog,
    activity: &str,
    budget: Budget,
) -> Vec<Gap> {
    let (tree, mut aligner) = (model.tree(), Aligner::new(model.clone()));
    let mut cases_in_gap = BTreeMap::<Gap, u64>::new();
    for variant in &log.variants {
        let trace = log.trace(variant);
        let moves = alignment_logging(&mut aligner, &trace, activity, budget).unwrap_or_default();
        for gap in gaps_of(tree, &moves, |event| trace[event] == activity) {
            let cases = cases_in_gap.entry(gap).or_default();
            *cases = cases.saturating_add(variant.cases);
        }
    }
    let mut gaps: Vec<Gap> = cases_in_gap.keys().copied().collect();
    // Of two gaps with the same cases, the deeper one is open in fewer runs.
    gaps.sort_by_key(|gap| Reverse((cases_in_gap[gap], tree.depth(gap.node()))));
    gaps
}

/// An optimal alignment with a log move on the activity, if the budget finds one.
fn alignment_logging(
    aligner: &mut Aligner,
    trace: &[&str],
    activity: &str,
    budget: Budget,
) -> Option<Vec<Move>> {
    if !trace.contains(&activity) {
        return None;
    }
    let alignments = aligner.align(trace, budget).ok()?;
    let log_move_in = alignments.statistics(budget).ok()?.log_move_in;
    let events = (0..trace.len()).filter(|&event| trace[event] == activity);
    let likeliest = events.max_by_key(|&event| &log_move_in[event])?;
    alignments.pinned(&[Pin::Logged(likeliest)], budget).ok()?.iter().next()
}

/// Every gap that one of the wanted log moves of an alignment could fill.
fn gaps_of(tree: &Tree, moves: &[Move], is_wanted: impl Fn(usize) -> bool) -> BTreeSet<Gap> {
    let mut gaps = BTreeSet::new();
    let (mut previous, mut is_waiting) = (None, false);
    // The end of the trace closes the last gap.
    for step in moves.iter().map(Some).chain([None]) {
        let next = match step {
            Some(&Move::Sync { node, .. }) => Some(node),
            None => None,
            Some(other) => {
                is_waiting |= other.event().is_some_and(&is_wanted);
                continue;
            }
        };
        if is_waiting {
            gaps.extend(blocks_apart(tree, previous, next).map(Gap::After));
            gaps.extend(blocks_apart(tree, next, previous).map(|block| before(tree, block)));
            if previous.is_none() && next.is_none() {
                gaps.insert(Gap::Before(NodeId::ROOT));
            }
        }
        (previous, is_waiting) = (next, false);
    }
    gaps
}

/// The leaf, and the blocks around it that do not hold the other leaf.
fn blocks_apart(
    tree: &Tree,
    leaf: Option<NodeId>,
    other: Option<NodeId>,
) -> impl Iterator<Item = NodeId> {
    let is_apart = move |&block: &NodeId| other.is_none_or(|other| !tree.contains(block, other));
    leaf.into_iter()
        .flat_map(move |leaf| iter::once(leaf).chain(tree.ancestors(leaf).take_while(is_apart)))
}

/// The gap before a block. Between two steps of a sequence it is named by the first, so that its
/// cases are not split between two names.
fn before(tree: &Tree, block: NodeId) -> Gap {
    let sequence = tree.parent(block).filter(|&p| tree.operator(p) == Some(Operator::Sequence));
    let earlier = sequence.and_then(|parent| tree.children(parent).iter().rfind(|&&c| c < block));
    earlier.map_or(Gap::Before(block), |&step| Gap::After(step))
}
