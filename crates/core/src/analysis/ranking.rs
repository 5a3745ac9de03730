//! Which deviations to tell people, and in what order.

use alloc::{vec, vec::Vec};
use core::{cmp::Reverse, iter::successors};

use crate::{Cases, Finding, NodeId, Tree};

/// Sorts rows by falling cases, where one that is only possible counts half. Ties go by certain
/// cases, and then keep their order.
///
/// Certain cases alone would bury a deviation that half the log has, if it can be read in two ways.
pub fn rank<T>(mut rows: Vec<(T, Cases)>) -> Vec<(T, Cases)> {
    rows.sort_by_key(|&(_, Cases { certain, possible })| {
        Reverse((u128::from(certain) + u128::from(possible), certain))
    });
    rows
}

/// The blocks whose figure, given by node, is not the default. Where a block and its parent are
/// only ever missing together, one stands for both: the block if it is all that the parent lacks,
/// and else the parent.
pub fn telling_blocks<T: Default + PartialEq>(tree: &Tree, figures: &[T]) -> Vec<NodeId> {
    let figure = |node: NodeId| figures.get(node.index());
    let counts = |node: &NodeId| figure(*node).is_some_and(|figure| *figure != T::default());
    let is_implied = |node: NodeId| {
        tree.is_required(node) && tree.parent(node).is_some_and(|up| figure(up) == figure(node))
    };
    let sole_cause = |&block: &NodeId| {
        let children = tree.children(block).iter().copied();
        let mut causes = children.filter(|child| tree.is_required(*child) && counts(child));
        causes.next().filter(|&cause| causes.next().is_none() && is_implied(cause))
    };
    let outermost = tree.nodes().filter(|node| counts(node) && !is_implied(*node));
    outermost.filter_map(|block| successors(Some(block), sole_cause).last()).collect()
}

/// Leaves out the skipped blocks that are not among the [`telling_blocks`].
pub fn telling_findings<T: PartialEq>(
    tree: &Tree,
    mut findings: Vec<(Finding, T)>,
) -> Vec<(Finding, T)> {
    let mut figures = vec![None; tree.node_count()];
    for (finding, figure) in &findings {
        if let Some(slot) = finding.node().and_then(|node| figures.get_mut(node.index())) {
            *slot = Some(figure);
        }
    }
    let mut telling = telling_blocks(tree, &figures);
    telling.sort_unstable();
    findings.retain(|(f, _)| f.node().is_none_or(|node| telling.binary_search(&node).is_ok()));
    findings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_case_that_is_only_possible_counts_half() {
        let rows = [("rare", 5, 5), ("open", 0, 80), ("sure", 40, 40), ("wide", 1, 900)];
        let rows = rows.map(|(name, certain, possible)| (name, Cases { certain, possible }));
        let names: Vec<_> = rank(rows.to_vec()).into_iter().map(|(name, _)| name).collect();
        assert_eq!(names, ["wide", "sure", "open", "rare"]);
    }
}
