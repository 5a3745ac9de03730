//! The Inductive Miner with infrequent-behaviour filtering, after Leemans, Fahland and van der
//! Aalst.
//!
//! The miner looks at which activities directly follow each other, finds the operator that explains
//! this best (a *cut*), splits the log among the operator's children, and goes on with each part.
//! Where there is no cut it drops infrequent edges and tries again, and then *falls through* to ever
//! looser patterns.

mod cut;
mod fall_through;
mod graph;
mod miner;
mod self_distance;
mod sequence_cut;
mod split;
mod sublog;

use skipalign_core::{EventLog, Tree, TreeError};

/// The most distinct activities that a log may have. Memory grows with their square.
pub const MAX_ACTIVITIES: usize = 2_000;

/// Why a log gives no tree.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DiscoveryError {
    /// The noise threshold is out of range.
    #[error("the noise is {0}, but must be from 0 to 1")]
    Noise(f64),
    /// There is nothing to learn from.
    #[error("the log has no case to discover a model from")]
    NoCases,
    /// There are more than [`MAX_ACTIVITIES`] activities.
    #[error("the log has {0} activities, more than the limit of {MAX_ACTIVITIES} for discovery")]
    TooManyActivities(usize),
    /// The mined tree is not valid.
    #[error(transparent)]
    Tree(#[from] TreeError),
}

/// Mines a tree in canonical form, with each activity at most once.
///
/// At `noise` 0 every trace fits the tree. Above that, behaviour may be left out if it is rarer than
/// that share of its most frequent alternative. The order of the log's cases does not matter.
///
/// ```
/// use skipalign_core::EventLog;
/// use skipalign_formats::text::tree_text;
///
/// let log = EventLog::from_traces([&["a", "b", "c"][..], &["a", "c", "b"], &["a", "d"]]);
/// let tree = skipalign_discovery::discover(&log, 0.0)?;
/// assert_eq!(tree_text(&tree), "->( 'a', X( +( 'b', 'c' ), 'd' ) )");
/// # Ok::<(), skipalign_discovery::DiscoveryError>(())
/// ```
pub fn discover(log: &EventLog, noise: f64) -> Result<Tree, DiscoveryError> {
    if !(0.0..=1.0).contains(&noise) {
        return Err(DiscoveryError::Noise(noise));
    }
    if log.case_count() == 0 {
        return Err(DiscoveryError::NoCases);
    }
    let log = sublog::Sublog::of(log);
    if log.labels.len() > MAX_ACTIVITIES {
        return Err(DiscoveryError::TooManyActivities(log.labels.len()));
    }
    Ok(Tree::new(&miner::mine(log, noise))?)
}
