//! Aligns on a small automaton by updating every state at every event.
//!
//! With a few dozen states that is quicker than the search, which spends more on choosing a state
//! than this does on all of them. A *score* is the cost so far, less the log cost of all events so
//! far. So a log move changes no score, and an event touches only the targets of its transitions.

use alloc::{sync::Arc, vec, vec::Vec};
use core::ops::Range;

use crate::{
    ActivityId, Budget, Model, NodeId, OutOfBudget,
    alignments::{Fact, GateId, Graph, GraphBuilder},
    automaton::{Automaton, StateId, TransitionId},
    budget::Meter,
    event::Event,
    split::most_states,
};

/// With more states, the search is quicker on traces that nearly fit.
const MOST_STATES: u64 = 100;
/// Building the automaton is not charged to any trace, so it must stay small. It is given up after this.
const BUILDING: Budget = Budget { steps: 100_000 };
/// A step of the budget pays for this many scores that are kept, or transitions that are tried.
const SCORES_A_STEP: usize = 4;
/// Far above any real score, and far enough from overflow for all costs of a trace to be added.
const UNREACHED: i64 = i64::MAX / 4;

#[derive(Clone, Copy, Debug)]
struct Arrow {
    source: u32,
    /// The cost of its skips, less the log cost that its synchronous move saves.
    score: i64,
    transition: TransitionId,
}

/// The arrows into one state on one activity.
#[derive(Clone, Debug)]
struct Bundle {
    target: u32,
    arrows: Range<usize>,
}

/// The best score with which a state is reached, and in how many ways. `u64::MAX` stands for too many.
#[derive(Clone, Copy, Debug)]
struct Reached {
    score: i64,
    ways: u64,
}

impl Reached {
    const NEVER: Self = Self { score: UNREACHED, ways: 0 };

    #[inline]
    fn or(self, other: Self) -> Self {
        let score = self.score.min(other.score);
        let ways = |one: Self| one.ways * u64::from(one.score == score);
        Self { score, ways: ways(self).saturating_add(ways(other)) }
    }
}

/// A model's whole automaton, by activity and then by target. State 0 is the start.
#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    automaton: Automaton,
    /// By state: the cost of ending with skips alone.
    finish_costs: Vec<i64>,
    arrows: Vec<Arrow>,
    bundles: Vec<Bundle>,
    by_activity: Vec<Range<usize>>,
    steps_an_event: usize,
    reached: Vec<Reached>,
    updates: Vec<Reached>,
}

impl Sweep {
    /// `None` if the automaton is too large.
    pub fn new(model: &Arc<Model>) -> Option<Self> {
        let activities = model.tree().activities();
        if most_states(model.tree()) > MOST_STATES {
            return None;
        }
        let (mut automaton, meter) = (Automaton::new(Arc::clone(model)), &mut Meter::new(BUILDING));
        automaton.start(NodeId::ROOT);
        let mut found = vec![];
        let mut state = StateId(0);
        // States are numbered as they are found, so this visits all of them.
        while (state.0 as usize) < automaton.state_count() {
            for activity in (0..activities.len() as u32).map(ActivityId) {
                for id in automaton.uncached_row(state, activity, meter).ok()? {
                    found.push((activity, automaton.transition(id).target.0, state.0, id));
                }
            }
            state.0 += 1;
        }
        found.sort_unstable_by_key(|&(activity, target, _, id)| (activity, target, id.0));
        let log_costs: Vec<i64> =
            activities.iter().map(|label| model.costs().log_cost(label).into()).collect();
        let (mut arrows, mut bundles) = (Vec::with_capacity(found.len()), vec![]);
        let (mut by_activity, mut most_arrows) = (vec![0..0; activities.len()], 0);
        for of_activity in found.chunk_by(|a, b| a.0 == b.0) {
            let (activity, first_bundle) = (of_activity[0].0.index(), bundles.len());
            for bundle in of_activity.chunk_by(|a, b| a.1 == b.1) {
                bundles.push(Bundle {
                    target: bundle[0].1,
                    arrows: arrows.len()..arrows.len() + bundle.len(),
                });
                arrows.extend(bundle.iter().map(|&(_, _, source, transition)| {
                    let score =
                        automaton.transition(transition).cost.cast_signed() - log_costs[activity];
                    Arrow { source, score, transition }
                }));
            }
            by_activity[activity] = first_bundle..bundles.len();
            most_arrows = most_arrows.max(of_activity.len());
        }
        let finish_costs = (0..state.0)
            .map(|id| automaton.outlook(StateId(id)).finish_cost.cast_signed())
            .collect();
        let steps_an_event = 2 + (state.0 as usize + most_arrows) / SCORES_A_STEP;
        Some(Self {
            automaton,
            finish_costs,
            arrows,
            bundles,
            by_activity,
            steps_an_event,
            reached: vec![],
            updates: vec![],
        })
    }

