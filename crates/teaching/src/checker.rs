//! An exercise together with the alignments that decide it.

use skipalign_core::{Aligner, Alignments, BigUint, Budget, Finding, Move, OutOfBudget};
use skipalign_formats::report::grouped;

use crate::{Answer, Cause, Exercise, Hint, Kind, Mistake, Solution, normal_form::scrambled};

/// The most alignments that a solution shows.
const MOST_SHOWN: usize = 8;
/// Up to so many alignments are sorted, so that exercises do not depend on the engine's order.
const MOST_SORTED: usize = 64;

/// Judges answers to one exercise.
#[derive(Clone, Debug)]
pub struct Checker {
    pub(crate) exercise: Exercise,
    pub(crate) alignments: Alignments,
    /// For [`Kind::Certain`]: in how many alignments each finding is.
    pub(crate) findings: Vec<(Finding, BigUint)>,
    /// The first few alignments. There is always one.
    pub(crate) examples: Vec<Vec<Move>>,
    pub(crate) budget: Budget,
}

impl Checker {
    /// Aligns the trace. The budget holds for this and for each later computation.
    pub fn new(mut exercise: Exercise, budget: Budget) -> Result<Self, OutOfBudget> {
        let alignments = Aligner::new(exercise.model().clone()).align(exercise.trace(), budget)?;
        let mut examples: Vec<_> = alignments.iter().take(MOST_SORTED).collect();
        examples.sort();
        examples.truncate(MOST_SHOWN);
        if exercise.kind() == Kind::NormalForm && exercise.given().is_empty() {
            let given = scrambled(exercise.model(), &examples[0]);
            exercise = exercise.clone().with_given(given).unwrap_or(exercise);
        }
        let findings =
            if exercise.kind() == Kind::Certain { alignments.findings(budget)? } else { vec![] };
        Ok(Self { exercise, alignments, findings, examples, budget })
    }

    /// The exercise, with an alignment to start from if it needs one.
    pub fn exercise(&self) -> &Exercise {
        &self.exercise
    }

    /// The first thing that is wrong with the answer, or `None` if it is right.
    pub fn check(&self, answer: &Answer) -> Result<Option<Mistake>, OutOfBudget> {
        Ok(match (self.exercise.kind(), answer) {
            (Kind::Alignment | Kind::SkipAlignment, Answer::Moves(moves)) => {
                self.check_moves(moves)?
            }
            (Kind::NormalForm, Answer::Moves(moves)) => self.check_normal_form(moves),
            (Kind::Count, Answer::Count(typed)) => self.check_count(typed)?,
            (Kind::Certain, Answer::Findings(ticked)) => self.check_certain(ticked),
            _ => Some(Mistake::new(Cause::Unreadable, "That answers another kind of question.")),
        })
    }

    /// Hints for one who has come as far as `answer`. Each gives more away than the one before.
    pub fn hints(&self, answer: &Answer) -> Result<Vec<Hint>, OutOfBudget> {
        let moves = if let Answer::Moves(moves) = answer { &moves[..] } else { &[] };
        match self.exercise.kind() {
            Kind::Alignment | Kind::SkipAlignment => self.move_hints(moves),
            Kind::NormalForm => Ok(self.normal_form_hints(moves)),
            Kind::Count => self.count_hints(),
            Kind::Certain => Ok(self.certain_hints()),
        }
    }

    /// A right answer.
    pub fn solution(&self) -> Solution {
        match self.exercise.kind() {
            Kind::Alignment | Kind::SkipAlignment => self.moves_solution(),
            Kind::NormalForm => self.normal_form_solution(),
            Kind::Count => self.count_solution(),
            Kind::Certain => self.certain_solution(),
        }
    }

    pub(crate) fn least_cost_text(&self) -> String {
        format!("The least cost is {}.", grouped(self.alignments.cost()))
    }

    /// Says so if a solution shows only some of the alignments.
    pub(crate) fn shown_note(&self) -> Option<String> {
        let is_cut = *self.alignments.count() > self.examples.len().into();
        is_cut.then(|| format!("Only {MOST_SHOWN} of the optimal skip alignments are shown."))
    }
}
