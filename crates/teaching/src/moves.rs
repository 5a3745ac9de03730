//! The exercises that ask for an optimal alignment, classic or with skips.

use skipalign_core::{
    Model, Move, Operator, OutOfBudget,
    theory::{
        ExpansionError, InvalidAlignment, Rewrite, Rewriting, Rule, cheapest_completion,
        cheapest_run, check,
    },
};
use skipalign_formats::report::{grouped, plural};

use crate::{
    Answer, Cause, Checker, Hint, Kind, Mistake, Solution,
    feedback::{move_phrase, moves_phrase, namer},
};

/// One classic alignment that a skip alignment stands for.
pub(crate) fn spelled_out(model: &Model, moves: &[Move]) -> Vec<Move> {
    let leaves = |&step: &Move| match step {
        Move::Skip { node } => {
            cheapest_run(model, node).into_iter().map(|node| Move::Skip { node }).collect()
        }
        _ => vec![step],
    };
    moves.iter().flat_map(leaves).collect()
}

impl Checker {
    fn wants_skips(&self) -> bool {
        self.exercise.kind() == Kind::SkipAlignment
    }

    pub(crate) fn check_moves(&self, moves: &[Move]) -> Result<Option<Mistake>, OutOfBudget> {
        let stop = self.first_obstacle(moves);
        let possible =
            &moves[..stop.as_ref().and_then(|stop| stop.position).unwrap_or(moves.len())];
        let whole = if stop.is_some() { self.completed(possible)? } else { moves.to_vec() };
        let rule = self.first_rule(&whole, possible.len()).filter(|_| self.wants_skips());
        let detour = if self.exercise.cost_of(&whole) > self.alignments.cost() {
            Some(self.detour(possible)?)
        } else {
            None
        };
        let mistakes = [rule, detour, stop].into_iter().flatten();
        Ok(mistakes.min_by_key(|mistake| mistake.position.unwrap_or(usize::MAX)))
    }

    /// The first move that cannot be made, or else what the moves lack.
    fn first_obstacle(&self, moves: &[Move]) -> Option<Mistake> {
        let (exercise, tree) = (&self.exercise, self.exercise.model().tree());
        let invalid = check(tree, exercise.trace(), moves).err();
        let possible =
            invalid.map_or(moves, |InvalidAlignment { position, .. }| &moves[..position]);
        let is_on_block =
            |step: &Move| step.node().is_some_and(|node| tree.operator(node).is_some());
        match possible.iter().position(is_on_block).filter(|_| !self.wants_skips()) {
            Some(position) => {
                let why = "A model move runs one activity or silent step, not a whole block.";
                Some(Mistake::at(Cause::Impossible, position, moves[position].node(), why))
            }
            None => invalid.map(|invalid| Mistake::invalid(exercise, moves, invalid)),
        }
    }

    /// The cheapest alignment that begins with these moves, which must be possible.
    fn completed(&self, moves: &[Move]) -> Result<Vec<Move>, OutOfBudget> {
        let exercise = &self.exercise;
        match cheapest_completion(exercise.model(), exercise.trace(), moves, self.budget) {
            Ok(rest) => Ok([moves, &rest].concat()),
            Err(ExpansionError::OutOfBudget(error)) => Err(error),
            Err(ExpansionError::Invalid(error)) => unreachable!("the moves were checked: {error}"),
        }
    }

    /// How many of these possible moves are the beginning of an optimal alignment. A longer
    /// beginning never has a cheaper completion, so the point can be found by halving.
    fn optimal_length(&self, moves: &[Move]) -> Result<usize, OutOfBudget> {
        let (mut optimal, mut too_dear) = (0, moves.len() + 1);
        while optimal + 1 < too_dear {
            let middle = optimal.midpoint(too_dear);
            if self.exercise.cost_of(&self.completed(&moves[..middle])?) > self.alignments.cost() {
                too_dear = middle;
            } else {
                optimal = middle;
            }
        }
        Ok(optimal)
    }

    /// Blames the first move that no optimal alignment makes there. There must be one.
    fn detour(&self, moves: &[Move]) -> Result<Mistake, OutOfBudget> {
        let position = self.optimal_length(moves)?;
        let step = moves[position];
        let cost = self.exercise.cost_of(&self.completed(&moves[..=position])?);
        let why = format!(
            "With {} here, the alignment costs at least {}, however it goes on. Another move in \
             its place leads to a cheaper one.",
            move_phrase(&self.exercise, step),
            grouped(cost),
        );
        Ok(Mistake::at(Cause::Detour, position, step.node(), &why))
    }

