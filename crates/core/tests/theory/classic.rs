//! Classic alignments by brute force, straight from the definitions.

use std::collections::BTreeSet;

use skipalign_core::{Model, Move, NodeId, Operator, Tree};

type Runs = BTreeSet<Vec<NodeId>>;

/// Every run of a block with at most `limit` leaves.
pub fn runs(tree: &Tree, block: NodeId, limit: usize) -> Runs {
    let Some(operator) = tree.operator(block) else { return Runs::from([vec![block]]) };
    let parts: Vec<Runs> = tree.children(block).iter().map(|&c| runs(tree, c, limit)).collect();
    let nothing = || Runs::from([vec![]]);
    let then = |a: &Runs, b: &Runs| combine(a, b, limit, |a, b| vec![[a, b].concat()]);
    let beside = |a: &Runs, b: &Runs| combine(a, b, limit, shuffles);
    match operator {
        Operator::Sequence => parts.iter().fold(nothing(), |all, part| then(&all, part)),
        Operator::Choice => parts.into_iter().flatten().collect(),
        Operator::Parallel => parts.iter().fold(nothing(), |all, part| beside(&all, part)),
        Operator::InclusiveChoice => {
            let all = parts.iter().fold(nothing(), |all, part| &all | &beside(&all, part));
            &all - &nothing()
        }
        Operator::Loop => {
            let round = then(&parts[1], &parts[0]);
            let longer = |runs: &Runs| Some(then(runs, &round)).filter(|runs| !runs.is_empty());
            std::iter::successors(Some(parts[0].clone()), longer).flatten().collect()
        }
        Operator::Interleaved => {
            let child = |leaf: &NodeId| tree.child_position(block, *leaf);
            let mut all = parts.iter().fold(nothing(), |all, part| beside(&all, part));
            all.retain(|run| run.chunk_by(|a, b| child(a) == child(b)).count() == parts.len());
            all
        }
    }
}

fn combine(
    left: &Runs,
    right: &Runs,
    limit: usize,
    join: fn(&[NodeId], &[NodeId]) -> Vec<Vec<NodeId>>,
) -> Runs {
    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
    pairs.filter(|(a, b)| a.len() + b.len() <= limit).flat_map(|(a, b)| join(a, b)).collect()
}

fn shuffles(a: &[NodeId], b: &[NodeId]) -> Vec<Vec<NodeId>> {
    if a.is_empty() || b.is_empty() {
        return vec![[a, b].concat()];
    }
    let led_by = |x: &[NodeId], y| {
        shuffles(&x[1..], y).iter().map(|rest| [&x[..1], rest].concat()).collect::<Vec<_>>()
    };
    [led_by(a, b), led_by(b, a)].concat()
}

/// Every classic alignment with at most `limit` moves that costs at most `cost`.
pub fn alignments(model: &Model, trace: &[String], cost: u64, limit: usize) -> BTreeSet<Vec<Move>> {
    let mut found = BTreeSet::new();
    for run in runs(model.tree(), NodeId::ROOT, limit) {
        let mut open = vec![(vec![], 0, &run[..], 0)];
        while let Some((moves, event, run, paid)) = open.pop() {
            if paid > cost || moves.len() + run.len().max(trace.len() - event) > limit {
                continue;
            }
            let (label, leaf) = (trace.get(event), run.first().copied());
            let synced =
                leaf.filter(|&leaf| label.is_some_and(|l| model.tree().label(leaf) == Some(l)));
            let steps = [
                label.map(|_| Move::Log { event }),
                leaf.map(|node| Move::Skip { node }),
                synced.map(|node| Move::Sync { event, node }),
            ];
            for step in steps.into_iter().flatten() {
                open.push((
                    [&moves[..], &[step]].concat(),
                    event + usize::from(step.event().is_some()),
                    &run[usize::from(step.node().is_some())..],
                    paid + model.move_cost(trace, step),
                ));
            }
            if label.is_none() && leaf.is_none() {
                found.insert(moves);
            }
        }
    }
    found
}
