//! The exercise that asks for the normal form of a given alignment.

use skipalign_core::{
    Model, Move,
    theory::{InvalidAlignment, Rewrite, Rewriting},
};
use skipalign_formats::report::plural;

use crate::{
    Answer, Cause, Checker, Hint, Mistake, Solution,
    feedback::{move_phrase, namer},
    moves::spelled_out,
};

/// The most steps that a solution explains.
const MOST_STEPS: usize = 20;

/// A classic alignment that is far from this normal form: each model move is as early as it can be.
pub(crate) fn scrambled(model: &Model, normal: &[Move]) -> Vec<Move> {
    let mut moves: Vec<Move> = vec![];
    for step in spelled_out(model, normal) {
        let can_pass = |earlier: &&Move| match (step, earlier.node()) {
            (Move::Skip { node }, Some(other)) => model.tree().are_concurrent(node, other),
            (Move::Skip { .. }, None) => true,
            _ => false,
        };
        let passed = moves.iter().rev().take_while(can_pass).count();
        moves.insert(moves.len() - passed, step);
    }
    moves
}

impl Checker {
    fn rewriting(&self, moves: &[Move]) -> Result<Rewriting, InvalidAlignment> {
        Rewriting::new(self.exercise.model().tree(), self.exercise.trace(), moves.into())
    }

    fn normal_form_of(&self, moves: &[Move]) -> Option<Vec<Move>> {
        Some(self.rewriting(moves).ok()?.normal_form(self.exercise.model().tree()))
    }

    fn rule_text(&self, rewrite: &Rewrite, moves: &[Move]) -> String {
        let (tree, trace) = (self.exercise.model().tree(), self.exercise.trace());
        let why = rewrite.explain(tree, trace, moves, namer(&self.exercise));
        format!("{}: {why}", rewrite.rule.code())
    }

    pub(crate) fn check_normal_form(&self, moves: &[Move]) -> Option<Mistake> {
        let (exercise, tree) = (&self.exercise, self.exercise.model().tree());
        let written = self.rewriting(moves);
        let possible = written.as_ref().map_or_else(|stop| &moves[..stop.position], |_| moves);
        if let Some(mistake) = self.first_changed_event(possible) {
            return Some(mistake);
        }
        let written = match written {
            Ok(written) => written,
            Err(invalid) => return Some(Mistake::invalid(exercise, moves, invalid)),
        };
        if self.normal_form_of(moves) != self.normal_form_of(exercise.given()) {
            let why = "That is an alignment, but it takes another way through the model than the \
                       given one. The rules only lift skips, drop empty rounds and reorder.";
            return Some(Mistake::new(Cause::OtherAlignment, why));
        }
        let rewrite = written.rewrites(tree).into_iter().next()?;
        let why = format!("Here a rule still applies. {}", self.rule_text(&rewrite, moves));
        Some(Mistake::at(Cause::RuleApplies, rewrite.positions[0], Some(rewrite.block), &why))
    }

    fn first_changed_event(&self, moves: &[Move]) -> Option<Mistake> {
        let given = self.exercise.given();
        let is_changed = |step: &Move| step.event().is_some() && !given.contains(step);
        let position = moves.iter().position(is_changed)?;
        let why = format!(
            "The given alignment does not have {} here, and no rule changes what is done with an \
             event.",
            move_phrase(&self.exercise, moves[position])
        );
        Some(Mistake::at(Cause::OtherAlignment, position, moves[position].node(), &why))
    }

    pub(crate) fn normal_form_hints(&self, moves: &[Move]) -> Vec<Hint> {
        let (tree, given) = (self.exercise.model().tree(), self.exercise.given());
        let method = "Keep the synchronous and log moves. Lift skips to the largest blocks, drop \
                      empty rounds, and let each skip wait until a synchronous move needs it.";
        let rewrites = self.rewriting(given).map(|given| given.rewrites(tree)).unwrap_or_default();
        let first_rule = match rewrites.first() {
            Some(rewrite) => Hint {
                block: Some(rewrite.block),
                ..Hint::new(format!("Begin with rule {}", self.rule_text(rewrite, given)))
            },
            None => Hint::new("No rule applies to the given alignment."),
        };
        let normal = self.normal_form_of(given).unwrap_or_default();
        vec![Hint::new(method), first_rule, self.step_towards("The normal form", normal, moves)]
    }

    pub(crate) fn normal_form_solution(&self) -> Solution {
        let tree = self.exercise.model().tree();
        let (mut moves, mut notes, mut steps) = (self.exercise.given().to_vec(), vec![], 0);
        if let Ok(mut now) = self.rewriting(&moves) {
            while let Some(rewrite) = now.rewrites(tree).first() {
                steps += 1;
                if steps <= MOST_STEPS {
                    notes.push(self.rule_text(rewrite, now.moves()));
                }
                now = now.apply(tree, rewrite);
            }
            moves = now.moves().into();
        }
        if steps == 0 {
            notes.push("No rule applies: the given alignment is in normal form already.".into());
        } else if steps > MOST_STEPS {
            notes.push(format!("It takes {}.", plural(steps - MOST_STEPS, "more step")));
        }
        Solution { answer: Answer::Moves(moves.clone()), notes, alignments: vec![moves] }
    }
}
