//! Settles from a whole column how its dates are to be read.

use crate::{
    Details, OpenError, Setting,
    log::{
        DateOrder,
        omissions::Omissions,
        quoted,
        time::{Instant, Reading, Shape, Sign, Stamp, decimal_sign_shown_by},
    },
};

/// A row and its time, for a message.
#[derive(Clone)]
struct Example {
    row: u64,
    text: String,
}

/// What one way to read the dates comes to.
#[derive(Default)]
struct Trial {
    misfits: u64,
    first_misfit: Option<Example>,
    range: Option<(i64, i64)>,
}

impl Trial {
    fn add(&mut self, instant: Option<Instant>, example: impl FnOnce() -> Example) {
        if let Some((second, _)) = instant {
            let (low, high) = self.range.unwrap_or((second, second));
            self.range = Some((low.min(second), high.max(second)));
        } else {
            self.misfits += 1;
            self.first_misfit.get_or_insert_with(example);
        }
    }

    fn span(&self) -> i64 {
        self.range.map_or(0, |(low, high)| high - low)
    }
}

#[derive(Default)]
pub(super) struct Timeline {
    /// By [`DateOrder::ALL`], for dates that do not start with a full year.
    orders: [Trial; 3],
    /// Year-month-day and year-day-month, for dates that do.
    year_first: [Trial; 2],
    first_open_date: Option<Example>,
    /// Whether there are times without an offset, and with one.
    has_offset: [bool; 2],
    numbers: Numbers,
}

/// What a column's numbers say about its decimal sign. The arrays go by [`Sign`].
#[derive(Default)]
struct Numbers {
    is_shown: [bool; 2],
    /// Whether a number such as 1,500 has this sign. No one who writes a bare 2 pads decimals so.
    has_padded: [bool; 2],
    has_bare: bool,
    first_open: Option<(Sign, String)>,
    /// A number such as 01.2021, whose leading zero suggests a part of a date.
    first_like_a_date: Option<String>,
    /// Whether there are Unix times in seconds, and in a finer unit.
    has_unit: [bool; 2],
}

impl Numbers {
    fn add(&mut self, whole: i64, open_sign: Option<Sign>, text: &str) {
        if let [b'0', b'1'..=b'9', b'.', ..] = text.as_bytes() {
            self.first_like_a_date.get_or_insert_with(|| quoted(text));
        }
        self.has_unit[0] |= (100_000_000..10_000_000_000).contains(&whole);
        self.has_unit[1] |= whole >= 100_000_000_000;
        if let Some(sign) = open_sign {
            self.first_open.get_or_insert_with(|| (sign, quoted(text)));
            self.has_padded[sign as usize] |= text.ends_with('0');
        } else if let Some(sign) = decimal_sign_shown_by(text) {
            self.is_shown[sign as usize] = true;
        } else {
            self.has_bare = true;
        }
    }

    fn note_doubts(&self, column: &str, details: &mut Details) {
        if let Some(example) = &self.first_like_a_date {
            let message =
                format!("Times such as {example} are no whole dates, and were sorted as numbers.");
            details.note(message, None);
        }
        if self.has_unit == [true; 2] {
            let message = format!(
                "{column} seems to mix seconds with a finer unit. It was sorted as numbers."
            );
            details.note(message, None);
        }
    }

    /// The decimal signs that the column allows, the likeliest first.
    fn decimal_signs(&self) -> Vec<Sign> {
        let Some((own, _)) = self.first_open else { return vec![Sign::Point] };
        let other = if own == Sign::Point { Sign::Comma } else { Sign::Point };
        match (self.is_shown[own as usize], self.is_shown[other as usize]) {
            (true, false) => vec![own],
            (false, true) => vec![other],
            (false, false) if self.has_bare && self.has_padded[own as usize] => vec![other],
            _ => vec![own, other],
        }
    }
}

fn reading(order: DateOrder, is_year_day_month: bool) -> Reading {
    Reading { order, is_year_day_month, ..Reading::ISO }
}

/// Whether the date exists under some reading.
pub(super) fn is_possible(stamp: Stamp) -> bool {
    let readings =
        [false, true].into_iter().flat_map(|swap| DateOrder::ALL.map(|order| reading(order, swap)));
    readings.into_iter().any(|reading| stamp.instant(reading).is_some())
}

