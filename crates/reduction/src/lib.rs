//! Turns a sound workflow net into a process tree with exactly its language.
//!
//! Each transition of a [`Net`] stands for a block. Steps that keep the language merge transitions
//! until one is left, so a result is never an approximation. `docs/reduction.md` explains the steps.
//!
//! ```
//! use skipalign_core::{Block, Operator};
//! use skipalign_reduction::{Element, Net, Parts};
//!
//! let (mut net, mut parts) = (Net::new(), Parts::default());
//! net.step(parts.activity("a", Element(0)), Net::SOURCE, Net::SINK);
//! net.step(parts.activity("b", Element(1)), Net::SOURCE, Net::SINK);
//! let whole = net.reduce(&mut parts).unwrap();
//! let (block, leaves) = parts.to_block(whole).unwrap();
//! assert_eq!(block, Block::Operator(Operator::Choice, ["a", "b"].map(Block::activity).into()));
//! assert_eq!(leaves, [Element(0), Element(1)]);
//! ```

mod copying;
mod factoring;
mod game;
mod minimise;
mod net;
mod parts;
mod paths;
mod reduce;
mod refusal;
mod region;
mod rules;
mod soundness;
mod spelling;

pub use net::{Firing, Net, PlaceId};
pub use parts::{Part, Parts};
pub use reduce::MAX_COPIED_ACTIVITIES;
pub use refusal::{Fault, Refusal};

/// The caller's number for a task, gateway, place or transition of its file. Leaves and refusals
/// point back to the file with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Element(pub usize);
