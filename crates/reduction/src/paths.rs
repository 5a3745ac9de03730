//! Whether everything in a net lies on a path from its start to an end.

use std::collections::BTreeSet;
use std::mem;

use crate::net::{Ending, Place, Transition, TransitionId};
use crate::{Element, Net, PlaceId, Refusal};

impl Net {
    pub(crate) fn check_paths(&self) -> Result<(), Refusal> {
        let first = self.places[Self::SOURCE].consumers.clone();
        let started = self.flood(first, |t| &t.outputs, |place| &place.consumers);
        if let Some(elements) = self.all_but(&started) {
            return Err(Refusal::NotStarted(elements));
        }
        let ends = |t: &Transition| match t.outputs.first() {
            Some(&place) => place < self.terminals,
            None => self.ending != Ending::Workflow,
        };
        let last = self.alive().filter(|(_, t)| ends(t)).map(|(id, _)| id).collect();
        let ending = self.flood(last, |t| &t.inputs, |place| &place.producers);
        if let Some(elements) = self.all_but(&ending) {
            return Err(Refusal::NotEnding(elements));
        }
        let inner = self.places.iter().skip(self.terminals);
        let loose: Vec<_> = inner
            .filter(|place| place.producers.is_empty() != place.consumers.is_empty())
            .collect();
        if loose.is_empty() {
            return Ok(());
        }
        Err(Refusal::LoosePlaces(loose.iter().filter_map(|place| place.element).collect()))
    }

    /// The elements of the other transitions, if there are others.
    fn all_but(&self, reached: &BTreeSet<TransitionId>) -> Option<Vec<Element>> {
        let mut others = self.alive().filter(|(id, _)| !reached.contains(id)).peekable();
        others.peek()?;
        Some(others.filter_map(|(_, transition)| transition.element).collect())
    }

    fn flood(
        &self,
        mut reached: BTreeSet<TransitionId>,
        places: fn(&Transition) -> &BTreeSet<PlaceId>,
        next: fn(&Place) -> &BTreeSet<TransitionId>,
    ) -> BTreeSet<TransitionId> {
        let mut open: Vec<TransitionId> = reached.iter().copied().collect();
        let mut seen = vec![false; self.places.len()];
        while let Some(id) = open.pop() {
            for &place in self.transitions[id].iter().flat_map(places) {
                if !mem::replace(&mut seen[place], true) {
                    open.extend(next(&self.places[place]).iter().filter(|&&id| reached.insert(id)));
                }
            }
        }
        reached
    }
}
