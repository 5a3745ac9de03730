//! The model as a tree.
//!
//! A block is a *row*, with its operator above its children, or a *column*, with its operator to
//! their left. All that is in a column is a column.

use skipalign_core::{NodeId, Tree};

use super::face::{NARROW, WIDE};
use super::{Face, MARGIN, NOTE, NoteSide, PADDING, Wire, open_children, with_margin};
use crate::{Direction, Form, Layout, Placed, Point, Rect, Size, ViewOptions};

/// From an operator to its children.
const ROW_STEP: f64 = 26.0;
const COLUMN_STEP: f64 = 14.0;
/// Between siblings.
const ROW_GAP: f64 = 8.0;
const COLUMN_GAP: f64 = 4.0;
/// Labels are easy to read from this scale on, so a plain direction that reaches it is kept.
const READABLE: f64 = 0.8;
/// How many height limits are tried for a mixed layout.
const TRIES: i32 = 40;

pub(super) fn lay_out(tree: &Tree, options: &ViewOptions, window: Size) -> Layout {
    let planner = Planner::new(tree, options);
    let scale = |plan: &Plan| with_margin(plan.sizes[0]).scale_into(window);
    let plan = |direction| match direction {
        Direction::TopDown => planner.plan(f64::NEG_INFINITY),
        Direction::LeftToRight => planner.columns.clone(),
        Direction::Mixed => {
            let tallest = planner.columns.sizes[0].height;
            let limit = |step| tallest * (100.0 / tallest).powf(f64::from(step) / f64::from(TRIES));
            let plans = (0..=TRIES).map(|step| planner.plan(limit(step)));
            plans.max_by(|a, b| scale(a).total_cmp(&scale(b))).unwrap_or_default()
        }
    };
    let direction = options.direction.unwrap_or_else(|| {
        let down = scale(&plan(Direction::TopDown));
        let across = scale(&planner.columns);
        let best = down.max(across);
        if best < READABLE && scale(&plan(Direction::Mixed)) > best * 1.2 {
            Direction::Mixed
        } else if down >= across.min(1.0) {
            Direction::TopDown
        } else {
            Direction::LeftToRight
        }
    });
    let plan = plan(direction);
    let mut layout = Layout::empty(Form::Tree, direction, plan.sizes[0]);
    let root = planner.place(&plan, NodeId::ROOT, Point::new(MARGIN, MARGIN), &mut layout);
    layout.start = Point::new(root.x - 8.0, root.centre().y);
    layout
}

/// For each node, whether it is a row, and the room that its block takes.
#[derive(Clone, Default)]
struct Plan {
    is_row: Vec<bool>,
    sizes: Vec<Size>,
}

struct Planner<'a> {
    tree: &'a Tree,
    options: &'a ViewOptions,
    narrow: Vec<Face>,
    wide: Vec<Face>,
    /// The plan in which every block is a column.
    columns: Plan,
}

impl<'a> Planner<'a> {
    fn new(tree: &'a Tree, options: &'a ViewOptions) -> Self {
        let faces =
            |width| tree.nodes().map(|node| Face::new(tree, options, node, width)).collect();
        let (narrow, wide) = (faces(NARROW), faces(WIDE));
        let mut planner = Self { tree, options, narrow, wide, columns: Plan::default() };
        planner.columns = planner.measure(vec![false; tree.node_count()]);
        planner
    }

