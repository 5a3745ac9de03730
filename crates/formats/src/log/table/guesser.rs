//! Guesses the role of a column from its name and its first values.

use std::cmp::Reverse;

use super::{
    column_names::{Role, SURE, score},
    header::Layout,
    stamp::{Stamp, has_clock, is_clock},
};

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

    /// Whether the column has values, and at least half of them pass the test.
    fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let values = self.layout.values(column);
        2 * values.clone().filter(|value| test(value)).count() >= values.count().max(1)
    }

    fn holds_times(&self, column: usize) -> bool {
        self.mostly(column, |value| Stamp::parse_text(value).is_some())
    }

    fn take(&mut self, role: Role, column: usize, is_doubtful: bool) -> usize {
        self.taken.push(column);
        self.doubts.extend(is_doubtful.then_some((role, column)));
        column
    }

    pub fn by_name(&mut self, role: Role, least_score: usize) -> Option<usize> {
        let is_fit = |&(score, Reverse(column)): &(usize, Reverse<usize>)| {
            score >= least_score
                && (role == Role::Case && score >= SURE
                    || self.score(Role::Resource, column) == 0 && !self.holds_times(column))
        };
        let scored = self.free().map(|column| (self.score(role, column), Reverse(column)));
        let (score, Reverse(column)) = scored.filter(is_fit).max()?;
        Some(self.take(role, column, score < SURE))
    }

    pub fn time(&mut self) -> Option<usize> {
        let rank = |column: usize| {
            let (score, evidence) = (self.score(Role::Time, column), self.time_evidence(column)?);
            let is_filled = 2 * self.layout.values(column).count() > self.layout.body.len();
            let is_sure = score >= SURE && evidence >= TimeEvidence::Numbers;
            Some(((is_filled, is_sure, evidence, score), Reverse(column)))
        };
        let ranks: Vec<_> = self.free().filter_map(rank).collect();
        let &((.., score), Reverse(column)) = ranks.iter().max()?;
        let rivals =
            ranks.iter().filter(|((_, _, evidence, _), _)| *evidence != TimeEvidence::Clocks);
        let is_doubtful = rivals.count() > 1 || score < SURE;
        Some(self.take(Role::Time, column, is_doubtful))
    }

    fn time_evidence(&self, column: usize) -> Option<TimeEvidence> {
        let score = self.score(Role::Time, column);
        let is_number = |value: &str| Stamp::parse_number(value).is_some();
        if self.mostly(column, is_clock) {
            Some(TimeEvidence::Clocks)
        } else if self.holds_times(column) {
            Some(TimeEvidence::Dates)
        } else if self.mostly(column, is_number) {
            (score >= SURE || (score > 0 && self.is_epoch(column))).then_some(TimeEvidence::Numbers)
        } else {
            (score >= SURE).then_some(TimeEvidence::NameAlone)
        }
    }

    /// Whether the numbers are large enough to be Unix times, and so no durations.
    fn is_epoch(&self, column: usize) -> bool {
        self.mostly(column, |value| value.parse::<f64>().is_ok_and(|number| number > 1e8))
    }

    /// The column with the time of day for a column of dates; of several, the next on the right.
    pub fn clock(&mut self, time: usize) -> Option<usize> {
        if !self.holds_times(time) || self.layout.values(time).any(has_clock) {
            return None;
        }
        let is_named = |column| column == time + 1 || self.score(Role::Time, column) > 0;
        let clocks =
            self.free().filter(|&column| is_named(column) && self.mostly(column, is_clock));
        let column = clocks.min_by_key(|&column| (column < time, column.abs_diff(time)))?;
        Some(self.take(Role::Time, column, false))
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
        let is_number = |value: &str| Stamp::parse_number(value).is_some();
        let could_be = |&column: &usize| {
            self.layout.values(column).next().is_some()
                && self.score(Role::Resource, column) == 0
                && !self.holds_times(column)
                && (role == Role::Case || !self.mostly(column, is_number))
        };
        let left: Vec<usize> = self.free().filter(could_be).collect();

        let column = *left.first().filter(|_| left.len() == count)?;
        // Among named columns, any that is left over is too weak a guess for the case.
        let is_unnamed = self.layout.header.is_none() || self.free().count() == count;
        (role == Role::Activity || is_unnamed).then(|| self.take(role, column, true))
    }
}
