//! Aligns wide parallel blocks in polynomial time.
//!
//! Branches that share no label are independent: each sees its own events, their costs add up and
//! their counts multiply. A block inside a sequence or loop is tabulated over intervals of the
//! trace. The price is time that is cubic in the trace at worst, so this complements the search.

mod extract;
mod plan;
mod projection;
mod recurrence;
mod survey;
mod table;
mod unit;

pub(crate) use self::{extract::Extraction, plan::Plan, projection::Projection, table::Table};
