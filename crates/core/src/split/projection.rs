//! Each part's own events, and what it would cost to tabulate them.

use alloc::{vec, vec::Vec};

use super::{
    item::{Layer, Side},
    plan::{Plan, Shape},
};
use crate::{OutOfBudget, budget::Meter, event::Event};

/// Scores take 8 bytes each, and a step may keep some tens of bytes.
const SCORES_A_STEP: u64 = 3;
/// Comparing one more way to divide an interval takes under a nanosecond and no memory.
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
    /// Where its intervals may end, rising: where the trace does, or where what follows can start.
    pub ends: Vec<u32>,
}

/// The only side of a part that has events, and the other side if that must be skipped.
#[derive(Clone, Copy, Debug)]
pub(super) struct StandIn {
    pub side: usize,
    pub skipped: Option<usize>,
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
            merged.sort_unstable();
            merged.dedup();
            for side in sides {
                let View { events, in_parent, ranks, .. } = &mut views[side];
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
        let mut projection = Self { plan, events, views };
        projection.find_ends();
        Ok(projection)
    }

    /// From the root down: a side ends where its parent does, or where something that may follow it starts.
    fn find_ends(&mut self) {
        if let Some(root) = self.views.last_mut() {
            root.ends = vec![root.events.len() as u32];
        }
        for (id, part) in self.plan.parts.iter().enumerate().rev() {
            for side in part.sides().into_iter().flatten() {
                let followers = match part.shape {
                    Shape::Sequence([first, second]) if side == first => vec![second],
                    Shape::Loop { sides, .. } => sides.into(),
                    _ => vec![],
                };
                let starts = followers.iter().flat_map(|&next| &self.views[next].in_parent);
                let in_parent = self.views[id].ends.iter().chain(starts);
                let mut ends: Vec<u32> =
                    in_parent.map(|&at| self.views[side].ranks[at as usize]).collect();
                ends.sort_unstable();
                ends.dedup();
                self.views[side].ends = ends;
            }
        }
    }

    /// If one side has no event, the part's scores are the other side's plus a constant. In a
    /// mined tree full of rare activities, most parts are so.
    pub(super) fn stand_in(&self, part: usize) -> Option<StandIn> {
        let shape = self.plan.parts[part].shape;
        let (Shape::Sequence([a, b]) | Shape::Shuffle([a, b]) | Shape::Choice([a, b])) = shape
        else {
            return None;
        };
        let (side, idle) =
            [(a, b), (b, a)].into_iter().find(|&(_, idle)| self.views[idle].events.is_empty())?;
        Some(StandIn { side, skipped: Some(idle).filter(|_| !matches!(shape, Shape::Choice(_))) })
    }

    /// The steps for a part's table, with this many scores for each interval.
    pub(super) fn table_steps(&self, part: usize, layers: u64) -> u64 {
        let steps_to = |&end: &u32| {
            let events = |side: usize| u64::from(self.views[side].ranks[end as usize]);
            let divisions = match self.plan.parts[part].shape {
                Shape::Sequence([first, second]) => events(first) * events(second) / 2,
                Shape::Loop { sides: [body, redo], .. } => (events(body) + events(redo)).pow(2) / 2,
                _ => 0,
            };
            layers.saturating_mul(u64::from(end) + 1) / SCORES_A_STEP + divisions / DIVISIONS_A_STEP
        };
        self.views[part].ends.iter().map(steps_to).fold(1, u64::saturating_add)
    }

    /// An estimate of the steps for all tables, by which the search and the split take turns.
    pub fn expected_steps(&self) -> u64 {
        const SHARED: u64 = Layer::SHARED as u64;
        let steps = self.plan.parts.iter().enumerate().map(|(id, part)| match part.shape {
            _ if self.stand_in(id).is_some() || self.views[id].events.is_empty() => 1,
            Shape::Unit { states, .. } => self.table_steps(id, states.saturating_add(SHARED)),
            Shape::Loop { .. } => self.table_steps(id, SHARED + Side::BOTH.len() as u64),
            _ => self.table_steps(id, SHARED),
        });
        steps.fold(0, u64::saturating_add)
    }
}