    /// The first reason, within the first `written` moves, why this is no skip alignment.
    fn first_rule(&self, whole: &[Move], written: usize) -> Option<Mistake> {
        let (tree, trace) = (self.exercise.model().tree(), self.exercise.trace());
        let is_to_blame = |rewrite: &&Rewrite| {
            // A loop that has only been skipped so far may yet go round and read an event.
            let is_open = written < whole.len() && rewrite.rule == Rule::Lift(Operator::Loop);
            !rewrite.rule.is_reduction()
                && !is_open
                && rewrite.positions.iter().all(|&position| position < written)
        };
        let rewrites = Rewriting::new(tree, trace, whole.to_vec()).ok()?.rewrites(tree);
        let rewrite = rewrites.iter().find(is_to_blame)?;
        let why = rewrite.explain(tree, trace, whole, namer(&self.exercise));
        let why = format!("This is not yet a skip alignment. {why}");
        Some(Mistake::at(Cause::RuleApplies, rewrite.positions[0], Some(rewrite.block), &why))
    }

    pub(crate) fn move_hints(&self, moves: &[Move]) -> Result<Vec<Hint>, OutOfBudget> {
        let method = if self.wants_skips() {
            "First decide which events to match. A block without a matched event is skipped as a \
             whole, by one move."
        } else {
            "Take the events in order. Match one if the model can reach it cheaply, and otherwise \
             make it a log move."
        };
        Ok(vec![Hint::new(method), Hint::new(self.least_cost_text()), self.next_step(moves)?])
    }

    /// Leads on towards a right answer that keeps as much of `moves` as it can.
    fn next_step(&self, moves: &[Move]) -> Result<Hint, OutOfBudget> {
        let possible = self.first_obstacle(moves).and_then(|stop| stop.position);
        let possible = &moves[..possible.unwrap_or(moves.len())];
        let mut right = self.completed(&possible[..self.optimal_length(possible)?])?;
        if self.wants_skips() {
            right = self.lifted(right);
        }
        Ok(self.step_towards("One right answer", right, moves))
    }

    /// Names the moves of `right` from where `moves` leave it, up to the next event. One move at a
    /// time could go round a silent loop for ever.
    pub(crate) fn step_towards(&self, name: &str, mut right: Vec<Move>, moves: &[Move]) -> Hint {
        let kept = moves.iter().zip(&right).take_while(|(written, right)| written == right).count();
        let next_event = right[kept..].iter().position(|step| step.event().is_some());
        right.truncate(next_event.map_or(right.len(), |offset| kept + offset + 1));

        let next = moves_phrase(&self.exercise, &right[kept..]);
        let text = match (kept, kept == moves.len(), next.is_empty()) {
            (_, true, true) => "Nothing is missing. Check your answer.".into(),
            (0, _, _) => format!("{name} begins with {next}."),
            (_, true, false) => format!("So far it is right. Go on with {next}."),
            (_, false, true) => format!("{name} ends after your move {kept}."),
            (_, false, false) => {
                format!("{name} agrees with yours up to move {kept}, and goes on with {next}.")
            }
        };
        let block = right.get(kept).and_then(|step| step.node());
        Hint { text, block, leads_to: Some(right) }
    }

    /// The skip alignment of an alignment, with its moves left in their order.
    fn lifted(&self, moves: Vec<Move>) -> Vec<Move> {
        let tree = self.exercise.model().tree();
        let Ok(mut now) = Rewriting::new(tree, self.exercise.trace(), moves) else { return vec![] };
        while let Some(rewrite) = now.rewrites(tree).first().filter(|it| !it.rule.is_reduction()) {
            now = now.apply(tree, rewrite);
        }
        now.moves().into()
    }

    pub(crate) fn moves_solution(&self) -> Solution {
        let (first, count) = (&self.examples[0], self.alignments.count());
        let (moves, others) = if self.wants_skips() {
            let forms = plural(count, "optimal skip alignment");
            let others = "Any skip alignment of that cost is right.";
            (first.clone(), format!("The trace has {forms} in normal form. {others}"))
        } else {
            let others = "Any other alignment of that cost is right too.";
            (spelled_out(self.exercise.model(), first), others.into())
        };
        let notes = vec![self.least_cost_text(), others];
        Solution { answer: Answer::Moves(moves.clone()), notes, alignments: vec![moves] }
    }
}
