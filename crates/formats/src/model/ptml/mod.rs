//! PTML, the XML form of process trees in ProM and PM4Py.

mod read;
mod write;

pub(super) use read::read;
pub use write::write_ptml;

/// PM4Py reads no interleaved block, so one is written as the choice of its orders. This name on
/// the choice lets the reader restore it.
const SPELT_OUT: &str = "interleaved";

/// Every order of the items, the given one first.
fn orders<T: Clone>(items: &[T]) -> Vec<Vec<T>> {
    if items.is_empty() {
        return vec![vec![]];
    }
    let led_by = |first: usize| {
        let rests = orders(&[&items[..first], &items[first + 1..]].concat());
        rests.into_iter().map(move |rest| [&items[first..=first], &rest].concat())
    };
    (0..items.len()).flat_map(led_by).collect()
}

fn order_count(items: usize) -> usize {
    (1..=items).fold(1, usize::saturating_mul)
}
