//! The best score of every item, filled from the smallest parts and the shortest intervals up.

use alloc::{vec, vec::Vec};

use super::{
    Projection,
    plan::Shape,
    projection::SCORES_A_STEP,
    recurrence::{ANYWHERE, Alternative, FROM_STATE, Item},
    unit::Unit,
};
use crate::{OutOfBudget, automaton::Automaton, budget::Meter};

/// Far above any real score, and small enough to add up.
const IMPOSSIBLE: i64 = i64::MAX / 4;

#[derive(Debug)]
struct Scores {
    layers: usize,
    has_all_ends: bool,
    values: Vec<i64>,
}

impl Scores {
    #[inline]
    fn index(&self, item: Item) -> usize {
        let end = item.end as usize;
        let earlier_intervals = if self.has_all_ends { end * (end + 1) / 2 } else { 0 };
        (earlier_intervals + item.start as usize) * self.layers + item.layer as usize
    }
}

pub(super) struct Table<'a> {
    pub projection: &'a Projection<'a>,
    /// By part; empty for those that are split.
    pub units: Vec<Unit>,
    scores: Vec<Scores>,
}

impl<'a> Table<'a> {
    pub fn new(
        projection: &'a Projection,
        automaton: &mut Automaton,
        meter: &mut Meter,
    ) -> Result<Self, OutOfBudget> {
        let mut table = Self { projection, units: vec![], scores: vec![] };
        let as_steps = |steps: u64| usize::try_from(steps).unwrap_or(usize::MAX);
        for (id, part) in projection.plan.parts.iter().enumerate() {
            let unit = match part.shape {
                Shape::Unit { scope, .. } => Unit::new(projection, id, scope, automaton, meter)?,
                _ => Unit::default(),
            };
            let layers = match part.shape {
                Shape::Unit { .. } => FROM_STATE as usize + unit.endings.len(),
                Shape::Loop { .. } => 4,
                _ => 2,
            };
            let intervals = projection.intervals(id);
            let work = intervals.saturating_mul((layers + unit.most_steps() / 8) as u64);
            meter.spend(as_steps(work / SCORES_A_STEP))?;
            meter.spend(as_steps(projection.division_steps(id)))?;
            let values = vec![IMPOSSIBLE; intervals as usize * layers];
            table.scores.push(Scores { layers, has_all_ends: part.may_end_early, values });
            table.units.push(unit);
            table.fill(id);
        }
        Ok(table)
    }

    fn fill(&mut self, part: usize) {
        let events = self.projection.views[part].events.len() as u32;
        let first_end = if self.scores[part].has_all_ends { 0 } else { events };
        for end in first_end..=events {
            for start in (0..=end).rev() {
                for layer in (0..self.scores[part].layers as u32).rev() {
                    let item = Item { part, layer, start, end };
                    let mut best = IMPOSSIBLE;
                    self.alternatives(item, |alternative| {
                        best = best.min(self.total(&alternative))
                    });
                    let index = self.scores[part].index(item);
                    self.scores[part].values[index] =
                        if best > IMPOSSIBLE / 2 { IMPOSSIBLE } else { best };
                }
            }
        }
    }

    /// The whole model on the whole trace.
    pub fn root(&self) -> Item {
        let part = self.scores.len() - 1;
        Item {
            part,
            layer: ANYWHERE,
            start: 0,
            end: self.projection.views[part].events.len() as u32,
        }
    }

    #[inline]
    pub fn score(&self, item: Item) -> i64 {
        let scores = &self.scores[item.part];
        scores.values[scores.index(item)]
    }

    #[inline]
    pub fn total(&self, alternative: &Alternative) -> i64 {
        let [first, second] = alternative.items;
        alternative.score
            + first.map_or(0, |item| self.score(item))
            + second.map_or(0, |item| self.score(item))
    }
}
