//! The ways of edges. Some tools let them run from centre to centre, and some give none at all.

use skipalign_sketch::{Kind, Shape};

use super::pixels;

/// A way with more bends is drawn with these first ones.
pub(super) const MOST_BENDS: usize = 100;

pub(super) fn centre(shape: &Shape) -> [i32; 2] {
    let [x, y, width, height] = shape.frame;
    [x + width / 2, y + height / 2]
}

/// The way through `points`, cut off where it begins or ends inside its source or its target.
pub(super) fn docked(
    mut points: Vec<[i32; 2]>,
    source: Option<&Shape>,
    target: Option<&Shape>,
) -> Vec<[i32; 2]> {
    points.dedup();
    for shape in [source, target] {
        points.reverse();
        // An edge may well end inside a pool or another container.
        let is_solid =
            |shape: &&Shape| !matches!(shape.kind, Kind::Pool | Kind::Lane | Kind::Group);
        if let Some(shape) = shape.filter(is_solid) {
            cut_end(&mut points, shape);
        }
    }
    points
}

fn cut_end(points: &mut Vec<[i32; 2]>, shape: &Shape) {
    let is_inside = |point: &[i32; 2]| holds(shape, point.map(f64::from));
    let Some(last_outside) = points.iter().rposition(|point| !is_inside(point)) else { return };
    let Some(inside) = points.get(last_outside + 1) else { return };
    let (mut outside, mut inside) = (points[last_outside].map(f64::from), inside.map(f64::from));
    // Thirty halvings bring the longest line that a sketch can hold below a pixel.
    for _ in 0..30 {
        let middle = [0, 1].map(|axis| f64::midpoint(outside[axis], inside[axis]));
        *(if holds(shape, middle) { &mut inside } else { &mut outside }) = middle;
    }
    points.truncate(last_outside + 1);
    points.push(pixels(outside, 1.0));
    points.dedup();
}

fn holds(shape: &Shape, [x, y]: [f64; 2]) -> bool {
    let [left, top, width, height] = shape.frame.map(f64::from);
    // From the centre, with the sides at 1.
    let across = (2.0 * (x - left) / width - 1.0).abs();
    let down = (2.0 * (y - top) / height - 1.0).abs();
    match shape.kind {
        Kind::Gateway => across + down < 1.0,
        Kind::Start | Kind::Intermediate | Kind::End | Kind::Place => {
            across * across + down * down < 1.0
        }
        _ => across < 1.0 && down < 1.0,
    }
}