    fn children(&self, node: NodeId) -> &'a [NodeId] {
        open_children(self.tree, self.options, node)
    }

    /// Makes a column of each block that then ends above the limit.
    fn plan(&self, height_limit: f64) -> Plan {
        let mut is_row = vec![false; self.tree.node_count()];
        let level = self.narrow[0].size.height + ROW_STEP + 2.0 * PADDING;
        for node in self.tree.nodes() {
            let may_be_row = self.tree.parent(node).is_none_or(|parent| is_row[parent.index()]);
            let top = self.tree.depth(node) as f64 * level;
            let too_tall = top + self.columns.sizes[node.index()].height > height_limit;
            is_row[node.index()] = may_be_row && (too_tall || self.children(node).is_empty());
        }
        self.measure(is_row)
    }

    fn face(&self, node: NodeId, is_row: bool) -> &Face {
        if is_row { &self.narrow[node.index()] } else { &self.wide[node.index()] }
    }

    fn measure(&self, is_row: Vec<bool>) -> Plan {
        let mut sizes = vec![Size::default(); is_row.len()];
        for node in self.tree.nodes().rev() {
            let face = self.face(node, is_row[node.index()]);
            let children = self.children(node).iter().map(|child| sizes[child.index()]);
            let own = face.size;
            let inner = match (is_row[node.index()], children.len()) {
                (true, 0) => Size::new(face.width_over_note(), own.height + NOTE.height),
                (false, 0) => Size::new(own.width + NOTE.width, own.height),
                (true, _) => {
                    let row = side_by_side(children, ROW_GAP);
                    Size::new(row.width, own.height + ROW_STEP + row.height)
                }
                (false, _) => {
                    let column = side_by_side(children.map(Size::transposed), COLUMN_GAP);
                    Size::new(own.width + COLUMN_STEP + column.height, column.width)
                }
            };
            sizes[node.index()] =
                Size::new(inner.width + 2.0 * PADDING, inner.height + 2.0 * PADDING);
        }
        Plan { is_row, sizes }
    }

    /// Places a block with its top left corner, and returns the frame of its node.
    fn place(&self, plan: &Plan, node: NodeId, corner: Point, layout: &mut Layout) -> Rect {
        let is_row = plan.is_row[node.index()];
        let face = self.face(node, is_row).clone();
        let room = Rect::new(corner.x, corner.y, plan.sizes[node.index()]);
        let inner = room.grown(-PADDING);
        let mut next = if is_row {
            Point::new(inner.x, inner.y + face.size.height + ROW_STEP)
        } else {
            Point::new(inner.x + face.size.width + COLUMN_STEP, inner.y)
        };
        let mut children = vec![];
        for &child in self.children(node) {
            children.push((child, self.place(plan, child, next, layout)));
            if is_row {
                next.x += plan.sizes[child.index()].width + ROW_GAP;
            } else {
                next.y += plan.sizes[child.index()].height + COLUMN_GAP;
            }
        }

        let middle = middle_of(&children).unwrap_or(inner.centre());
        let frame = if is_row {
            Rect::new(middle.x - face.size.width / 2.0, inner.y, face.size)
        } else {
            Rect::new(inner.x, middle.y - face.size.height / 2.0, face.size)
        };
        layout.wires.extend(children.iter().map(|&(owner, child)| {
            let points = if is_row {
                elbow(frame, child, ROW_STEP).into()
            } else {
                let upright = elbow(frame.transposed(), child.transposed(), COLUMN_STEP);
                upright.map(Point::transposed).into()
            };
            Wire { owner, points }
        }));
        let (outline, note_side) = match (children.is_empty(), is_row) {
            (true, true) => (frame.grown(PADDING), NoteSide::Below),
            (true, false) => (frame.grown(PADDING), NoteSide::Right),
            (false, true) => (room, NoteSide::Right),
            (false, false) => (room, NoteSide::BelowLeft),
        };
        layout.placed.push(Placed { node, frame, outline, face, note_side, is_row, jump: vec![] });
        frame
    }
}

fn side_by_side(sizes: impl Iterator<Item = Size>, gap: f64) -> Size {
    sizes.fold(Size::new(-gap, 0.0), |row, size| {
        Size::new(row.width + gap + size.width, row.height.max(size.height))
    })
}

/// Midway between the outer children, or at a child near there, which spares its edge a kink.
fn middle_of(children: &[(NodeId, Rect)]) -> Option<Point> {
    let (first, last) = (children.first()?.1.centre(), children.last()?.1.centre());
    let middle = first.towards(last, first.distance(last) / 2.0);
    let mut centres = children.iter().map(|(_, frame)| frame.centre());
    Some(centres.find(|centre| centre.distance(middle) < 12.0).unwrap_or(middle))
}

/// The edge from a parent down to a child.
fn elbow(parent: Rect, child: Rect, step: f64) -> [Point; 4] {
    let (from, to, turn) = (parent.centre().x, child.centre().x, parent.bottom() + step / 2.0);
    [(from, parent.bottom()), (from, turn), (to, turn), (to, child.y)]
        .map(|(x, y)| Point::new(x, y))
}