impl Timeline {
    pub fn add(&mut self, stamp: Stamp, row: u64, text: &str) {
        let (shape, has_offset) = match stamp {
            Stamp::Calendar { shape, has_offset, .. } => (shape, has_offset),
            Stamp::Number { whole, open_sign, .. } => {
                return self.numbers.add(whole, open_sign, text);
            }
        };
        self.has_offset[usize::from(has_offset)] = true;
        let example = || Example { row, text: quoted(text) };
        match shape {
            Shape::YearFirst => {
                for (trial, swap) in self.year_first.iter_mut().zip([false, true]) {
                    trial.add(stamp.instant(reading(DateOrder::YearFirst, swap)), example);
                }
            }
            Shape::YearLast | Shape::Short => {
                self.first_open_date.get_or_insert_with(example);
                for (trial, order) in self.orders.iter_mut().zip(DateOrder::ALL) {
                    trial.add(stamp.instant(reading(order, false)), example);
                }
            }
            Shape::Named | Shape::NoDate => {}
        }
    }

    /// Whether any date depends on the [`DateOrder`].
    pub fn has_open_dates(&self) -> bool {
        self.first_open_date.is_some()
    }

    /// The readings that the column allows, the likeliest first. Dates that fit none go to `omissions`.
    pub fn readings(
        &self,
        given: Option<DateOrder>,
        column: &str,
        omissions: &mut Omissions,
        details: &mut Details,
    ) -> Result<Vec<Reading>, OpenError> {
        let mut omit = |trial: &Trial, how: &str| {
            if let Some(Example { row, text }) = &trial.first_misfit {
                let cause =
                    || format!("row {row} has {text} in column {column}, which is no {how} date");
                omissions.add_many(trial.misfits, cause);
            }
        };
        let [usual, swapped] = &self.year_first;
        let swap = usual.first_misfit.as_ref().filter(|_| swapped.misfits == 0);
        if let Some(Example { row, text }) = swap {
            let message = format!("Read dates as year, day, month, because row {row} has {text}.");
            details.note(message, None);
        } else {
            omit(usual, "year-month-day");
        }
        // A spreadsheet converts the dates that fit its own order, and leaves the others as text.
        if self.has_open_dates() && usual.range.is_some() && swapped.misfits == 0 {
            let cause =
                format!("{column} has dates in two spellings, and in one no day is above 12");
            let effect =
                "A spreadsheet may have swapped day and month there, and so changed the order";
            details.note(format!("{cause}. {effect}."), None);
        }
        self.numbers.note_doubts(column, details);
        if self.has_offset == [true; 2] {
            details.note("Some times have an offset. Took the others to be in UTC.".into(), None);
        }
        let orders = match given {
            Some(order) => {
                omit(&self.orders[order as usize], &order.to_string());
                vec![order]
            }
            None if self.has_open_dates() => self.possible_orders()?,
            None => vec![DateOrder::YearFirst],
        };
        let (signs, is_year_day_month) = (self.numbers.decimal_signs(), swap.is_some());
        let with_each_sign = |order| {
            signs.iter().map(move |&decimal_sign| Reading {
                order,
                is_year_day_month,
                decimal_sign,
            })
        };
        Ok(orders.into_iter().flat_map(with_each_sign).collect())
    }

    fn possible_orders(&self) -> Result<Vec<DateOrder>, OpenError> {
        let trial = |order: &DateOrder| &self.orders[*order as usize];
        let mut orders = DateOrder::ALL.to_vec();
        orders.retain(|order| trial(order).misfits == 0);
        // Nearly any day could also be a short year. That reading counts only if it draws the log together.
        let least_span = orders
            .iter()
            .filter(|&&order| order != DateOrder::YearFirst)
            .map(|order| trial(order).span())
            .min();
        orders.retain(|order| {
            *order != DateOrder::YearFirst
                || least_span.is_none_or(|least| trial(order).span() < least)
        });
        if let ([], [Some(one), Some(other), _]) =
            (&orders[..], self.orders.each_ref().map(|trial| trial.first_misfit.as_ref()))
        {
            return Err(OpenError::new(format!(
                "the dates follow no one order: {} in row {} cannot be day first, and {} in row {} cannot \
                 be month first",
                one.text, one.row, other.text, other.row
            ))
            .answered_by(Setting::DateOrder));
        }
        Ok(orders)
    }

    /// The question for when two readings put a case's events in different orders.
    pub fn question(&self, readings: &[Reading], case: &str) -> OpenError {
        if let Some((_, example)) = &self.numbers.first_open {
            return OpenError::new(format!(
                "the sign in times such as {example} may set apart decimals or thousands, and that \
                 changes the order of events in case {}; save them as plain numbers, or order by \
                 another column",
                quoted(case)
            ))
            .answered_by(Setting::TimeColumn);
        }
        let example = self.first_open_date.as_ref().map_or("", |example| &example.text);
        let orders: Vec<String> =
            readings.iter().map(|reading| reading.order.to_string()).collect();
        OpenError::new(format!(
            "dates such as {example} can be read {}, and that changes the order of events in case {}",
            orders.join(" or "),
            quoted(case)
        ))
        .answered_by(Setting::DateOrder)
    }
}
