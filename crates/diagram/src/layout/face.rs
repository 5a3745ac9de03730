//! The shape, text and size of one node.

use skipalign_core::{NodeId, NodeKind, Tree};

use crate::label::{FONT_SIZE, LINE_HEIGHT, text_width, wrap};
use crate::{Size, ViewOptions};

/// The width for a label among siblings that stand side by side.
pub(super) const NARROW: f64 = 112.0;
/// The width for a label among siblings that stand one below the other.
pub(super) const WIDE: f64 = 210.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Activity,
    Silent,
    Operator,
    /// An operator in a net: a small tag in the corner of its block.
    Tag,
    Collapsed,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Face {
    pub(crate) shape: Shape,
    pub(crate) lines: Vec<String>,
    pub(crate) size: Size,
}

impl Face {
    pub(super) fn new(tree: &Tree, options: &ViewOptions, node: NodeId, width: f64) -> Self {
        match tree.kind(node) {
            NodeKind::Activity(id) => {
                Self::boxed(Shape::Activity, wrap(&tree.activities()[id.index()], width))
            }
            NodeKind::Silent => Self::sign(Shape::Silent, "τ", Size::new(24.0, 24.0)),
            NodeKind::Operator(operator) if options.collapsed.contains(&node) => {
                let count = tree.subtree(node).filter(|&inner| tree.label(inner).is_some()).count();
                let noun = if count == 1 { "activity" } else { "activities" };
                Self::boxed(Shape::Collapsed, vec![format!("{} {count} {noun}", operator.symbol())])
            }
            NodeKind::Operator(operator) => {
                Self::sign(Shape::Operator, operator.symbol(), Size::new(28.0, 28.0))
            }
        }
    }

    pub(super) fn sign(shape: Shape, sign: &str, size: Size) -> Self {
        Self { shape, lines: vec![sign.to_owned()], size }
    }

    fn boxed(shape: Shape, lines: Vec<String>) -> Self {
        let widest = lines.iter().map(|line| text_width(line, FONT_SIZE)).fold(0.0, f64::max);
        let height = lines.len() as f64 * LINE_HEIGHT + 12.0;
        Self { shape, lines, size: Size::new((widest + 14.0).ceil().max(36.0), height) }
    }

    /// Whether a note fits across the lower edge, clear of the step numbers of the leaf below.
    pub(super) fn has_room_for_note(&self) -> bool {
        self.size.width >= 2.0 * super::NOTE.width - 8.0
    }

    /// The width of a leaf that has its note below it.
    pub(super) fn width_over_note(&self) -> f64 {
        let least = if self.shape == Shape::Silent { 0.0 } else { super::NOTE.width - 8.0 };
        self.size.width.max(least)
    }
}
