//! What a student is told. Labels stand in the texts as they are, so whoever prints must escape.

use serde::{Deserialize, Serialize};
use skipalign_core::{Move, NodeId, theory::InvalidAlignment};
use skipalign_formats::report::block_name;

use crate::{Answer, Exercise, Kind};

/// The sort of a [`Mistake`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Cause {
    /// The answer is of the wrong sort, or no number.
    Unreadable,
    /// The trace or the model does not allow a move.
    Impossible,
    /// The moves end before the trace or the model does.
    Unfinished,
    /// After a move, the least cost is out of reach.
    Detour,
    /// A rewriting rule still applies.
    RuleApplies,
    /// The moves do not coincide with the given alignment.
    OtherAlignment,
    /// The number is too small.
    TooFew,
    /// The number is too large.
    TooMany,
    /// A finding was ticked that is not certain.
    NotCertain,
    /// A certain finding was not ticked.
    Overlooked,
}

/// The first thing that is wrong with an answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mistake {
    /// Its sort.
    pub cause: Cause,
    /// What is wrong and why, in sentences.
    pub text: String,
    /// The place of the move to blame, from 0.
    pub position: Option<usize>,
    /// The block to point at.
    pub block: Option<NodeId>,
}

impl Mistake {
    pub(crate) fn new(cause: Cause, text: impl Into<String>) -> Self {
        Self { cause, text: text.into(), position: None, block: None }
    }

    pub(crate) fn at(cause: Cause, position: usize, block: Option<NodeId>, why: &str) -> Self {
        let text = format!("Look at move {}. {why}", position + 1);
        Self { cause, text, position: Some(position), block }
    }

    /// Why `moves` are no alignment.
    pub(crate) fn invalid(exercise: &Exercise, moves: &[Move], invalid: InvalidAlignment) -> Self {
        let InvalidAlignment { position, fault } = invalid;
        let (model, block) = (exercise.model(), fault.block());
        let mut why = fault.explain(model.tree(), exercise.trace(), namer(exercise));
        if position < moves.len() {
            return Self::at(Cause::Impossible, position, block, &why);
        }
        if block.is_some_and(|block| model.skip_cost(block) == 0) {
            why += " That costs nothing, but it is a move all the same.";
        }
        Self { block, ..Self::new(Cause::Unfinished, why) }
    }
}

/// A step towards the answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hint {
    /// The hint in sentences.
    pub text: String,
    /// The block to point at.
    pub block: Option<NodeId>,
    /// The answer after following the hint, if it names moves.
    pub leads_to: Option<Vec<Move>>,
}

impl Hint {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), block: None, leads_to: None }
    }
}

/// A right answer, and why it is right.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// One answer that the checker accepts.
    pub answer: Answer,
    /// Sentences to go with it.
    pub notes: Vec<String>,
    /// The alignments to show: the answer itself, or some that bear it out.
    pub alignments: Vec<Vec<Move>>,
}

pub(crate) fn namer(exercise: &Exercise) -> impl Fn(NodeId) -> String + Copy {
    |node| block_name(exercise.model().tree(), node)
}

/// A move within a sentence: `the log move on c`, `the skip of X(d,e)`.
pub(crate) fn move_phrase(exercise: &Exercise, step: Move) -> String {
    let tree = exercise.model().tree();
    let label = |event: usize| exercise.trace().get(event).map_or("nothing", String::as_str);
    match step {
        Move::Sync { event, .. } => format!("the synchronous move on {}", label(event)),
        Move::Log { event } => format!("the log move on {}", label(event)),
        Move::Skip { node } if !tree.has(node) => "the skip of nothing".into(),
        Move::Skip { node } if exercise.kind() == Kind::Alignment => {
            format!("the model move on {}", block_name(tree, node))
        }
        Move::Skip { node } => format!("the skip of {}", block_name(tree, node)),
    }
}

/// Moves within a sentence, cut short if they are many.
pub(crate) fn moves_phrase(exercise: &Exercise, moves: &[Move]) -> String {
    const MOST: usize = 12;
    let phrases: Vec<_> =
        moves.iter().take(MOST).map(|&step| move_phrase(exercise, step)).collect();
    phrases.join(", then ") + if moves.len() > MOST { ", and so on" } else { "" }
}
