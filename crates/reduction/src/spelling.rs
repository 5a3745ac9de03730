//! The last resort: a region whose concurrency does not nest is replaced by a state machine of its runs.

use std::collections::{BTreeMap, BTreeSet};

use skipalign_core::Operator;

use crate::game::{Graph, Outcome};
use crate::minimise::{Automaton, Symbol, smallest_automaton};
use crate::net::{Ending, Transition, TransitionId};
use crate::parts::Shape;
use crate::region::{Node, Region};
use crate::{Element, Firing, Net, Part, Parts, PlaceId, Refusal};

/// A larger automaton has no tree within the limit on copies, and takes long to find that out.
const MAX_STATES: usize = 600;

/// The runs of a region.
struct Spelling {
    automaton: Automaton,
    /// The activities that can run beside another.
    concurrent: Vec<Element>,
}

impl Net {
    /// Spells out the smallest region that is sound in itself, or else the whole net. Returns the
    /// activities that run side by side in it.
    pub(crate) fn spell_out(&mut self, parts: &mut Parts) -> Result<Vec<Element>, Refusal> {
        for region in self.concurrent_regions() {
            if self.is_overworked() {
                break;
            }
            let mut inner = self.cut_out(&region);
            let spelling = inner.spelling(parts);
            self.visits += inner.visits;
            if let Some(Spelling { automaton, concurrent }) = spelling? {
                let (entry, exit) = self.clear(&region);
                self.add_automaton(&automaton, entry, |_| exit);
                return Ok(concurrent);
            }
        }
        let Spelling { automaton, concurrent } =
            self.spelling(parts)?.ok_or_else(|| Refusal::Tangled(self.activities(parts)))?;
        for id in 0..self.transitions.len() {
            self.remove(id);
        }
        self.add_automaton(&automaton, Self::SOURCE, |exit| exit);
        Ok(concurrent)
    }

    /// `None` if the net is unsound. A region of a sound net can be, if a token leaves it while others remain.
    fn spelling(&mut self, parts: &mut Parts) -> Result<Option<Spelling>, Refusal> {
        if self.has_inclusive_join() {
            self.separate_choices();
        }
        let graph = self.explore(parts);
        self.visits += graph.size;
        match graph.outcome {
            Outcome::TooLarge => return Err(Refusal::Tangled(self.activities(parts))),
            Outcome::Whole if graph.first_trap(self).is_none() => {}
            _ => return Ok(None),
        }
        let overlapping = self.overlapping(&graph);
        let concurrent = parts.elements(self.each(&overlapping).map(Transition::part));
        for id in overlapping {
            self.unfold(id, parts);
        }
        let graph = self.explore(parts);
        self.visits += graph.size;
        let automaton =
            (graph.outcome == Outcome::Whole).then(|| smallest_automaton(self, &graph)).flatten();
        match automaton.filter(|automaton| automaton.len() <= MAX_STATES) {
            Some(automaton) => Ok(Some(Spelling { automaton, concurrent })),
            None => Err(Refusal::Tangled(concurrent)),
        }
    }

    /// The transitions that can fire beside another, or be stopped half way. Any other block runs undisturbed, and stays whole.
    fn overlapping(&self, graph: &Graph) -> BTreeSet<TransitionId> {
        let mut found = BTreeSet::new();
        for state in graph.states.iter().filter(|state| state.marking.len() > 1) {
            let enabled: BTreeSet<TransitionId> = state.steps.iter().map(|&(id, _)| id).collect();
            let may_stop = !self.ends(&state.marking).is_empty();
            let has_company = |id: &&TransitionId| {
                may_stop
                    || self.each([*id]).any(|one| {
                        self.each(&enabled).any(|other| one.inputs.is_disjoint(&other.inputs))
                    })
            };
            found.extend(enabled.iter().filter(has_company));
        }
        found
    }

