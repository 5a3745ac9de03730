//! Guesses the role of a column from its name and its first values.

use std::cmp::Reverse;

use super::{
    column_names::{Role, SURE, is_start_or_end, score},
    header::Layout,
};
use crate::log::time::{has_clock, is_clock, is_cut_short};

/// How often a column that is named for the activity must stay the same before its name is doubted.
const MANY_CHANCES: usize = 20;

const LIFECYCLE_VALUES: [&str; 9] = [
    "start",
    "complete",
    "schedule",
    "assign",
    "suspend",
    "resume",
    "withdraw",
    "ate_abort",
    "pi_abort",
];

/// Why a column may be the time, from the weakest reason up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum TimeEvidence {
    /// This counts even over values that we cannot read: file order would be a silent misread.
    NameAlone,
    Clocks,
    Numbers,
    Dates,
}

pub(super) struct Guesser<'a> {
    pub layout: &'a Layout<'a>,
    pub taken: Vec<usize>,
    /// The guesses that the user should hear of.
    pub doubts: Vec<(Role, usize)>,
}

impl Guesser<'_> {
    fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.layout.names.len()).filter(|column| !self.taken.contains(column))
    }

    fn score(&self, role: Role, column: usize) -> usize {
        score(role, &self.layout.names[column])
    }

    fn take(&mut self, role: Role, column: usize, is_doubtful: bool) -> usize {
        self.taken.push(column);
        self.doubts.extend(is_doubtful.then_some((role, column)));
        column
    }

    /// The column whose name says beyond doubt that it holds the case.
    pub fn sure_case(&mut self) -> Option<usize> {
        let scored = self.free().map(|column| (self.score(Role::Case, column), Reverse(column)));
        let (_, Reverse(column)) = scored.filter(|&(score, _)| score >= SURE).max()?;
        Some(self.take(Role::Case, column, false))
    }

    /// The best of the columns whose names hint at a case. One that repeats goes before any that never does.
    pub fn likely_case(&self) -> Option<usize> {
        let layout = self.layout;
        let hinted = self
            .free()
            .filter(|&column| self.score(Role::Case, column) > 0 && !layout.holds_times(column));
        hinted.max_by_key(|&column| {
            (layout.repeats(column), self.score(Role::Case, column), Reverse(column))
        })
    }

    pub fn hinted_case(&mut self) -> Option<usize> {
        let column = self.likely_case()?;
        Some(self.take(Role::Case, column, true))
    }

    /// The best of the columns that are named like an activity. Within a case an activity changes, and
    /// it is no running number.
    pub fn activity(&mut self, case: Option<usize>) -> Option<usize> {
        let layout = self.layout;
        let rank = |column: usize| {
            let score = self.score(Role::Activity, column);
            (score > 0 && self.score(Role::Resource, column) == 0 && !layout.holds_times(column))
                .then(|| {
                    let is_constant = layout.changes(column, case).is_constant(if score < SURE {
                        1
                    } else {
                        MANY_CHANCES
                    });
                    let is_counter = layout.holds_numbers(column)
                        && layout.body.len() > 1
                        && !layout.repeats(column);
                    (!is_constant && !is_counter, score, Reverse(column))
                })
        };
        let (_, score, Reverse(column)) = self.free().filter_map(rank).max()?;
        Some(self.take(Role::Activity, column, score < SURE))
    }

    /// A time that is the same all through each case orders nothing, so it is the last resort.
    pub fn time(&mut self, case: Option<usize>) -> Option<usize> {
        let layout = self.layout;
        let rank = |column: usize| {
            let (score, evidence) = (self.score(Role::Time, column), self.time_evidence(column)?);
            let is_filled = 2 * layout.values(column).count() > layout.body.len();
            let is_sure = score >= SURE && evidence >= TimeEvidence::Numbers;
            let orders = evidence > TimeEvidence::Clocks
                && (!layout.changes(column, case).is_constant(1)
                    || self.clock_for(column).is_some());
            Some(((is_filled, orders, is_sure, evidence, score), Reverse(column)))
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
        if layout.mostly(column, is_cut_short) {
            None
        } else if layout.mostly(column, is_clock) {
            Some(TimeEvidence::Clocks)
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
        self.free().find(|&column| self.layout.mostly(column, is_cut_short))
    }

    pub fn clock(&mut self, time: usize) -> Option<usize> {
        let column = self.clock_for(time)?;
        Some(self.take(Role::Time, column, false))
    }

    /// The column with the time of day for a column of days; of several, the next on the right. It may
    /// hold numbers, such as 93000 or 0.39, if its name is that of a time.
    fn clock_for(&self, time: usize) -> Option<usize> {
        let layout = self.layout;
        let is_day = |value: &str| value.len() <= "20210317".len() && value.parse::<u32>().is_ok();
        let holds_days = if layout.holds_times(time) {
            !layout.values(time).any(has_clock)
        } else {
            layout.mostly(time, is_day)
        };
        let is_clock_column = |&column: &usize| {
            let score = self.score(Role::Time, column);
            let is_small = |value: &str| {
                value.replace(',', ".").parse::<f64>().is_ok_and(|number| number < 240_000.0)
            };
            ((column == time + 1 || score > 0) && layout.mostly(column, is_clock))
                || (column == time + 1 && score >= SURE && layout.mostly(column, is_small))
        };
        let others = self.free().filter(|&column| holds_days && column != time);
        others.filter(is_clock_column).min_by_key(|&column| (column < time, column.abs_diff(time)))
    }

    /// The end of an activity, which stands in where its start is missing, or the other way round.
    pub fn spare_time(&self, time: usize) -> Option<usize> {
        let layout = self.layout;
        let is_bound =
            |column: usize| is_start_or_end(&layout.names[column]) && layout.holds_times(column);
        let others =
            self.free().filter(|&column| self.score(Role::Time, column) > 0 && is_bound(column));
        others.min_by_key(|column| column.abs_diff(time)).filter(|_| is_bound(time))
    }

    /// A column of numbers that orders the events of equal time.
    pub fn sorting(&self, case: usize) -> Option<usize> {
        let layout = self.layout;
        let is_sorting = |&column: &usize| match self.score(Role::Sorting, column) {
            0 => false,
            SURE.. => layout.holds_numbers(column),
            _ => layout.counts_up(column) && layout.changes(column, Some(case)).same == 0,
        };
        self.free().filter(is_sorting).max_by_key(|&column| self.score(Role::Sorting, column))
    }

    pub fn lifecycle(&mut self) -> Option<usize> {
        let is_named = |&column: &usize| self.score(Role::Lifecycle, column) > 0;
        let has_values = |&column: &usize| {
            let is_known = |value: &str| LIFECYCLE_VALUES.contains(&value.to_lowercase().as_str());
            self.score(Role::Activity, column) < SURE
                && self.layout.values(column).next().is_some()
                && self.layout.values(column).all(is_known)
        };
        let column = self.free().find(is_named).or_else(|| self.free().find(has_values))?;
        Some(self.take(Role::Lifecycle, column, false))
    }

    /// The first of the columns that could still have the role, if there are just `count` of them.
    pub fn first_of(&mut self, count: usize, role: Role) -> Option<usize> {
        let could_be = |&column: &usize| {
            self.layout.values(column).next().is_some()
                && self.score(Role::Resource, column) == 0
                && !self.layout.holds_times(column)
                && !self.layout.mostly(column, is_cut_short)
                && (role == Role::Case || !self.layout.holds_numbers(column))
        };
        let left: Vec<usize> = self.free().filter(could_be).collect();

        // Of a column of words and one of numbers, the numbers are the case ids.
        let numbers = left.iter().find(|&&column| self.layout.holds_numbers(column));
        let column = *numbers.or(left.first()).filter(|_| left.len() == count)?;
        // Among named columns, any that is left over is too weak a guess for the case.
        let is_unnamed = self.layout.header.is_none() || self.free().count() == count;
        (role == Role::Activity || is_unnamed).then(|| self.take(role, column, true))
    }
}
