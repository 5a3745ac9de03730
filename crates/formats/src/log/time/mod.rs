//! Times as people and programs write them.
//!
//! A date is kept as its three numbers, because only the whole column can tell day from month.

mod compact;
mod number;
mod text;
mod words;

use jiff::civil::Date;

pub(in crate::log) use self::{compact::spelt_out, number::decimal_sign_shown_by};
use crate::log::DateOrder;

/// A point in time, as far as one cell tells it. `fraction` is in units of 10⁻¹⁸.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::log) enum Stamp {
    /// `seconds` count from the date's midnight in UTC.
    Calendar { date: [i16; 3], shape: Shape, has_offset: bool, seconds: i32, fraction: u64 },
    /// A Unix time, a spreadsheet's serial number, or a position. `open_sign` was read as the decimal
    /// sign, but may set thousands apart, as in 1,000.
    Number { whole: i64, fraction: u64, open_sign: Option<Sign> },
}

/// A sign between the digits of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::log) enum Sign {
    Point,
    Comma,
}

/// Whole seconds or units, and their fraction. Instants sort as the times do.
pub(in crate::log) type Instant = (i64, u64);

/// What the spelling of a date says about the order of its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::log) enum Shape {
    /// The month had a name. The numbers are year, month, day.
    Named,
    /// A year of four digits, then nearly always the month.
    YearFirst,
    /// A year of four digits at the end.
    YearLast,
    /// No number has four digits.
    Short,
    /// There is only a time of day.
    NoDate,
}

/// How to read the dates of a column.
#[derive(Clone, Copy, Debug)]
pub(in crate::log) struct Reading {
    pub order: DateOrder,
    /// Whether 2021-17-03 is meant.
    pub is_year_day_month: bool,
    pub decimal_sign: Sign,
}

impl Reading {
    /// As ISO 8601 writes dates and programs write numbers.
    pub const ISO: Self =
        Self { order: DateOrder::YearFirst, is_year_day_month: false, decimal_sign: Sign::Point };
}

const ONE: u64 = 1_000_000_000_000_000_000;

impl Stamp {
    /// For the events of a table that has no times.
    pub const NONE: Self = Self::Number { whole: 0, fraction: 0, open_sign: None };

    pub fn parse(text: &str) -> Option<Self> {
        Self::parse_text(text).or_else(|| Self::parse_number(text))
    }

    /// A date, a time of day or both.
    pub fn parse_text(text: &str) -> Option<Self> {
        text::parse(text).map(|(stamp, _)| stamp)
    }

    pub fn parse_number(text: &str) -> Option<Self> {
        number::parse(text)
    }

    /// A key to sort by, unless there is no such date under this reading.
    pub fn instant(self, reading: Reading) -> Option<Instant> {
        let ([first, second, third], shape, seconds, fraction) = match self {
            Self::Number { whole, fraction, open_sign: Some(sign) }
                if sign != reading.decimal_sign =>
            {
                return Some((whole * 1000 + i64::try_from(fraction / (ONE / 1000)).ok()?, 0));
            }
            Self::Number { whole, fraction, .. } => return Some((whole, fraction)),
            Self::Calendar { date, shape, seconds, fraction, .. } => {
                (date, shape, seconds, fraction)
            }
        };
        let (year, month, day) = match (shape, reading.order) {
            (Shape::NoDate, _) => return Some((seconds.into(), fraction)),
            (Shape::YearFirst, _) if reading.is_year_day_month => (first, third, second),
            (Shape::Named | Shape::YearFirst, _) => (first, second, third),
            (Shape::YearLast, DateOrder::DayFirst) => (third, second, first),
            (Shape::YearLast, DateOrder::MonthFirst) => (third, first, second),
            (Shape::YearLast, DateOrder::YearFirst) => return None,
            (Shape::Short, DateOrder::DayFirst) => (full_year(third), second, first),
            (Shape::Short, DateOrder::MonthFirst) => (full_year(third), first, second),
            (Shape::Short, DateOrder::YearFirst) => (full_year(first), second, third),
        };
        let date = Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok()?;
        Some((date.duration_since(Date::ZERO).as_secs() + i64::from(seconds), fraction))
    }

    /// This date, at the time of day of `clock`. The date of `clock` does not count.
    pub fn at(self, clock: Self) -> Option<Self> {
        let Self::Calendar { date, shape, has_offset, seconds: midnight, .. } = self else {
            return None;
        };
        let Self::Calendar { has_offset: is_zoned, seconds, fraction, .. } = clock else {
            return None;
        };
        let seconds = seconds + if is_zoned { 0 } else { midnight };
        Some(Self::Calendar { date, shape, has_offset: has_offset || is_zoned, seconds, fraction })
    }

    pub fn has_offset(self) -> bool {
        matches!(self, Self::Calendar { has_offset: true, .. })
    }

    pub fn shape(self) -> Option<Shape> {
        match self {
            Self::Calendar { shape, .. } => Some(shape),
            Self::Number { .. } => None,
        }
    }
}

/// A year of two digits, as POSIX reads it.
fn full_year(year: i16) -> i16 {
    year + if year < 69 { 2000 } else { 1900 }
}

/// The digits after a decimal point, in units of 10⁻¹⁸.
fn fraction(digits: &str) -> u64 {
    let digits = digits.bytes().map(|digit| u64::from(digit - b'0'));
    digits.chain(std::iter::repeat(0)).take(18).fold(0, |sum, digit| sum * 10 + digit)
}

/// Whether the text is a time of day with no date.
pub(in crate::log) fn is_clock(text: &str) -> bool {
    Stamp::parse_text(text).and_then(Stamp::shape) == Some(Shape::NoDate)
}

/// Whether the text has a time of day other than midnight, which databases add to a bare date.
pub(in crate::log) fn has_clock(text: &str) -> bool {
    text::parse(text).is_some_and(|(_, clock)| clock.is_some_and(|seconds| seconds > 0))
}

/// Whether the text is like 22:48.1, which a spreadsheet writes for a time with fractions of a second.
/// These are minutes and seconds: the date and the hour are gone.
pub(in crate::log) fn is_cut_short(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let parts = text
        .split_once(':')
        .and_then(|(minutes, rest)| Some((minutes, rest.split_once(['.', ','])?)));
    parts.is_some_and(|(minutes, (seconds, tenths))| {
        [minutes, seconds, tenths].into_iter().all(is_digits)
    })
}
