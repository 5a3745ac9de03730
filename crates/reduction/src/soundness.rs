//! What the reachable markings tell: a run that goes wrong, and places that constrain nothing.

use std::collections::BTreeSet;

use crate::game::{Graph, Outcome};
use crate::net::{Transition, TransitionId};
use crate::{Element, Fault, Firing, Net, Parts, PlaceId, Refusal};

impl Net {
    /// Passes a sound net, and one whose graph is too large to tell.
    pub(crate) fn check_soundness(&self, graph: &Graph, parts: &Parts) -> Result<(), Refusal> {
        let (state, fault) = match graph.outcome {
            Outcome::TooLarge => return Ok(()),
            Outcome::Wrong(state) => (state, self.fault_in(&graph.states[state].marking, parts)),
            Outcome::Whole => match (graph.first_trap(self), self.dead_elements(graph, parts)) {
                (Some(state), _) => (state, Fault::NoWayOut),
                (None, Some(dead)) => (0, Fault::Dead(dead)),
                (None, None) => return Ok(()),
            },
        };
        let earlier = |&(from, _): &(usize, TransitionId)| graph.states[from].came_from;
        let mut fired: Vec<TransitionId> =
            std::iter::successors(graph.states[state].came_from, earlier)
                .map(|(_, id)| id)
                .collect();
        fired.reverse();
        let run = self
            .each(&fired)
            .flat_map(|transition| parts.shortest_run(transition.part()))
            .collect();
        Err(Refusal::Unsound { run, fault })
    }

    fn fault_in(&self, marking: &[PlaceId], parts: &Parts) -> Fault {
        let element = |place: PlaceId| self.places[place].element;
        if let Some(pair) = marking.windows(2).find(|pair| pair[0] == pair[1]) {
            return Fault::TwoTokens(element(pair[0]));
        }
        if marking.contains(&Self::SINK) {
            return Fault::LeftBehind(marking.iter().filter_map(|&place| element(place)).collect());
        }
        let mut joins = self.each(marking.iter().flat_map(|&place| &self.places[place].consumers));
        let Some(join) = joins.next() else { return Fault::NoWayOut };
        let lacking = join.inputs.iter().filter(|place| !marking.contains(place));
        let awaited: BTreeSet<Element> =
            lacking.flat_map(|&place| self.last_before(place, parts)).collect();
        Fault::Deadlock { join: join.element, awaited: awaited.into_iter().collect() }
    }

    /// The activities that lead straight into a place.
    fn last_before(&self, place: PlaceId, parts: &Parts) -> impl Iterator<Item = Element> {
        self.each(&self.places[place].producers).filter_map(|way| parts.last_activity(way.part()))
    }

    /// The activities of the transitions that never fire, or their own elements if all are silent.
    fn dead_elements(&self, graph: &Graph, parts: &Parts) -> Option<Vec<Element>> {
        let mut fires = vec![false; self.transitions.len()];
        for &(id, _) in graph.states.iter().flat_map(|state| &state.steps) {
            fires[id] = true;
        }
        let dead: Vec<&Transition> =
            self.alive().filter(|&(id, _)| !fires[id]).map(|(_, dead)| dead).collect();
        match parts.elements(dead.iter().map(|transition| transition.part())) {
            _ if dead.is_empty() => None,
            activities if activities.is_empty() => {
                Some(dead.iter().filter_map(|dead| dead.element).collect())
            }
            activities => Some(activities),
        }
    }

    /// Drops each place that has its token whenever a transition has all its other tokens, and says
    /// whether there was one. Dropping it changes no step, so the graph holds for the next place too.
    pub(crate) fn drop_redundant_places(&mut self, graph: &Graph) -> bool {
        let mut has_dropped = false;
        for place in self.inner_places().collect::<Vec<_>>() {
            if self.is_redundant(place, graph) {
                self.replace_place(place, &BTreeSet::new(), &BTreeSet::new());
                has_dropped = true;
            }
        }
        has_dropped
    }

    fn is_redundant(&mut self, place: PlaceId, graph: &Graph) -> bool {
        let (producers, consumers) = (&self.places[place].producers, &self.places[place].consumers);
        // A place that one transition both takes and gives is a lock, and must stay. The graph hides
        // that, since it fires a block in one step.
        let may_be = producers.is_disjoint(consumers)
            && self.each(consumers).all(|consumer| consumer.inputs.len() > 1)
            && self
                .each(producers)
                .all(|giver| giver.outputs.len() > 1 && matches!(giver.firing, Firing::Plain(_)));
        if !may_be || self.is_overworked() {
            return false;
        }
        self.visits += graph.states.len() * consumers.len();
        let holds_back = |marking: &[PlaceId], consumer: &Transition| {
            consumer
                .inputs
                .iter()
                .all(|input| marking.binary_search(input).is_ok() != (*input == place))
        };
        !graph
            .states
            .iter()
            .any(|state| self.each(consumers).any(|consumer| holds_back(&state.marking, consumer)))
    }
}
