//! Rows and events that cannot be used. They are never dropped in silence.

use super::LogOptions;
use crate::{Details, OpenError, Setting, report::plural};

const NAMED: usize = 3;

/// Counts the unusable rows or events, and keeps the place and cause of the first few.
#[derive(Default)]
pub(super) struct Omissions {
    count: u64,
    causes: Vec<String>,
}

impl Omissions {
    pub fn add(&mut self, cause: impl FnOnce() -> String) {
        self.add_many(1, cause);
    }

    pub fn add_many(&mut self, count: u64, first_cause: impl FnOnce() -> String) {
        self.count += count;
        if self.causes.len() < NAMED {
            self.causes.push(first_cause());
        }
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    /// The error for when nothing would be left.
    pub fn of_all_rows(&self) -> OpenError {
        OpenError::new(format!("no row can be used: {}", self.causes.join("; ")))
    }

    /// Asks whether to leave them out or, if the user has said so, notes it.
    pub fn settle(
        &self,
        noun: &str,
        options: &LogOptions,
        details: &mut Details,
    ) -> Result<(), OpenError> {
        if self.count == 0 {
            return Ok(());
        }
        if !options.skip_incomplete {
            return Err(OpenError::new(self.describe(noun)).answered_by(Setting::SkipIncomplete));
        }
        let (amount, causes) = (plural(self.count, noun), self.listed_causes());
        let stop = if causes.ends_with('…') { "" } else { "." };
        details.note(format!("Left out {amount}: {causes}{stop}"), Setting::SkipIncomplete);
        Ok(())
    }

    /// How many cannot be used, and why.
    pub fn describe(&self, noun: &str) -> String {
        format!("{} cannot be used: {}", plural(self.count, noun), self.listed_causes())
    }

    fn listed_causes(&self) -> String {
        self.causes.join("; ") + if self.count > self.causes.len() as u64 { "; …" } else { "" }
    }
}
