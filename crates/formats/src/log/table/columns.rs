//! Which columns hold the case, the activity, the time and the lifecycle.

use std::cmp::Reverse;

use super::{
    TablePreview,
    column_names::{Role, SURE, score},
    header::Layout,
    stamp::{Stamp, has_clock, is_clock},
};
use crate::{
    Details, OpenError, Setting,
    log::{LogOptions, NO_COLUMN, listed, quoted},
    text::normalize_label,
};

#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub case: usize,
    pub activity: usize,
    pub time: Option<usize>,
    pub clock: Option<usize>,
    pub lifecycle: Option<usize>,
}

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

/// Takes the user's columns and guesses the others. `preview` gets them even if one stays open.
pub(super) fn choose(
    layout: &Layout,
    options: &LogOptions,
    preview: &mut TablePreview,
    details: &mut Details,
) -> Result<Columns, OpenError> {
    let given = |name: &Option<String>, setting| match name.as_deref() {
        None => Ok(None),
        Some(NO_COLUMN) if matches!(setting, Setting::TimeColumn | Setting::LifecycleColumn) => {
            Ok(None)
        }
        Some(name) => {
            find(&layout.names, name).map(Some).map_err(|error| error.answered_by(setting))
        }
    };
    let case = given(&options.case_column, Setting::CaseColumn)?;
    let activity = given(&options.activity_column, Setting::ActivityColumn)?;
    let time = given(&options.time_column, Setting::TimeColumn)?;
    let lifecycle = given(&options.lifecycle_column, Setting::LifecycleColumn)?;
    let taken = [case, activity, time, lifecycle].into_iter().flatten().collect();
    let mut guesser = Guesser { layout, taken, doubts: Vec::new() };

    let case = case.or_else(|| guesser.by_name(Role::Case, SURE));
    let time = if options.time_column.is_some() { time } else { guesser.time() };
    let clock = time.and_then(|time| guesser.clock(time));
    let lifecycle =
        if options.lifecycle_column.is_some() { lifecycle } else { guesser.lifecycle() };
    let activity = activity.or_else(|| guesser.by_name(Role::Activity, 1));
    let case = case.or_else(|| guesser.by_name(Role::Case, 1));
    let case =
        case.or_else(|| guesser.first_of(if activity.is_some() { 1 } else { 2 }, Role::Case));
    let activity = activity.or_else(|| case.and_then(|_| guesser.first_of(1, Role::Activity)));
    (preview.case_column, preview.activity_column) = (case, activity);
    (preview.time_column, preview.clock_column) = (time, clock);
    preview.lifecycle_column = lifecycle;

    let unclear = |what: &str, setting| {
        let names = listed(layout.names.iter().map(String::as_str));
        OpenError::new(format!("it is not clear which column holds the {what}; there are {names}"))
            .answered_by(setting)
    };
    let case = case.ok_or_else(|| unclear("case id", Setting::CaseColumn))?;
    let activity = activity.ok_or_else(|| unclear("activity", Setting::ActivityColumn))?;
    for (role, column) in guesser.doubts {
        let (what, setting) = match role {
            Role::Case => ("case id", Setting::CaseColumn),
            Role::Activity => ("activity", Setting::ActivityColumn),
            _ => ("time", Setting::TimeColumn),
        };
        details.note(format!("Took {} as the {what}.", quoted(&layout.names[column])), setting);
    }
    if time.is_none() && options.time_column.is_none() {
        let message = "Found no time column, so events keep the order of the file.";
        details.note(message.into(), Setting::TimeColumn);
    }
    Ok(Columns { case, activity, time, clock, lifecycle })
}

/// A column by its name, in any case, or by its number from 1.
pub(super) fn find(names: &[String], wanted: &str) -> Result<usize, OpenError> {
    let wanted = normalize_label(wanted);
    (names.iter().position(|name| *name == wanted))
        .or_else(|| names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase()))
        .or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < names.len()))
        .ok_or_else(|| {
            let names = listed(names.iter().map(String::as_str));
            OpenError::new(format!("there is no column {}; there are {names}", quoted(&wanted)))
        })
}

struct Guesser<'a> {
    layout: &'a Layout<'a>,
    taken: Vec<usize>,
    /// The guesses that the user should hear of.
    doubts: Vec<(Role, usize)>,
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

    fn by_name(&mut self, role: Role, least_score: usize) -> Option<usize> {
        let is_fit = |&(score, Reverse(column)): &(usize, Reverse<usize>)| {
            score >= least_score
                && (role == Role::Case && score >= SURE
                    || self.score(Role::Resource, column) == 0 && !self.holds_times(column))
        };
        let scored = self.free().map(|column| (self.score(role, column), Reverse(column)));
        let (score, Reverse(column)) = scored.filter(is_fit).max()?;
        Some(self.take(role, column, score < SURE))
    }

    fn time(&mut self) -> Option<usize> {
        let is_number = |value: &str| Stamp::parse_number(value).is_some();
        // A sure name counts even over values that we cannot read: file order would be a silent misread.
        let rank = |column: usize| {
            let score = self.score(Role::Time, column);
            let is_filled = 2 * self.layout.values(column).count() > self.layout.body.len();
            let kind = if self.holds_times(column) {
                if self.mostly(column, is_clock) { 2 } else { 3 }
            } else {
                usize::from(
                    score >= SURE
                        || (score > 0 && self.mostly(column, is_number) && self.is_epoch(column)),
                )
            };
            (kind > 0).then_some((is_filled, kind, score, Reverse(column)))
        };
        let ranks: Vec<_> = self.free().filter_map(rank).collect();
        let &(_, kind, score, Reverse(column)) = ranks.iter().max()?;
        let has_rival = ranks.iter().filter(|other| other.1 == kind).count() > 1;
        Some(self.take(Role::Time, column, has_rival || (kind == 1 && score < SURE)))
    }

    /// Whether the numbers are large enough to be Unix times, and so no durations.
    fn is_epoch(&self, column: usize) -> bool {
        self.mostly(column, |value| value.parse::<f64>().is_ok_and(|number| number > 1e8))
    }

    /// The column with the time of day for a column of dates; of several, the next on the right.
    fn clock(&mut self, time: usize) -> Option<usize> {
        if !self.holds_times(time) || self.layout.values(time).any(has_clock) {
            return None;
        }
        let is_named = |column| column == time + 1 || self.score(Role::Time, column) > 0;
        let clocks =
            self.free().filter(|&column| is_named(column) && self.mostly(column, is_clock));
        let column = clocks.min_by_key(|&column| (column < time, column.abs_diff(time)))?;
        Some(self.take(Role::Time, column, false))
    }

    fn lifecycle(&mut self) -> Option<usize> {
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
    fn first_of(&mut self, count: usize, role: Role) -> Option<usize> {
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
