//! Each part's own events, and what it would cost to tabulate them.

use alloc::{vec, vec::Vec};

use super::plan::{Plan, Shape};
use crate::{OutOfBudget, budget::Meter, event::Event};

/// Scores take 8 bytes each.
pub(super) const SCORES_A_STEP: u64 = 3;
/// Comparing one more way to divide an interval takes a few nanoseconds and no memory.
const DIVISIONS_A_STEP: u64 = 16;

/// The trace as one part sees it.
#[derive(Clone, Debug, Default)]
pub(super) struct View {
    /// Positions in the trace.
    pub events: Vec<u32>,
    /// For each of its events, the position among the parent's.
    pub in_parent: Vec<u32>,
    /// For each position among the parent's events, how many of its own come before.
    pub ranks: Vec<u32>,
}

pub(crate) struct Projection<'a> {
    pub(super) plan: &'a Plan,
    pub(super) events: &'a [Event],
    /// By part.
    pub(super) views: Vec<View>,
}

impl<'a> Projection<'a> {
    pub fn new(
        plan: &'a Plan,
        events: &'a [Event],
        meter: &mut Meter,
    ) -> Result<Self, OutOfBudget> {
        let mut views = vec![View::default(); plan.parts.len()];
        for (position, activity) in (0..).zip(events).filter_map(|(at, e)| Some((at, e.activity?)))
        {
            let units = &plan.units[activity.index()];
            meter.spend(units.len())?;
            for &unit in units {
                views[unit].events.push(position);
            }
        }
        for (id, part) in plan.parts.iter().enumerate() {
            let Some(sides) = part.sides() else { continue };
            let mut merged = sides.map(|side| &views[side].events[..]).concat();
            meter.spend(1 + merged.len() / 2)?;
            merged.sort();
            merged.dedup();
            for side in sides {
                let View { events, in_parent, ranks } = &mut views[side];
                for (at, position) in (0..).zip(&merged) {
                    ranks.push(in_parent.len() as u32);
                    if events.get(in_parent.len()) == Some(position) {
                        in_parent.push(at);
                    }
                }
                ranks.push(in_parent.len() as u32);
            }
            views[id].events = merged;
        }
        Ok(Self { plan, events, views })
    }

    /// How many intervals a part is tabulated for.
    pub(super) fn intervals(&self, part: usize) -> u64 {
        let positions = self.views[part].events.len() as u64 + 1;
        if self.plan.parts[part].may_end_early {
            positions * (positions + 1) / 2
        } else {
            positions
        }
    }

    /// The steps for trying each event that could start the second of two executions.
    pub(super) fn division_steps(&self, id: usize) -> u64 {
        let part = &self.plan.parts[id];
        let events = |part: usize| self.views[part].events.len() as u64;
        let pairs = match part.shape {
            Shape::Sequence([first, second]) => events(first) * events(second),
            Shape::Loop { sides: [body, redo], .. } => (events(body) + events(redo)).pow(2),
            _ => 0,
        };
        let ends = if part.may_end_early { 1 + events(id) / 3 } else { 1 };
        (pairs / 2).saturating_mul(ends) / DIVISIONS_A_STEP
    }

    /// About how many steps the tables take.
    pub fn expected_steps(&self) -> u64 {
        let steps = self.plan.parts.iter().enumerate().map(|(id, part)| {
            let layers = match part.shape {
                Shape::Unit { states, .. } if !self.views[id].events.is_empty() => {
                    states.saturating_add(2)
                }
                Shape::Loop { .. } => 4,
                _ => 2,
            };
            (self.intervals(id).saturating_mul(layers) / SCORES_A_STEP)
                .saturating_add(self.division_steps(id))
        });
        steps.fold(0, u64::saturating_add)
    }
}
