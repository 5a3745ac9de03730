//! A BPMN diagram or a Petri net as it looks: shapes and edges with coordinates, and no behaviour.
//!
//! A [`Sketch`] is what passes between the crate that reads and writes files and the one that
//! draws. It comes from a file's own coordinates, or from a tree by [`TreeSketch`].
//!
//! ```
//! use skipalign_core::{Block, Operator, Tree};
//! use skipalign_sketch::{Course, Kind, Spacing, TreeSketch};
//!
//! let tree = Tree::new(&Block::Operator(Operator::Choice, vec![Block::Silent, Block::activity("a")]))?;
//! let box_size = |node| tree.label(node).map(|_| [100, 80]);
//! let drawn = TreeSketch::new(&tree, Course::LeftToRight, Spacing::STANDARD, box_size);
//! let kinds: Vec<Kind> = drawn.sketch.shapes.iter().map(|shape| shape.kind).collect();
//! assert_eq!(kinds, [Kind::Start, Kind::Gateway, Kind::Gateway, Kind::Task, Kind::End]);
//! # Ok::<(), skipalign_core::TreeError>(())
//! ```

mod bpmn;
mod sketch;

pub use bpmn::{BlockArea, Course, Spacing, TreeSketch};
pub use sketch::{Edge, EdgeKind, Frame, Kind, Shape, Sign, Sketch};
