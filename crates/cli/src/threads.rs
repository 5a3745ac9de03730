//! Shares variants among threads that each keep their own aligner, and so their own cache.

use std::{
    iter,
    ops::Range,
    sync::atomic::{AtomicUsize, Ordering},
};

use rayon::prelude::*;
use skipalign_core::Aligner;

/// The result of `work` for each variant, in order.
pub fn share_out<T: Send>(
    aligners: &mut [Aligner],
    variants: Range<usize>,
    work: impl Fn(&mut Aligner, usize) -> T + Sync,
) -> Vec<T> {
    if let [aligner] = aligners {
        return variants.map(|variant| work(aligner, variant)).collect();
    }
    // One at a time, because a single variant can take longer than all the others.
    let next = AtomicUsize::new(variants.start);
    let take =
        || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|variant| variants.contains(variant));
    let mut results: Vec<(usize, T)> = (aligners.par_iter_mut().with_max_len(1))
        .flat_map_iter(|aligner| {
            iter::from_fn(take).map(|variant| (variant, work(aligner, variant)))
        })
        .collect();
    results.sort_unstable_by_key(|&(variant, _)| variant);
    results.into_iter().map(|(_, result)| result).collect()
}
