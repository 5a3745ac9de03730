//! Pareto fronts of sizes: by rising width and falling height, so that none fits into another.
//!
//! Two fronts join in linear time, as in Stockmeyer's method for slicing floor plans.

use crate::Size;

/// The front of two things side by side, each size with the indices of its two parts.
pub(super) fn beside(first: &[Size], second: &[Size], gap: f64) -> Vec<(Size, [usize; 2])> {
    let mut joined = vec![];
    let (mut i, mut j) = (0, 0);
    while let (Some(a), Some(b)) = (first.get(i), second.get(j)) {
        joined.push((Size::new(a.width + gap + b.width, a.height.max(b.height)), [i, j]));
        // Only a flatter size of the taller thing makes the pair flatter.
        i += usize::from(a.height >= b.height);
        j += usize::from(b.height >= a.height);
    }
    joined
}

/// The front of one thing above another, by falling width.
pub(super) fn above(first: &[Size], second: &[Size], gap: f64) -> Vec<(Size, [usize; 2])> {
    let turn = |front: &[Size]| -> Vec<Size> {
        front.iter().rev().map(|size| size.transposed()).collect()
    };
    let back = |(size, [i, j]): (Size, [usize; 2])| {
        (size.transposed(), [first.len() - 1 - i, second.len() - 1 - j])
    };
    beside(&turn(first), &turn(second), gap).into_iter().map(back).collect()
}

/// Makes a front of any items. Widths closer than the factor `grain` count as one, which keeps
/// the front short.
pub(super) fn prune<T>(mut items: Vec<T>, size: fn(&T) -> Size, grain: f64) -> Vec<T> {
    items.sort_by(|a, b| size(a).width.total_cmp(&size(b).width));
    let mut front: Vec<T> = vec![];
    let mut class_ends = 0.0;
    for item in items {
        let own = size(&item);
        if front.last().is_some_and(|last| size(last).height <= own.height) {
            continue;
        }
        if own.width <= class_ends {
            front.pop();
        } else {
            class_ends = own.width * grain;
        }
        front.push(item);
    }
    front
}
