//! Guesses the columns that give an event's time. It may be spread over several.

use std::cmp::Reverse;

use super::{
    column_names::{Role, SURE, is_start_or_end},
    guesser::Guesser,
};
use crate::log::time::{Stamp, has_clock};

/// Why a column may be the time, from the weakest reason up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum TimeEvidence {
    /// This counts even over values that we cannot read: file order would be a silent misread.
    NameAlone,
    Clocks,
    Numbers,
    Dates,
}

/// The columns that complete the time column.
#[derive(Clone, Copy, Default)]
pub(super) struct TimeParts {
    /// The time of day, for a column of days.
    pub clock: Option<usize>,
    /// AM or PM.
    pub half_of_day: Option<usize>,
    /// Offsets or names of zones, for times that have none.
    pub zone: Option<usize>,
    /// Zones that we cannot read, and that differ within a case.
    pub unread_zone: Option<usize>,
    /// Days that we cannot read, for a column of times of day.
    pub unread_day: Option<usize>,
    /// Gives the time where the time column is empty.
    pub spare: Option<usize>,
}

impl Guesser<'_> {
    /// A time that is the same all through each case orders nothing, so it is the last resort.
    pub fn time(&mut self, case: Option<usize>) -> Option<usize> {
        let layout = self.layout;
        let rank = |column: usize| {
            let (score, evidence) = (self.score(Role::Time, column), self.time_evidence(column)?);
            let is_filled = 2 * layout.values(column).count() > layout.body.len();
            let is_actual = self.score(Role::Deadline, column) == 0;
            let is_sure = score >= SURE && evidence >= TimeEvidence::Numbers;
            let orders = evidence > TimeEvidence::Clocks
                && (!layout.changes(column, case).is_constant(1)
                    || self.clock_for(column).is_some());
            Some(((is_filled, orders, is_actual, is_sure, evidence, score), Reverse(column)))
        };
        let ranks: Vec<_> = self.free().filter_map(rank).collect();
        let &((.., score), Reverse(column)) = ranks.iter().max()?;
        let rivals =
            ranks.iter().filter(|((.., evidence, _), _)| *evidence != TimeEvidence::Clocks);
        let is_doubtful = rivals.count() > 1 || score < SURE;
        Some(self.take(Role::Time, column, is_doubtful))
    }

    fn time_evidence(&self, column: usize) -> Option<TimeEvidence> {
        let (layout, score) = (self.layout, self.score(Role::Time, column));
        if layout.holds_cut_times(column) {
            None
        } else if layout.holds_clocks(column) {
            (self.score(Role::Duration, column) == 0).then_some(TimeEvidence::Clocks)
        } else if layout.holds_times(column) || (score > 0 && layout.holds_compact_dates(column)) {
            Some(TimeEvidence::Dates)
        } else if layout.holds_numbers(column) {
            (score >= SURE || (score > 0 && self.is_epoch(column))).then_some(TimeEvidence::Numbers)
        } else {
            (score >= SURE).then_some(TimeEvidence::NameAlone)
        }
    }

    /// Whether the numbers are large enough to be Unix times, and so no durations.
    fn is_epoch(&self, column: usize) -> bool {
        self.layout.mostly(column, |value| value.parse::<f64>().is_ok_and(|number| number > 1e8))
    }

    /// A column of times of which a spreadsheet has left only minutes and seconds.
    pub fn cut_time(&self) -> Option<usize> {
        self.free().find(|&column| self.layout.holds_cut_times(column))
    }

    pub fn time_parts(&mut self, time: usize, case: Option<usize>) -> TimeParts {
        let layout = self.layout;
        // A clock that only its place speaks for may be something else, unless no column has a name.
        let clock = self.clock_for(time).map(|clock| {
            let is_doubtful = layout.header.is_some() && self.score(Role::Time, clock) == 0;
            self.take(Role::Time, clock, is_doubtful)
        });
        let own = clock.unwrap_or(time);
        let varies = |&column: &usize| !layout.changes(column, case).is_constant(1);
        let is_half = |value: &str| {
            ["am", "pm", "a.m.", "p.m."].iter().any(|half| half.eq_ignore_ascii_case(value))
        };
        let halves = self.free().filter(|&column| layout.mostly(column, is_half));
        let half_of_day = halves.min_by_key(|column| column.abs_diff(own + 1));

        let has_offset = |value: &str| Stamp::parse_text(value).is_some_and(Stamp::has_offset);
        let is_local = layout.holds_times(own)
            && !layout.values(own).any(has_offset)
            && !layout.names[own].to_lowercase().contains("utc");
        let zone = self.free().find(|&column| is_local && self.score(Role::Zone, column) > 0);
        let is_readable =
            |&zone: &usize| layout.values(zone).all(|value| has_offset(&format!("12:00 {value}")));

        let is_day = |&column: &usize| {
            layout.holds_clocks(time)
                && self.score(Role::Day, column) > 0
                && layout
                    .mostly(column, |value| value.contains(|letter: char| letter.is_ascii_digit()))
        };
        let parts = TimeParts {
            clock,
            half_of_day,
            zone: zone.filter(is_readable),
            unread_zone: zone.filter(|zone| !is_readable(zone) && varies(zone)),
            unread_day: self.free().filter(is_day).find(varies),
            spare: self.spare_time(time).filter(|_| clock.is_none()),
        };
        self.taken.extend(half_of_day.into_iter().chain(zone));
        parts
    }

    /// The column with the time of day for a column of days; of several, the next on the right. It may
    /// hold numbers, such as 93000 or 0.39, if its name is that of a time.
    fn clock_for(&self, time: usize) -> Option<usize> {
        let layout = self.layout;
        let is_day = |value: &str| value.len() <= "20210317".len() && value.parse::<u32>().is_ok();
        let holds_days = if layout.holds_times(time) {
            !layout.holds_clocks(time) && !layout.values(time).any(has_clock)
        } else {
            layout.mostly(time, is_day)
        };
        let is_clock_column = |&column: &usize| {
            let score = self.score(Role::Time, column);
            let is_small = |value: &str| {
                value.replace(',', ".").parse::<f64>().is_ok_and(|number| number < 240_000.0)
            };
            ((column == time + 1 || score > 0) && layout.holds_clocks(column))
                || (column == time + 1 && score >= SURE && layout.mostly(column, is_small))
        };
        let others = self.free().filter(|&column| {
            holds_days && column != time && self.score(Role::Duration, column) == 0
        });
        others.filter(is_clock_column).min_by_key(|&column| (column < time, column.abs_diff(time)))
    }

    /// The end of an activity, which stands in where its start is missing, or the other way round.
    fn spare_time(&self, time: usize) -> Option<usize> {
        let layout = self.layout;
        let is_bound =
            |column: usize| is_start_or_end(&layout.names[column]) && layout.holds_times(column);
        let others =
            self.free().filter(|&column| self.score(Role::Time, column) > 0 && is_bound(column));
        others.min_by_key(|column| column.abs_diff(time)).filter(|_| is_bound(time))
    }
}
