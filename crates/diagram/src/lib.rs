//! Diagrams of process trees and of their skip alignments.
//!
//! A [`Layout`] places a tree, or its workflow net, and knows nothing of alignments, so the
//! drawing stands still while one pages through them. [`Marks`] say what an alignment, all
//! alignments or a whole log show on each block. A [`Scene`] joins the two as SVG elements, which
//! a page can mount, and [`svg`] and [`tikz`] write as a file. An [`Arrangement`] folds a large
//! model until it can be read. An [`OwnDiagram`] puts the marks on the drawing that a file came with.
//!
//! ```
//! use skipalign_core::{Block, Model, Move, NodeId, Operator, Tree};
//! use skipalign_diagram::{Marks, ViewOptions, svg};
//!
//! let steps = vec![Block::activity("a"), Block::activity("b")];
//! let model = Model::with_unit_costs(Tree::new(&Block::Operator(Operator::Sequence, steps))?);
//! let moves = [Move::Sync { event: 0, node: NodeId(1) }, Move::Skip { node: NodeId(2) }];
//! let marks = Marks::alignment(&model, &["a"], &moves);
//! assert_eq!(marks.names(NodeId(2)), "skip");
//! assert!(svg(&model, &marks, &ViewOptions::default()).text.contains("cost 1"));
//! # Ok::<(), skipalign_core::TreeError>(())
//! ```

mod camera;
mod describe;
mod draw;
mod fold;
mod geometry;
mod label;
mod layout;
mod marks;
mod share;
mod sketch;
mod targets;

pub use camera::Camera;
pub use describe::{Description, describe, short_name};
pub use draw::{
    Element, LegendEntry, LogMarker, Preview, SLIDE, Scene, Svg, Tikz, findings_figure, latex_text,
    legend, legible_svg, svg, svg_of, tikz,
};
pub use fold::{Arrangement, Notation};
pub use geometry::{Point, Rect, Size};
pub use layout::{Direction, Form, Layout, Placed, ViewOptions};
pub use marks::{Heat, Layer, Marks, finding_nodes};
pub use share::share_text;
pub use sketch::OwnDiagram;
pub use targets::{Target, nearest_target, targets};
