//! The exercise that asks how many optimal skip alignments there are.

use std::cmp::Ordering;

use skipalign_core::{
    BigUint, OutOfBudget,
    theory::{ClassicCount, classic_count},
};
use skipalign_formats::report::plural;

use crate::{
    Answer, Cause, Checker, Hint, Mistake, Solution,
    feedback::{moves_phrase, namer},
};

/// A whole number, whose digits may be grouped in threes in any usual way.
fn read_number(typed: &str) -> Option<BigUint> {
    let groups: Vec<&str> =
        typed.split(|letter: char| letter.is_whitespace() || ",.'’".contains(letter)).collect();
    let is_grouped = groups.iter().skip(1).all(|group| group.len() == 3);
    let digits = groups.concat();
    let is_number = is_grouped && digits.bytes().all(|digit| digit.is_ascii_digit());
    digits.parse().ok().filter(|_| is_number)
}

impl Checker {
    pub(crate) fn check_count(&self, typed: &str) -> Result<Option<Mistake>, OutOfBudget> {
        let typed = typed.trim();
        if typed == "∞" || typed.to_lowercase().starts_with("inf") {
            let why = "There are never infinitely many: in a skip alignment every round of a loop \
                       reads an event, and the events run out.";
            return Ok(Some(Mistake::new(Cause::TooMany, why)));
        }
        let Some(number) = read_number(typed) else {
            return Ok(Some(Mistake::new(Cause::Unreadable, "Type a whole number, in digits.")));
        };
        Ok(match number.cmp(self.alignments.count()) {
            Ordering::Equal => None,
            Ordering::Less if number == BigUint::ZERO => Some(Mistake::new(
                Cause::TooFew,
                "There is always at least one: any event can be a log move, and any block skipped.",
            )),
            Ordering::Less => {
                let Hint { text, block, .. } = self.difference()?;
                Some(Mistake {
                    block,
                    ..Mistake::new(Cause::TooFew, format!("There are more. {text}"))
                })
            }
            Ordering::Greater => Some(Mistake::new(Cause::TooMany, self.why_fewer(number))),
        })
    }

    fn why_fewer(&self, number: BigUint) -> &'static str {
        let (model, trace) = (self.exercise.model(), self.exercise.trace());
        if classic_count(model, trace, &self.alignments, self.budget)
            == Ok(ClassicCount::Finite(number))
        {
            "There are fewer. That is the number of optimal alignments with model moves, and one \
             skip alignment stands for several of them."
        } else {
            "There are fewer. Only those of the least cost count. Those that differ only in where \
             a skip stands, or in how a skipped block would have run, have one normal form."
        }
    }

    /// The first point on which the optimal skip alignments disagree.
    fn difference(&self) -> Result<Hint, OutOfBudget> {
        let statistics = self.alignments.statistics(self.budget)?;
        let count = self.alignments.count();
        let is_disputed = |part: &BigUint| *part != BigUint::ZERO && part != count;
        if let Some(event) = statistics.log_move_in.iter().position(is_disputed) {
            return Ok(Hint::new(format!(
                "Event {}, {}, is matched in some optimal alignments and a log move in others.",
                event + 1,
                self.exercise.trace()[event]
            )));
        }
        let mut blocks = self.exercise.model().tree().nodes();
        let block = blocks.find(|block| is_disputed(&statistics.skipped_in[block.index()]));
        let text = match block.map(namer(&self.exercise)) {
            Some(name) => format!("Some optimal alignments skip {name}, and others do not."),
            None if *count == 1_u8.into() => {
                "All optimal alignments match the same events and skip the same blocks.".into()
            }
            None => "The same events can be matched on different ways through the model.".into(),
        };
        Ok(Hint { block, ..Hint::new(text) })
    }

    pub(crate) fn count_hints(&self) -> Result<Vec<Hint>, OutOfBudget> {
        let method = "Count the cheapest ways to match events with activities. The skips then \
                      follow, and the normal form fixes their order.";
        Ok(vec![
            Hint::new(format!("{method} {}", self.least_cost_text())),
            self.difference()?,
            Hint::new(format!(
                "One of them is {}.",
                moves_phrase(&self.exercise, &self.examples[0])
            )),
        ])
    }

    pub(crate) fn count_solution(&self) -> Solution {
        let count = self.alignments.count();
        let total =
            format!("The trace has {} in normal form.", plural(count, "optimal skip alignment"));
        let notes = [total, self.least_cost_text()].into_iter().chain(self.shown_note()).collect();
        Solution {
            answer: Answer::Count(count.to_string()),
            notes,
            alignments: self.examples.clone(),
        }
    }
}
