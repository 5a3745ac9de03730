//! The user's work, and the results that derive from it.

pub mod results;
pub mod state;
