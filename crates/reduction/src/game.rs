//! The token game, in which each transition runs its whole block in one step.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use hashbrown::HashMap;

use crate::net::{Ending, Transition, TransitionId};
use crate::{Firing, Net, Parts, PlaceId};

/// The places with a token, sorted, each as often as it has tokens.
pub(crate) type Marking = Vec<PlaceId>;

/// Exploring stops when markings and firings hold this many numbers, which takes about a fifth of a second.
const MAX_GRAPH_SIZE: usize = 3_000_000;
/// An inclusive split with more outputs has too many ways to fire.
const MAX_INCLUSIVE_OUTPUTS: usize = 12;

pub(crate) struct State {
    pub marking: Marking,
    /// The last step of a run to it with the fewest activities.
    pub came_from: Option<(usize, TransitionId)>,
    distance: usize,
    pub steps: Vec<(TransitionId, usize)>,
}

/// The reachable markings. The first is the start.
pub(crate) struct Graph {
    pub states: Vec<State>,
    pub outcome: Outcome,
    pub size: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Whole,
    /// Exploring stopped at the nearest state that is stuck, doubles a token, or ends with tokens left.
    Wrong(usize),
    TooLarge,
}

struct Game<'a> {
    net: &'a Net,
    /// For each input of an inclusive join, the places from which a token can come to it.
    upstream: BTreeMap<(TransitionId, PlaceId), BTreeSet<PlaceId>>,
}

impl Net {
    /// Each way in which a run can be over at this marking: at an exit, or with no token.
    pub(crate) fn ends(&self, marking: &[PlaceId]) -> Vec<Option<PlaceId>> {
        match (self.ending, marking) {
            (Ending::Region | Ending::Diagram, []) => vec![None],
            (Ending::Diagram, _) | (_, [_]) => {
                marking.iter().copied().filter(|&place| self.is_exit(place)).map(Some).collect()
            }
            _ => vec![],
        }
    }

    pub(crate) fn is_exit(&self, place: PlaceId) -> bool {
        (Self::SINK..self.terminals).contains(&place)
    }

    /// Dijkstra's search by the number of activities, so that the first wrong state has a shortest run.
    pub(crate) fn explore(&self, parts: &Parts) -> Graph {
        let start =
            State { marking: vec![Self::SOURCE], came_from: None, distance: 0, steps: vec![] };
        let mut numbers: HashMap<Marking, usize> = [(start.marking.clone(), 0)].into();
        let mut graph = Graph { states: vec![start], outcome: Outcome::TooLarge, size: 0 };
        let Some(game) = Game::new(self) else { return graph };
        let mut open = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((distance, from))) = open.pop() {
            if distance > graph.states[from].distance {
                continue;
            }
            let marking = graph.states[from].marking.clone();
            let is_doubled = marking.windows(2).any(|pair| pair[0] == pair[1]);
            let has_ended =
                self.ending != Ending::Diagram && marking.iter().any(|&place| self.is_exit(place));
            let steps = if is_doubled || has_ended { vec![] } else { game.steps(&marking) };
            if is_doubled || steps.is_empty() && self.ends(&marking).is_empty() {
                graph.outcome = Outcome::Wrong(from);
                return graph;
            }
            for (id, transition, marking) in steps {
                graph.size += marking.len() + 8;
                let distance = distance + parts.shortest(transition.part());
                let to = *numbers.entry(marking).or_insert_with_key(|marking| {
                    let marking = marking.clone();
                    graph.states.push(State {
                        marking,
                        came_from: None,
                        distance: usize::MAX,
                        steps: vec![],
                    });
                    graph.states.len() - 1
                });
                graph.states[from].steps.push((id, to));
                if distance < graph.states[to].distance {
                    (graph.states[to].distance, graph.states[to].came_from) =
                        (distance, Some((from, id)));
                    open.push(Reverse((distance, to)));
                }
            }
            if graph.size > MAX_GRAPH_SIZE {
                return graph;
            }
        }
        graph.outcome = Outcome::Whole;
        graph
    }
}

