//! A lower bound on the cost that is still to come.
//!
//! Activity by activity, it compares the events that are left with what the model can still do:
//! events beyond that must be logged, and a required activity with no event must be skipped.
//!
//! The search needs the bound to be *consistent*: no edge lowers it by more than the edge costs. Then
//! keys never fall, and a state is at its least cost when it is first taken. For the bound the model
//! can run an activity never, once or any number of times, and it counts only the first 64 activities.
//!
//! - A log move takes one event away. That lowers the activity's surplus by at most one log cost,
//!   which the move pays.
//! - A synchronous move takes one event away, but also one of the occurrences that the model had
//!   left. What the model can do never grows along a run, so no surplus falls.
//! - An activity with no event stops being required only if a block that needs it is skipped. A skip
//!   costs the block's cheapest run, which holds all that the block requires, so it pays for them together.
//! - After the last event the bound is the exact cost of ending, which covers all that is required.

use alloc::vec::Vec;

use crate::{
    Model,
    automaton::{Outlook, WATCHED, activity_set},
    event::Event,
};

/// The events from one position on.
#[derive(Clone, Copy, Debug, Default)]
struct Rest {
    present: u64,
    repeated: u64,
    /// The log cost of those that the model does not have. Only a replay keeps such events.
    foreign_cost: u64,
}

#[derive(Clone, Debug)]
pub(super) struct Estimator {
    log_costs: Vec<u64>,
    model_costs: Vec<u64>,
    rests: Vec<Rest>,
    /// By position, then by watched activity: how many of its events are left.
    left: Vec<u32>,
}

impl Estimator {
    pub fn new(model: &Model) -> Self {
        let watched = model.tree().activities().iter().take(WATCHED);
        Self {
            log_costs: watched.clone().map(|label| model.costs().log_cost(label).into()).collect(),
            model_costs: watched.map(|label| model.costs().model_cost(label).into()).collect(),
            rests: Vec::new(),
            left: Vec::new(),
        }
    }

    pub fn prepare(&mut self, events: &[Event]) {
        let width = self.log_costs.len();
        self.rests.clear();
        self.rests.resize(events.len() + 1, Rest::default());
        self.left.clear();
        self.left.resize((events.len() + 1) * width, 0);
        let mut rest = Rest::default();
        for (position, event) in events.iter().enumerate().rev() {
            let row = position * width;
            // Adding to zeros, because a short block copy is slow in WebAssembly.
            let (counts, later) = self.left[row..].split_at_mut(width);
            counts.iter_mut().zip(later).for_each(|(count, later)| *count += *later);
            match event.activity {
                None => rest.foreign_cost += u64::from(event.log_cost),
                Some(activity) if activity.index() < width => {
                    self.left[row + activity.index()] += 1;
                    rest.repeated |= rest.present & activity_set(activity);
                    rest.present |= activity_set(activity);
                }
                Some(_) => {}
            }
            self.rests[position] = rest;
        }
    }

    #[inline]
    pub fn estimate(&self, position: usize, outlook: &Outlook) -> u64 {
        if position + 1 == self.rests.len() {
            return outlook.finish_cost;
        }
        let rest = &self.rests[position];
        let mut cost = rest.foreign_cost;
        let mut surplus = rest.present & !outlook.possible | rest.repeated & !outlook.repeatable;
        while surplus != 0 {
            let activity = surplus.trailing_zeros() as usize;
            let left = u64::from(self.left[position * self.log_costs.len() + activity]);
            cost += (left - (outlook.possible >> activity & 1)) * self.log_costs[activity];
            surplus &= surplus - 1;
        }
        let mut lacking = outlook.required & !rest.present;
        while lacking != 0 {
            cost += self.model_costs[lacking.trailing_zeros() as usize];
            lacking &= lacking - 1;
        }
        cost
    }
}
