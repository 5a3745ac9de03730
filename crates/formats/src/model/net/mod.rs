//! Reduces a block-structured net to the process tree with its language.
//!
//! Each transition stands for a block. Rules that keep the language merge transitions until one is
//! left. If they get stuck the net is refused, so a result is never an approximation.

mod parts;
mod rules;

use std::collections::BTreeSet;

use super::ModelError;
pub(super) use parts::{Part, Parts};

pub(super) type PlaceId = usize;
type TransitionId = usize;

/// Rules visit every element in each round. This bounds their sum to a few seconds.
const MAX_VISITS: usize = 50_000_000;

#[derive(Default)]
struct Place {
    name: Option<String>,
    producers: BTreeSet<TransitionId>,
    consumers: BTreeSet<TransitionId>,
}

/// How a transition treats its places.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Firing {
    /// It takes from all inputs, runs its block, and gives to all outputs.
    Plain(Part),
    /// It gives to some outputs. The default one is taken only alone.
    InclusiveSplit { default: Option<PlaceId> },
    /// It waits for the branches that its split has started.
    InclusiveJoin,
}

struct Transition {
    name: Option<String>,
    firing: Firing,
    inputs: BTreeSet<PlaceId>,
    outputs: BTreeSet<PlaceId>,
}

/// A run starts with a token on [`Net::SOURCE`]. It ends with a token on [`Net::SINK`] alone or, if
/// nothing leads there, with no token at all.
pub(super) struct Net {
    places: Vec<Place>,
    transitions: Vec<Option<Transition>>,
    visits: usize,
}

impl Net {
    pub const SOURCE: PlaceId = 0;
    pub const SINK: PlaceId = 1;

    pub fn new() -> Self {
        Self { places: vec![Place::default(), Place::default()], transitions: vec![], visits: 0 }
    }

    /// Adds a place. Its name serves only in messages.
    pub fn place(&mut self, name: Option<String>) -> PlaceId {
        self.places.push(Place { name, ..Place::default() });
        self.places.len() - 1
    }

    /// Adds a transition. Its name serves only in messages, and only while it is silent.
    pub fn transition(
        &mut self,
        name: Option<String>,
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
        self.transitions.push(Some(Transition { name, firing, inputs, outputs }));
    }

    /// Adds a transition that runs a block between two places.
    pub fn step(&mut self, part: Part, from: PlaceId, to: PlaceId) {
        self.transition(None, Firing::Plain(part), [from], [to]);
    }

    fn remove(&mut self, id: TransitionId) -> Option<Transition> {
        let transition = self.transitions[id].take()?;
        for &place in &transition.inputs {
            self.places[place].consumers.remove(&id);
        }
        for &place in &transition.outputs {
            self.places[place].producers.remove(&id);
        }
        Some(transition)
    }

    fn alive(&self) -> impl Iterator<Item = (TransitionId, &Transition)> {
        self.transitions.iter().enumerate().filter_map(|(id, slot)| Some((id, slot.as_ref()?)))
    }

    /// The one block that the whole net runs. `what` names the net in a refusal.
    pub fn reduce(mut self, parts: &mut Parts, what: &str) -> Result<Part, ModelError> {
        self.check_paths(parts, what)?;
        while self.visits < MAX_VISITS && self.apply_rules(parts) {}
        if let [(_, whole)] = self.alive().collect::<Vec<_>>()[..]
            && let Firing::Plain(part) = whole.firing
            && whole.inputs.iter().chain(&whole.outputs).all(|&place| place <= Self::SINK)
        {
            return Ok(part);
        }
        let reason = if self.visits < MAX_VISITS {
            format!("{what} is not block-structured; these parts do not reduce to a tree")
        } else {
            format!("{what} passes the limit of {MAX_VISITS} reduction steps; these parts are left")
        };
        // What runs before or after everything else is not at fault.
        let at_edge = |t: &Transition| {
            (t.inputs.contains(&Self::SOURCE) && self.places[Self::SOURCE].consumers.len() == 1)
                || (t.outputs.contains(&Self::SINK) && self.places[Self::SINK].producers.len() == 1)
        };
        let inner = |t: &Transition| !at_edge(t) || t.inputs.len() > 1 || t.outputs.len() > 1;
        let mut elements = self.names(parts, |_, transition| inner(transition));
        let used = self.places.iter().filter(|place| !place.producers.is_empty());
        elements.extend(used.filter_map(|place| place.name.clone()));
        Err(ModelError::no_tree(reason, elements))
    }

    fn names(
        &self,
        parts: &Parts,
        test: impl Fn(TransitionId, &Transition) -> bool,
    ) -> Vec<String> {
        let name = |transition: &Transition| match transition.firing {
            Firing::Plain(part) if part != Part::SILENT => parts.first_label(part).map(Into::into),
            _ => transition.name.clone(),
        };
        self.alive().filter(|&(id, t)| test(id, t)).filter_map(|(_, t)| name(t)).collect()
    }

    /// Refuses transitions and places that lie on no path from the start to an end.
    fn check_paths(&self, parts: &Parts, what: &str) -> Result<(), ModelError> {
        let first = &self.places[Self::SOURCE].consumers;
        let started = self.flood(first.clone(), |t| &t.outputs, |place| &place.consumers);
        let mut last = self.places[Self::SINK].producers.clone();
        if last.is_empty() {
            last.extend(self.alive().filter(|(_, t)| t.outputs.is_empty()).map(|(id, _)| id));
        }
        let ending = self.flood(last, |t| &t.inputs, |place| &place.producers);
        for (reached, path) in [(started, "from the start to"), (ending, "to the end from")] {
            if reached.len() < self.transitions.len() {
                let elements = self.names(parts, |id, _| !reached.contains(&id));
                // Only the steps from the source and to the sink have no name.
                let path = if elements.is_empty() { "from the start to the end" } else { path };
                return Err(ModelError::no_tree(
                    format!("in {what} no path leads {path}"),
                    elements,
                ));
            }
        }
        let inner = self.places.iter().skip(Self::SINK + 1);
        let loose = inner.filter(|place| place.producers.is_empty() != place.consumers.is_empty());
        let names: Vec<_> = loose.map(|place| place.name.clone().unwrap_or_default()).collect();
        if names.is_empty() {
            return Ok(());
        }
        let reason =
            format!("{what} is no workflow net, as no path from start to end leads through");
        Err(ModelError::no_tree(reason, names))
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
                if !std::mem::replace(&mut seen[place], true) {
                    open.extend(next(&self.places[place]).iter().filter(|&&id| reached.insert(id)));
                }
            }
        }
        reached
    }
}
