//! The arithmetic of a pass over the graph.
//!
//! No gate has more alignments than the root. So if the root's count fits a machine word, a whole
//! pass runs on words, with no check for overflow and nothing to free.

use num_bigint::BigUint;

use super::{Alignments, Count};
use crate::{OutOfBudget, budget::Meter};

pub(super) trait Number: Clone {
    const ZERO: Self;
    const ONE: Self;

    fn of(count: &Count) -> Self;
    fn is_zero(&self) -> bool;
    fn add(&mut self, other: &Self, meter: &mut Meter) -> Result<(), OutOfBudget>;
    fn product(&self, other: &Self, meter: &mut Meter) -> Result<Self, OutOfBudget>;
    fn big(&self) -> BigUint;
}

impl Alignments {
    pub(super) fn counts_fit_a_word(&self) -> bool {
        self.count.bits() <= u64::BITS.into()
    }
}

/// The ways to complete a gate that one alignment uses twice can pass the root's count. Such a sum
/// wraps round, and is never part of a result.
impl Number for u64 {
    const ZERO: Self = 0;
    const ONE: Self = 1;

    fn of(count: &Count) -> Self {
        match count {
            Count::Small(small) => *small as Self,
            Count::Large(_) => unreachable!("the root's count fits a word"),
        }
    }

    fn is_zero(&self) -> bool {
        *self == 0
    }

    fn add(&mut self, other: &Self, _: &mut Meter) -> Result<(), OutOfBudget> {
        *self = self.wrapping_add(*other);
        Ok(())
    }

    fn product(&self, other: &Self, _: &mut Meter) -> Result<Self, OutOfBudget> {
        Ok(self.wrapping_mul(*other))
    }

    fn big(&self) -> BigUint {
        (*self).into()
    }
}

impl Number for Count {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    fn of(count: &Count) -> Self {
        count.clone()
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    fn add(&mut self, other: &Self, meter: &mut Meter) -> Result<(), OutOfBudget> {
        let is_shared = self.is_zero() || other.is_zero();
        *self = core::mem::replace(self, Self::ZERO).plus(other);
        meter.spend(if is_shared { 0 } else { self.steps() })
    }

    fn product(&self, other: &Self, meter: &mut Meter) -> Result<Self, OutOfBudget> {
        meter.spend(self.steps_times(other))?;
        Ok(self.times(other))
    }

    fn big(&self) -> BigUint {
        self.to_big().into_owned()
    }
}
