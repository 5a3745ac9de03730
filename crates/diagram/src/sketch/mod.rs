//! Diagrams that come with their coordinates.

mod caption;
mod own;

use std::collections::BTreeSet;

pub(crate) use caption::{Caption, HEADER, points, rect};
pub use own::OwnDiagram;
pub(crate) use own::{Part, Role};
use skipalign_sketch::{Frame, Kind, Shape, Sketch};

use crate::{Rect, Size};

/// Free space around a sketch. The marks of its outermost shapes need some of it.
const MARGIN: f64 = 24.0;

/// A sketch with its texts set, moved so that all of it lies between the origin and `size`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Typeset {
    pub(crate) sketch: Sketch,
    /// By shape.
    pub(crate) captions: Vec<Caption>,
    pub(crate) size: Size,
}

impl Typeset {
    pub(crate) fn new(mut sketch: Sketch) -> Self {
        let extent = extent(&sketch).grown(MARGIN);
        shift(&mut sketch, [-extent.x as i32, -extent.y as i32]);
        Self { captions: captions(&sketch), size: Size::new(extent.width, extent.height), sketch }
    }
}

fn captions(sketch: &Sketch) -> Vec<Caption> {
    let is_content = |shape: &&Shape| shape.kind != Kind::Pool;
    let filled: BTreeSet<_> =
        sketch.shapes.iter().filter(is_content).map(|shape| &shape.process).collect();
    let caption = |shape: &Shape| Caption::of_shape(shape, !filled.contains(&shape.process));
    sketch.shapes.iter().map(caption).collect()
}

/// Around all shapes, edges and texts.
pub(crate) fn extent(sketch: &Sketch) -> Rect {
    let shapes = sketch.shapes.iter().map(|shape| rect(shape.frame));
    let bends = sketch.edges.iter().flat_map(points).map(|at| Rect::around(at, Size::default()));
    let texts = captions(sketch).into_iter().chain(sketch.edges.iter().map(Caption::of_edge));
    hull(shapes.chain(bends).chain(texts.filter_map(|caption| caption.frame())))
}

/// The least rectangle around all of them.
pub(crate) fn hull(rects: impl IntoIterator<Item = Rect>) -> Rect {
    let both = |a: Rect, b: Rect| {
        let (x, y) = (a.x.min(b.x), a.y.min(b.y));
        Rect::new(x, y, Size::new(a.right().max(b.right()) - x, a.bottom().max(b.bottom()) - y))
    };
    rects.into_iter().reduce(both).unwrap_or_default()
}

pub(crate) fn shift(sketch: &mut Sketch, by: [i32; 2]) {
    let step = |corner: &mut [i32]| {
        corner.iter_mut().zip(by).for_each(|(value, by)| *value = value.saturating_add(by));
    };
    let step_frame = |frame: &mut Frame| step(frame);
    for shape in &mut sketch.shapes {
        shape.label.iter_mut().chain([&mut shape.frame]).for_each(step_frame);
    }
    for edge in &mut sketch.edges {
        edge.label.iter_mut().for_each(step_frame);
        edge.points.iter_mut().for_each(|point| step(point));
    }
}
