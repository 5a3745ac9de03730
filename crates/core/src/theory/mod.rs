//! Classic alignments, and how they relate to skip alignments.
//!
//! A classic alignment is a list of [`Move`](crate::Move)s whose skips are all on leaves. A
//! [`Draft`] builds and checks one, a [`Rewriting`] takes it to its skip alignment in normal form,
//! and an [`Expansion`] leads back from a skip alignment to all that it stands for.
//!
//! ```
//! use skipalign_core::theory::{Expansion, Rewriting};
//! use skipalign_core::{Block, Budget, Model, Move, NodeId, Operator, Tree};
//!
//! let leaves = ["a", "b", "c"].map(Block::activity).to_vec();
//! let model = Model::with_unit_costs(Tree::new(&Block::Operator(Operator::Parallel, leaves))?);
//! let (trace, skip) = (&[""; 0], [Move::Skip { node: NodeId::ROOT }]);
//!
//! let expansion = Expansion::of_alignment(&model, trace, &skip, Budget::DEFAULT)?;
//! assert_eq!(expansion.count().to_string(), "6");
//! for classic in &expansion {
//!     assert_eq!(Rewriting::new(model.tree(), trace, classic)?.normal_form(model.tree()), skip);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod completion;
mod count;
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
pub use completion::{cheapest_completion, cheapest_run};
pub use count::{classic_count, classic_count_of};
pub use expansion::{ClassicAlignments, ClassicCount, Expansion, ExpansionError};
pub use rewrite::{Disorder, Rewrite, Rewriting};
pub use rule::Rule;
pub use simulation::Simulation;
