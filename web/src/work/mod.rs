//! The user's work, and the results that derive from it.

pub mod on_show;
pub mod results;
pub mod state;
