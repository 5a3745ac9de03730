//! A long net in several lines, which run to the right and to the left in turn.
//!
//! Only a sequence at the root is broken, at the places between its children.

use skipalign_core::{NodeId, Operator};

use super::place::{Builder, Heading};
use super::{Net, PLACE_RADIUS, TAG};
use crate::layout::{FixtureKind, MARGIN, NoteSide, PADDING};
use crate::marks::NetPlace::{After, Before};
use crate::{Direction, Form, Layout, Placed, Point, Rect, Size};

/// How many lengths of a line are tried.
const TRIES: u32 = 40;
/// Left and right of the places at which the net turns.
const SIDE: f64 = PLACE_RADIUS + PADDING;

pub(super) struct Winding {
    pub(super) size: Size,
    lines: Vec<Line>,
}

#[derive(Default)]
struct Line {
    blocks: Vec<NodeId>,
    length: f64,
    above: f64,
    below: f64,
}

impl Net<'_> {
    /// Ways to break the net, with ever shorter lines. There are none unless its root is a sequence.
    pub(super) fn windings(&self) -> Vec<Winding> {
        if self.shown.open_operator(NodeId::ROOT) != Some(Operator::Sequence) {
            return vec![];
        }
        let longest = |step| self.extents[0].span() * 0.93_f64.powf(f64::from(step));
        (0..TRIES).map(|step| self.winding(longest(step))).collect()
    }

    fn winding(&self, longest: f64) -> Winding {
        let (mut lines, mut line) = (vec![], Line::default());
        for &block in self.shown.children(NodeId::ROOT) {
            let extent = self.extents[block.index()];
            if line.length + extent.span() > longest && !line.blocks.is_empty() {
                lines.push(std::mem::take(&mut line));
            }
            line.blocks.push(block);
            line.length += extent.span();
            (line.above, line.below) = (line.above.max(extent.above), line.below.max(extent.below));
        }
        lines.push(line);
        let width = lines.iter().map(|line| line.length).fold(0.0, f64::max) + 2.0 * SIDE;
        let height = lines.iter().map(|line| line.above + line.below + PADDING).sum::<f64>() + TAG;
        Winding { size: Size::new(width, height), lines }
    }

    pub(super) fn build_winding(&self, winding: &Winding) -> Layout {
        let layout = Layout::empty(Form::Net, Direction::Wrapped, winding.size);
        let mut builder = Builder { net: self, layout };
        let (root, outline) = (NodeId::ROOT, Rect::new(MARGIN, MARGIN, winding.size));
        let width = outline.width - 2.0 * SIDE;
        let mut place = Point::new(MARGIN + SIDE, MARGIN + TAG + winding.lines[0].above);
        builder.place(root, FixtureKind::Source, Before(root), place);

        let last = self.shown.children(root).last();
        let mut later = self.shown.children(root).iter().skip(1);
        let (mut top, mut sign) = (MARGIN + TAG, 1.0);
        for line in &winding.lines {
            let mut cursor = Heading { at: Point::new(place.x, top + line.above), sign };
            // Spread over the whole width, so that each line ends where the next one starts.
            let is_last = line.blocks.last() == last;
            let slack =
                if is_last { 0.0 } else { (width - line.length) / line.blocks.len() as f64 };
            for block in &line.blocks {
                let extent = self.extents[block.index()];
                let start = cursor.ahead(extent.link() + slack / 2.0, 0.0);
                let ports = builder.block(*block, start);
                let turns = place.distance(cursor.at) > 1.0;
                builder.enter(place, if turns { place.x } else { start.at.x }, &ports);
                cursor = cursor.ahead(extent.span() + slack, 0.0);
                builder.anchor_jump(place, cursor.at, turns);
                place = cursor.at;
                builder.leave(&ports, start.ahead(extent.length, 0.0).at.x, place);
                match later.next() {
                    Some(&next) => builder.place(root, FixtureKind::Place, Before(next), place),
                    None => builder.place(root, FixtureKind::Sink, After(root), place),
                }
            }
            (top, sign) = (top + line.above + line.below + PADDING, -sign);
        }

        let face = self.faces[0].clone();
        let frame = Rect::new(MARGIN + 2.0, MARGIN + 2.0, face.size);
        let (note_side, jump) = (NoteSide::Right, vec![]);
        let placed = Placed { node: root, frame, outline, face, note_side, is_row: true, jump };
        builder.layout.placed.push(placed);
        builder.layout
    }
}

impl Builder<'_> {
    /// Lets the skip of the block that was built last run between its two places.
    fn anchor_jump(&mut self, from: Point, to: Point, turns: bool) {
        if let Some(Placed { jump, .. }) = self.layout.placed.last_mut()
            && let [start, up, down, end] = &mut jump[..]
        {
            if turns {
                up.x = from.x;
            }
            (*start, *end) = (from.towards(*up, PLACE_RADIUS), to.towards(*down, PLACE_RADIUS));
        }
    }
}
