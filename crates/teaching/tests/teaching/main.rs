//! The checker against the brute force, and what it says and prints.

#[path = "../../../core/tests/engine/brute_force.rs"]
mod brute_force;
#[path = "../../../core/tests/theory/classic.rs"]
mod classic;
mod feedback;
mod properties;
#[path = "../../../core/tests/support/mod.rs"]
mod support;
mod worksheets;

use skipalign_core::{Budget, Model, Move, NodeId};
use skipalign_formats::text::parse_tree;
use skipalign_teaching::{Checker, Exercise, Kind};

fn exercise(kind: Kind, tree: &str, trace: &str) -> Exercise {
    let trace: Vec<_> = trace.split_terminator(", ").collect();
    Exercise::new(kind, Model::with_unit_costs(parse_tree(tree).unwrap()), &trace)
}

fn checker(exercise: Exercise) -> Checker {
    Checker::new(exercise, Budget::DEFAULT).unwrap()
}

/// Moves as the case files write them: `sync:1 log skip:3`.
fn moves(text: &str) -> Vec<Move> {
    let mut events = 0..;
    let step = |word: &str| match word.split_once(':').map(|(kind, n)| (kind, n.parse().unwrap())) {
        Some(("skip", node)) => Move::Skip { node: NodeId(node) },
        Some((_, node)) => Move::Sync { event: events.next().unwrap(), node: NodeId(node) },
        None => Move::Log { event: events.next().unwrap() },
    };
    text.split_whitespace().map(step).collect()
}
