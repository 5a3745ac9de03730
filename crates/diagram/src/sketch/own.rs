//! The link between a tree and the diagram that it was read from.

use std::collections::BTreeMap;
use std::sync::Arc;

use skipalign_core::{Groups, NodeId, Operator, Tree};
use skipalign_sketch::{Kind, Shape, Sketch};

use super::{Typeset, extent, hull, rect};
use crate::Rect;

/// The size of an activity that the file does not draw, and the space around it.
const SPARE: [i32; 2] = [100, 60];
const SPARE_GAP: i32 = 30;
const SPARES_IN_A_ROW: i32 = 8;

/// What the nodes of a part are to its shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The leaves of one shape, and the blocks that hold nothing else.
    Activity,
    /// Blocks that need their activities, so that those are missing when the block is.
    Block,
    /// Blocks with a choice, which can be missing while no one of their activities is.
    Alternatives,
}

/// Nodes of the tree that the diagram shows in one place. Copying makes several.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Part {
    /// Its position among the parts, and so among the model's groups.
    pub(crate) index: usize,
    pub(crate) role: Role,
    /// Indices of shapes, sorted.
    pub(crate) shapes: Vec<usize>,
    /// In block order.
    pub(crate) nodes: Vec<NodeId>,
}

impl Part {
    pub(crate) fn leaves<'a>(
        &'a self,
        tree: &'a Tree,
    ) -> impl Iterator<Item = NodeId> + Clone + 'a {
        self.nodes.iter().copied().filter(|&node| tree.label(node).is_some())
    }

    /// True of a collapsed sub-process whose inside is not drawn.
    pub(crate) fn has_several_labels(&self, tree: &Tree) -> bool {
        let mut labels = self.nodes.iter().filter_map(|&node| tree.label(node));
        labels.next().is_some_and(|first| labels.any(|label| label != first))
    }
}

/// A BPMN diagram or net as its author drew it, and which of its shapes each node of a tree is.
#[derive(Clone, Debug, PartialEq)]
pub struct OwnDiagram {
    pub(crate) typeset: Typeset,
    /// The id of the process that the tree was read from.
    pub(crate) process: Option<String>,
    pub(crate) parts: Vec<Arc<Part>>,
    tree: Tree,
}

/// Its sizes come from whole numbers, so none is NaN. This lets two `Arc`s compare by address first.
impl Eq for OwnDiagram {}

impl OwnDiagram {
    /// `origins` has, for each node, the ids of the elements that it came from. An activity that
    /// the sketch lacks gets a shape below it, so that no mark is lost.
    pub fn new(
        mut sketch: Sketch,
        tree: &Tree,
        origins: &[Vec<String>],
        process: Option<&str>,
    ) -> Self {
        let process = process.map(String::from);
        let of_leaves = shapes_of_leaves(&mut sketch, tree, origins);
        let parts = parts(tree, of_leaves).into_iter().map(Arc::new).collect();
        Self { typeset: Typeset::new(sketch), process, parts, tree: tree.clone() }
    }

    /// The tree that it is linked to.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The groups that a model of the tree needs, so that its results have a figure for each shape.
    pub fn groups(&self) -> Groups {
        Groups::new(self.parts.iter().map(|part| part.nodes.clone()))
    }

    pub(crate) fn frame(&self, shape: usize) -> Rect {
        rect(self.typeset.sketch.shapes[shape].frame)
    }

    /// Around the shapes of a part.
    pub(crate) fn area(&self, part: &Part) -> Rect {
        hull(part.shapes.iter().map(|&shape| self.frame(shape)))
    }

    /// Whether an outline around the part would take in no other activity.
    pub(crate) fn lies_together(&self, part: &Part) -> bool {
        let area = self.area(part);
        let intrudes = |(index, shape): (usize, &Shape)| {
            let other = rect(shape.frame);
            matches!(shape.kind, Kind::Task | Kind::Transition)
                && other.x < area.right()
                && area.x < other.right()
                && other.y < area.bottom()
                && area.y < other.bottom()
                && part.shapes.binary_search(&index).is_err()
        };
        !self.typeset.sketch.shapes.iter().enumerate().any(intrudes)
    }
}

