//! What the first values of a column say about its role.

use hashbrown::{HashMap, HashSet};

use super::header::Layout;
use crate::log::time::{Stamp, has_clock, is_clock, is_cut_short, spelt_out};

/// How the values of a column change from one row of a case to its next.
#[derive(Clone, Copy, Default)]
pub(super) struct Changes {
    pub same: usize,
    pub different: usize,
}

impl Changes {
    /// Whether the value never changes within a case, in at least so many chances.
    pub fn is_constant(self, least_chances: usize) -> bool {
        self.different == 0 && self.same >= least_chances
    }
}

impl Layout<'_> {
    /// The filled cells of a column.
    pub fn values(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.body.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// Whether the column has values, and at least half of them pass the test.
    pub fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let values = self.values(column);
        2 * values.clone().filter(|value| test(value)).count() >= values.count().max(1)
    }

    pub fn holds_times(&self, column: usize) -> bool {
        self.mostly(column, |value| Stamp::parse_text(value).is_some())
    }

    /// Whether it holds times of day. Databases put a fixed day before them, such as 1899-12-30.
    pub fn holds_clocks(&self, column: usize) -> bool {
        const FIRST_DAYS: [&str; 4] = ["1899", "1900", "1970", "0001"];
        let day = |value| Stamp::parse_text(value).and(value.split([' ', 'T']).next());
        let first = self.values(column).next().and_then(day);
        self.mostly(column, is_clock)
            || (first.is_some_and(|day| FIRST_DAYS.iter().any(|year| day.contains(year)))
                && self.values(column).all(|value| day(value) == first)
                && self.values(column).any(has_clock))
    }

    /// Whether a spreadsheet has left only minutes and seconds, as in 22:48.1 or, for some row, 45:02.
    pub fn holds_cut_times(&self, column: usize) -> bool {
        let is_pair =
            |value: &str| value.len() <= "45:02".len() && is_cut_short(&format!("{value}.0"));
        self.mostly(column, is_cut_short)
            || (self.values(column).all(is_pair) && !self.values(column).all(is_clock))
    }

    pub fn holds_numbers(&self, column: usize) -> bool {
        self.mostly(column, |value| Stamp::parse_number(value).is_some())
    }

    /// Whether nearly every value is a date in one run of digits, which a counter would not keep up.
    pub fn holds_compact_dates(&self, column: usize) -> bool {
        let values = self.values(column);
        // Five digits alone are a spreadsheet's serial number.
        values.clone().any(|value| value.len() > 5)
            && 10 * values.clone().filter_map(spelt_out).count() > 9 * values.count()
    }

    pub fn repeats(&self, column: usize) -> bool {
        let mut seen = HashSet::new();
        self.values(column).any(|value| !seen.insert(value))
    }

    pub fn changes(&self, column: usize, case: Option<usize>) -> Changes {
        let (mut last, mut changes) = (HashMap::new(), Changes::default());
        let Some(case) = case else { return changes };
        for row in self.body.iter().filter(|row| !row.cell(column).is_empty()) {
            match last.insert(row.cell(case), row.cell(column)) {
                Some(before) if before == row.cell(column) => changes.same += 1,
                Some(_) => changes.different += 1,
                None => {}
            }
        }
        changes
    }

    /// Whether the values are whole numbers that leave no gap, as positions do.
    pub fn counts_up(&self, column: usize) -> bool {
        let numbers = self.values(column).map(|value| value.parse::<i64>().ok());
        let Some(mut numbers) = numbers.collect::<Option<Vec<i64>>>() else { return false };
        numbers.sort_unstable();
        numbers.dedup();
        numbers.len() > 1 && numbers.windows(2).all(|pair| pair[0] + 1 == pair[1])
    }
}
