//! Accepting a finding: the small edits of a model after which the deviation is allowed.
//!
//! ```
//! use skipalign_core::accept::{Relaxation, offers};
//! use skipalign_core::{Block, Budget, EventLog, Finding, Model, NodeId, Operator, Tree};
//!
//! let block = Block::Operator(Operator::Sequence, vec![Block::activity("a"), Block::activity("b")]);
//! let model = Model::with_unit_costs(Tree::new(&block)?);
//! let log = EventLog::from_traces([&["a", "b"][..], &["a"]]);
//!
//! let offers = offers(&model, &log, &Finding::Skipped(NodeId(2)), Budget::DEFAULT)?;
//! assert_eq!(offers[0].relaxation, Relaxation::MakeOptional(NodeId(2)));
//! assert_eq!(offers[0].totals.fitness, Some(1.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod gaps;
mod relaxation;

use alloc::{vec, vec::Vec};

use self::gaps::busiest_gaps;
pub use self::relaxation::{Gap, Relaxation};
use crate::{
    Budget, EventLog, Finding, Model, NodeId, Operator, OutOfBudget, Precision, Tree,
    analysis::{Totals, totals},
};

/// How many places are tried for one kind of edit. Each try aligns the whole log.
const PLACES: usize = 3;
/// A tighter edit wins over a looser one if it saves at least this many tenths of that one's saving.
const TENTHS_OF_BEST: u128 = 9;

/// An edit that keeps every run of the model and lowers the log's cost, with its exact result.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Offer {
    /// The edit.
    pub relaxation: Relaxation,
    /// The tree after it.
    pub tree: Tree,
    /// The log's cost and fitness on that tree.
    pub totals: Totals,
    /// The precision of that tree, unless the budget ran out.
    pub precision: Option<Precision>,
}

/// At most one offer of each kind that suits the finding, by rising cost.
///
/// The budget is for each variant, and for each precision. It is an error if the model itself has
/// no exact cost. An edit without one is left out, since nothing could be promised for it.
pub fn offers(
    model: &Model,
    log: &EventLog,
    finding: &Finding,
    budget: Budget,
) -> Result<Vec<Offer>, OutOfBudget> {
    let cost = totals(model, log, budget)?.cost;
    let kinds = candidates(model, log, finding, budget).into_iter();
    let mut offers: Vec<Offer> =
        kinds.filter_map(|kind| best_of_kind(model, log, cost, kind, budget)).collect();
    offers.sort_by_key(|offer| offer.totals.cost);
    Ok(offers)
}

/// For each kind of edit that suits the finding, the ones to try, from the tightest to the loosest.
fn candidates(
    model: &Model,
    log: &EventLog,
    finding: &Finding,
    budget: Budget,
) -> Vec<Vec<Relaxation>> {
    let add = |activity| additions(model, log, activity, budget);
    match finding {
        Finding::Skipped(block) => vec![vec![Relaxation::MakeOptional(*block)]],
        Finding::Unknown(activity) => vec![add(activity)],
        Finding::Repeated(activity) => {
            vec![vec![Relaxation::Repeat(activity.clone())], add(activity)]
        }
        Finding::OutOfOrder(activity) | Finding::Unexpected(activity) => {
            vec![free_orders(model.tree(), activity), add(activity)]
        }
    }
}

/// The activity once in each of its busiest gaps, and then any number of times in the busiest.
fn additions(model: &Model, log: &EventLog, activity: &str, budget: Budget) -> Vec<Relaxation> {
    let gaps = busiest_gaps(model, log, activity, budget);
    let once = gaps.iter().take(PLACES).map(|&gap| (gap, false));
    let tries = once.chain(gaps.first().map(|&gap| (gap, true)));
    tries
        .map(|(gap, repeats)| Relaxation::Add { activity: activity.into(), gap, repeats })
        .collect()
}

/// The activity freed within the smallest blocks that order it against others, and in the largest.
fn free_orders(tree: &Tree, activity: &str) -> Vec<Relaxation> {
    let orders_it = |&block: &NodeId| {
        let labels = || tree.subtree(block).filter_map(|node| tree.label(node));
        matches!(
            tree.operator(block),
            Some(Operator::Sequence | Operator::Loop | Operator::Interleaved)
        ) && labels().any(|label| label == activity)
            && labels().any(|label| label != activity)
    };
    let mut blocks: Vec<NodeId> = tree.nodes().filter(orders_it).collect();
    blocks.sort_by_cached_key(|&block| tree.subtree(block).count());
    if blocks.len() > PLACES {
        blocks.drain(PLACES..blocks.len() - 1);
    }
    let free = |within| Relaxation::FreeOrder { activity: activity.into(), within };
    blocks.into_iter().map(free).collect()
}

/// The first of the edits that saves nearly as much as the best of them, if any saves anything.
fn best_of_kind(
    model: &Model,
    log: &EventLog,
    cost: u128,
    relaxations: Vec<Relaxation>,
    budget: Budget,
) -> Option<Offer> {
    let try_out = |relaxation: Relaxation| {
        let tree = relaxation.apply(model.tree()).ok()?;
        let relaxed = Model::new(tree.clone(), model.costs().clone()).ok()?;
        let totals = totals(&relaxed, log, budget).ok().filter(|totals| totals.cost < cost)?;
        Some(Offer { relaxation, tree, totals, precision: None })
    };
    let tried: Vec<Offer> = relaxations.into_iter().filter_map(try_out).collect();
    let saving = |offer: &Offer| cost - offer.totals.cost;
    let enough = tried.iter().map(saving).max()?.saturating_mul(TENTHS_OF_BEST);
    let offer = tried.into_iter().find(|offer| saving(offer).saturating_mul(10) >= enough)?;
    Some(Offer { precision: Precision::of(&offer.tree, log, budget).ok(), ..offer })
}
