//! Guesses the role of a column from its name and its first values.

use std::cmp::Reverse;

use super::{
    column_names::{Role, SURE, score},
    header::Layout,
};
use crate::log::labeller::plain_lifecycle;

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

pub(super) struct Guesser<'a> {
    pub layout: &'a Layout<'a>,
    pub taken: Vec<usize>,
    /// The guesses that the user should hear of.
    pub doubts: Vec<(Role, usize)>,
}

impl Guesser<'_> {
    pub fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.layout.names.len()).filter(|column| !self.taken.contains(column))
    }

    pub fn score(&self, role: Role, column: usize) -> usize {
        score(role, &self.layout.names[column])
    }

    pub fn take(&mut self, role: Role, column: usize, is_doubtful: bool) -> usize {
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
            let is_known =
                |value: &str| LIFECYCLE_VALUES.contains(&plain_lifecycle(value).as_str());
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
                && !self.layout.holds_cut_times(column)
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
