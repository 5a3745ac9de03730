//! The search and the split, taking turns on one trace.
//!
//! Nobody can tell in advance how long the search takes, and turns keep the whole from being much
//! slower than the better of the two. Each has the whole budget to itself, and the length of a turn
//! does not depend on the budget. So a trace has an answer exactly if one of them alone would find
//! it, and a larger budget never loses one.

use alloc::{sync::Arc, vec, vec::Vec};

use crate::{
    Budget, Method, Model, OutOfBudget, Replay,
    alignments::{Count, Graph},
    automaton::Automaton,
    budget::Meter,
    event::Event,
    search::Search,
    split::{Extraction, Plan, Projection, Table},
};

/// The search's first turn. On the public logs, nearly every trace that it suits ends within this.
const FIRST_TURN: u64 = 2_000;
const FIRST_TURN_AN_EVENT: u64 = 100;
/// Its second turn is this share of the steps that the tables are expected to take. A step of the search
/// takes up to ten times as long as one of theirs.
const TABLE_STEPS_A_SEARCH_STEP: u64 = 10;

/// What a method has found, before it is counted.
pub(crate) enum Solution<'a> {
    Searched(&'a mut Search, &'a Automaton),
    Graph(Graph),
}

impl Solution<'_> {
    pub fn count(&mut self, meter: &mut Meter) -> Result<Count, OutOfBudget> {
        match self {
            Self::Searched(search, _) => search.count(meter),
            Self::Graph(graph) => Ok(graph.counts(meter)?.pop().unwrap_or(Count::ZERO)),
        }
    }

    pub fn into_graph(self, meter: &mut Meter) -> Result<Graph, OutOfBudget> {
        match self {
            Self::Searched(search, automaton) => search.graph(automaton, meter),
            Self::Graph(graph) => Ok(graph),
        }
    }
}

/// Takes a method's cost and solution, with the rest of its budget. If that runs out, the other method goes on.
pub(crate) type Finish<'a> = dyn FnMut(u64, Solution, &mut Meter) -> Result<(), OutOfBudget> + 'a;

#[derive(Clone, Debug)]
pub(crate) struct Race {
    automaton: Automaton,
    search: Search,
    /// Made when a search first runs long.
    plan: Option<Plan>,
    /// The events that the model has. Any other is a log move wherever it stands.
    events: Vec<Event>,
}

/// The search of one trace.
struct Turns<'a> {
    search: &'a mut Search,
    /// `None` once it has run out, or if it takes no part.
    meter: Option<Meter>,
}

impl Turns<'_> {
    /// Searches for about `steps` more steps, and tells whether that gave the answer.
    fn take(&mut self, steps: u64, automaton: &mut Automaton, finish: &mut Finish) -> bool {
        let Some(meter) = &mut self.meter else { return false };
        let outcome = match self.search.run(automaton, steps, meter) {
            Ok(false) => return false,
            Ok(true) => finish(
                self.search.cost(automaton),
                Solution::Searched(self.search, automaton),
                meter,
            ),
            Err(error) => Err(error),
        };
        self.meter = None;
        outcome.is_ok()
    }
}

impl Race {
    pub fn new(model: &Arc<Model>) -> Self {
        Self {
            automaton: Automaton::new(Arc::clone(model)),
            search: Search::new(model),
            plan: None,
            events: vec![],
        }
    }

    /// Hands `finish` each solution that is found, until it takes one.
    pub fn solve(
        &mut self,
        events: &[Event],
        method: Method,
        budget: Budget,
        finish: &mut Finish,
    ) -> Result<(), OutOfBudget> {
        let foreign = events.iter().filter(|event| event.activity.is_none());
        let foreign_cost: u64 = foreign.map(|event| u64::from(event.log_cost)).sum();
        let finish: &mut Finish =
            &mut |cost, solution, meter| finish(foreign_cost + cost, solution, meter);
        self.events.clear();
        self.events.extend(events.iter().filter(|event| event.activity.is_some()));
        let Self { automaton, search, plan, events } = self;
        automaton.begin_trace();

        let (is_forced, mut meter) = (method == Method::Split, Meter::new(budget));
        let has_started =
            !is_forced && search.start(automaton, events.iter().copied(), &mut meter).is_ok();
        let turns = &mut Turns { search, meter: has_started.then_some(meter) };
        let turn = FIRST_TURN + FIRST_TURN_AN_EVENT * events.len() as u64;
        if turns.take(turn, automaton, finish) {
            return Ok(());
        }
        if method != Method::Search {
            let plan = plan.get_or_insert_with(|| Plan::new(automaton.model(), is_forced));
            let is_worth_trying = is_forced || plan.splits_anything();
            if is_worth_trying
                && split(plan, events, automaton, (turns, turn), budget, finish).is_ok()
            {
                return Ok(());
            }
        }
        turns.take(u64::MAX, automaton, finish).then_some(()).ok_or(OutOfBudget { budget })
    }

    /// Runs the A* and records it, or gives `None` if it sees more than `max_states` states.
    pub fn replay(&mut self, events: &[Event], max_states: usize) -> Option<Replay> {
        let meter = &mut Meter::new(Budget::DEFAULT);
        self.automaton.begin_trace();
        self.search.start(&mut self.automaton, events.iter().copied(), meter).ok()?;
        while !self.search.run(&mut self.automaton, FIRST_TURN, meter).ok()? {
            if self.search.expanded() > max_states {
                return None;
            }
        }
        self.search.replay(&mut self.automaton, max_states, meter)
    }
}

/// Splits, and gives the search a turn before each costly stage. It succeeds if either finds the answer.
fn split(
    plan: &Plan,
    events: &[Event],
    automaton: &mut Automaton,
    (turns, turn): (&mut Turns, u64),
    budget: Budget,
    finish: &mut Finish,
) -> Result<(), OutOfBudget> {
    let meter = &mut Meter::new(budget);
    let projection = Projection::new(plan, events, meter)?;
    if turns.take(projection.expected_steps() / TABLE_STEPS_A_SEARCH_STEP, automaton, finish) {
        return Ok(());
    }
    let table = Table::new(&projection, automaton, meter)?;
    // Where very many intervals are optimal, their graph costs more than the tables did. Its steps
    // take about half as long as the search's.
    let mut extraction = Extraction::new(&table, automaton, meter);
    while !extraction.run(automaton, turn * 2)? {
        if turns.take(turn, automaton, finish) {
            return Ok(());
        }
    }
    let (cost, graph) = extraction.finish()?;
    drop(table);
    finish(cost, Solution::Graph(graph), meter)
}