impl Graph {
    /// The state nearest to the start from which no end can be reached.
    pub fn first_trap(&self, net: &Net) -> Option<usize> {
        let mut sources = vec![vec![]; self.states.len()];
        for (from, state) in self.states.iter().enumerate() {
            for &(_, to) in &state.steps {
                sources[to].push(from);
            }
        }
        let mut can_end: Vec<bool> =
            self.states.iter().map(|state| !net.ends(&state.marking).is_empty()).collect();
        let mut open: Vec<usize> = (0..can_end.len()).filter(|&state| can_end[state]).collect();
        while let Some(state) = open.pop() {
            open.extend(
                sources[state].iter().filter(|&&from| !std::mem::replace(&mut can_end[from], true)),
            );
        }
        (0..can_end.len())
            .filter(|&state| !can_end[state])
            .min_by_key(|&state| self.states[state].distance)
    }
}

impl<'a> Game<'a> {
    /// `None` if the inclusive gateways are too large to play.
    fn new(net: &'a Net) -> Option<Self> {
        let (mut upstream, mut size) = (BTreeMap::new(), 0);
        for (id, transition) in net.alive() {
            match transition.firing {
                Firing::InclusiveSplit { .. }
                    if transition.outputs.len() > MAX_INCLUSIVE_OUTPUTS =>
                {
                    return None;
                }
                Firing::InclusiveJoin => {
                    for &input in &transition.inputs {
                        let places = Self::places_before(net, id, input);
                        size += places.len();
                        (size <= MAX_GRAPH_SIZE).then_some(())?;
                        upstream.insert((id, input), places);
                    }
                }
                _ => {}
            }
        }
        Some(Self { net, upstream })
    }

    fn places_before(net: &Net, join: TransitionId, input: PlaceId) -> BTreeSet<PlaceId> {
        let (mut found, mut open) = (BTreeSet::from([input]), vec![input]);
        while let Some(place) = open.pop() {
            let producers = net.each(net.places[place].producers.iter().filter(|&&id| id != join));
            open.extend(
                producers
                    .flat_map(|producer| &producer.inputs)
                    .filter(|&&place| found.insert(place)),
            );
        }
        found
    }

    fn steps(&self, marking: &Marking) -> Vec<(TransitionId, &'a Transition, Marking)> {
        let is_marked = |place: &PlaceId| marking.binary_search(place).is_ok();
        let mut ids: Vec<TransitionId> =
            marking.iter().flat_map(|&place| &self.net.places[place].consumers).copied().collect();
        ids.sort_unstable();
        ids.dedup();
        let mut steps = vec![];
        for id in ids {
            let Some(transition) = &self.net.transitions[id] else { continue };
            let is_enabled = match transition.firing {
                Firing::InclusiveJoin => !self.must_wait(id, transition, marking),
                _ => transition.inputs.iter().all(is_marked),
            };
            for outputs in if is_enabled { ways_to_give(transition) } else { vec![] } {
                let kept =
                    marking.iter().copied().filter(|place| !transition.inputs.contains(place));
                let mut next: Marking = kept.chain(outputs).collect();
                next.sort_unstable();
                // A run that has been stopped twice is simply stopped.
                next.dedup_by(|a, b| {
                    a == b && self.net.ending == Ending::Diagram && self.net.is_exit(*a)
                });
                steps.push((id, transition, next));
            }
        }
        steps
    }

    /// BPMN 2.0, 13.3.3: an inclusive join waits for each token that can come to an empty input and
    /// to no filled one.
    fn must_wait(&self, id: TransitionId, join: &Transition, marking: &Marking) -> bool {
        let can_come = |token: &PlaceId, to_filled: bool| {
            let mut inputs =
                join.inputs.iter().filter(|input| marking.contains(input) == to_filled);
            inputs.any(|&input| self.upstream[&(id, input)].contains(token))
        };
        marking.iter().any(|token| can_come(token, false) && !can_come(token, true))
    }
}

fn ways_to_give(transition: &Transition) -> Vec<Vec<PlaceId>> {
    let outputs = transition.outputs.iter().copied();
    let Firing::InclusiveSplit { default } = transition.firing else {
        return vec![outputs.collect()];
    };
    let free: Vec<PlaceId> = outputs.filter(|&place| Some(place) != default).collect();
    let subset =
        |bits: usize| (0..free.len()).filter(|at| bits >> at & 1 == 1).map(|at| free[at]).collect();
    (1..1 << free.len()).map(subset).chain(default.map(|place| vec![place])).collect()
}
