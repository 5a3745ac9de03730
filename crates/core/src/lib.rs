//! All optimal skip alignments of a trace on a process tree.

#![no_std]

extern crate alloc;

mod block;
mod budget;
mod costs;
pub mod edit;
mod log;
mod model;
mod moves;
pub mod theory;
mod tree;

pub use block::{Block, Operator};
pub use budget::{Budget, OutOfBudget};
pub use costs::{CostError, Costs, MAX_COST};
pub use log::{EventLog, LogBuilder, Variant};
pub use model::{Model, fitness};
pub use moves::{Move, Pin};
pub use num_bigint::BigUint;
pub use tree::{ActivityId, MAX_DEPTH, MAX_NODES, NodeId, NodeKind, Tree, TreeError};
