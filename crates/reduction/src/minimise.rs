//! The smallest deterministic automaton for the runs of a net.

use std::collections::BTreeMap;

use hashbrown::HashMap;

use crate::game::Graph;
use crate::net::Transition;
use crate::{Net, Part, PlaceId};

/// The subset construction stops when its sets hold this many markings together.
const MAX_SUBSET_SIZE: usize = 2_000_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Symbol {
    Run(Part),
    /// The run is over, with its token on this exit or with none.
    End(Option<PlaceId>),
}

/// The steps from each state. The first state is the start. The target of an `End` means nothing.
pub(crate) type Automaton = Vec<Vec<(Symbol, usize)>>;

pub(crate) fn smallest_automaton(net: &Net, graph: &Graph) -> Option<Automaton> {
    deterministic(net, graph).map(|automaton| merged(&automaton))
}

fn deterministic(net: &Net, graph: &Graph) -> Option<Automaton> {
    let part = |id: usize| net.transitions[id].as_ref().map_or(Part::SILENT, Transition::part);
    let (mut round, mut seen_in) = (0, vec![0; graph.states.len()]);
    let mut with_silent_steps = |mut open: Vec<usize>| {
        round += 1;
        let mut set = vec![];
        while let Some(state) = open.pop() {
            if std::mem::replace(&mut seen_in[state], round) != round {
                set.push(state);
                let steps = graph.states[state].steps.iter();
                open.extend(steps.filter(|&&(id, _)| part(id) == Part::SILENT).map(|&(_, to)| to));
            }
        }
        set.sort_unstable();
        set
    };
    let mut sets = vec![with_silent_steps(vec![0])];
    let mut numbers: HashMap<Vec<usize>, usize> = [(sets[0].clone(), 0)].into();
    let (mut automaton, mut size) = (Automaton::new(), 0);
    while let Some(set) = sets.get(automaton.len()) {
        let mut targets = BTreeMap::<Symbol, Vec<usize>>::new();
        for state in set.iter().map(|&state| &graph.states[state]) {
            for end in net.ends(&state.marking) {
                targets.entry(Symbol::End(end)).or_default();
            }
            for &(id, to) in state.steps.iter().filter(|&&(id, _)| part(id) != Part::SILENT) {
                targets.entry(Symbol::Run(part(id))).or_default().push(to);
            }
        }
        let mut steps = vec![];
        for (symbol, states) in targets {
            let set = with_silent_steps(states);
            // A set also costs its own bookkeeping.
            size += set.len() + 20;
            (size <= MAX_SUBSET_SIZE).then_some(())?;
            let to = numbers.entry(set).or_insert_with_key(|set| {
                sets.push(set.clone());
                sets.len() - 1
            });
            steps.push((symbol, *to));
        }
        automaton.push(steps);
    }
    Some(automaton)
}

/// Moore's algorithm: states stay in one class until their steps tell them apart.
fn merged(automaton: &Automaton) -> Automaton {
    let mut classes = vec![0; automaton.len()];
    let mut count = 1;
    loop {
        let mut smaller = Automaton::new();
        let mut numbers = HashMap::new();
        let class_of = |steps: &Vec<(Symbol, usize)>| {
            let steps: Vec<_> = steps.iter().map(|&(symbol, to)| (symbol, classes[to])).collect();
            *numbers.entry(steps).or_insert_with_key(|steps| {
                smaller.push(steps.clone());
                smaller.len() - 1
            })
        };
        classes = automaton.iter().map(class_of).collect();
        // Classes only ever split, and are numbered by their first state. So with no more of them,
        // the numbers in `smaller` are still right.
        if smaller.len() == count {
            return smaller;
        }
        count = smaller.len();
    }
}
