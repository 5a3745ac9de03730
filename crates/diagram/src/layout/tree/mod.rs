//! The model as a tree.
//!
//! In a *row* an operator stands above its children, and in a *column* to their left. A column is
//! a transposed row, so the code speaks of rows. In a wrapped layout the children of a large block
//! may fill several lines, as words do.

mod front;
mod plan;

use plan::{Plan, Planner, SPINE, gap, step, turned};
use skipalign_core::{NodeId, Tree};

use super::{MARGIN, NoteSide, PADDING, READABLE, WORTH_WRAPPING, Wire, with_margin};
use crate::{Direction, Form, Layout, Placed, Point, Rect, Size, ViewOptions};

pub(super) fn lay_out(tree: &Tree, options: &ViewOptions, window: Size) -> Layout {
    let best = |is_row, wraps| {
        let scale = |plan: &Plan| with_margin(turned(plan.size, is_row)).scale_into(window);
        let planner = Planner::new(tree, options, is_row, wraps);
        let plans = planner.plans(NodeId::ROOT).iter();
        let plan = plans.max_by(|a, b| scale(a).total_cmp(&scale(b))).cloned().unwrap_or_default();
        (scale(&plan), planner, plan)
    };
    let either_way = |wraps| {
        let (down, across) = (best(true, wraps), best(false, wraps));
        if down.0 >= across.0.min(1.0) { down } else { across }
    };
    let (_, planner, plan) = match options.direction {
        Some(Direction::TopDown) => best(true, false),
        Some(Direction::LeftToRight) => best(false, false),
        Some(Direction::Wrapped) => either_way(true),
        None => {
            let simple = either_way(false);
            let wrapped = (simple.0 < READABLE).then(|| either_way(true));
            wrapped.filter(|wrapped| wrapped.0 > simple.0 * WORTH_WRAPPING).unwrap_or(simple)
        }
    };
    let layout = Layout::empty(Form::Tree, planner.direction(), turned(plan.size, planner.is_row));
    let mut builder = Builder { planner: &planner, layout };
    let root = builder.block(NodeId::ROOT, &plan, Point::new(MARGIN, MARGIN));
    Layout { start: Point::new(root.x - 8.0, root.centre().y), ..builder.layout }
}

struct Builder<'a> {
    planner: &'a Planner<'a>,
    layout: Layout,
}

impl Builder<'_> {
    /// Places a block with its top left corner, and returns the frame of its node.
    fn block(&mut self, node: NodeId, plan: &Plan, corner: Point) -> Rect {
        let (face, is_row) = (self.planner.face(node, plan).clone(), self.planner.is_row);
        let room = Rect::new(corner.x, corner.y, turned(plan.size, is_row));
        let inner = room.grown(-PADDING);
        let (frame, outline, note_side) = if plan.lines.is_empty() {
            let x = if is_row { inner.centre().x - face.size.width / 2.0 } else { inner.x };
            let frame = Rect::new(x, inner.y, face.size);
            let side = match (is_row, face.has_room_for_note()) {
                (true, _) => NoteSide::Below,
                (false, true) => NoteSide::BelowRight,
                (false, false) => NoteSide::Right,
            };
            (frame, frame.grown(PADDING), side)
        } else {
            let side = if is_row { NoteSide::Right } else { NoteSide::BelowLeft };
            (self.children(node, plan, inner, face.size), room, side)
        };
        let jump = vec![];
        self.layout.placed.push(Placed { node, frame, outline, face, note_side, is_row, jump });
        frame
    }

    /// Places the children in `inner`, and returns the frame of the operator above them.
    fn children(&mut self, node: NodeId, plan: &Plan, inner: Rect, operator: Size) -> Rect {
        let is_row = self.planner.is_row;
        let rect = |rect: Rect| if is_row { rect } else { rect.transposed() };
        let point = |point: Point| if is_row { point } else { point.transposed() };
        let (inner, operator) = (rect(inner), turned(operator, is_row));
        let left = inner.x + if plan.lines.len() > 1 { SPINE } else { 0.0 };
        let children = self.planner.children(node);

        // Each line has a rail above it, from which its children hang.
        let mut rails = vec![];
        let (mut top, mut start) = (inner.y + operator.height, 0);
        for line in &plan.lines {
            let mut corner = Point::new(left, top + step(is_row));
            let mut hanging = vec![];
            for &child in &children[start..line.end] {
                let own = self.planner.narrowest(child, line.height);
                hanging.push((child, rect(self.block(child, own, point(corner)))));
                corner.x += own.size.width + gap(is_row);
            }
            rails.push((top + step(is_row) / 2.0, hanging));
            (top, start) = (corner.y + line.height, line.end);
        }

        let (first_rail, middle) = (rails[0].0, middle_of(&rails[0].1));
        let frame = Rect::new(middle - operator.width / 2.0, inner.y, operator);
        for (position, (rail, hanging)) in rails.into_iter().enumerate() {
            let mut way = vec![(middle, frame.bottom()), (middle, first_rail)];
            if position > 0 {
                way.extend([(inner.x + 2.0, first_rail), (inner.x + 2.0, rail)]);
            }
            for (owner, child) in hanging {
                let down = [(child.centre().x, rail), (child.centre().x, child.y)];
                let points = way.iter().chain(&down).map(|&(x, y)| point(Point::new(x, y)));
                self.layout.wires.push(Wire { owner, points: points.collect() });
            }
        }
        rect(frame)
    }
}

/// Midway between the outer children, or at a child near there, which spares its edge a kink.
fn middle_of(children: &[(NodeId, Rect)]) -> f64 {
    let middle = children[0].1.centre().x.midpoint(children[children.len() - 1].1.centre().x);
    let mut centres = children.iter().map(|(_, frame)| frame.centre().x);
    centres.find(|centre| (centre - middle).abs() < 14.0).unwrap_or(middle)
}
