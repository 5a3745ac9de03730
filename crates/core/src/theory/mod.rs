//! Classic alignments, and how they relate to skip alignments.
//!
//! A classic alignment is a list of [`Move`](crate::Move)s whose skips are all on leaves. A
//! [`Draft`] builds and checks one, a [`Rewriting`] takes it to its skip alignment in normal form,
//! and an [`Expansion`] leads back from a skip alignment to all that it stands for.

mod check;
mod execution;
mod expansion;
mod priced;
mod product;
mod rewrite;
mod rule;
mod shape;
mod simulation;
mod unroll;

pub use check::{Draft, Fault, InvalidAlignment, check};
pub use expansion::{ClassicAlignments, ClassicCount, Expansion, ExpansionError};
pub use rewrite::{Disorder, Rewrite, Rewriting};
pub use rule::Rule;
pub use simulation::Simulation;
