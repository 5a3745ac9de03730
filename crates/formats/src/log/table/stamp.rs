//! Times as people and programs write them.
//!
//! A date is kept as its three numbers, because only the whole column can tell day from month.

use jiff::civil::Date;

use crate::log::DateOrder;

/// A point in time, as far as one cell tells it. `fraction` is in units of 10⁻¹⁸.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stamp {
    /// `seconds` count from the date's midnight in UTC.
    Calendar { date: [i16; 3], shape: Shape, has_offset: bool, seconds: i32, fraction: u64 },
    /// A Unix time, a spreadsheet's serial number, or a position.
    Number { whole: i64, fraction: u64 },
}

/// What the spelling of a date says about the order of its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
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
pub(super) struct Reading {
    pub order: DateOrder,
    /// Whether 2021-17-03 is meant.
    pub is_year_day_month: bool,
}

const ONE: u64 = 1_000_000_000_000_000_000;

impl Stamp {
    pub fn parse(text: &str) -> Option<Self> {
        Self::parse_text(text).or_else(|| Self::parse_number(text))
    }

    /// A date, a time of day or both.
    pub fn parse_text(text: &str) -> Option<Self> {
        super::time_text::parse(text).map(|(stamp, _)| stamp)
    }

    pub fn parse_number(text: &str) -> Option<Self> {
        let mut text = text.replace([' ', '\u{A0}', '\u{202F}'], "");
        if text.matches(',').count() > 1 || text.contains('.') {
            text = text.replace(',', "");
        }
        text = text.replace(',', ".");
        if text.contains(['e', 'E']) {
            text = text.parse::<f64>().ok()?.to_string();
        }
        let (whole, digits) = text.split_once('.').unwrap_or((&text, ""));
        if !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return None;
        }
        let (whole, fraction) = (whole.parse::<i64>().ok()?, fraction(digits));
        Some(if text.starts_with('-') && fraction > 0 {
            Self::Number { whole: whole.checked_sub(1)?, fraction: ONE - fraction }
        } else {
            Self::Number { whole, fraction }
        })
    }

    /// A key to sort by, unless there is no such date under this reading.
    pub fn instant(self, reading: Reading) -> Option<(i64, u64)> {
        let ([first, second, third], shape, seconds, fraction) = match self {
            Self::Number { whole, fraction } => return Some((whole, fraction)),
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

    pub fn shape(self) -> Option<Shape> {
        match self {
            Self::Calendar { shape, .. } => Some(shape),
            Self::Number { .. } => None,
        }
    }
}

/// A year of two digits, as POSIX reads it.
pub(super) fn full_year(year: i16) -> i16 {
    year + if year < 69 { 2000 } else { 1900 }
}

/// The digits after a decimal point, in units of 10⁻¹⁸.
pub(super) fn fraction(digits: &str) -> u64 {
    let digits = digits.bytes().map(|digit| u64::from(digit - b'0'));
    digits.chain(std::iter::repeat(0)).take(18).fold(0, |sum, digit| sum * 10 + digit)
}

/// Whether the text is a time of day with no date.
pub(super) fn is_clock(text: &str) -> bool {
    Stamp::parse_text(text).and_then(Stamp::shape) == Some(Shape::NoDate)
}

/// Whether the text has a time of day.
pub(super) fn has_clock(text: &str) -> bool {
    super::time_text::parse(text).is_some_and(|(_, has_clock)| has_clock)
}
