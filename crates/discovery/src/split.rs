//! Splitting a log along a cut. Events that go against a cut of the filtered graph are dropped.

use std::cmp::Reverse;

use skipalign_core::Operator;

use crate::cut::Cut;
use crate::sublog::{Activity, Collector, Sublog};

/// The sublog of each child. A choice's child that no trace takes is left out.
pub fn split<'a>(log: &Sublog<'a>, cut: &Cut) -> Vec<Sublog<'a>> {
    let mut part_of = vec![0; log.labels.len()];
    for (index, part) in cut.parts.iter().enumerate() {
        part.ones().for_each(|activity| part_of[activity] = index);
    }
    let mut children = vec![Collector::default(); cut.parts.len()];
    let mut pieces = vec![vec![]; cut.parts.len()];
    for (trace, cases) in &log.traces {
        if cut.operator == Operator::Loop {
            split_rounds(trace, &part_of, |part, piece| children[part].add(piece, *cases));
            continue;
        }
        let in_order = (cut.operator == Operator::Sequence).then(|| most_in_order(trace, &part_of));
        pieces.iter_mut().for_each(Vec::clear);
        for &activity in in_order.as_ref().unwrap_or(trace) {
            pieces[part_of[activity]].push(activity);
        }
        if cut.operator == Operator::Choice {
            let largest = (0..pieces.len()).min_by_key(|&part| Reverse(pieces[part].len()));
            if let Some(part) = largest {
                children[part].add(&pieces[part], *cases);
            }
        } else {
            children.iter_mut().zip(&pieces).for_each(|(child, piece)| child.add(piece, *cases));
        }
    }
    let sublogs = children.into_iter().map(|child| child.finish(&log.labels));
    sublogs.filter(|sublog| !sublog.traces.is_empty()).collect()
}

/// Gives each run of one part to that part, and an empty trace to the do wherever one is missing.
fn split_rounds(trace: &[Activity], part_of: &[usize], mut give: impl FnMut(usize, &[Activity])) {
    const DO: usize = 0;
    let mut do_is_due = true;
    for run in trace.chunk_by(|&a, &b| part_of[a] == part_of[b]) {
        let part = part_of[run[0]];
        if do_is_due && part != DO {
            give(DO, &[]);
        }
        give(part, run);
        do_is_due = part != DO;
    }
    if do_is_due {
        give(DO, &[]);
    }
}

/// A longest subsequence whose parts never go back.
fn most_in_order(trace: &[Activity], part_of: &[usize]) -> Vec<Activity> {
    // For each length, the event that ends such a subsequence in the earliest part.
    let mut last_of_length: Vec<usize> = vec![];
    let mut previous = Vec::with_capacity(trace.len());
    for (event, &activity) in trace.iter().enumerate() {
        let length = last_of_length.partition_point(|&e| part_of[trace[e]] <= part_of[activity]);
        previous.push(length.checked_sub(1).map(|shorter| last_of_length[shorter]));
        match last_of_length.get_mut(length) {
            Some(last) => *last = event,
            None => last_of_length.push(event),
        }
    }
    let backwards = std::iter::successors(last_of_length.last().copied(), |&event| previous[event]);
    let mut kept: Vec<Activity> = backwards.map(|event| trace[event]).collect();
    kept.reverse();
    kept
}
