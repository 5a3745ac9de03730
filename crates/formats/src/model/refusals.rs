//! Why a net or diagram gives no tree, in words: the cause, the labels concerned and a remedy.

use skipalign_reduction::{Element, Fault, MAX_COPIED_ACTIVITIES, Refusal};

use super::elements::Elements;
use super::{ModelError, ModelRefusal};
use crate::report::grouped;

/// Of a longer run, only the end is told.
const LONGEST_RUN: usize = 20;

impl Elements {
    pub fn refusal(&self, reason: String, trouble: &[Element]) -> ModelRefusal {
        let names =
            trouble.iter().map(|&element| self.name(element)).filter(|name| !name.is_empty());
        let error = ModelError::no_tree(reason, names.map(String::from).collect());
        let trouble = trouble.iter().map(|&element| self.id(element).into()).collect();
        ModelRefusal { trouble, ..error.into() }
    }

    /// `what` names the net, as in "the diagram".
    pub fn explain(&self, refusal: Refusal, what: &str) -> ModelRefusal {
        let names = |trouble: &[Element]| self.describe_all(trouble);
        let (reason, trouble) = match refusal {
            Refusal::Unsound { run, fault } => {
                let (story, remedy, trouble) = self.tell(&run, fault);
                (format!("{what} is not sound: {story}. {remedy}"), trouble)
            }
            Refusal::NotStarted(trouble) | Refusal::NotEnding(trouble) if trouble.is_empty() => (
                format!("in {what} no path leads from the start to the end. Connect them"),
                trouble,
            ),
            Refusal::NotStarted(trouble) => {
                let names = names(&trouble);
                (
                    format!(
                        "in {what} no path leads from the start to {names}. Connect or remove what is loose"
                    ),
                    trouble,
                )
            }
            Refusal::NotEnding(trouble) => {
                let names = names(&trouble);
                (
                    format!(
                        "{what} is not sound: no path leads to the end from {names}. Add a way out"
                    ),
                    trouble,
                )
            }
            Refusal::LoosePlaces(trouble) => {
                let cause = format!("no path from start to end leads through {}", names(&trouble));
                (
                    format!(
                        "{what} is no workflow net, as {cause}. Connect or remove what is loose"
                    ),
                    trouble,
                )
            }
            Refusal::Tangled(trouble) => {
                let reason = format!(
                    "in {what} the parallel branches around {} do not nest, and have too many orders to spell out. \
                    Let each split end in a join of its own, or discover a model from the log",
                    names(&trouble)
                );
                (reason, trouble)
            }
            Refusal::TooLarge(trouble) => {
                let reason = format!(
                    "{what} is too intricate: a tree of {} would pass the limit of {} copied activities, or take too \
                    long to find. Remove some jumps between branches, or discover a model from the log",
                    names(&trouble),
                    grouped(MAX_COPIED_ACTIVITIES)
                );
                (reason, trouble)
            }
        };
        self.refusal(reason, &trouble)
    }

    /// What goes wrong, a remedy, and the elements to mark.
    fn tell(&self, run: &[Element], fault: Fault) -> (String, &'static str, Vec<Element>) {
        let after = self.after(run);
        let named_or = |elements: &[Element], otherwise: &str| {
            if elements.is_empty() { otherwise.into() } else { self.describe_all(elements) }
        };
        match fault {
            Fault::Deadlock { join, awaited } => {
                let (name, lacking) = (
                    named_or(join.as_slice(), "a join"),
                    named_or(&awaited, "a branch that does not come"),
                );
                let story = format!("{after}, {name} waits for ever for {lacking}");
                (
                    story,
                    "Let it wait only for branches that have all been started",
                    Vec::from_iter(join),
                )
            }
            Fault::TwoTokens(place) => {
                let story = format!(
                    "{after}, two branches both arrive at {}",
                    named_or(place.as_slice(), "the end")
                );
                (
                    story,
                    "Join parallel branches before they meet, or make their split a choice",
                    Vec::from_iter(place),
                )
            }
            Fault::LeftBehind(places) => {
                let story = format!(
                    "{after}, it has ended, but a token is left on {}",
                    named_or(&places, "another place")
                );
                (story, "Join parallel branches before the end", places)
            }
            Fault::NoWayOut => {
                let story = format!("{after}, it can never reach its end");
                (story, "Give the loop that follows a way out", Vec::from_iter(run.last().copied()))
            }
            Fault::Dead(dead) => {
                let story = format!("no run has {}", named_or(&dead, "one of its branches"));
                (story, "Look at the join that leads there, or remove what cannot happen", dead)
            }
        }
    }

    fn after(&self, run: &[Element]) -> String {
        let hidden = run.len().saturating_sub(LONGEST_RUN);
        let told: Vec<String> =
            run[hidden..].iter().map(|&activity| self.describe(activity)).collect();
        match hidden {
            _ if run.is_empty() => "before any activity".into(),
            0 => format!("after {}", told.join(", ")),
            _ => format!("after {hidden} activities and then {}", told.join(", ")),
        }
    }
}
