//! A net whose transitions run blocks.

use std::collections::BTreeSet;
use std::mem;

use crate::{Element, Part, Parts};

/// A place of a [`Net`].
pub type PlaceId = usize;
pub(crate) type TransitionId = usize;

#[derive(Clone, Default)]
pub(crate) struct Place {
    pub element: Option<Element>,
    pub producers: BTreeSet<TransitionId>,
    pub consumers: BTreeSet<TransitionId>,
}

/// How a transition treats its places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Firing {
    /// It takes from all inputs, runs its block, and gives to all outputs.
    Plain(Part),
    /// It gives to some outputs.
    InclusiveSplit {
        /// The output that is taken only alone.
        default: Option<PlaceId>,
    },
    /// It waits for the tokens that can still come.
    InclusiveJoin,
}

impl Firing {
    /// It only routes.
    pub const SILENT: Self = Self::Plain(Part::SILENT);
}

#[derive(Clone)]
pub(crate) struct Transition {
    /// The element that takes the inputs.
    pub element: Option<Element>,
    pub firing: Firing,
    pub inputs: BTreeSet<PlaceId>,
    pub outputs: BTreeSet<PlaceId>,
}

impl Transition {
    pub fn part(&self) -> Part {
        if let Firing::Plain(part) = self.firing { part } else { Part::SILENT }
    }

    /// Whether it neither splits nor joins.
    pub fn is_step(&self) -> bool {
        matches!(self.firing, Firing::Plain(_)) && self.inputs.len() == 1 && self.outputs.len() <= 1
    }
}

/// When a run is over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// With one token, on the sink.
    Workflow,
    /// With one token on the sink, or with no token.
    Region,
    /// With no token, or at any moment after a token has reached an exit.
    Diagram,
}

/// A run starts with a token on [`Net::SOURCE`]. In a workflow net it ends with a token on [`Net::SINK`]
/// alone. For the ends of a diagram see [`Net::of_diagram`].
#[derive(Clone)]
pub struct Net {
    pub(crate) places: Vec<Place>,
    pub(crate) transitions: Vec<Option<Transition>>,
    /// The places below this are the source and the exits. No step removes them.
    pub(crate) terminals: usize,
    pub(crate) ending: Ending,
    /// The work done so far, in elements and markings looked at.
    pub(crate) visits: usize,
}

impl Default for Net {
    fn default() -> Self {
        Self::new()
    }
}

impl Net {
    /// Where a run starts.
    pub const SOURCE: PlaceId = 0;
    /// Where it ends.
    pub const SINK: PlaceId = 1;

    /// A workflow net with nothing but its source and sink.
    pub fn new() -> Self {
        Self::ending_as(Ending::Workflow, 0)
    }

    /// A net with the ends of BPMN. A transition with no output ends its branch, and a token on the
    /// sink stops every branch. So does a token on one of `exits` more ways out: see [`Net::embed`].
    pub fn of_diagram(exits: usize) -> Self {
        Self::ending_as(Ending::Diagram, exits)
    }

    pub(crate) fn ending_as(ending: Ending, exits: usize) -> Self {
        let terminals = Self::exit(exits);
        Self {
            places: vec![Place::default(); terminals],
            transitions: vec![],
            terminals,
            ending,
            visits: 0,
        }
    }

    /// The place of a further way out, from 0.
    pub fn exit(number: usize) -> PlaceId {
        Self::SINK + 1 + number
    }

    /// Adds a place.
    pub fn place(&mut self, element: Option<Element>) -> PlaceId {
        self.places.push(Place { element, ..Place::default() });
        self.places.len() - 1
    }

    /// Adds a transition.
    ///
    /// # Panics
    /// If a place is not of this net.
    pub fn transition(
        &mut self,
        element: Option<Element>,
        firing: Firing,
        inputs: impl IntoIterator<Item = PlaceId>,
        outputs: impl IntoIterator<Item = PlaceId>,
    ) {
        let id = self.transitions.len();
        let inputs: BTreeSet<_> = inputs.into_iter().collect();
        let outputs: BTreeSet<_> = outputs.into_iter().collect();
        for &place in &inputs {
            self.places[place].consumers.insert(id);
        }
        for &place in &outputs {
            self.places[place].producers.insert(id);
        }
        self.transitions.push(Some(Transition { element, firing, inputs, outputs }));
    }

