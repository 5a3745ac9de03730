//! The shape, text and size of one node.

use std::sync::Arc;

use skipalign_core::NodeId;

use super::NOTE;
use crate::Size;
use crate::fold::Repeat;
use crate::label::{FONT_SIZE, LINE_HEIGHT, text_width};
use crate::marks::Badge;
use crate::sketch::Part;

/// The width for a label among siblings that stand side by side.
pub(super) const NARROW: f64 = 112.0;
/// The width for a label among siblings that stand one below the other.
pub(super) const WIDE: f64 = 210.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Shape {
    #[default]
    Activity,
    Silent,
    Operator,
    /// An operator in a net: a small tag in the corner of its block.
    Tag,
    /// A folded block. Its last line is a caption.
    Collapsed,
    /// Several folded siblings. Its last line is a caption.
    Run,
    /// A folded block of one activity, with a marker for how often that runs.
    Marked {
        leaf: NodeId,
        repeat: Repeat,
    },
}

impl Shape {
    /// The room at the right of the label.
    pub(crate) fn marker_width(self) -> f64 {
        match self {
            Self::Marked { repeat, .. } => 6.0 + 10.0 * repeat.sign().chars().count() as f64,
            _ => 0.0,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Face {
    pub(crate) shape: Shape,
    pub(crate) lines: Vec<String>,
    pub(crate) size: Size,
    /// The last node in a folded box.
    pub(crate) last: Option<NodeId>,
    /// The findings that the layout has made room for.
    pub(crate) badges: Vec<Badge>,
    /// On a diagram from a file: the node, and the others that share its shapes.
    pub(crate) part: Option<Arc<Part>>,
}

impl Face {
    pub(super) fn sign(shape: Shape, sign: &str, size: Size) -> Self {
        Self { shape, lines: vec![sign.to_owned()], size, ..Self::default() }
    }

    pub(super) fn boxed(shape: Shape, lines: Vec<String>) -> Self {
        let widest = lines.iter().map(|line| text_width(line, FONT_SIZE)).fold(0.0, f64::max);
        let width = (widest + 14.0).ceil().max(36.0) + shape.marker_width();
        let size = Size::new(width, lines.len() as f64 * LINE_HEIGHT + 12.0);
        Self { shape, lines, size, ..Self::default() }
    }

    /// The nodes that the face stands for, when it is drawn for `node`.
    pub(crate) fn covers(&self, node: NodeId) -> impl Iterator<Item = NodeId> + Clone + use<> {
        (node.0..=self.last.unwrap_or(node).0).map(NodeId)
    }

    /// Those of them whose marks it cannot show. A box with a marker shows those of its activity.
    pub(crate) fn hides(&self, node: NodeId) -> impl Iterator<Item = NodeId> + use<> {
        self.covers(node).skip(match self.shape {
            Shape::Run => 0,
            Shape::Collapsed => 1,
            _ => usize::MAX,
        })
    }

    /// The width of the row of findings. It is 0 where there is none.
    pub(crate) fn badges_width(&self) -> f64 {
        Badge::row_width(&self.badges)
    }

    /// The width to keep free for a note beside the node.
    pub(super) fn note_width(&self) -> f64 {
        NOTE.width.max(self.badges_width() + 4.0)
    }

    /// Whether a note fits across the lower edge, clear of the step numbers of the leaf below.
    pub(super) fn has_room_for_note(&self) -> bool {
        self.badges.is_empty() && self.size.width >= 2.0 * NOTE.width - 8.0
    }

    /// The width of a leaf that has its note below it.
    pub(super) fn width_over_note(&self) -> f64 {
        let least = if self.shape == Shape::Silent { 0.0 } else { self.note_width() - 8.0 };
        self.size.width.max(least)
    }
}
