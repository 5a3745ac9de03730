//! The sequence cut: each activity reaches all those of later parts, and none of earlier parts.

use fixedbitset::FixedBitSet as Set;

use crate::graph::{Graph, groups};

pub fn sequence_parts(graph: &Graph) -> Vec<Set> {
    let components = strong_components(graph);
    let mut later = graph.activities.clone();
    let mut reached_by_all = graph.activities.clone();
    let reached = reached_from(graph, &components);
    let borders = components.iter().zip(&reached).map(|(component, reached)| {
        later.difference_with(component);
        reached_by_all.intersect_with(reached);
        later.is_subset(&reached_by_all)
    });
    let parts = merged(graph, &components, borders);
    let coarser = merged(graph, &parts, borders_outside_optional_stretches(graph, &parts));
    if coarser.len() > 1 { coarser } else { parts }
}

/// Joins each set with the next, except where a border follows it. One follows the last.
fn merged(graph: &Graph, sets: &[Set], borders: impl IntoIterator<Item = bool>) -> Vec<Set> {
    let mut parts = vec![];
    let mut part = graph.no_activities();
    for (set, border) in sets.iter().zip(borders) {
        part.union_with(set);
        if border {
            parts.push(part.clone());
            part.clear();
        }
    }
    parts
}

/// Kosaraju's algorithm. Edges lead only from earlier components to later ones.
fn strong_components(graph: &Graph) -> Vec<Set> {
    let mut unseen = graph.activities.clone();
    let mut finished = vec![];
    let mut path: Vec<usize> = vec![];
    let mut candidates = graph.no_activities();
    loop {
        candidates.clone_from(&unseen);
        if let Some(&last) = path.last() {
            candidates.intersect_with(&graph.successors[last]);
        }
        if let Some(next) = candidates.minimum() {
            unseen.remove(next);
            path.push(next);
        } else if let Some(done) = path.pop() {
            finished.push(done);
        } else {
            break;
        }
    }
    groups(finished.into_iter().rev(), &graph.activities, |node, before| {
        before.clone_from(&graph.predecessors[node]);
    })
}

fn successors_of(graph: &Graph, part: &Set) -> Set {
    let mut successors = graph.no_activities();
    part.ones().for_each(|activity| successors.union_with(&graph.successors[activity]));
    successors.intersect_with(&graph.activities);
    successors
}

fn reached_from(graph: &Graph, components: &[Set]) -> Vec<Set> {
    let mut reached = components.to_vec();
    for index in (0..components.len()).rev() {
        let mut successors = successors_of(graph, &components[index]);
        let (here, after) = reached.split_at_mut(index + 1);
        for (component, beyond) in components[index + 1..].iter().zip(after) {
            if !successors.is_disjoint(component) {
                here[index].union_with(beyond);
                successors.difference_with(beyond);
            }
        }
    }
    reached
}

/// Parts that run only together with a part that can be skipped stay with it. So ⟨a⟩ and ⟨a, b, c⟩
/// give one optional block of b and c, and not two that would also allow ⟨a, c⟩.
fn borders_outside_optional_stretches(graph: &Graph, parts: &[Set]) -> Vec<bool> {
    // Positions count from 1, with the start of a trace at 0 and its end after the last part.
    let end = parts.len() + 1;
    let mut position = vec![0; graph.outside()];
    for (index, part) in parts.iter().enumerate() {
        part.ones().for_each(|activity| position[activity] = index + 1);
    }
    let mut earliest_from: Vec<usize> = (0..=end).collect();
    let mut latest_to = earliest_from.clone();
    let mut link = |from: usize, to: usize| {
        earliest_from[to] = earliest_from[to].min(from);
        latest_to[from] = latest_to[from].max(to);
    };
    graph.starts().ones().for_each(|activity| link(0, position[activity]));
    graph.ends().ones().for_each(|activity| link(position[activity], end));
    for (index, part) in parts.iter().enumerate() {
        successors_of(graph, part).ones().for_each(|next| link(index + 1, position[next]));
    }

    let mut border_after = vec![true; end];
    let mut furthest = 0;
    for pivot in 1..end {
        furthest = furthest.max(latest_to[pivot - 1]);
        if furthest > pivot {
            for before in (1..pivot).rev().take_while(|&before| latest_to[before] <= pivot) {
                border_after[before] = false;
            }
            for after in (pivot + 1..end).take_while(|&after| earliest_from[after] >= pivot) {
                border_after[after - 1] = false;
            }
        }
    }
    border_after.split_off(1)
}
