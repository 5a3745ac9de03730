//! The entry point, which chooses between the two methods.

use alloc::{sync::Arc, vec, vec::Vec};

use num_bigint::BigUint;

use crate::{
    Alignments, Budget, Model, OutOfBudget, Replay,
    alignments::Graph,
    automaton::Automaton,
    budget::Meter,
    event::{Event, Labels},
    search::Search,
    split::{Extraction, Plan, Projection, Table},
};

/// How optimal alignments are found. Each gives the same set, though not in the same order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Searches, and splits instead once that promises to be cheaper.
    #[default]
    Automatic,
    /// A*. Linear in the trace on narrow trees, exponential in the width of parallel blocks.
    Search,
    /// Tables over intervals. Polynomial where parallel branches share no label, but cubic.
    Split,
}

/// The optimal cost of a trace, and how many skip alignments have it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measure {
    /// The optimal cost.
    pub cost: u64,
    /// The number of optimal skip alignments in normal form.
    pub count: BigUint,
}

/// Aligns traces with one model. What it learns about the model speeds up later traces and never
/// changes a result. For threads, give each a clone.
#[derive(Clone, Debug)]
pub struct Aligner {
    method: Method,
    labels: Labels,
    automaton: Automaton,
    search: Search,
    /// Made when a search first runs long.
    plan: Option<Plan>,
    events: Vec<Event>,
}

impl Aligner {
    /// An aligner that chooses its method for each trace.
    pub fn new(model: Model) -> Self {
        Self::with_method(model, Method::Automatic)
    }

    /// An aligner that keeps to one method.
    pub fn with_method(model: Model, method: Method) -> Self {
        Self {
            method,
            labels: Labels::new(&model),
            search: Search::new(&model),
            automaton: Automaton::new(Arc::new(model)),
            plan: None,
            events: vec![],
        }
    }

    /// The model.
    pub fn model(&self) -> &Model {
        self.automaton.model()
    }

    /// Cost and count alone, which is faster than [`Self::align`] and keeps less.
    pub fn measure(
        &mut self,
        trace: &[impl AsRef<str>],
        budget: Budget,
    ) -> Result<Measure, OutOfBudget> {
        self.labels.encode(trace, &mut self.events);
        let meter = &mut Meter::new(budget);
        let (cost, graph) = self.solve(meter)?;
        self.count(cost, graph.as_ref(), meter)
    }

    // Not generic, so that it is compiled here, for speed, even if the caller is built for size.
    fn count(
        &mut self,
        cost: u64,
        graph: Option<&Graph>,
        meter: &mut Meter,
    ) -> Result<Measure, OutOfBudget> {
        let count = match graph {
            Some(graph) => graph.counts(|_| false, meter)?.pop(),
            None => Some(self.search.count(meter)?),
        };
        Ok(Measure {
            cost,
            count: count.map_or(BigUint::ZERO, |count| count.to_big().into_owned()),
        })
    }

    /// All optimal skip alignments of a trace.
    pub fn align(
        &mut self,
        trace: &[impl AsRef<str>],
        budget: Budget,
    ) -> Result<Alignments, OutOfBudget> {
        self.labels.encode(trace, &mut self.events);
        let meter = &mut Meter::new(budget);
        let (cost, graph) = self.solve(meter)?;
        Ok(self.alignments(cost, graph, meter)?.with_labels(trace))
    }

    /// As [`Self::measure`] and then [`Self::align`], with one search. `measured` hears of cost and
    /// count before the graph is built, which may yet run out of budget.
    pub(crate) fn measure_then_align(
        &mut self,
        trace: &[impl AsRef<str>],
        budget: Budget,
        measured: &mut dyn FnMut(Measure),
    ) -> Result<Alignments, OutOfBudget> {
        self.labels.encode(trace, &mut self.events);
        let meter = &mut Meter::new(budget);
        let (cost, graph) = self.solve(meter)?;
        measured(self.count(cost, graph.as_ref(), &mut meter.clone())?);
        Ok(self.alignments(cost, graph, meter)?.with_labels(trace))
    }

    fn alignments(
        &mut self,
        cost: u64,
        graph: Option<Graph>,
        meter: &mut Meter,
    ) -> Result<Alignments, OutOfBudget> {
        let graph = graph.map_or_else(|| self.search.graph(&self.automaton, meter), Ok)?;
        let activities = self.events.iter().map(|event| event.activity).collect();
        Alignments::new(Arc::clone(self.automaton.model()), activities, cost, graph, meter)
    }

    /// Runs the A* and records it, or gives `None` if it sees more than `max_states` states.
    pub fn replay(&mut self, trace: &[impl AsRef<str>], max_states: usize) -> Option<Replay> {
        let meter = &mut Meter::new(Budget::DEFAULT);
        self.labels.encode(trace, &mut self.events);
        self.search.start(&mut self.automaton, self.events.iter().copied(), meter).ok()?;
        while !self.search.run(&mut self.automaton, 1_000, meter).ok()? {
            if self.search.expanded() > max_states {
                return None;
            }
        }
        self.search.replay(&mut self.automaton, max_states, meter)
    }

    /// The optimal cost, and the graph unless it is still to be read off the search.
    fn solve(&mut self, meter: &mut Meter) -> Result<(u64, Option<Graph>), OutOfBudget> {
        // An event that the model lacks is a log move wherever it stands.
        let foreign = self.events.iter().filter(|event| event.activity.is_none());
        let foreign_cost: u64 = foreign.map(|event| u64::from(event.log_cost)).sum();
        let known = self.events.iter().copied().filter(|event| event.activity.is_some());
        self.search.start(&mut self.automaton, known, meter)?;
        let (cost, graph) = match self.split_unless_search_ends(meter)? {
            Some((cost, graph)) => (cost, Some(graph)),
            None => (self.search.cost(&self.automaton), None),
        };
        Ok((foreign_cost + cost, graph))
    }

    /// Nobody can tell in advance how long the search takes, so the two methods take turns. That
    /// is never much slower than the better of them.
    fn split_unless_search_ends(
        &mut self,
        meter: &mut Meter,
    ) -> Result<Option<(u64, Graph)>, OutOfBudget> {
        let (automaton, search) = (&mut self.automaton, &mut self.search);
        let is_forced = self.method == Method::Split;
        let first_turn = (2_000 + 100 * self.events.len() as u64).min(meter.left() / 8);
        if !is_forced && search.run(automaton, first_turn, meter)? {
            return Ok(None);
        }
        let plan = &*self.plan.get_or_insert_with(|| Plan::new(automaton.model(), is_forced));
        if !is_forced && (self.method == Method::Search || !plan.splits_anything()) {
            return search.run(automaton, u64::MAX, meter).map(|_| None);
        }
        let events = search.events().to_vec();
        let projection = Projection::new(plan, &events, meter)?;
        let table_steps = projection.expected_steps();
        let spare_steps = meter.left().checked_sub(table_steps);
        let second_turn = spare_steps.map_or(u64::MAX, |spare| (table_steps / 4).min(spare / 2));
        if !is_forced && search.run(automaton, second_turn, meter)? {
            return Ok(None);
        }
        let table = Table::new(&projection, automaton, meter)?;
        // Where very many intervals are optimal, their graph costs more than the tables did.
        let mut extraction = Extraction::new(&table, automaton, meter);
        while !extraction.run(automaton, first_turn)? {
            if !is_forced && search.run(automaton, first_turn, extraction.meter())? {
                return Ok(None);
            }
        }
        extraction.finish().map(Some)
    }
}
