//! The user's choices for reading a log.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

/// Given as the time or lifecycle column, this says that the table has none.
pub const NO_COLUMN: &str = "none";

/// How to read a log. Whatever is left open is found from the file.
///
/// A column is given by its name, in any case, or by its number from 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LogOptions {
    /// The column of case ids.
    pub case_column: Option<String>,
    /// The column of activities.
    pub activity_column: Option<String>,
    /// The column, or in XES the key, by which each case is sorted; [`NO_COLUMN`] keeps the order of the file.
    pub time_column: Option<String>,
    /// The column of lifecycle values, or [`NO_COLUMN`].
    pub lifecycle_column: Option<String>,
    /// How to read a date such as 03/04/05.
    pub date_order: Option<DateOrder>,
    /// The name of one of the log's classifiers, or attribute keys with `+` between.
    pub classifier: Option<String>,
    /// Keep only events with these lifecycle values, in any case; all if empty.
    /// An event without one counts as `complete`.
    pub lifecycle: Vec<String>,
    /// The character between the cells of a text table.
    pub separator: Option<char>,
    /// The row, from 1, that names the columns; 0 if there is none.
    pub header_row: Option<u64>,
    /// The name of a workbook's sheet, or of a file in a ZIP archive.
    pub sheet: Option<String>,
    /// The encoding of a file with no byte-order mark, such as `windows-1250`.
    pub encoding: Option<String>,
    /// Leave out, with a note, the rows and events that lack a case, an activity or a readable time.
    pub skip_incomplete: bool,
}

/// Which part of a date comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum DateOrder {
    /// 31/12/99.
    DayFirst,
    /// 12/31/99.
    MonthFirst,
    /// 99/12/31. A year of four digits needs no option.
    YearFirst,
}

impl DateOrder {
    /// Every order.
    pub const ALL: [Self; 3] = [Self::DayFirst, Self::MonthFirst, Self::YearFirst];
}

impl fmt::Display for DateOrder {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::DayFirst => "day-first",
            Self::MonthFirst => "month-first",
            Self::YearFirst => "year-first",
        })
    }
}

impl FromStr for DateOrder {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_ascii_lowercase().replace(['-', '_', ' '], "").as_str() {
            "dayfirst" | "day" | "dmy" => Ok(Self::DayFirst),
            "monthfirst" | "month" | "mdy" => Ok(Self::MonthFirst),
            "yearfirst" | "year" | "ymd" => Ok(Self::YearFirst),
            _ => Err("expected day-first, month-first or year-first".into()),
        }
    }
}
