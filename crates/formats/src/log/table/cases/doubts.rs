//! What the user should hear once all rows are read: doubts about columns and order, and advice.

use super::{Cases, Columns, Steps};
use crate::{Details, OpenError, Setting, report::plural};

impl Cases<'_> {
    /// What may serve better than leaving out the rows that cannot be used.
    pub(super) fn other_way_out(&self) -> &'static str {
        let rows = self.layout.body.len();
        if rows - self.layout.values(self.columns.case).count() > (rows / 4).max(1) {
            ". If an id stands for the rows below it, as in merged cells, fill it down; or leave the rows out"
        } else if self.rows_without_time == self.omissions.count() {
            ". To keep every event, mend the times or take none as the time column; or leave the rows out"
        } else {
            ""
        }
    }

    /// The setting that is likeliest to be wrong when no row can be used.
    pub(super) fn suspect(&self) -> Setting {
        let is_empty = |column| self.layout.values(column).next().is_none();
        if self.layout.body.iter().all(|row| row.filled_width() > self.max_width) {
            Setting::HeaderRow
        } else if is_empty(self.columns.case) {
            Setting::CaseColumn
        } else if is_empty(self.columns.activity) {
            Setting::ActivityColumn
        } else {
            Setting::TimeColumn
        }
    }

    /// A column that never repeats is no case id.
    pub(super) fn check_case_column(&self, details: &mut Details) -> Result<(), OpenError> {
        let cases = self.case_numbers.len() as u64;
        if cases < 3
            || cases < self.rows - self.omissions.count()
            || self.options.case_column.is_some()
        {
            return Ok(());
        }
        let doubt = format!("value of {} comes twice, so every case", self.name(self.columns.case));
        if self.columns.is_case_doubtful {
            let message =
                format!("no {doubt} would have one event; which column holds the case id?");
            return Err(OpenError::new(message).answered_by(Setting::CaseColumn));
        }
        details.note(format!("No {doubt} has one event."), None);
        Ok(())
    }

    pub(super) fn note_order(&self, steps: Steps, details: &mut Details) {
        let Columns { time, time_parts, sorting, .. } = self.columns;
        if let Some(time) = time.filter(|_| self.times.are_times_of_day() && steps.reorders()) {
            let cause = format!("{} holds only times of day", self.name(time));
            let advice = "To keep the order of the file, take none as the time column.";
            details.note(
                format!("{cause}, so each case was sorted as if it lay within one day. {advice}"),
                None,
            );
        }
        if let (Some(time), Some(spare), 1..) = (time, time_parts.spare, self.rows_with_spare_time)
        {
            let (rows, time, spare) =
                (plural(self.rows_with_spare_time, "row"), self.name(time), self.name(spare));
            details
                .note(format!("Took {spare} as the time of {rows} with nothing in {time}."), None);
        }
        if let Some(sorting) =
            sorting.filter(|_| steps.turned_ties > 0 && self.times.tie_breaker == sorting)
        {
            let which =
                if time.is_some() { "events of equal time" } else { "the events of each case" };
            details.note(format!("Ordered {which} by {}.", self.name(sorting)), None);
        }
        if steps.is_newest_first() && steps.open_ties > 0 {
            let message = "The file lists the newest event first, so events of equal time were read from the bottom up.";
            details.note(message.into(), None);
        }
        if let Some(time) =
            time.filter(|_| steps.orders_nothing() && self.times.tie_breaker.is_none())
        {
            let message = format!(
                "{} is the same all through each case, so events keep the order of the file.",
                self.name(time)
            );
            details.note(message, None);
        }
    }
}
