//! Where something can be dropped on a tree.

use skipalign_core::edit::Place;
use skipalign_core::{NodeId, Operator, Tree};

use crate::{Layout, Placed, Point, Rect, Size};

/// The size of the dot that stands for a gap between siblings.
const DOT: Size = Size::new(12.0, 12.0);

/// A place in the tree, and where it is in the drawing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target {
    /// The place.
    pub place: Place,
    /// A node's frame, or a dot in a gap.
    pub area: Rect,
}

/// The targets of a layout in tree form, in reading order.
pub fn targets(tree: &Tree, layout: &Layout) -> Vec<Target> {
    let mut targets = vec![];
    collect(tree, layout, NodeId::ROOT, &mut targets);
    targets
}

fn collect(tree: &Tree, layout: &Layout, node: NodeId, targets: &mut Vec<Target>) {
    let placed = layout.shown(node);
    let parent = tree.parent(node);
    let is_row = parent.map_or(placed.is_row, |parent| layout.shown(parent).is_row);
    // The root and the parts of a loop have no list of siblings: a drop makes a sequence there.
    let siblings = parent.filter(|&parent| tree.operator(parent) != Some(Operator::Loop));
    let has_gaps = parent.is_some() || tree.operator(node) != Some(Operator::Sequence);
    let gap = |place, side| Target {
        place,
        area: Rect::around(beside(placed, is_row, siblings.is_some(), side), DOT),
    };
    if has_gaps {
        targets.push(gap(Place::Before(node), -1.0));
    }
    if !placed.is_run() {
        targets.push(Target { place: Place::On(node), area: placed.frame });
    }
    for &child in tree.children(node).iter().filter(|&&child| layout.shown(child).node == child) {
        collect(tree, layout, child, targets);
    }
    let last = siblings.and_then(|parent| tree.children(parent).last()).map_or(node, |&last| last);
    if has_gaps && layout.shown(last).node == node {
        targets.push(gap(Place::After(last), 1.0));
    }
}

/// A point before (-1) or after (1) a node: next to its whole block, or close to the node itself.
fn beside(placed: &Placed, is_row: bool, whole_block: bool, side: f64) -> Point {
    let (frame, middle) = (placed.frame, placed.frame.centre());
    let area = if whole_block { placed.outline } else { frame.grown(4.0) };
    if is_row {
        let top = middle.y.min(placed.outline.y + 18.0);
        let y = if whole_block { top } else { middle.y + side * 7.0 };
        Point::new(area.centre().x + side * (area.width / 2.0 + 4.0), y)
    } else {
        let x =
            if whole_block { middle.x.min(placed.outline.x + 18.0) } else { middle.x + side * 9.0 };
        Point::new(x, area.centre().y + side * (area.height / 2.0 + 2.0))
    }
}

/// The index of the target that is nearest to a point, if one is within `reach`.
pub fn nearest_target(targets: &[Target], point: Point, reach: f64) -> Option<usize> {
    // A dot is small, so it wins where it is about as near as a node.
    let distance = |target: &Target| match target.place {
        Place::On(_) => target.area.grown(-4.0).distance(point),
        _ => target.area.centre().distance(point) - DOT.width / 2.0,
    };
    let near = targets.iter().map(distance).enumerate().filter(|&(_, distance)| distance <= reach);
    near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}
