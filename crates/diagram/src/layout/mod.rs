//! Where each part of a diagram stands.
//!
//! Every block has a rectangle to itself, so an outline around a block never cuts through
//! another. Time and memory grow about linearly with the number of nodes.

mod face;
mod net;
mod tree;

use std::collections::BTreeSet;

pub(crate) use face::{Face, Shape};
use skipalign_core::{NodeId, Tree};

use crate::{Point, Rect, Size};

/// Free space around the whole diagram.
const MARGIN: f64 = 16.0;
/// Between a block's outline and what is in it.
const PADDING: f64 = 4.0;
/// The room that is kept beside a leaf for its cost or share.
const NOTE: Size = Size::new(54.0, 14.0);
/// Labels are easy to read from this scale on, so a simple direction that reaches it is kept.
const READABLE: f64 = 0.8;
/// A wrapped layout is harder to follow, so it must be larger by this factor to be taken.
const WORTH_WRAPPING: f64 = 1.2;

/// What a model is drawn as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// The process tree.
    #[default]
    Tree,
    /// Its block-structured workflow net.
    Net,
}

/// Which way a diagram runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The root, or the net's start, is at the top.
    TopDown,
    /// The root, or the net's start, is at the left.
    LeftToRight,
    /// Fits a large model to the window. A tree runs either way, and the children of a large
    /// block fill several lines. A net winds to and fro in several lines.
    Wrapped,
}

/// The choices that a viewer has.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ViewOptions {
    /// Tree or net.
    pub form: Form,
    /// `None` takes the direction that fits best.
    pub direction: Option<Direction>,
    /// Blocks that are drawn as one box.
    pub collapsed: BTreeSet<NodeId>,
}

/// A node that is drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Placed {
    /// Which node it is.
    pub node: NodeId,
    /// The node's own shape.
    pub frame: Rect,
    /// Around the node and all that is in its block.
    pub outline: Rect,
    pub(crate) face: Face,
    pub(crate) note_side: NoteSide,
    /// Whether the children stand side by side, and not one below the other.
    pub(crate) is_row: bool,
    /// In a net, the way of a skip over the block.
    pub(crate) jump: Vec<Point>,
}

impl Placed {
    /// Whether the node is a block that is drawn as one box.
    pub fn is_collapsed(&self) -> bool {
        self.face.shape == Shape::Collapsed
    }

    /// The lines of its text.
    pub fn lines(&self) -> &[String] {
        &self.face.lines
    }
}

/// Where a node's cost or share is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoteSide {
    Below,
    /// Below, and growing to the left, where a line is in the way on the right.
    BelowLeft,
    /// Across the lower edge, at its right end.
    BelowRight,
    Right,
}

/// An edge of the tree or an arc of the net. It is drawn as strong or as faint as its owner.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Wire {
    pub(crate) owner: NodeId,
    pub(crate) points: Vec<Point>,
}

/// A part of a net that is no node of the tree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fixture {
    pub(crate) owner: NodeId,
    pub(crate) kind: FixtureKind,
    pub(crate) frame: Rect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FixtureKind {
    Source,
    Place,
    Sink,
    /// A silent transition that opens or closes a parallel block or a loop.
    Bar,
    /// A hairline around any other block.
    Region,
    /// The box around an inclusive-choice or interleaved block.
    Box,
}

/// The geometry of one model.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    /// The whole diagram, with a margin.
    pub size: Size,
    /// Tree or net.
    pub form: Form,
    /// The direction that was taken.
    pub direction: Direction,
    /// In block order.
    placed: Vec<Placed>,
    pub(crate) wires: Vec<Wire>,
    pub(crate) fixtures: Vec<Fixture>,
    /// Where the run stands before its first synchronous move.
    pub(crate) start: Point,
}

impl Layout {
    /// Lays a tree out for a window of the given size, which only decides among directions.
    pub fn new(tree: &Tree, options: &ViewOptions, window: Size) -> Self {
        let mut layout = match options.form {
            Form::Tree => tree::lay_out(tree, options, window),
            Form::Net => net::lay_out(tree, options, window),
        };
        layout.placed.sort_unstable_by_key(|placed| placed.node);
        layout
    }

    fn empty(form: Form, direction: Direction, content: Size) -> Self {
        let (placed, wires, fixtures, start) = Default::default();
        Self { size: with_margin(content), form, direction, placed, wires, fixtures, start }
    }

    /// The nodes that are drawn, in block order.
    pub fn nodes(&self) -> &[Placed] {
        &self.placed
    }

    /// The position in [`Self::nodes`] of a node, or of the collapsed block that hides it.
    pub fn position(&self, node: NodeId) -> usize {
        self.placed.partition_point(|placed| placed.node <= node) - 1
    }

    /// A node, or the collapsed block that hides it.
    pub fn shown(&self, node: NodeId) -> &Placed {
        &self.placed[self.position(node)]
    }
}

fn with_margin(content: Size) -> Size {
    Size::new(content.width + 2.0 * MARGIN, content.height + 2.0 * MARGIN)
}

/// The children that are drawn.
fn open_children<'a>(tree: &'a Tree, options: &ViewOptions, node: NodeId) -> &'a [NodeId] {
    if options.collapsed.contains(&node) { &[] } else { tree.children(node) }
}