    /// Adds a transition that runs a block between two places.
    pub fn step(&mut self, part: Part, from: PlaceId, to: PlaceId) {
        self.transition(None, Firing::Plain(part), [from], [to]);
    }

    pub(crate) fn remove(&mut self, id: TransitionId) -> Option<Transition> {
        let transition = self.transitions[id].take()?;
        for &place in &transition.inputs {
            self.places[place].consumers.remove(&id);
        }
        for &place in &transition.outputs {
            self.places[place].producers.remove(&id);
        }
        Some(transition)
    }

    /// Removes a place. Its producers give to `outputs`, and its consumers take from `inputs`.
    pub(crate) fn replace_place(
        &mut self,
        place: PlaceId,
        outputs: &BTreeSet<PlaceId>,
        inputs: &BTreeSet<PlaceId>,
    ) {
        let Place { producers, consumers, element } = mem::take(&mut self.places[place]);
        self.visits += producers.len() * outputs.len() + consumers.len() * inputs.len();
        for &id in &producers {
            if let Some(transition) = &mut self.transitions[id] {
                transition.outputs.remove(&place);
                transition.outputs.extend(outputs);
            }
        }
        for &id in &consumers {
            if let Some(transition) = &mut self.transitions[id] {
                transition.inputs.remove(&place);
                transition.inputs.extend(inputs);
            }
        }
        for &output in outputs {
            self.places[output].producers.extend(&producers);
        }
        for &input in inputs {
            self.places[input].consumers.extend(&consumers);
        }
        // If several transitions fed the removed place, its heir takes its element, so that a refusal names the merge.
        if let Some(heir) = only(outputs).or(only(inputs)).filter(|&heir| heir >= self.terminals) {
            let own = self.places[heir].element;
            let merges_here = producers.len() > 1 && !outputs.is_empty();
            self.places[heir].element = if merges_here { element.or(own) } else { own.or(element) };
        }
    }

    pub(crate) fn alive(&self) -> impl Iterator<Item = (TransitionId, &Transition)> {
        self.transitions.iter().enumerate().filter_map(|(id, slot)| Some((id, slot.as_ref()?)))
    }

    /// The transitions among these that have not been removed.
    pub(crate) fn each<'a>(
        &'a self,
        ids: impl IntoIterator<Item = &'a TransitionId>,
    ) -> impl Iterator<Item = &'a Transition> {
        ids.into_iter().filter_map(|&id| self.transitions[id].as_ref())
    }

    /// The places that are in use, apart from the source and the exits.
    pub(crate) fn inner_places(&self) -> impl Iterator<Item = PlaceId> {
        (self.terminals..self.places.len()).filter(|&id| !self.places[id].producers.is_empty())
    }

    pub(crate) fn is_state_machine(&self) -> bool {
        self.alive().all(|(_, transition)| transition.is_step())
    }

    pub(crate) fn has_inclusive_join(&self) -> bool {
        self.alive().any(|(_, transition)| transition.firing == Firing::InclusiveJoin)
    }

    /// Makes each choice a silent step before its block. An inclusive join stops waiting for a token as
    /// soon as that has chosen another way, and not only when the block there has run.
    pub(crate) fn separate_choices(&mut self) {
        let has_rival = |step: &Transition| {
            step.inputs.iter().any(|&place| self.places[place].consumers.len() > 1)
        };
        let chosen =
            self.alive().filter(|(_, step)| step.part() != Part::SILENT && has_rival(step));
        for id in chosen.map(|(id, _)| id).collect::<Vec<_>>() {
            let Some(Transition { element, firing, inputs, outputs }) = self.remove(id) else {
                continue;
            };
            let chosen = self.place(element);
            self.transition(element, Firing::SILENT, inputs, [chosen]);
            self.transition(element, firing, [chosen], outputs);
        }
    }

    pub(crate) fn activities(&self, parts: &Parts) -> Vec<Element> {
        parts.elements(self.alive().map(|(_, transition)| transition.part()))
    }
}

pub(crate) fn only(set: &BTreeSet<usize>) -> Option<usize> {
    set.first().copied().filter(|_| set.len() == 1)
}
