//! The exercise that asks which findings are certain.

use std::collections::BTreeSet;

use skipalign_core::{BigUint, Finding, NodeId};
use skipalign_formats::report::{finding_text, plural, short_count};

use crate::{Answer, Cause, Checker, Hint, Kind, Mistake, Solution, feedback::moves_phrase};

/// The most findings of each kind that are offered although no optimal alignment has them.
const MOST_DECOYS: usize = 2;
/// How many diagnoses are searched for one that tells another story.
const MOST_DIAGNOSES: usize = 50;

impl Checker {
    /// The findings to choose from, for [`Kind::Certain`]: all that are possible, and a few that
    /// are not. A block stands for its parts where they are only ever skipped with it.
    pub fn choices(&self) -> Vec<Finding> {
        if self.exercise.kind() != Kind::Certain {
            return vec![];
        }
        let (tree, trace) = (self.exercise.model().tree(), self.exercise.trace());
        let skipped_in = |node: NodeId| self.count_of(&Finding::Skipped(node));
        let is_implied = |node: NodeId| {
            tree.is_required(node)
                && tree.parent(node).is_some_and(|parent| skipped_in(parent) == skipped_in(node))
        };
        let possible = self.findings.iter().map(|(finding, _)| finding.clone());
        let possible = possible.filter(|finding| !finding.node().is_some_and(is_implied));

        let is_decoy = |finding: &Finding| self.count_of(finding) == BigUint::ZERO;
        // A part of a skipped choice is not skipped itself, which is too fine a point to ask.
        let is_plain = |&leaf: &NodeId| {
            tree.label(leaf).is_some()
                && tree.ancestors(leaf).all(|up| skipped_in(up) == BigUint::ZERO)
        };
        let unskipped = tree.nodes().rev().filter(is_plain).map(Finding::Skipped).filter(is_decoy);
        let known: BTreeSet<_> =
            trace.iter().filter(|label| tree.activity_id(label).is_some()).collect();
        let on_time = known.into_iter().cloned().map(Finding::OutOfOrder).filter(is_decoy);
        let decoys = unskipped.take(MOST_DECOYS).chain(on_time.take(MOST_DECOYS));
        let sorted: BTreeSet<_> = possible.chain(decoys).collect();
        sorted.into_iter().collect()
    }

    fn count_of(&self, finding: &Finding) -> BigUint {
        let found = self.findings.iter().find(|(other, _)| other == finding);
        found.map_or(BigUint::ZERO, |(_, count)| count.clone())
    }

    fn is_certain(&self, finding: &Finding) -> bool {
        self.count_of(finding) == *self.alignments.count()
    }

    fn certain_choices(&self) -> Vec<Finding> {
        self.choices().into_iter().filter(|finding| self.is_certain(finding)).collect()
    }

    fn quoted(&self, finding: &Finding) -> String {
        format!("“{}”", finding_text(self.exercise.model().tree(), finding))
    }

    pub(crate) fn check_certain(&self, ticked: &BTreeSet<Finding>) -> Option<Mistake> {
        let tree = self.exercise.model().tree();
        if ticked.iter().filter_map(Finding::node).any(|node| !tree.has(node)) {
            return Some(Mistake::new(Cause::Unreadable, "The model has no such block."));
        }
        let choices = self.choices();
        let mut claims = choices.iter().chain(ticked);
        let wrong = claims.find(|finding| ticked.contains(finding) != self.is_certain(finding))?;
        let quoted = self.quoted(wrong);
        let (cause, text) = if self.is_certain(wrong) {
            let why = "However the trace is aligned at the least cost, it has this deviation.";
            (Cause::Overlooked, format!("You left out {quoted}. {why}"))
        } else if self.count_of(wrong) == BigUint::ZERO {
            (
                Cause::NotCertain,
                format!("No optimal alignment says {quoted}.{}", self.instead(wrong)),
            )
        } else {
            let instead = self.instead(wrong);
            (Cause::NotCertain, format!("{quoted} is possible, but not certain.{instead}"))
        };
        Some(Mistake { block: wrong.node(), ..Mistake::new(cause, text) })
    }

    /// A sentence with what an optimal alignment without the finding says. Only the wording of a
    /// verdict depends on it, so it is left out if the budget does not suffice.
    fn instead(&self, finding: &Finding) -> String {
        let (model, trace) = (self.exercise.model(), self.exercise.trace());
        let Ok(diagnoses) = self.alignments.diagnoses(MOST_DIAGNOSES, self.budget) else {
            return String::new();
        };
        let choices = self.choices();
        let stories =
            diagnoses.listed.iter().map(|(diagnosis, _)| diagnosis.findings(model, trace));
        let mut others = stories.filter(|story| story.iter().all(|(other, _)| other != finding));
        let story = others.next().unwrap_or_default().into_iter().map(|(other, _)| other);
        let disputed = story.filter(|other| choices.contains(other) && !self.is_certain(other));
        let disputed: Vec<_> = disputed.map(|other| self.quoted(&other)).collect();
        match &disputed[..] {
            [] => " The trace can be explained at the least cost without it.".into(),
            _ => format!(" One optimal alignment says instead: {}.", disputed.join(" and ")),
        }
    }

    pub(crate) fn certain_hints(&self) -> Vec<Hint> {
        let forms = plural(self.alignments.count(), "optimal skip alignment");
        let certain = match self.certain_choices().len() {
            0 => "None of the deviations is certain.".into(),
            1 => "Just one of the deviations is certain.".into(),
            several => format!("{several} of the deviations are certain."),
        };
        vec![
            Hint::new(format!("{} The trace has {forms}.", self.least_cost_text())),
            Hint::new(format!(
                "One of them is {}. What it does not say cannot be certain.",
                moves_phrase(&self.exercise, &self.examples[0])
            )),
            Hint::new(certain),
        ]
    }

    pub(crate) fn certain_solution(&self) -> Solution {
        let certain = self.certain_choices();
        let verdict = |finding: Finding| {
            let (count, quoted) = (self.count_of(&finding), self.quoted(&finding));
            if self.is_certain(&finding) {
                return Some(format!("Certain: {quoted}."));
            }
            let (part, whole) = (short_count(&count), short_count(self.alignments.count()));
            (count != BigUint::ZERO)
                .then(|| format!("Only possible: {quoted}, in {part} of {whole} skip alignments."))
        };
        let mut choices = self.choices();
        choices.sort_by_key(|finding| !self.is_certain(finding));
        let none = certain.is_empty().then(|| "No deviation is certain.".to_owned());
        let notes = none.into_iter().chain(choices.into_iter().filter_map(verdict));
        Solution {
            answer: Answer::Findings(certain.into_iter().collect()),
            notes: notes.chain(self.shown_note()).collect(),
            alignments: self.examples.clone(),
        }
    }
}
