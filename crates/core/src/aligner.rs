//! The entry point, which chooses among the methods.

use alloc::{sync::Arc, vec, vec::Vec};

use num_bigint::BigUint;

use crate::{
    Alignments, Budget, Model, OutOfBudget, Replay,
    alignments::Count,
    budget::Meter,
    event::{Event, Labels},
    race::{Finish, Race, Solution},
    sweep::Sweep,
};

/// How optimal alignments are found. Each gives the same set, though not in the same order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Sweeps over all states of a small model. On any other, searches and splits by turns.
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
    model: Arc<Model>,
    labels: Labels,
    sweep: Option<Sweep>,
    /// Made when it is first needed.
    race: Option<Race>,
    events: Vec<Event>,
}

impl Aligner {
    /// An aligner that chooses its method for each trace.
    pub fn new(model: Model) -> Self {
        Self::with_method(model, Method::Automatic)
    }

    /// An aligner that keeps to one method.
    pub fn with_method(model: Model, method: Method) -> Self {
        let (labels, model) = (Labels::new(&model), Arc::new(model));
        let sweep = (method == Method::Automatic).then(|| Sweep::new(&model)).flatten();
        Self { method, model, labels, sweep, race: None, events: vec![] }
    }

    /// The model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Cost and count alone, which is faster than [`Self::align`] and keeps less.
    pub fn measure(
        &mut self,
        trace: &[impl AsRef<str>],
        budget: Budget,
    ) -> Result<Measure, OutOfBudget> {
        self.labels.encode(trace, &mut self.events);
        self.measure_events(budget)
    }

    /// All optimal skip alignments of a trace.
    pub fn align(
        &mut self,
        trace: &[impl AsRef<str>],
        budget: Budget,
    ) -> Result<Alignments, OutOfBudget> {
        self.labels.encode(trace, &mut self.events);
        Ok(self.align_events(budget, None)?.with_labels(trace))
    }

    /// As [`Self::measure`] and then [`Self::align`], with one search. `measured` is told cost and
    /// count, again by each further method that is tried. A search tells them before it builds the
    /// graph, which may yet run out of budget.
    pub(crate) fn measure_then_align(
        &mut self,
        trace: &[impl AsRef<str>],
        budget: Budget,
        measured: &mut dyn FnMut(Measure),
    ) -> Result<Alignments, OutOfBudget> {
        self.labels.encode(trace, &mut self.events);
        Ok(self.align_events(budget, Some(measured))?.with_labels(trace))
    }

    /// Runs the A* and records it, or gives `None` if it sees more than `max_states` states.
    pub fn replay(&mut self, trace: &[impl AsRef<str>], max_states: usize) -> Option<Replay> {
        self.labels.encode(trace, &mut self.events);
        self.race.get_or_insert_with(|| Race::new(&self.model)).replay(&self.events, max_states)
    }

    // What follows is not generic, so that it is compiled here, for speed, even if the caller is built for size.

    fn measure_events(&mut self, budget: Budget) -> Result<Measure, OutOfBudget> {
        if let Some(sweep) = &mut self.sweep
            && let Ok((cost, Some(count))) = sweep.measure(&self.events, &mut Meter::new(budget))
        {
            return Ok(Measure { cost, count: count.into() });
        }
        let mut measure = None;
        self.solve(budget, &mut |cost, mut solution, meter| {
            measure = Some(Measure::new(cost, &solution.count(meter)?));
            Ok(())
        })?;
        measure.ok_or(OutOfBudget { budget })
    }

    fn align_events(
        &mut self,
        budget: Budget,
        mut measured: Option<&mut dyn FnMut(Measure)>,
    ) -> Result<Alignments, OutOfBudget> {
        let model = Arc::clone(&self.model);
        let activities: Arc<[_]> = self.events.iter().map(|event| event.activity).collect();
        let mut found = None;
        self.solve(budget, &mut |cost, mut solution, meter| {
            if let (Solution::Searched(..), Some(measured)) = (&solution, &mut measured) {
                measured(Measure::new(cost, &solution.count(&mut meter.clone())?));
            }
            let is_told = matches!(solution, Solution::Searched(..));
            let graph = solution.into_graph(meter)?;
            let alignments =
                Alignments::new(Arc::clone(&model), Arc::clone(&activities), cost, graph, meter)?;
            if let (false, Some(measured)) = (is_told, &mut measured) {
                measured(Measure { cost, count: alignments.count().clone() });
            }
            found = Some(alignments);
            Ok(())
        })?;
        found.ok_or(OutOfBudget { budget })
    }

    /// A sweep that runs out of budget, on a very long trace, leaves the trace to the other methods.
    fn solve(&mut self, budget: Budget, finish: &mut Finish) -> Result<(), OutOfBudget> {
        let meter = &mut Meter::new(budget);
        if let Some(sweep) = &mut self.sweep
            && let Ok((cost, graph)) = sweep.graph(&self.events, meter)
            && finish(cost, Solution::Graph(graph), meter).is_ok()
        {
            return Ok(());
        }
        let race = self.race.get_or_insert_with(|| Race::new(&self.model));
        race.solve(&self.events, self.method, budget, finish)
    }
}

impl Measure {
    fn new(cost: u64, count: &Count) -> Self {
        Self { cost, count: count.to_big().into_owned() }
    }
}
