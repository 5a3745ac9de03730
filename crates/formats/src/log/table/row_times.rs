//! The time of each row, from the columns that give it.

use std::borrow::Cow;

use super::{columns::Columns, header::Layout, row::Row, timeline::is_possible};
use crate::log::{
    quoted,
    time::{Reading, Shape, Stamp, has_clock, spelt_out},
};

/// Only times on one scale can be compared.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scale {
    Date,
    TimeOfDay,
    Number,
}

impl Scale {
    fn of(stamp: Stamp) -> Self {
        match stamp.shape() {
            None => Self::Number,
            Some(Shape::NoDate) => Self::TimeOfDay,
            Some(_) => Self::Date,
        }
    }
}

pub(super) struct RowTimes {
    time: Option<usize>,
    spare_time: Option<usize>,
    /// A time of day that is read as part of the date.
    joined_clock: Option<usize>,
    /// AM or PM, and the zone, where they have columns of their own.
    suffixes: [Option<usize>; 2],
    /// The column that orders rows of equal time: a time of day that cannot be joined, or else a sorting column.
    pub tie_breaker: Option<usize>,
    is_compact: bool,
    scale: Scale,
}

impl RowTimes {
    pub fn new(layout: &Layout, columns: Columns) -> Self {
        let Columns { time, time_parts: parts, sorting, .. } = columns;
        let is_compact = time.is_some_and(|time| layout.holds_compact_dates(time));
        let is_date = is_compact || time.is_some_and(|time| layout.holds_times(time));
        let joined_clock = parts.clock.filter(|&clock| is_date && layout.holds_clocks(clock));
        let times = Self {
            time,
            spare_time: parts.spare,
            joined_clock,
            suffixes: [parts.half_of_day, parts.zone],
            tie_breaker: parts.clock.filter(|_| joined_clock.is_none()).or(sorting),
            is_compact,
            scale: Scale::Date,
        };
        let stamps = layout.body.iter().filter_map(|row| times.parse(row));
        let scales: Vec<Scale> = stamps.map(Scale::of).collect();
        let count = |scale: &Scale| scales.iter().filter(|&other| other == scale).count();
        let scale = [Scale::Number, Scale::TimeOfDay, Scale::Date].into_iter().max_by_key(count);
        Self { scale: scale.unwrap_or(Scale::Date), ..times }
    }

    /// The column that holds this row's time.
    pub fn column(&self, row: &Row) -> Option<usize> {
        let is_filled = |column: &usize| !row.cell(*column).is_empty();
        self.time.filter(is_filled).or(self.spare_time.filter(is_filled)).or(self.time)
    }

    /// The cell of the time column, with a compact date spelt out.
    fn own_text<'r>(&self, row: &'r Row) -> Cow<'r, str> {
        let cell = self.column(row).map_or("", |column| row.cell(column));
        self.is_compact.then(|| spelt_out(cell)).flatten().map_or(Cow::from(cell), Cow::from)
    }

    fn with_suffixes<'r>(&self, text: Cow<'r, str>, row: &Row) -> Cow<'r, str> {
        let suffixes = self.suffixes.into_iter().flatten();
        suffixes.fold(text, |text, column| format!("{text} {}", row.cell(column)).into())
    }

    /// All of the row's time, for a message.
    pub fn text<'r>(&self, row: &'r Row) -> Cow<'r, str> {
        let own = self.own_text(row);
        match self.joined_clock {
            Some(clock) => self.with_suffixes(format!("{own} {}", row.cell(clock)).into(), row),
            None => self.with_suffixes(own, row),
        }
    }

    fn parse(&self, row: &Row) -> Option<Stamp> {
        let own = self.own_text(row);
        let Some(clock) = self.joined_clock else {
            return match Stamp::parse_text(&self.with_suffixes(Cow::from(&*own), row)) {
                None => Stamp::parse_number(&own),
                stamp => stamp,
            };
        };
        let clock = Stamp::parse_text(&self.with_suffixes(row.cell(clock).into(), row))?;
        Stamp::parse_text(&own).filter(|_| !has_clock(&own))?.at(clock)
    }

    /// Whether the times have no date.
    pub fn are_times_of_day(&self) -> bool {
        self.scale == Scale::TimeOfDay
    }

    /// The time of a row, or why it has none.
    pub fn stamp(&self, row: &Row, column_name: &str) -> Result<Stamp, String> {
        let is_usable = |&stamp: &Stamp| Scale::of(stamp) == self.scale && is_possible(stamp);
        self.parse(row).filter(is_usable).ok_or_else(|| {
            let expected = match self.scale {
                Scale::Date => "no date",
                Scale::TimeOfDay => "not a time of day, as the others are",
                Scale::Number => "not a number, as the others are",
            };
            format!(
                "has {} in column {}, which is {expected}",
                quoted(&self.text(row)),
                quoted(column_name)
            )
        })
    }

    /// What orders the row among those of equal time. A row without a number comes last.
    pub fn tie_rank(&self, row: &Row) -> f64 {
        let Some(column) = self.tie_breaker else { return 0.0 };
        let instant = Stamp::parse_text(&self.with_suffixes(row.cell(column).into(), row))
            .or_else(|| Stamp::parse_number(row.cell(column)))
            .and_then(|stamp| stamp.instant(Reading::ISO));
        instant.map_or(f64::MAX, |(whole, fraction)| whole as f64 + fraction as f64 / 1e18)
    }
}
