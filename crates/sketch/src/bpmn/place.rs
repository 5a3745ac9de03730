//! Puts the shapes and flows of each block into the room that was measured for it.

use skipalign_core::NodeId;

use super::measure::{Extent, NOTE_ROOM, PADDING, Plan, Role};
use super::{BlockArea, TreeSketch};
use crate::{Edge, EdgeKind, Frame, Kind, Shape, Sign};

/// A point on an axis, and the way onwards. The redo part of a loop runs backwards.
#[derive(Clone, Copy)]
struct Pen {
    x: i32,
    y: i32,
    /// 1 or -1.
    heading: i32,
}

impl Pen {
    fn moved(self, along: i32, down: i32) -> Self {
        Self { x: self.x + self.heading * along, y: self.y + down, ..self }
    }

    fn point(self) -> [i32; 2] {
        [self.x, self.y]
    }

    /// The rectangle that begins at the pen.
    fn frame(self, Extent { length, above, below }: Extent) -> Frame {
        [self.x.min(self.moved(length, 0).x), self.y - above, length, above + below]
    }
}

/// A flow that has left a shape and not yet reached the next. τ lets it run on.
struct Flow {
    source: usize,
    points: Vec<[i32; 2]>,
    owner: NodeId,
}

/// A shape on an axis.
#[derive(Clone, Copy)]
struct Stop {
    shape: usize,
    entry: Pen,
    extent: Extent,
}

impl Stop {
    fn exit(self) -> Pen {
        self.entry.moved(self.extent.length, 0)
    }

    /// The way from a gateway to the axis of a branch that lies `offset` below its own.
    fn way_to_branch(self, offset: i32, on_axis: Pen) -> Vec<[i32; 2]> {
        let middle = |down| self.entry.moved(self.extent.length / 2, down).point();
        match offset {
            0 => vec![on_axis.point()],
            _ => vec![middle(offset.signum() * self.extent.above), middle(offset)],
        }
    }
}

struct Placer<'a> {
    plan: &'a Plan<'a>,
    drawn: TreeSketch,
}

pub(super) fn diagram(plan: &Plan, lines: u16) -> TreeSketch {
    let mut placer = Placer { plan, drawn: TreeSketch::default() };
    let (root, event, gap) = (NodeId::ROOT, plan.spacing.event, plan.spacing.gap + 2 * PADDING);
    let origin = Pen { x: 0, y: 0, heading: 1 };
    let start = placer.stop("start".into(), Kind::Start, root, origin, square(event));
    let (flow, pen) = (Some(leaving(start, root)), start.exit().moved(gap, 0));
    let (flow, pen) = if lines > 1 && plan.roles[root.index()] == Role::Chain {
        placer.in_lines(lines, pen, flow)
    } else {
        (placer.block(root, pen, flow), pen.moved(plan.extent(root).length, 0))
    };
    let end = placer.stop("end".into(), Kind::End, root, pen.moved(gap, 0), square(event));
    placer.arrive(flow, end);
    placer.drawn
}

fn square(side: i32) -> Extent {
    Extent { length: side, above: side / 2, below: side / 2 }
}

fn leaving(stop: Stop, owner: NodeId) -> Flow {
    Flow { source: stop.shape, points: vec![stop.exit().point()], owner }
}

fn owned_by(owner: NodeId, flow: Option<Flow>) -> Option<Flow> {
    flow.map(|flow| Flow { owner, ..flow })
}

