//! How the author of a diagram or net drew it. This is read apart from what the model means, so a
//! model that gives no tree can be shown too.

mod bpmn;
mod looks;
mod pnml;
mod routes;

use hashbrown::HashSet;
use skipalign_sketch::{Frame, Sketch};

use super::xml::{Document, Element};
use super::{MAX_MODEL_BYTES, ModelFormat};

/// A coordinate beyond this is taken for a mistake, and its element is left out.
const FARTHEST: f64 = 1e7;
const LONGEST_NAME: usize = 400;

/// Why a file gives no sketch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoSketch {
    /// It is no BPMN or PNML file, has no coordinates, or puts most shapes on one spot.
    #[error("the file holds no drawing")]
    NotDrawn,
    /// It has more than [`Sketch::MAX_ELEMENTS`] shapes and edges.
    #[error("the file's drawing has more than the limit of {} elements", Sketch::MAX_ELEMENTS)]
    TooLarge,
}

/// The shapes and edges of a BPMN or PNML file, where its author put them.
pub fn read_sketch(text: &str) -> Result<Sketch, NoSketch> {
    let text = text.trim_start_matches('\u{feff}');
    let read = match ModelFormat::of(text) {
        _ if text.len() > MAX_MODEL_BYTES => return Err(NoSketch::NotDrawn),
        Some(ModelFormat::Bpmn) => bpmn::read,
        Some(ModelFormat::Pnml) => pnml::read,
        _ => return Err(NoSketch::NotDrawn),
    };
    let sketch = read(Document::parse(text).map_err(|_| NoSketch::NotDrawn)?.root());
    let spots: HashSet<Frame> = sketch.shapes.iter().map(|shape| shape.frame).collect();
    // Some tools give every node the same coordinates where nobody has laid the model out.
    if spots.len() < 2 || 2 * spots.len() <= sketch.shapes.len() {
        Err(NoSketch::NotDrawn)
    } else if sketch.shapes.len() + sketch.edges.len() > Sketch::MAX_ELEMENTS {
        Err(NoSketch::TooLarge)
    } else {
        Ok(sketch)
    }
}

fn number(element: Element, key: &str) -> Option<f64> {
    element.attribute(key)?.trim().parse().ok().filter(|value: &f64| value.abs() <= FARTHEST)
}

fn point(element: Element) -> Option<[f64; 2]> {
    Some([number(element, "x")?, number(element, "y")?])
}

/// Whole pixels, within a range in which the sum of a few cannot overflow.
fn pixels<const N: usize>(values: [f64; N], scale: f64) -> [i32; N] {
    values.map(|value| (value * scale).round().clamp(-10.0 * FARTHEST, 10.0 * FARTHEST) as i32)
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

fn shortened(name: &str) -> String {
    let mut letters = name.trim().chars();
    let start: String = letters.by_ref().take(LONGEST_NAME).collect();
    if letters.next().is_some() { start + "…" } else { start }
}