/// By node: the sorted indices of its shapes. Only activities have any, and each has at least one.
fn shapes_of_leaves(sketch: &mut Sketch, tree: &Tree, origins: &[Vec<String>]) -> Vec<Vec<usize>> {
    let ids = sketch
        .shapes
        .iter()
        .enumerate()
        .flat_map(|(index, shape)| shape.ids().map(move |id| (id, index)));
    let by_id: BTreeMap<&str, usize> = ids.collect();
    let mut spares: BTreeMap<(&str, &str), usize> = BTreeMap::new();
    let of_leaf = |node: NodeId| {
        let Some(label) = tree.label(node) else { return vec![] };
        let ids = origins.get(node.index()).map_or(&[][..], Vec::as_slice);
        let mut shapes: Vec<usize> =
            ids.iter().filter_map(|id| by_id.get(id.as_str())).copied().collect();
        if shapes.is_empty() {
            let next = sketch.shapes.len() + spares.len();
            shapes.push(
                *spares.entry((ids.first().map_or("", String::as_str), label)).or_insert(next),
            );
        }
        shapes.sort_unstable();
        shapes.dedup();
        shapes
    };
    let shapes = tree.nodes().map(of_leaf).collect();
    let mut spares: Vec<_> = spares.into_iter().collect();
    spares.sort_unstable_by_key(|&(_, index)| index);
    add_spares(sketch, spares.into_iter().map(|(names, _)| names));
    shapes
}

/// Adds a task for each id and label, in rows below the drawing.
fn add_spares<'a>(sketch: &mut Sketch, spares: impl ExactSizeIterator<Item = (&'a str, &'a str)>) {
    let count = i32::try_from(spares.len()).unwrap_or(0);
    if count == 0 {
        return;
    }
    let drawn = extent(sketch);
    let (left, top) = (drawn.x as i32, (drawn.bottom() as i32).saturating_add(SPARE_GAP));
    let [across, down] = SPARE.map(|side| side + SPARE_GAP);
    for (position, (id, label)) in (0..).zip(spares) {
        let x = left.saturating_add(SPARE_GAP + position % SPARES_IN_A_ROW * across);
        let y = top.saturating_add(SPARE_GAP + position / SPARES_IN_A_ROW * down);
        let mut shape = Shape::new(id, Kind::Task, [x, y, SPARE[0], SPARE[1]]);
        shape.name = label.into();
        sketch.shapes.push(shape);
    }
    let (columns, rows) = (count.min(SPARES_IN_A_ROW), (count - 1) / SPARES_IN_A_ROW + 1);
    let around = [left, top, SPARE_GAP + columns * across, SPARE_GAP + rows * down];
    let mut group = Shape::new("", Kind::Group, around);
    group.name = "Not drawn in the file".into();
    sketch.shapes.push(group);
}

/// `shapes` has those of the leaves. The blocks get theirs here, from the leaves up.
fn parts(tree: &Tree, mut shapes: Vec<Vec<usize>>) -> Vec<Part> {
    let mut roles = vec![Role::Activity; tree.node_count()];
    for node in tree.nodes().rev().filter(|&node| tree.operator(node).is_some()) {
        let children = tree.children(node).iter().map(|child| child.index());
        let visible: Vec<usize> = children.filter(|&child| !shapes[child].is_empty()).collect();
        let mut own: Vec<usize> =
            visible.iter().flat_map(|&child| &shapes[child]).copied().collect();
        own.sort_unstable();
        own.dedup();
        let chooses =
            matches!(tree.operator(node), Some(Operator::Choice | Operator::InclusiveChoice));
        if !visible.iter().all(|&child| roles[child] == Role::Activity && shapes[child] == own) {
            roles[node.index()] =
                if chooses && visible.len() > 1 { Role::Alternatives } else { Role::Block };
        }
        shapes[node.index()] = own;
    }

    let mut of_activities: BTreeMap<&[usize], Vec<NodeId>> = BTreeMap::new();
    let mut of_blocks = of_activities.clone();
    for node in tree.nodes() {
        let own = shapes[node.index()].as_slice();
        if roles[node.index()] == Role::Activity {
            own.chunks(1).for_each(|shape| of_activities.entry(shape).or_default().push(node));
        } else {
            of_blocks.entry(own).or_default().push(node);
        }
    }
    let part = |(index, (shapes, nodes)): (usize, (&[usize], Vec<NodeId>))| {
        let chooses = nodes.iter().any(|node| roles[node.index()] == Role::Alternatives);
        let role = if chooses { Role::Alternatives } else { roles[nodes[0].index()] };
        Part { index, role, shapes: shapes.to_vec(), nodes }
    };
    of_activities.into_iter().chain(of_blocks).enumerate().map(part).collect()
}
