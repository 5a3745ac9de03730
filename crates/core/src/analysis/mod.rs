//! The one way from a log to its results: [`analyse`] each variant, and add the results to a
//! [`LogAnalysis`]. Callers add threads or workers, and reports and diagrams only read.
//!
//! ```
//! use skipalign_core::{
//!     Aligner, Block, Budget, EventLog, Model, Operator, Tree,
//!     analysis::{LogAnalysis, Request, analyse},
//! };
//!
//! let block = Block::Operator(Operator::Sequence, vec![Block::activity("a"), Block::activity("b")]);
//! let model = Model::with_unit_costs(Tree::new(&block)?);
//! let log = EventLog::from_traces([&["a"][..], &["b", "a"]]);
//!
//! let request = Request::new(Budget::DEFAULT).with_findings();
//! let (mut aligner, mut analysis) = (Aligner::new(model.clone()), LogAnalysis::new(&model, &log));
//! for (index, variant) in log.variants.iter().enumerate() {
//!     analysis.add(&model, &log, index, &analyse(&mut aligner, &log.trace(variant), &request));
//! }
//! let ranked = analysis.ranked_findings(model.tree());
//! let figures = ranked.iter().map(|(finding, c)| format!("{finding} {} {}", c.certain, c.possible));
//! assert!(figures.eq(["skipped:2 1 1", "out_of_order:a 0 1", "out_of_order:b 0 1"]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod log;
mod ranking;
mod request;
mod variant;

pub use self::{
    log::{LogAnalysis, Totals, totals},
    ranking::{rank, telling_blocks, telling_findings},
    request::Request,
    variant::{Analysed, VariantAnalysis, analyse},
};