impl Placer<'_> {
    /// Leads `flow` into the block that begins at `pen`, and returns the flow that leaves it.
    /// Inside an ad-hoc sub-process there is none to lead in.
    fn block(&mut self, node: NodeId, pen: Pen, flow: Option<Flow>) -> Option<Flow> {
        let (plan, inside) = (self.plan, pen.moved(PADDING, 0));
        let (extent, children) = (plan.extent(node), plan.tree.children(node));
        let mut area = BlockArea { node, outline: pen.frame(extent), shape: None };
        let onwards = match plan.roles[node.index()] {
            Role::Silent => flow,
            Role::Task([length, breadth]) => {
                let size = Extent { length, ..square(breadth) };
                let task = self.stop(format!("task_{node}"), Kind::Task, node, inside, size);
                let shape = &mut self.drawn.sketch.shapes[task.shape];
                match plan.tree.label(node) {
                    Some(label) => shape.name = label.into(),
                    None => shape.signs.push(Sign::Collapsed),
                }
                let margin = Extent { length: extent.length, ..square(breadth + 2 * PADDING) };
                (area.outline, area.shape) = (pen.frame(margin), Some(task.shape));
                self.arrive(flow, task);
                Some(leaving(task, node))
            }
            Role::Marked { task, silent, marker } => {
                let shape = self.drawn.sketch.shapes.len();
                let onwards = self.block(task, inside, flow);
                self.drawn.sketch.shapes[shape].signs.push(marker);
                let corner = pen.moved(PADDING, extent.below - NOTE_ROOM);
                let outline = corner.frame(square(NOTE_ROOM));
                self.drawn.blocks.push(BlockArea { node: silent, outline, shape: None });
                onwards
            }
            Role::Chain => self.chain(node, children, inside, flow),
            Role::Loop | Role::Branches(_) => {
                area.shape = Some(self.drawn.sketch.shapes.len());
                Some(self.between_gateways(node, pen, flow))
            }
            Role::AnyOrder => {
                area.shape = Some(self.drawn.sketch.shapes.len());
                Some(self.in_any_order(node, pen, flow))
            }
        };
        self.drawn.blocks.push(area);
        onwards
    }

    fn chain(
        &mut self,
        owner: NodeId,
        blocks: &[NodeId],
        mut pen: Pen,
        mut flow: Option<Flow>,
    ) -> Option<Flow> {
        for &block in blocks {
            flow = owned_by(owner, self.block(block, pen, flow));
            pen = pen.moved(self.plan.extent(block).length + self.plan.spacing.gap, 0);
        }
        flow
    }

    /// The root's sequence in several lines. Returns the last flow, and where the last line ends.
    fn in_lines(&mut self, count: u16, start: Pen, mut flow: Option<Flow>) -> (Option<Flow>, Pen) {
        let (plan, root, gap) = (self.plan, NodeId::ROOT, self.plan.spacing.gap);
        let goal = plan.extent(root).length / i32::from(count);
        let mut rest = plan.tree.children(root);
        let (mut end, mut right) = (start, start.x);
        let top = start.y - plan.extent(root).above;
        let mut bottom = None;
        while !rest.is_empty() {
            // A block stays in this line if more than half of it fits.
            let mut used = 0;
            let fitting = rest.iter().take_while(|&&block| {
                let length = plan.extent(block).length;
                used += length + gap;
                used - length / 2 <= goal
            });
            let (line, later) = rest.split_at(fitting.count().max(1));
            let extent = plan.in_line(line);
            let mut pen = start;
            if let Some((flow, bottom)) = flow.as_mut().zip(bottom) {
                let (between, left) = (bottom + gap, start.x - gap);
                pen.y = between + gap + extent.above;
                let turn = end.x + gap;
                flow.points.extend([
                    [turn, end.y],
                    [turn, between],
                    [left, between],
                    [left, pen.y],
                ]);
            }
            flow = self.chain(root, line, pen, flow);
            end = pen.moved(extent.length, 0);
            (right, bottom, rest) = (right.max(end.x), Some(pen.y + extent.below), later);
        }
        let height = bottom.unwrap_or(top) + PADDING - top;
        let outline = [start.x - PADDING, top, right - start.x + 2 * PADDING, height];
        self.drawn.blocks.push(BlockArea { node: root, outline, shape: None });
        (flow, end)
    }

    fn between_gateways(&mut self, node: NodeId, pen: Pen, flow: Option<Flow>) -> Flow {
        let (plan, size) = (self.plan, square(self.plan.spacing.gateway));
        let length = plan.extent(node).length;
        let (sign, is_loop) = match plan.roles[node.index()] {
            Role::Branches(sign) => (sign, false),
            _ => (Sign::Exclusive, true),
        };
        let ends = [("open", PADDING), ("close", length - PADDING - size.length)];
        let [first, last] = ends.map(|(name, along)| {
            let id = format!("{name}_{node}");
            let gateway = self.stop(id, Kind::Gateway, node, pen.moved(along, 0), size);
            self.drawn.sketch.shapes[gateway.shape].signs.push(sign);
            gateway
        });
        self.arrive(flow, first);
        for (position, &child) in plan.tree.children(node).iter().enumerate() {
            let (offset, own_length) = (plan.offsets[child.index()], plan.extent(child).length);
            let mut start = pen.moved((length - own_length) / 2, offset);
            let (mut from, mut to) = (first, last);
            if is_loop && position == 1 {
                start = Pen { heading: -pen.heading, ..start.moved(own_length, 0) };
                (from, to) = (last, first);
            }
            let points = from.way_to_branch(offset, from.exit());
            let flow = Flow { source: from.shape, points, owner: child };
            let flow = owned_by(child, self.block(child, start, Some(flow)));
            self.end_flow(flow, to.shape, to.way_to_branch(offset, to.entry).into_iter().rev());
        }
        leaving(last, node)
    }

    fn in_any_order(&mut self, node: NodeId, pen: Pen, flow: Option<Flow>) -> Flow {
        let plan = self.plan;
        let Extent { length, above, below } = plan.extent(node);
        let size =
            Extent { length: length - 2 * PADDING, above: above - PADDING, below: below - PADDING };
        let id = format!("any_order_{node}");
        let frame = self.stop(id, Kind::SubProcess, node, pen.moved(PADDING, 0), size);
        let shape = &mut self.drawn.sketch.shapes[frame.shape];
        (shape.name, shape.signs) = ("All, one at a time".into(), vec![Sign::AdHoc]);
        self.arrive(flow, frame);
        for &child in plan.tree.children(node) {
            let along = (length - plan.extent(child).length) / 2;
            self.block(child, pen.moved(along, plan.offsets[child.index()]), None);
        }
        leaving(frame, node)
    }

    fn stop(&mut self, id: String, kind: Kind, owner: NodeId, entry: Pen, extent: Extent) -> Stop {
        self.drawn.sketch.shapes.push(Shape::new(id, kind, entry.frame(extent)));
        self.drawn.shape_owners.push(owner);
        Stop { shape: self.drawn.shape_owners.len() - 1, entry, extent }
    }

    fn arrive(&mut self, flow: Option<Flow>, stop: Stop) {
        self.end_flow(flow, stop.shape, [stop.entry.point()]);
    }

    fn end_flow(
        &mut self,
        flow: Option<Flow>,
        target: usize,
        last_points: impl IntoIterator<Item = [i32; 2]>,
    ) {
        let Some(Flow { source, mut points, owner }) = flow else { return };
        points.extend(last_points);
        let id = format!("flow_{}", self.drawn.edge_ends.len());
        self.drawn.sketch.edges.push(Edge::new(id, EdgeKind::Flow, points));
        self.drawn.edge_owners.push(owner);
        self.drawn.edge_ends.push([source, target]);
    }
}
