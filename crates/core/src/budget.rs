//! A bound on work and memory that needs no clock.

/// How much one computation may do.
///
/// A step is a small, fixed piece of work that keeps at most some tens of bytes, so the budget
/// bounds time and memory alike, and the same input always ends the same way. Each method of
/// alignment has the whole budget, so a larger one never loses an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Budget {
    /// The most steps.
    pub steps: u64,
}

impl Budget {
    /// Ends a hopeless search within seconds and well under 1 GB.
    pub const DEFAULT: Self = Self { steps: 20_000_000 };
}

impl Default for Budget {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// The budget ran out before there was an exact answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no exact answer within the budget of {} steps", .budget.steps)]
pub struct OutOfBudget {
    /// The budget that was too small.
    pub budget: Budget,
}

/// What is left of a budget.
#[derive(Clone, Debug)]
pub(crate) struct Meter {
    budget: Budget,
    left: u64,
}

impl Meter {
    pub(crate) fn new(budget: Budget) -> Self {
        Self { budget, left: budget.steps }
    }

    pub(crate) fn left(&self) -> u64 {
        self.left
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), OutOfBudget> {
        let left = self.left.checked_sub(steps as u64);
        self.left = left.ok_or(OutOfBudget { budget: self.budget })?;
        Ok(())
    }
}
