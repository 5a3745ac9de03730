//! Aligns wide parallel blocks in polynomial time.
//!
//! Branches that share no label are independent: each sees its own events, their costs add up and
//! their counts multiply. A block inside a sequence or loop is tabulated over intervals of the
//! trace. The price is time that is cubic in the trace at worst, so this complements the search.
//!
//! Once a model: `survey` finds the wide blocks, and `plan` divides the tree into parts. Then for
//! each trace: `projection` gives each part its events, `table` holds a score for each `item` as
//! `recurrence` defines it, and `extract` builds the graph from the items of the best score.
//! `columns` repeats the recurrence as fast loops, and fills every part but the units: change both.

mod columns;
mod extract;
mod item;
mod plan;
mod projection;
mod recurrence;
mod survey;
mod table;
mod unit;

pub(crate) use self::{
    extract::Extraction, plan::Plan, projection::Projection, survey::most_states, table::Table,
};
