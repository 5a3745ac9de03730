//! The wrapped tree: panels inside panels, with no edges.
//!
//! A block is a panel with its operator in the top left corner. Its children fill lines as words
//! do, and in a sequence an arrow leads to each next child.

mod front;
mod plan;

use plan::{GUTTER, LINE_GAP, OPERATOR, Plan, Planner};
use skipalign_core::{NodeId, Operator};

use super::{Fixture, FixtureKind, MARGIN, NoteSide, PADDING, Shown, Wire, with_margin};
use crate::{Direction, Form, Layout, Placed, Point, Rect, Size};

/// From the top of a line to its operator and arrows: the middle of a label of one line.
const AXIS: f64 = PADDING + 14.0;
const ARROW_LENGTH: f64 = 12.0;

pub(super) fn lay_out(shown: &Shown, window: Size) -> Layout {
    let planner = Planner::new(shown);
    let scale = |plan: &Plan| with_margin(plan.size).scale_into(window);
    let plans = planner.plans(NodeId::ROOT).iter();
    let plan = plans.max_by(|a, b| scale(a).total_cmp(&scale(b))).cloned().unwrap_or_default();
    let layout = Layout::empty(Form::Tree, Direction::Wrapped, plan.size);
    let mut builder = Builder { shown, planner: &planner, layout };
    builder.block(NodeId::ROOT, &plan, Point::new(MARGIN, MARGIN));
    builder.layout
}

struct Builder<'a> {
    shown: &'a Shown<'a>,
    planner: &'a Planner<'a>,
    layout: Layout,
}

impl Builder<'_> {
    /// Places a block with its top left corner.
    fn block(&mut self, node: NodeId, plan: &Plan, corner: Point) {
        let face = self.planner.face(node, plan).clone();
        let room = Rect::new(corner.x, corner.y, plan.size);
        let (frame, outline, note_side) = if plan.lines.is_empty() {
            let x = room.centre().x - face.size.width / 2.0;
            let frame = Rect::new(x, room.y + PADDING, face.size);
            (frame, frame.grown(PADDING), NoteSide::Across)
        } else {
            let top = room.y + self.planner.band(node) + PADDING;
            self.children(node, plan, Point::new(room.x + PADDING + GUTTER, top));
            self.layout.fixtures.push(Fixture::new(node, FixtureKind::Panel, room));
            let centre = Point::new(room.x + PADDING + OPERATOR.width / 2.0, top + AXIS);
            (Rect::around(centre, OPERATOR), room, NoteSide::Top)
        };
        let (is_row, jump) = (true, vec![]);
        self.layout.placed.push(Placed { node, frame, outline, face, note_side, is_row, jump });
    }

    fn children(&mut self, node: NodeId, plan: &Plan, first: Point) {
        let children = self.shown.children(node);
        let has_arrows = self.shown.open_operator(node) == Some(Operator::Sequence);
        let (mut top, mut start) = (first.y, 0);
        for line in &plan.lines {
            let mut left = first.x;
            for &child in &children[start..line.end] {
                if has_arrows && child != children[0] {
                    let ends = [left - ARROW_LENGTH - 1.0, left - 1.0];
                    let points = ends.map(|x| Point::new(x, top + AXIS)).into();
                    self.layout.wires.push(Wire { owner: node, points });
                }
                let own = self.planner.narrowest(child, line.height);
                self.block(child, own, Point::new(left, top));
                left += own.size.width + self.planner.gap(node);
            }
            (top, start) = (top + line.height + LINE_GAP, line.end);
        }
    }
}
