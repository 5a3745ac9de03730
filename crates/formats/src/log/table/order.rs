//! Puts the events of each case in order.

use std::cmp::Ordering;

use crate::log::time::{Reading, Stamp};

pub(super) struct Event {
    pub stamp: Stamp,
    pub tie_rank: f64,
    pub case: u32,
    pub activity: u32,
}

/// How time moves from each row of a case to its next, over the whole table.
#[derive(Clone, Copy, Default)]
pub(super) struct Steps {
    forward: u64,
    back: u64,
    /// Equal times, whose order the tie-breaking column turns round.
    pub turned_ties: u64,
    /// Equal times that nothing but the file orders.
    pub open_ties: u64,
}

impl Steps {
    /// `events` are grouped by case, and otherwise stand as in the file.
    pub fn of(events: &[Event], reading: Reading) -> Self {
        let mut steps = Self::default();
        for pair in events.windows(2).filter(|pair| pair[0].case == pair[1].case) {
            let by_time = pair[0].stamp.instant(reading).cmp(&pair[1].stamp.instant(reading));
            match (by_time, pair[0].tie_rank.total_cmp(&pair[1].tie_rank)) {
                (Ordering::Less, _) => steps.forward += 1,
                (Ordering::Greater, _) => steps.back += 1,
                (_, Ordering::Greater) => steps.turned_ties += 1,
                (_, Ordering::Equal) => steps.open_ties += 1,
                (_, Ordering::Less) => {}
            }
        }
        steps
    }

    /// Whether the file lists the latest event first. A few strays do not change that.
    pub fn is_newest_first(self) -> bool {
        self.back > 20 * self.forward
    }

    /// Whether sorting by time changes the order of the file.
    pub fn reorders(self) -> bool {
        self.back > 0
    }

    /// Whether some case has several events, but none has two different times.
    pub fn orders_nothing(self) -> bool {
        self.forward + self.back + self.turned_ties == 0 && self.open_ties > 0
    }
}

/// The activities of one case by time. Ties go by their rank, and then the way that the file runs.
pub(super) fn sorted(events: &[Event], reading: Reading, steps: Steps) -> Vec<u32> {
    let timed =
        |event: &Event| Some((event.stamp.instant(reading)?, event.tie_rank, event.activity));
    let mut timed: Vec<_> = events.iter().filter_map(timed).collect();
    if steps.is_newest_first() {
        timed.reverse();
    }
    timed.sort_by(|one, other| one.0.cmp(&other.0).then(one.1.total_cmp(&other.1)));
    timed.into_iter().map(|(.., activity)| activity).collect()
}
