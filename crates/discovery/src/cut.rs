//! Cuts: ways to part the activities that leave an operator's footprint in the graph.

use fixedbitset::FixedBitSet as Set;
use skipalign_core::Operator;

use crate::graph::{Graph, groups};
use crate::sequence_cut::sequence_parts;

pub struct Cut {
    pub operator: Operator,
    /// Two or more, one for each child.
    pub parts: Vec<Set>,
}

type FindParts = fn(&Graph) -> Vec<Set>;

/// Whether a parallel cut heeds [`Graph::loop_mates`].
#[derive(Clone, Copy, PartialEq)]
enum Loops {
    KeepWhole,
    MayPart,
}

pub fn find_cut(graph: &Graph) -> Option<Cut> {
    let finders: [(Operator, FindParts); 5] = [
        (Operator::Choice, |graph| graph.components(&graph.activities)),
        (Operator::Sequence, sequence_parts),
        (Operator::Parallel, |graph| parallel_parts(graph, Loops::KeepWhole)),
        (Operator::Loop, loop_parts),
        // A small log may lack an activity's shortest round, and so link it with another branch.
        (Operator::Parallel, |graph| parallel_parts(graph, Loops::MayPart)),
    ];
    let mut cuts = finders.into_iter().map(|(operator, find)| Cut { operator, parts: find(graph) });
    cuts.find(|cut| cut.parts.len() > 1)
}

/// Activities of different parts follow each other both ways, and each part can start and end.
fn parallel_parts(graph: &Graph, loops: Loops) -> Vec<Set> {
    let candidates = groups(graph.activities.ones(), &graph.activities, |node, same_part| {
        same_part.clone_from(&graph.successors[node]);
        same_part.intersect_with(&graph.predecessors[node]);
        same_part.toggle_range(..);
        if loops == Loops::KeepWhole {
            same_part.union_with(&graph.loop_mates[node]);
        }
    });
    let (starts, ends) = (graph.starts(), graph.ends());
    let is_whole = |part: &Set| !part.is_disjoint(&starts) && !part.is_disjoint(&ends);
    let (mut parts, lacking): (Vec<Set>, Vec<Set>) = candidates.into_iter().partition(is_whole);
    let mut gathered = graph.no_activities();
    for part in &lacking {
        gathered.union_with(part);
        if is_whole(&gathered) {
            parts.push(gathered.clone());
            gathered.clear();
        }
    }
    if let Some(last) = parts.last_mut() {
        last.union_with(&gathered);
    }
    parts
}

/// The do holds every start and end. A redo is entered from all ends and left to all starts.
fn loop_parts(graph: &Graph) -> Vec<Set> {
    let (starts, ends) = (graph.starts(), graph.ends());
    let rim = &starts | &ends;
    let mut inner = graph.activities.clone();
    inner.difference_with(&rim);
    let all_or_none = |neighbours: &Set, expected: &Set| {
        neighbours.is_disjoint(&rim) || neighbours & &rim == *expected
    };
    let mut parts = vec![rim.clone()];
    for part in graph.components(&inner) {
        let is_redo = part.ones().all(|activity| {
            all_or_none(&graph.predecessors[activity], &ends)
                && all_or_none(&graph.successors[activity], &starts)
        });
        if is_redo {
            parts.push(part);
        } else {
            parts[0].union_with(&part);
        }
    }
    parts
}
