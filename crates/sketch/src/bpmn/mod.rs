//! A process tree laid out as BPMN.
//!
//! Every block has a rectangle to itself, which one flow enters and one leaves, on the block's
//! axis. `measure` finds the size of each rectangle from the leaves up, and `place` puts shapes
//! and flows in them from the root down.

mod measure;
mod place;

use skipalign_core::{NodeId, Tree};

use crate::{Frame, Sketch};

/// Which way the flows run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Course {
    /// In one line.
    LeftToRight,
    /// In one column.
    TopDown,
    /// From left to right, with the outermost sequence broken into about this many lines.
    Lines(u16),
}

/// The sizes of all that is no task, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spacing {
    event: i32,
    gateway: i32,
    /// Between two blocks that follow each other.
    gap: i32,
}

impl Spacing {
    /// As BPMN editors draw.
    pub const STANDARD: Self = Self { event: 36, gateway: 50, gap: 30 };
    /// Tight, so that much of a model fits a window.
    pub const COMPACT: Self = Self { event: 24, gateway: 28, gap: 12 };
}

/// Where a block of the tree lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BlockArea {
    /// The block.
    pub node: NodeId,
    /// Around all of it.
    pub outline: Frame,
    /// The index of its task, or of the gateway that it begins with. A sequence and τ have none.
    pub shape: Option<usize>,
}

/// A tree as BPMN, and which part of the diagram is which block.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TreeSketch {
    /// The diagram. Its first shape is the start event.
    pub sketch: Sketch,
    /// The blocks that are shown, in no set order.
    pub blocks: Vec<BlockArea>,
    /// By shape: the block that it is part of.
    pub shape_owners: Vec<NodeId>,
    /// By edge: the block that runs if the flow is taken.
    pub edge_owners: Vec<NodeId>,
    /// By edge: the indices of the shapes that it leads from and to.
    pub edge_ends: Vec<[usize; 2]>,
}

impl TreeSketch {
    /// `box_size` gives the width and height of each activity, and of any block that is to be one
    /// box. An interleaved block becomes an ad-hoc sub-process.
    pub fn new(
        tree: &Tree,
        course: Course,
        spacing: Spacing,
        box_size: impl Fn(NodeId) -> Option<[u16; 2]>,
    ) -> Self {
        let is_upright = course == Course::TopDown;
        let along_axis = |node| {
            let [width, height] = box_size(node)?.map(i32::from);
            Some(if is_upright { [height, width] } else { [width, height] })
        };
        let lines = if let Course::Lines(count) = course { count.max(1) } else { 1 };
        let mut drawn = place::diagram(&measure::Plan::new(tree, spacing, along_axis), lines);
        if is_upright {
            drawn.transpose();
        }
        drawn
    }

    fn transpose(&mut self) {
        let frames = self.sketch.shapes.iter_mut().map(|shape| &mut shape.frame);
        for frame in frames.chain(self.blocks.iter_mut().map(|block| &mut block.outline)) {
            frame.swap(0, 1);
            frame.swap(2, 3);
        }
        for point in self.sketch.edges.iter_mut().flat_map(|edge| &mut edge.points) {
            point.swap(0, 1);
        }
    }
}
