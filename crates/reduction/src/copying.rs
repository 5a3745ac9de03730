//! State elimination: each way into a state is joined to each way out, which copies their blocks.

use skipalign_core::Operator;

use crate::net::{Place, Transition, TransitionId};
use crate::{Firing, Net, Parts, PlaceId};

impl Net {
    /// Eliminates the state that copies least, and says whether there was one. The rules have removed
    /// every transition from a place back to it.
    pub(crate) fn eliminate_state(&mut self, parts: &mut Parts) -> bool {
        self.factor_blocks(parts);
        let states = self.inner_places().filter(|&place| self.is_state(place));
        let Some(state) = states.min_by_key(|&state| self.copies(state, parts)) else {
            return false;
        };
        let Place { producers, consumers, .. } = self.places[state].clone();
        let ways_in: Vec<Transition> =
            producers.into_iter().filter_map(|id| self.remove(id)).collect();
        let ways_out: Vec<Transition> =
            consumers.into_iter().filter_map(|id| self.remove(id)).collect();
        self.visits += ways_in.len() * ways_out.len();
        for way_in in &ways_in {
            for way_out in &ways_out {
                let part = parts.join(Operator::Sequence, way_in.part(), way_out.part());
                self.transition(
                    way_in.element,
                    Firing::Plain(part),
                    way_in.inputs.clone(),
                    way_out.outputs.clone(),
                );
            }
        }
        true
    }

    fn factor_blocks(&mut self, parts: &mut Parts) {
        self.visits += self.transitions.len() + self.places.len();
        for transition in self.transitions.iter_mut().flatten() {
            if let Firing::Plain(part) = &mut transition.firing {
                *part = parts.factored(*part);
            }
        }
    }

    /// Whether nothing splits or joins next to a place.
    fn is_state(&self, place: PlaceId) -> bool {
        let Place { producers, consumers, .. } = &self.places[place];
        producers.is_disjoint(consumers)
            && self.each(producers.iter().chain(consumers)).all(Transition::is_step)
    }

    /// The leaves that eliminating a state adds, and then the transitions.
    fn copies(&self, state: PlaceId, parts: &Parts) -> (usize, usize) {
        let Place { producers, consumers, .. } = &self.places[state];
        let size =
            |id: &TransitionId| self.each([id]).map(|way| parts.size(way.part())).sum::<usize>();
        let (ins, outs) = (producers.len(), consumers.len());
        let leaves_in: usize = producers.iter().map(size).sum();
        let leaves_out: usize = consumers.iter().map(size).sum();
        let more = |leaves: usize, ways: usize| leaves.saturating_mul(ways.saturating_sub(1));
        (more(leaves_in, outs).saturating_add(more(leaves_out, ins)), ins * outs)
    }
}
