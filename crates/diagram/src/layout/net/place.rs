//! Puts the places, transitions and arcs of a measured net where they belong.

use skipalign_core::{NodeId, Operator};

use super::{BAR, JUMP, Net, PLACE_RADIUS, is_boxed, lead_in};
use crate::layout::{Fixture, FixtureKind, MARGIN, NoteSide, PADDING, Wire};
use crate::marks::NetPlace::{self, After, Before};
use crate::{Direction, Form, Layout, Placed, Point, Rect, Size};

/// Where a block is entered, and whether it runs to the right (1) or to the left (-1).
#[derive(Clone, Copy)]
pub(super) struct Heading {
    pub(super) at: Point,
    pub(super) sign: f64,
}

impl Heading {
    pub(super) fn ahead(self, along: f64, aside: f64) -> Self {
        Self { at: Point::new(self.at.x + self.sign * along, self.at.y + aside), ..self }
    }
}

/// Where arcs reach the transitions that start a block, and leave those that end it.
#[derive(Default)]
pub(super) struct Ports {
    starts: Vec<(NodeId, Point)>,
    ends: Vec<(NodeId, Point)>,
}

impl Ports {
    fn of(owner: NodeId, start: Point, end: Point) -> Self {
        Self { starts: vec![(owner, start)], ends: vec![(owner, end)] }
    }
}

pub(super) struct Builder<'a> {
    pub(super) net: &'a Net<'a>,
    pub(super) layout: Layout,
}

impl Net<'_> {
    pub(super) fn build(&self, direction: Direction) -> Layout {
        let layout = Layout::empty(Form::Net, direction, self.size());
        let mut builder = Builder { net: self, layout };
        let root = self.extents[0];
        let source = Point::new(MARGIN + PLACE_RADIUS, MARGIN + root.above);
        let source = Heading { at: source, sign: 1.0 };
        let sink = source.ahead(root.span(), 0.0).at;
        builder.place(NodeId::ROOT, FixtureKind::Source, Before(NodeId::ROOT), source.at);
        builder.place(NodeId::ROOT, FixtureKind::Sink, After(NodeId::ROOT), sink);
        builder.between(NodeId::ROOT, source.at, source.ahead(root.link(), 0.0), sink);
        builder.layout
    }
}

