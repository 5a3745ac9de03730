//! What each block is drawn as, and how much room it takes.

use skipalign_core::{NodeId, NodeKind, Operator, Tree};

use super::Spacing;
use crate::Sign;

/// Between a block's outline and what is in it.
pub(super) const PADDING: i32 = 4;
/// Kept free across the axis for step numbers, costs and shares.
pub(super) const NOTE_ROOM: i32 = 10;
/// Inside an ad-hoc sub-process, on every side, for its caption and marker.
const INSET: i32 = 22;
/// The least side of an ad-hoc sub-process, so that its caption fits.
const CAPTION_WIDTH: i32 = 120;
/// τ is a stretch of flow, with room around it for its outline.
const SILENT: Extent = Extent { length: 16, above: 7, below: 7 };

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// With its length and breadth.
    Task([i32; 2]),
    Silent,
    /// A loop of a task and τ, which a marker on the task says.
    Marked {
        task: NodeId,
        silent: NodeId,
        marker: Sign,
    },
    /// A sequence, or any operator over one child.
    Chain,
    Loop,
    /// Between two gateways with this sign.
    Branches(Sign),
    AnyOrder,
}

/// The room that a block takes, along its axis and on both sides of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub length: i32,
    pub above: i32,
    pub below: i32,
}

impl Extent {
    fn grown(self, by: i32) -> Self {
        Self { length: self.length + 2 * by, above: self.above + by, below: self.below + by }
    }
}

pub(super) struct Plan<'a> {
    pub tree: &'a Tree,
    pub spacing: Spacing,
    pub roles: Vec<Role>,
    pub extents: Vec<Extent>,
    /// How far each node's axis lies below that of its parent.
    pub offsets: Vec<i32>,
}

impl<'a> Plan<'a> {
    pub fn new(
        tree: &'a Tree,
        spacing: Spacing,
        box_size: impl Fn(NodeId) -> Option<[i32; 2]>,
    ) -> Self {
        let roles = tree.nodes().map(|node| box_size(node).map_or(role(tree, node), Role::Task));
        let extents = vec![Extent::default(); tree.node_count()];
        let offsets = vec![0; tree.node_count()];
        let mut plan = Self { tree, spacing, roles: roles.collect(), extents, offsets };
        for node in tree.nodes().rev() {
            plan.extents[node.index()] = plan.measure(node);
        }
        plan
    }

    pub fn extent(&self, node: NodeId) -> Extent {
        self.extents[node.index()]
    }

    /// The room that blocks take one after another.
    pub fn in_line(&self, blocks: &[NodeId]) -> Extent {
        let gap = self.spacing.gap;
        let start = Extent { length: -gap, ..Extent::default() };
        blocks.iter().map(|&block| self.extent(block)).fold(start, |line, next| Extent {
            length: line.length + gap + next.length,
            above: line.above.max(next.above),
            below: line.below.max(next.below),
        })
    }

    fn measure(&mut self, node: NodeId) -> Extent {
        let children = self.tree.children(node);
        let inner = match self.roles[node.index()] {
            Role::Silent => return SILENT,
            Role::Task([length, breadth]) => {
                let bare = Extent { length, above: breadth / 2, below: breadth / 2 }.grown(PADDING);
                return Extent {
                    above: bare.above + PADDING,
                    below: bare.below + NOTE_ROOM,
                    ..bare
                };
            }
            Role::Marked { task, .. } => self.extent(task),
            Role::Chain => {
                let line = self.in_line(children);
                Extent { above: line.above + NOTE_ROOM, ..line }
            }
            Role::Loop => self.between_gateways(children, 0),
            Role::Branches(_) => {
                // A flow that only passes by goes over the top, and a real branch keeps the axis.
                let mut order = children.to_vec();
                let is_real = |child: &NodeId| self.roles[child.index()] != Role::Silent;
                order.sort_by_key(is_real);
                let first_real = order.iter().position(is_real).unwrap_or(0);
                self.between_gateways(&order, usize::midpoint(first_real, order.len() - 1))
            }
            Role::AnyOrder => {
                let stack = self.stack(children, (children.len() - 1) / 2, 0).grown(INSET);
                let below = stack.below.max(CAPTION_WIDTH - stack.above);
                Extent { length: stack.length.max(CAPTION_WIDTH), below, ..stack }
            }
        };
        inner.grown(PADDING)
    }

    fn between_gateways(&mut self, branches: &[NodeId], on_axis: usize) -> Extent {
        let Spacing { gateway, gap, .. } = self.spacing;
        let stack = self.stack(branches, on_axis, gateway / 2 + PADDING);
        Extent { length: stack.length + 2 * (gateway + gap + PADDING), ..stack }
    }

    /// Puts blocks one below the other. The one on the axis keeps the others `clearance` off it.
    fn stack(&mut self, blocks: &[NodeId], on_axis: usize, clearance: i32) -> Extent {
        let middle = self.extent(blocks[on_axis]);
        let (mut above, mut below) = (middle.above.max(clearance), middle.below.max(clearance));
        for &block in blocks[..on_axis].iter().rev() {
            let extent = self.extent(block);
            self.offsets[block.index()] = -(above + PADDING + extent.below);
            above += PADDING + extent.below + extent.above;
        }
        for &block in &blocks[on_axis + 1..] {
            let extent = self.extent(block);
            self.offsets[block.index()] = below + PADDING + extent.above;
            below += PADDING + extent.above + extent.below;
        }
        let length = blocks.iter().map(|&block| self.extent(block).length).max().unwrap_or(0);
        Extent { length, above, below }
    }
}

fn role(tree: &Tree, node: NodeId) -> Role {
    let Some(operator) = tree.operator(node) else { return Role::Silent };
    let marked = |task, silent, marker| {
        let fits = tree.label(task).is_some() && tree.kind(silent) == NodeKind::Silent;
        fits.then_some(Role::Marked { task, silent, marker })
    };
    match (operator, tree.children(node)) {
        (_, [_]) | (Operator::Sequence, _) => Role::Chain,
        (Operator::Loop, parts) => marked(parts[0], parts[1], Sign::Loop)
            .or(marked(parts[1], parts[0], Sign::OptionalLoop))
            .unwrap_or(Role::Loop),
        (Operator::Choice, _) => Role::Branches(Sign::Exclusive),
        (Operator::Parallel, _) => Role::Branches(Sign::Parallel),
        (Operator::InclusiveChoice, _) => Role::Branches(Sign::Inclusive),
        (Operator::Interleaved, _) => Role::AnyOrder,
    }
}
