//! The log's deviations in order of weight.

use std::{cmp::Reverse, iter::successors};

use skipalign_core::{Cases, LogSummary, NodeId, Tree};
use skipalign_diagram::{Heat, Layer};
use skipalign_formats::report::block_phrase;

use crate::work::{results::Tally, state::Filter};

/// One line of a ranked table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rank {
    pub name: String,
    pub cases: Cases,
    pub filter: Filter,
}

fn by_node(summary: &LogSummary, layer: Layer) -> &[Cases] {
    match layer {
        Layer::Missing => &summary.missing,
        Layer::Silent => &summary.silent,
    }
}

pub fn heat_by_node(summary: &LogSummary, layer: Layer) -> Vec<Heat> {
    let heat = |cases: &Cases| Heat { certain: cases.certain, possible: cases.possible };
    by_node(summary, layer).iter().map(heat).collect()
}

pub fn filter_for(node: NodeId, layer: Layer) -> Filter {
    match layer {
        Layer::Missing => Filter::Missing(node),
        Layer::Silent => Filter::SilentlySkipped(node),
    }
}

/// The blocks with a figure above nothing. Where a block and its parent are only ever missing
/// together, one stands for both: the block if it is all that the parent lacks, else the parent.
pub fn telling_blocks<T: Default + PartialEq>(tree: &Tree, figures: &[T]) -> Vec<NodeId> {
    let figure = |node: NodeId| &figures[node.index()];
    let counts = |node: &NodeId| *figure(*node) != T::default();
    let is_implied = |node: NodeId| {
        tree.is_required(node) && tree.parent(node).is_some_and(|up| figure(up) == figure(node))
    };
    let sole_cause = |&block: &NodeId| {
        let mut causes = tree
            .children(block)
            .iter()
            .copied()
            .filter(|child| tree.is_required(*child) && counts(child));
        causes.next().filter(|&cause| causes.next().is_none() && is_implied(cause))
    };
    let outermost = tree.nodes().filter(|node| counts(node) && !is_implied(*node));
    outermost.filter_map(|block| successors(Some(block), sole_cause).last()).collect()
}

pub fn ranked_blocks(tally: &Tally, layer: Layer) -> Vec<Rank> {
    let (tree, figures) = (tally.model.tree(), by_node(&tally.summary, layer));
    ranked(telling_blocks(tree, figures).into_iter().map(|node| Rank {
        name: block_phrase(tree, node),
        cases: figures[node.index()],
        filter: filter_for(node, layer),
    }))
}

pub fn ranked_activities(tally: &Tally) -> Vec<Rank> {
    let activities = tally.log.activities.iter().zip(&tally.summary.logged).enumerate();
    ranked(activities.filter(|(_, (_, cases))| cases.possible > 0).map(
        |(activity, (name, &cases))| Rank {
            name: name.clone(),
            cases,
            filter: Filter::Logged(activity),
        },
    ))
}

fn ranked(rows: impl Iterator<Item = Rank>) -> Vec<Rank> {
    let mut rows: Vec<_> = rows.collect();
    rows.sort_by_key(|row| Reverse((row.cases.certain, row.cases.possible)));
    rows
}

#[cfg(test)]
mod tests {
    use skipalign_formats::text::parse_tree;

    use super::*;

    #[test]
    fn a_block_that_is_only_missing_with_its_parent_is_left_out() {
        let tree = parse_tree("->( +( 'a', 'b' ), 'c' )").unwrap();
        assert_eq!(telling_blocks(&tree, &[0, 1, 1, 2, 0]), [NodeId(1), NodeId(3)]);
    }

    #[test]
    fn the_one_necessary_activity_stands_for_its_block() {
        let tree = parse_tree("+( *( 'a', tau ), X( tau, 'b' ) )").unwrap();
        assert_eq!(telling_blocks(&tree, &[4, 4, 4, 0, 0, 0, 0]), [NodeId(2)]);
    }
}
