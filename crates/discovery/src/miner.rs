//! The recursion: a base case, else a cut, else a fall-through.

use skipalign_core::{Block, MAX_DEPTH, Operator};

use crate::cut::find_cut;
use crate::fall_through::fall_through;
use crate::graph::Graph;
use crate::split::split;
use crate::sublog::Sublog;

/// Bounds the stack. Calls outnumber the tree's levels, because equal operators are flattened.
const MAX_CALLS: usize = 1_000;
/// Room for what one call can still add: an optional block, a loop and a choice.
const MAX_LEVELS: usize = MAX_DEPTH - 6;

/// Where in the tree a block will stand.
#[derive(Clone, Copy, Default)]
struct Nesting {
    calls: usize,
    levels: usize,
    parent: Option<Operator>,
}

impl Nesting {
    fn inside(self, operator: Operator) -> Self {
        let levels = match operator {
            // Several redos stand in a choice.
            Operator::Loop => 2,
            _ => usize::from(self.parent != Some(operator)),
        };
        Self { calls: self.calls + 1, levels: self.levels + levels, parent: Some(operator) }
    }
}

pub fn mine(log: Sublog, noise: f64) -> Block {
    block(log, noise, Nesting::default())
}

fn block(mut log: Sublog, noise: f64, nesting: Nesting) -> Block {
    if log.labels.is_empty() {
        return Block::Silent;
    }
    let cases = log.cases();
    if log.take_empty() / cases > noise {
        let present = block(log, noise, nesting.inside(Operator::Choice));
        return Block::canonical(Operator::Choice, vec![Block::Silent, present]);
    }
    if let [label] = log.labels[..]
        && runs_about_once(&log, noise)
    {
        return Block::activity(label);
    }
    let has_room = nesting.calls < MAX_CALLS && nesting.levels < MAX_LEVELS;
    let Some((operator, sublogs)) = has_room.then(|| divide(&log, noise)).flatten() else {
        return flower(&log);
    };
    drop(log);
    let mut children = vec![];
    for sublog in sublogs {
        children.push(block(sublog, noise, nesting.inside(operator)));
    }
    Block::canonical(operator, children)
}

/// Takes the activity's repeats as geometrically distributed. Once a trace gives the parameter ½.
fn runs_about_once(log: &Sublog, noise: f64) -> bool {
    let never_repeats = log.traces.iter().all(|(trace, _)| trace.len() == 1);
    let parameter = log.cases() / (log.cases() + log.events());
    never_repeats || 0.5 - parameter < noise
}

fn divide<'a>(log: &Sublog<'a>, noise: f64) -> Option<(Operator, Vec<Sublog<'a>>)> {
    let graph = Graph::new(log, 0.0);
    let filtered_cut = || (noise > 0.0).then(|| find_cut(&Graph::new(log, noise))).flatten();
    match find_cut(&graph).or_else(filtered_cut) {
        Some(cut) => Some((cut.operator, split(log, &cut))),
        None => fall_through(log, graph),
    }
}

/// Any of the activities, once or more.
fn flower(log: &Sublog) -> Block {
    let any = log.labels.iter().map(|&label| Block::activity(label)).collect();
    Block::canonical(Operator::Loop, vec![Block::canonical(Operator::Choice, any)])
}