impl Builder<'_> {
    fn point(&self, point: Point) -> Point {
        if self.net.is_upright { point.transposed() } else { point }
    }

    fn rect(&self, rect: Rect) -> Rect {
        if self.net.is_upright { rect.transposed() } else { rect }
    }

    fn fixture(&mut self, owner: NodeId, kind: FixtureKind, frame: Rect) {
        self.layout.fixtures.push(Fixture::new(owner, kind, self.rect(frame)));
    }

    pub(super) fn place(&mut self, owner: NodeId, kind: FixtureKind, name: NetPlace, at: Point) {
        let frame = self.rect(Rect::around(at, Size::default()).grown(PLACE_RADIUS));
        self.layout.fixtures.push(Fixture { owner, kind, frame, place: Some(name) });
    }

    fn arc(&mut self, owner: NodeId, points: &[Point]) {
        let points = points.iter().map(|&point| self.point(point)).collect();
        self.layout.wires.push(Wire { owner, points });
    }

    /// Builds a block and joins it to the places before and after it.
    fn between(&mut self, node: NodeId, before: Point, start: Heading, after: Point) {
        let ports = self.block(node, start);
        self.enter(before, start.at.x, &ports);
        self.leave(&ports, start.ahead(self.net.extents[node.index()].length, 0.0).at.x, after);
    }

    /// Arcs fan out from the place until they reach the block's `edge`, and then run straight.
    pub(super) fn enter(&mut self, place: Point, edge: f64, ports: &Ports) {
        for &(owner, port) in &ports.starts {
            let bend = bend(place, edge, port);
            self.arc(owner, &[place.towards(bend, PLACE_RADIUS), bend, port]);
        }
    }

    pub(super) fn leave(&mut self, ports: &Ports, edge: f64, place: Point) {
        for &(owner, port) in &ports.ends {
            let bend = bend(place, edge, port);
            self.arc(owner, &[port, bend, place.towards(bend, PLACE_RADIUS)]);
        }
    }

    pub(super) fn block(&mut self, node: NodeId, start: Heading) -> Ports {
        let net = self.net;
        let extent = net.extents[node.index()];
        let face = net.faces[node.index()].clone();
        let middle = start.ahead(extent.length / 2.0, 0.0);
        let (frame, outline, note_side, ports);
        if let Some(operator) = net.shown.open_operator(node) {
            let size = Size::new(extent.length, extent.above + extent.below - JUMP);
            let top = start.at.y - extent.above + JUMP;
            outline = Rect::new(middle.at.x - extent.length / 2.0, top, size);
            let corner = self.rect(outline);
            frame = Rect::new(corner.x + 2.0, corner.y + 2.0, face.size);
            note_side = NoteSide::Right;
            let inner = match operator {
                Operator::Sequence => self.sequence(node, middle),
                Operator::Choice => self.choice(node, middle),
                _ => self.branches(node, operator, middle),
            };
            ports = if is_boxed(operator) {
                self.fixture(node, FixtureKind::Box, outline.grown(-1.5));
                Ports::of(node, start.at, start.ahead(extent.length, 0.0).at)
            } else {
                self.fixture(node, FixtureKind::Region, outline);
                inner
            };
        } else {
            let size = net.turned(face.size);
            outline = Rect::around(middle.at, size).grown(PADDING);
            frame = self.rect(Rect::around(middle.at, size));
            note_side = if net.is_upright { NoteSide::Right } else { NoteSide::Below };
            let port = |sign: f64| middle.ahead(sign * size.width / 2.0, 0.0).at;
            ports = Ports::of(node, port(-1.0), port(1.0));
        }
        let (reach, rise) = (outline.width / 2.0, outline.y - JUMP + 1.0 - start.at.y);
        let far = extent.length / 2.0 + extent.link() - PLACE_RADIUS;
        let jump = [(-far, -6.0), (-reach - 5.0, rise), (reach + 5.0, rise), (far, -6.0)];
        let jump = jump.map(|(along, aside)| self.point(middle.ahead(along, aside).at)).into();
        let outline = self.rect(outline);
        self.layout.placed.push(Placed {
            node,
            frame,
            outline,
            face,
            note_side,
            is_row: true,
            jump,
        });
        ports
    }

    fn sequence(&mut self, node: NodeId, middle: Heading) -> Ports {
        let net = self.net;
        let mut cursor = middle.ahead(net.inset() - net.extents[node.index()].length / 2.0, 0.0);
        let mut ports = Ports::default();
        let mut previous_link = None;
        for &child in net.shown.children(node) {
            let extent = net.extents[child.index()];
            if let Some(link) = previous_link {
                let place = cursor.ahead(link, 0.0);
                self.place(node, FixtureKind::Place, Before(child), place.at);
                self.leave(&ports, cursor.at.x, place.at);
                cursor = place.ahead(extent.link(), 0.0);
                let own = self.block(child, cursor);
                self.enter(place.at, cursor.at.x, &own);
                ports.ends = own.ends;
            } else {
                ports = self.block(child, cursor);
            }
            cursor = cursor.ahead(extent.length, 0.0);
            previous_link = Some(extent.link());
        }
        ports
    }

    /// Where a child starts that is centred in its lane of a stacked block.
    fn lane(&self, child: NodeId, middle: Heading) -> Heading {
        middle.ahead(-self.net.extents[child.index()].length / 2.0, self.net.offsets[child.index()])
    }

    fn choice(&mut self, node: NodeId, middle: Heading) -> Ports {
        let mut ports = Ports::default();
        for &child in self.net.shown.children(node) {
            let own = self.block(child, self.lane(child, middle));
            ports.starts.extend(own.starts);
            ports.ends.extend(own.ends);
        }
        ports
    }

    /// A block whose children lie between places of its own.
    fn branches(&mut self, node: NodeId, operator: Operator, middle: Heading) -> Ports {
        let net = self.net;
        let children = net.shown.children(node);
        let half = net.extents[node.index()].length / 2.0 - net.inset();
        let reach = half - lead_in(operator, -net.offsets[children[0].index()]);
        let at = |along: f64, aside: f64| middle.ahead(along, aside).at;
        for (position, &child) in children.iter().enumerate() {
            let aside = net.offsets[child.index()];
            if operator == Operator::Loop && position == 1 {
                let backwards = self.lane(child, Heading { sign: -middle.sign, ..middle });
                let ports = self.block(child, backwards);
                self.enter(at(reach, 0.0), at(reach, 0.0).x, &ports);
                self.leave(&ports, at(-reach, 0.0).x, at(-reach, 0.0));
                continue;
            }
            let (before, after) = (at(-reach, aside), at(reach, aside));
            self.place(node, FixtureKind::Place, Before(child), before);
            self.place(node, FixtureKind::Place, After(child), after);
            self.between(child, before, self.lane(child, middle), after);
            if !is_boxed(operator) {
                let (split, join) = (at(BAR.width - half, 0.0), at(half - BAR.width, 0.0));
                self.arc(node, &[split, before.towards(split, PLACE_RADIUS)]);
                self.arc(node, &[after.towards(join, PLACE_RADIUS), join]);
            }
        }
        if !is_boxed(operator) {
            for side in [-1.0, 1.0] {
                let centre = at(side * (half - BAR.width / 2.0), 0.0);
                self.fixture(node, FixtureKind::Bar, Rect::around(centre, BAR));
            }
        }
        Ports::of(node, at(-half, 0.0), at(half, 0.0))
    }
}

/// Where the arc between a place and a port turns, leaving room for its arrowhead.
fn bend(place: Point, edge: f64, port: Point) -> Point {
    let room = (port.x - edge).abs().max(10.0);
    Point::new(port.x - room.copysign(port.x - place.x), port.y)
}
