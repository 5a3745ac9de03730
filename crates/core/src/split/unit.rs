//! The whole automaton of a part that is not split further.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::Projection;
use crate::{
    NodeId, OutOfBudget,
    automaton::{Automaton, Payer, TransitionId},
    budget::Meter,
};

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub transition: TransitionId,
    pub cost: i64,
    pub target: u32,
}

/// States are numbered from 0, which is the start and is never reached again.
#[derive(Clone, Debug, Default)]
pub(super) struct Unit {
    /// By state: the skips that end the part, and their cost.
    pub endings: Vec<(Vec<NodeId>, i64)>,
    /// By state, then by distinct label.
    rows: Vec<Vec<Step>>,
    labels: usize,
    label_by_event: Vec<usize>,
}

impl Unit {
    pub fn new(
        projection: &Projection,
        part: usize,
        scope: NodeId,
        automaton: &mut Automaton,
        meter: &mut Meter,
    ) -> Result<Self, OutOfBudget> {
        let positions = projection.views[part].events.iter();
        let by_event =
            positions.filter_map(|&position| projection.events[position as usize].activity);
        let mut labels: Vec<_> = by_event.clone().collect();
        labels.sort_unstable();
        labels.dedup();
        let label_by_event = by_event.map(|a| labels.partition_point(|&other| other < a)).collect();
        let mut unit = Self { labels: labels.len(), label_by_event, ..Self::default() };
        let mut states = vec![automaton.start(scope)];
        let mut numbers = HashMap::new();
        while let Some(&state) = states.get(unit.endings.len()) {
            for &activity in &labels {
                let row = automaton.row(state, activity, Payer::Split, meter)?.map(|id| {
                    let transition = automaton.transition(id);
                    let target = *numbers.entry(transition.target).or_insert_with(|| {
                        states.push(transition.target);
                        states.len() as u32 - 1
                    });
                    Step { transition: id, cost: transition.cost.cast_signed(), target }
                });
                unit.rows.push(row.collect());
            }
            let (model, mut skips) = (automaton.model(), automaton.finish(state));
            meter.spend(2 + 2 * labels.len() + skips.len() / 4)?;
            if let Some(branches) = projection.plan.branches.get(&part) {
                skips.retain(|&node| branches.iter().any(|&own| model.tree().contains(own, node)));
            }
            let cost = skips.iter().map(|&node| model.skip_cost(node).cast_signed()).sum();
            unit.endings.push((skips, cost));
        }
        Ok(unit)
    }

    /// The steps from a state on one of the part's events.
    pub fn steps(&self, state: u32, event: u32) -> &[Step] {
        &self.rows[state as usize * self.labels + self.label_by_event[event as usize]]
    }

    /// The most steps that one event has, over all states together.
    pub fn most_steps(&self) -> usize {
        let of_label =
            |label| self.rows.iter().skip(label).step_by(self.labels).map(Vec::len).sum();
        (0..self.labels).map(of_label).max().unwrap_or(0)
    }
}
