//! All optimal skip alignments of a trace on a process tree.
//!
//! An alignment explains a trace by a run of a model. A *skip alignment* (Bär, Wynn and Leemans,
//! BPM 2025) says "this whole block was skipped" where a classic one spells out a run of the block,
//! and its normal form drops orders that mean nothing. This crate finds every optimal one. It
//! counts, indexes and summarises them without listing them, since a real trace can have 10⁷⁷.
//!
//! ```
//! use skipalign_core::{Aligner, Block, Budget, Model, Move, NodeId, Operator, Pin, Tree};
//!
//! // ->( 'a', 'b' ), whose nodes are numbered 0, 1 and 2.
//! let block = Block::Operator(Operator::Sequence, vec![Block::activity("a"), Block::activity("b")]);
//! let mut aligner = Aligner::new(Model::with_unit_costs(Tree::new(&block)?));
//!
//! let alignments = aligner.align(&["b", "a"], Budget::DEFAULT)?;
//! assert_eq!((alignments.cost(), alignments.count().to_string()), (2, "2".into()));
//!
//! let without_b = alignments.pinned(&[Pin::Missing(NodeId(2))], Budget::DEFAULT)?;
//! let moves = vec![
//!     Move::Log { event: 0 },
//!     Move::Sync { event: 1, node: NodeId(1) },
//!     Move::Skip { node: NodeId(2) },
//! ];
//! assert_eq!(without_b.iter().collect::<Vec<_>>(), [moves]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Start at [`Aligner`] and [`Alignments`]. [`analysis`] does a whole log, [`theory`] relates
//! skip alignments to classic ones, and [`edit`] and [`accept`] change trees.
//! The crate needs only `alloc`. It has
//! no clock: a [`Budget`] bounds all work, and running out is an error, never a partial answer.

#![no_std]

extern crate alloc;

pub mod accept;
mod aligner;
mod alignments;
pub mod analysis;
mod automaton;
mod block;
mod budget;
mod canonical;
mod costs;
pub mod edit;
mod event;
mod finding;
mod log;
mod model;
mod moves;
mod precision;
mod race;
mod search;
mod split;
mod summary;
mod sweep;
pub mod theory;
mod tree;

pub use aligner::{Aligner, Measure, Method};
pub use alignments::{
    Alignments, Certainty, Frequency, GroupMarks, Groups, MarkedGroup, Statistics,
};
pub use block::{Block, Operator};
pub use budget::{Budget, OutOfBudget};
pub use costs::{CostError, Costs, MAX_COST};
pub use finding::{Diagnoses, Diagnosis, Finding};
pub use log::{EventLog, LogBuilder, Variant};
pub use model::{Model, fitness};
pub use moves::{Move, Pin};
pub use num_bigint::BigUint;
pub use precision::Precision;
pub use search::{Replay, ReplayEdge, ReplayState, SuccessorKind};
pub use summary::{Cases, LogSummary, UnsharedActivities};
pub use tree::{ActivityId, MAX_DEPTH, MAX_NODES, NodeId, NodeKind, Tree, TreeError};
