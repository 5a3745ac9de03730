//! What the tables hold a score for.
//!
//! A *score* is the cost of an execution's skips, less the log cost of the events that it
//! synchronises. So a log move scores 0, and an event that a part leaves alone needs no bookkeeping.
//! The cost of an alignment is its score plus the log cost of the whole trace.

/// One of the two sides of a loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Do,
    Redo,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Do, Self::Redo];

    pub fn other(self) -> Self {
        if self == Self::Do { Self::Redo } else { Self::Do }
    }
}

/// Which executions of a part an [`Item`] stands for. All their synchronous moves lie in its interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Layer {
    /// Whole executions with at least one synchronous move.
    Anywhere,
    /// Whole executions in which the interval's first event is synchronous.
    Anchored,
    /// Of a loop: the rest of an execution, from a run of this side that is anchored.
    FromSide(Side),
    /// Of a unit: the rest of an execution, from this state of its automaton, which is not the start.
    /// It may have no synchronous move.
    FromState(u32),
}

impl Layer {
    /// Every part has the first two layers.
    pub const SHARED: usize = 2;

    /// Its place among the layers of its part. No part is both a loop and a unit.
    pub fn index(self) -> usize {
        match self {
            Self::Anywhere => 0,
            Self::Anchored => 1,
            Self::FromSide(side) => Self::SHARED + side as usize,
            Self::FromState(state) => Self::SHARED + state as usize - 1,
        }
    }
}

/// One entry of the tables. The interval counts the part's own events, and leaves out `end`.
///
/// Take the part `+( b, c )` and the trace ⟨a, c, b, c⟩. Its own events are ⟨c, b, c⟩. At unit costs,
/// the interval 0..1 scores 0: it synchronises c and skips b. The interval 0..3 scores −2, in one way
/// if it is [`Layer::Anchored`] and in two if it is [`Layer::Anywhere`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Item {
    pub part: usize,
    pub layer: Layer,
    pub start: u32,
    pub end: u32,
}