    fn bundles(&self, event: &Event) -> Range<usize> {
        event.activity.map_or(0..0, |activity| self.by_activity[activity.index()].clone())
    }

    /// The optimal cost, and the count unless it is too large for a machine word.
    pub fn measure(
        &mut self,
        events: &[Event],
        meter: &mut Meter,
    ) -> Result<(u64, Option<u64>), OutOfBudget> {
        self.run(events, meter, |_| {})
    }

    /// `seen` is shown all states before each event.
    #[inline]
    fn run(
        &mut self,
        events: &[Event],
        meter: &mut Meter,
        mut seen: impl FnMut(&[Reached]),
    ) -> Result<(u64, Option<u64>), OutOfBudget> {
        meter.spend(events.len().saturating_mul(self.steps_an_event))?;
        self.reached.clear();
        self.reached.resize(self.finish_costs.len(), Reached::NEVER);
        self.reached[0] = Reached { score: 0, ways: 1 };
        let mut log_all = 0;
        for event in events {
            seen(&self.reached);
            log_all += i64::from(event.log_cost);
            let bundles = &self.bundles[self.bundles(event)];
            // Every arrow starts from the scores before the event, so they are written afterwards.
            self.updates.clear();
            self.updates.extend(bundles.iter().map(|bundle| {
                self.arrows[bundle.arrows.clone()].iter().fold(
                    self.reached[bundle.target as usize],
                    |best, arrow| {
                        let source = self.reached[arrow.source as usize];
                        best.or(Reached { score: source.score + arrow.score, ..source })
                    },
                )
            }));
            for (bundle, &update) in bundles.iter().zip(&self.updates) {
                self.reached[bundle.target as usize] = update;
            }
        }
        let ended = self
            .reached
            .iter()
            .zip(&self.finish_costs)
            .map(|(&state, cost)| Reached { score: state.score + cost, ..state });
        let best = ended.fold(Reached::NEVER, Reached::or);
        Ok(((best.score + log_all).cast_unsigned(), (best.ways < u64::MAX).then_some(best.ways)))
    }

    /// The optimal cost and the graph. It sweeps forwards for the scores, and then goes back over
    /// the arrows that give them.
    pub fn graph(
        &mut self,
        events: &[Event],
        meter: &mut Meter,
    ) -> Result<(u64, Graph), OutOfBudget> {
        let states = self.finish_costs.len();
        let mut scores = vec![];
        let (cost, _) = self
            .run(events, meter, |reached| scores.extend(reached.iter().map(|state| state.score)))?;
        scores.extend(self.reached.iter().map(|state| state.score));
        let mut builder = GraphBuilder::new(meter);
        let ended = |state: usize| self.reached[state].score + self.finish_costs[state];
        let best = (0..states).map(ended).min();
        // By state: the optimal ways from it to the end, after the event at hand.
        let mut gates: Vec<Option<GateId>> = vec![None; states];
        for state in (0..states).filter(|&state| Some(ended(state)) == best) {
            let skips = self.automaton.finish(StateId(state as u32));
            gates[state] = Some(builder.facts(skips.into_iter().map(Fact::Skip))?);
        }
        let mut paths = vec![];
        for (position, event) in events.iter().enumerate().rev() {
            let (before, after) = scores[position * states..].split_at(states);
            for bundle in &self.bundles[self.bundles(event)] {
                let target = bundle.target as usize;
                let Some(rest) = gates[target] else { continue };
                let is_optimal =
                    |arrow: &&Arrow| before[arrow.source as usize] + arrow.score == after[target];
                for arrow in self.arrows[bundle.arrows.clone()].iter().filter(is_optimal) {
                    let step = builder.facts(Fact::of_transition(
                        &self.automaton,
                        arrow.transition,
                        event.index,
                    ))?;
                    paths.push((arrow.source as usize, builder.both(step, rest)?));
                }
                // The gate stays where a log move gives the same score.
                gates[target] = Some(rest).filter(|_| before[target] == after[target]);
            }
            // The first alignment is the one that synchronises earliest.
            for (source, path) in paths.drain(..).rev() {
                gates[source] =
                    Some(gates[source].map_or(Ok(path), |others| builder.either(path, others))?);
            }
        }
        Ok((cost, builder.finish(gates[0])))
    }
}