    /// Replaces a transition by a net in which each transition runs one activity at most.
    fn unfold(&mut self, id: TransitionId, parts: &Parts) {
        let is_block =
            |transition: &Transition| matches!(parts.shape(transition.part()), Shape::Pair(..));
        let is_block = self.each([&id]).any(is_block);
        let Some(whole) = is_block.then(|| self.remove(id)).flatten() else { return };
        let (start, end) = (self.place(None), self.place(None));
        let mut open = vec![(whole.part(), start, end)];
        self.transition(whole.element, Firing::SILENT, whole.inputs, [start]);
        self.transition(None, Firing::SILENT, [end], whole.outputs);
        while let Some((part, from, to)) = open.pop() {
            let Shape::Pair(operator, first, second) = *parts.shape(part) else {
                self.step(part, from, to);
                continue;
            };
            match operator {
                Operator::Choice => open.extend([(first, from, to), (second, from, to)]),
                Operator::Sequence => {
                    let between = self.place(None);
                    open.extend([(first, from, between), (second, between, to)]);
                }
                Operator::Loop => {
                    let (start, end) = (self.place(None), self.place(None));
                    self.step(Part::SILENT, from, start);
                    self.step(Part::SILENT, end, to);
                    open.extend([(first, start, end), (second, end, start)]);
                }
                Operator::Interleaved => {
                    let (one, other) = (self.place(None), self.place(None));
                    open.extend([
                        (first, from, one),
                        (second, one, to),
                        (second, from, other),
                        (first, other, to),
                    ]);
                }
                Operator::Parallel | Operator::InclusiveChoice => {
                    let [a, b, c, d] = [(); 4].map(|()| self.place(None));
                    self.transition(None, Firing::SILENT, [from], [a, c]);
                    self.transition(None, Firing::SILENT, [b, d], [to]);
                    if operator == Operator::InclusiveChoice {
                        // One branch starts, and the other counts as over.
                        self.transition(None, Firing::SILENT, [from], [a, d]);
                        self.transition(None, Firing::SILENT, [from], [b, c]);
                    }
                    open.extend([(first, a, b), (second, c, d)]);
                }
            }
        }
    }

    /// A region as a net of its own.
    fn cut_out(&self, region: &Region) -> Self {
        let mut inner = Self::ending_as(Ending::Region, 0);
        let places: BTreeMap<PlaceId, PlaceId> =
            region.places.iter().map(|&place| (place, inner.place(None))).collect();
        let inside = |side: &BTreeSet<PlaceId>| {
            side.iter().filter_map(|place| places.get(place)).copied().collect::<Vec<_>>()
        };
        for transition in self.each(&region.transitions) {
            let inputs = transition
                .inputs
                .iter()
                .map(|place| places.get(place).copied().unwrap_or(Self::SOURCE));
            let output = |place: &PlaceId| places.get(place).copied().unwrap_or(Self::SINK);
            let firing = match transition.firing {
                Firing::InclusiveSplit { default } => {
                    Firing::InclusiveSplit { default: default.as_ref().map(output) }
                }
                firing => firing,
            };
            inner.transition(None, firing, inputs, transition.outputs.iter().map(output));
        }
        if let Node::Transition(id) = region.entry {
            for entry in self.each([&id]) {
                inner.transition(None, Firing::SILENT, [Self::SOURCE], inside(&entry.outputs));
            }
        }
        if let Node::Transition(id) = region.exit {
            for inputs in self
                .each([&id])
                .map(|exit| inside(&exit.inputs))
                .filter(|inputs| !inputs.is_empty())
            {
                inner.transition(None, Firing::SILENT, inputs, [Self::SINK]);
            }
        }
        inner
    }

    /// Removes a region, and returns the places at which its stand-in starts and ends.
    fn clear(&mut self, region: &Region) -> (PlaceId, PlaceId) {
        for &id in &region.transitions {
            self.remove(id);
        }
        let [entry, exit] = [region.entry, region.exit].map(|border| match border {
            Node::Place(place) => place,
            Node::Transition(_) => self.place(None),
        });
        // The only arcs left at the region's places are those of a transition at its border.
        for &place in &region.places {
            self.replace_place(place, &[entry].into(), &[exit].into());
        }
        (entry, exit)
    }

    fn add_automaton(
        &mut self,
        automaton: &Automaton,
        entry: PlaceId,
        exit_for: impl Fn(PlaceId) -> PlaceId,
    ) {
        let places: Vec<PlaceId> = automaton.iter().map(|_| self.place(None)).collect();
        self.step(Part::SILENT, entry, places[0]);
        for (steps, &from) in automaton.iter().zip(&places) {
            for &(symbol, to) in steps {
                match symbol {
                    Symbol::Run(part) => self.step(part, from, places[to]),
                    Symbol::End(exit) => {
                        self.transition(None, Firing::SILENT, [from], exit.map(&exit_for));
                    }
                }
            }
        }
    }
}
