//! An exact count: a machine integer until it overflows.

use alloc::{borrow::Cow, sync::Arc};

use num_bigint::BigUint;

/// Large values are shared, because most steps of a graph pass a count on unchanged.
#[derive(Clone, Debug)]
pub(crate) enum Count {
    Small(u128),
    Large(Arc<BigUint>),
}

impl Count {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    pub fn to_big(&self) -> Cow<'_, BigUint> {
        match self {
            Self::Small(small) => Cow::Owned((*small).into()),
            Self::Large(large) => Cow::Borrowed(large),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Self::Small(1))
    }

    /// What it costs, beyond a machine integer, to make and keep a number of this length.
    #[inline]
    pub fn steps(&self) -> usize {
        match self {
            Self::Small(_) => 0,
            Self::Large(large) => 1 + large.bits() as usize / 320,
        }
    }

    #[inline]
    pub fn plus(self, other: &Self) -> Self {
        if let (Self::Small(a), Self::Small(b)) = (&self, other)
            && let Some(sum) = a.checked_add(*b)
        {
            return Self::Small(sum);
        }
        self.plus_large(other)
    }

    fn plus_large(self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(0), _) => other.clone(),
            (sum, Self::Small(0)) => sum,
            (Self::Small(small), _) => Self::Large(Arc::new(&*other.to_big() + small)),
            (Self::Large(mut sum), _) => {
                *Arc::make_mut(&mut sum) += &*other.to_big();
                Self::Large(sum)
            }
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(0), _) | (_, Self::Small(0)) => Self::ZERO,
            (Self::Small(1), factor) | (factor, Self::Small(1)) => factor.clone(),
            (Self::Small(a), Self::Small(b)) if a.checked_mul(*b).is_some() => Self::Small(a * b),
            _ => Self::Large(Arc::new(&*self.to_big() * &*other.to_big())),
        }
    }

    /// The steps of [`Self::times`].
    pub fn steps_times(&self, other: &Self) -> usize {
        if self.is_one() || other.is_one() {
            return 0;
        }
        self.steps() + other.steps() + self.steps().saturating_mul(other.steps()) / 4
    }
}
