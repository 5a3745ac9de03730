//! The order in which the steps are tried: the rules, dropping places, copying, and spelling out.

use std::collections::BTreeMap;

use crate::game::Outcome;
use crate::{Element, Firing, Net, Part, Parts, PlaceId, Refusal};

/// The most activity leaves that a net may have once it copies. Nobody can read a larger tree, and
/// aligning on it is slow.
pub const MAX_COPIED_ACTIVITIES: usize = 10_000;
/// Every step counts what it looks at. This bounds the sum to a few seconds.
const MAX_VISITS: usize = 50_000_000;
/// This bounds the memory that blocks take, to about 200 MB.
const MAX_PARTS: usize = 2_000_000;

/// What a reduction has done beyond the rules.
#[derive(Default)]
struct Progress {
    is_checked: bool,
    has_copies: bool,
    spelt_out: Vec<Element>,
}

impl Net {
    /// The one block that the whole net runs. All ways out count as its end.
    pub fn reduce(mut self, parts: &mut Parts) -> Result<Part, Refusal> {
        let mut progress = self.make_sequential(parts)?;
        // With one token in the net, every end is the end of the run.
        for id in 0..self.transitions.len() {
            let ends =
                self.each([&id]).any(|step| step.outputs.iter().all(|&place| self.is_exit(place)));
            if let Some(step) = ends.then(|| self.remove(id)).flatten() {
                self.transition(step.element, step.firing, step.inputs, [Self::SINK]);
            }
        }
        loop {
            self.apply_all_rules(parts);
            self.check_size(parts, &progress)?;
            if self.inner_places().next().is_none() {
                break;
            } else if !self.eliminate_state(parts) {
                return Err(Refusal::Tangled(self.activities(parts)));
            }
            progress.has_copies = true;
        }
        let (_, whole) = self.alive().next().ok_or(Refusal::NotStarted(vec![]))?;
        parts.spelt_out.extend(progress.spelt_out);
        Ok(if progress.has_copies { parts.factored(whole.part()) } else { whole.part() })
    }

    /// Adds a net that has several ways out. `terminals` are the places of this net that stand for
    /// its source, its sink and each further exit. Where `inner` uses up its tokens, it goes to its sink.
    ///
    /// # Panics
    /// If a terminal is missing, or is no place of this net.
    pub fn embed(
        &mut self,
        mut inner: Self,
        terminals: &[PlaceId],
        parts: &mut Parts,
    ) -> Result<(), Refusal> {
        let progress = inner.make_sequential(parts)?;
        parts.spelt_out.extend(progress.spelt_out);
        self.visits += inner.visits;
        let mut places: BTreeMap<PlaceId, PlaceId> =
            terminals.iter().copied().enumerate().collect();
        places.extend(
            inner.inner_places().map(|place| (place, self.place(inner.places[place].element))),
        );
        for (_, step) in inner.alive() {
            let (from, to) = (step.inputs.iter().map(|place| places[place]), step.outputs.first());
            self.transition(
                step.element,
                Firing::Plain(step.part()),
                from,
                [places[to.unwrap_or(&Self::SINK)]],
            );
        }
        Ok(())
    }

    /// Reduces until nothing splits or joins, so that the net only ever has one token.
    fn make_sequential(&mut self, parts: &mut Parts) -> Result<Progress, Refusal> {
        self.check_paths()?;
        let mut progress = Progress::default();
        loop {
            self.apply_all_rules(parts);
            self.check_size(parts, &progress)?;
            if !std::mem::replace(&mut progress.is_checked, true)
                && self.check_and_drop_places(parts)?
            {
                continue;
            }
            if self.is_state_machine() {
                return Ok(progress);
            }
            // Copying moves choices to an earlier moment, which an inclusive join would notice.
            if self.has_inclusive_join() || !self.eliminate_state(parts) {
                progress.spelt_out.extend(self.spell_out(parts)?);
            }
            progress.has_copies = true;
        }
    }

    /// Refuses an unsound net, and says whether a sound one had places that constrain nothing.
    fn check_and_drop_places(&mut self, parts: &Parts) -> Result<bool, Refusal> {
        if self.has_inclusive_join() {
            // Such a join looks at places that are not its own, so none can be dropped.
            let mut net = self.clone();
            net.separate_choices();
            return net.check_soundness(&net.explore(parts), parts).map(|()| false);
        }
        let graph = self.explore(parts);
        self.visits += graph.size;
        self.check_soundness(&graph, parts)?;
        Ok(graph.outcome == Outcome::Whole && self.drop_redundant_places(&graph))
    }

    fn apply_all_rules(&mut self, parts: &mut Parts) {
        while !self.is_overworked() && self.apply_rules(parts) {}
    }

    pub(crate) fn is_overworked(&self) -> bool {
        self.visits >= MAX_VISITS
    }

    fn check_size(&self, parts: &Parts, progress: &Progress) -> Result<(), Refusal> {
        let leaves = self
            .alive()
            .fold(0_usize, |sum, (_, step)| sum.saturating_add(parts.size(step.part())));
        let has_grown_too_far = progress.has_copies && leaves > MAX_COPIED_ACTIVITIES;
        if !has_grown_too_far && !self.is_overworked() && parts.count() <= MAX_PARTS {
            Ok(())
        } else if progress.spelt_out.is_empty() {
            Err(Refusal::TooLarge(self.activities(parts)))
        } else {
            Err(Refusal::Tangled(progress.spelt_out.clone()))
        }
    }
}
