//! The marks of a model on the diagram that it was read from.

use std::collections::BTreeSet;

use skipalign_core::NodeId;
use skipalign_sketch::Kind;

use super::shapes::{self, Look};
use super::{Layers, hooked, look, plain_edge};
use crate::draw::element::{Colour, Element};
use crate::draw::{Tray, notes, outline, skip_style, tint};
use crate::layout::{Face, NoteSide, PADDING, Shape};
use crate::marks::{Layer, Presence, Subject};
use crate::sketch::{Part, Role};
use crate::{Layout, Marks, OwnDiagram, Placed, Rect, Scene};

/// A part's marks are those of a model of one node, which is this.
const ONLY: NodeId = NodeId::ROOT;
/// Between the activities of a block and its outline, which leaves room for their own.
const AROUND_BLOCK: f64 = 13.0;
/// The tint of the activities in a block that is skipped at a cost.
const SKIPPED_TINT: f64 = 0.35;

struct Painter<'a> {
    own: &'a OwnDiagram,
    marks: &'a Marks,
    outlines: Vec<Element>,
    notes: Vec<Element>,
    /// The shapes of the activities that the alignment runs, or skips by themselves at a cost.
    busy: BTreeSet<usize>,
    /// The shapes that have an outline, and those that carry the note of a scattered block.
    with_outline: BTreeSet<usize>,
    with_note: BTreeSet<usize>,
}

pub(in crate::draw) fn scene(own: &OwnDiagram, layout: &Layout, marks: &Marks) -> Scene {
    let (outlines, notes, busy, with_outline, with_note) = Default::default();
    let mut painter = Painter { own, marks, outlines, notes, busy, with_outline, with_note };
    let (sketch, process) = (&own.typeset.sketch, own.process.as_deref());
    let mut by_node = vec![vec![]; layout.nodes().len()];
    let mut is_drawn = vec![false; sketch.shapes.len()];
    // The parts of activities come first, so that those of blocks know what they hold.
    for part in &own.parts {
        if part.role == Role::Activity {
            let first_leaf = part.leaves(own.tree()).next().unwrap_or(NodeId::ROOT);
            by_node[first_leaf.index()].push(painter.activity(part));
            is_drawn[part.shapes[0]] = true;
        } else {
            painter.block(part);
        }
    }

    let mut layers = Layers::default();
    layers.edges.extend(sketch.edges.iter().map(|edge| plain_edge(edge, process)));
    for (index, shape) in sketch.shapes.iter().enumerate().filter(|&(index, _)| !is_drawn[index]) {
        let element = shapes::shape(shape, &own.typeset.captions[index], look(shape, process));
        layers.add(shape, hooked(element, &shape.id));
    }
    let tray = Tray::new(marks, layout.tray);
    let log_markers = tray.log_markers(marks);
    let back = [layers.containers, painter.outlines, layers.edges, layers.nodes];
    let front = [layers.events, painter.notes, tray.draw(marks, &log_markers)];
    Scene {
        back: Element::group(back.into_iter().flatten().collect()),
        nodes: by_node
            .into_iter()
            .map(|shapes| Element::group(vec![Element::group(shapes)]))
            .collect(),
        front: Element::group(front.into_iter().flatten().collect()),
        log_markers,
    }
}

/// Makes an element that was drawn for [`ONLY`] answer for a node of the tree.
fn answering_for(node: NodeId, mut element: Element) -> Element {
    let hooks = element
        .attributes
        .iter_mut()
        .filter(|(name, _)| matches!(*name, "data-note" | "data-outline"));
    hooks.for_each(|(_, value)| *value = node.to_string());
    element
}

fn stand_in(frame: Rect, padding: f64, note_side: NoteSide) -> Placed {
    let face = Face { shape: Shape::Activity, ..Face::default() };
    Placed::in_row(ONLY, face, frame, frame.grown(padding), note_side)
}

impl Painter<'_> {
    fn activity(&mut self, part: &Part) -> Element {
        let (tree, index) = (self.own.tree(), part.shapes[0]);
        let (shape, caption) =
            (&self.own.typeset.sketch.shapes[index], &self.own.typeset.captions[index]);
        let (marks, node) = (self.marks.of_part(tree, part), self.marks.foremost(tree, part));
        let has_name_below =
            caption.is_outside && caption.centre.y > self.own.frame(index).centre().y;
        let note_side = match shape.kind {
            _ if has_name_below => NoteSide::Above,
            Kind::Task => NoteSide::Across,
            _ => NoteSide::Below,
        };
        let placed = stand_in(self.own.frame(index), PADDING, note_side);
        self.outline(node, &placed, &marks, index);
        self.notes.extend(notes::draw(&placed, &marks).map(|note| answering_for(node, note)));

        let only = marks.of(ONLY);
        if only.presence == Presence::Strong || only.skip_cost > 0 {
            self.busy.insert(index);
        }
        let around = self.marks.skip_around(tree, part).map(|block| self.marks.of(block).skip_cost);
        let is_skipped = only.skip_cost > 0 || around.is_some_and(|cost| cost > 0);
        let names = match (marks.names(ONLY), is_skipped) {
            ("sync", true) => "sync skip",
            ("" | "silent", true) => "skip",
            ("", false) if around.is_some() => "silent",
            (names, _) => names,
        };
        let mut look = Look::of(only.presence);
        look.tint =
            tint(&placed, &marks).or((names == "skip").then_some((Colour::Skip, SKIPPED_TINT)));
        let element = hooked(shapes::shape(shape, caption, look), &shape.id);
        let element = element.set("data-node", node.to_string()).set("data-mark", names);
        match marks.how_often(ONLY) {
            Some(how_often) => element.set("data-missing", how_often),
            None => element,
        }
    }

    fn outline(&mut self, node: NodeId, placed: &Placed, marks: &Marks, shape: usize) {
        if let Some(outline) = outline(placed, marks).filter(|_| self.with_outline.insert(shape)) {
            self.outlines.push(answering_for(node, outline));
        }
    }

    fn block(&mut self, part: &Part) {
        let tree = self.own.tree();
        let (marks, node) = (self.marks.of_part(tree, part), self.marks.foremost(tree, part));
        let Some(style) = skip_style(&marks, ONLY) else { return };
        let has_figure = marks.of(ONLY).frequency.is_some();
        // The activities of a missing block show that themselves, unless it chooses among them.
        let is_told = has_figure
            && part.role == Role::Block
            && self.marks.subject != Subject::Log(Layer::Silent);
        let is_news = !is_told || part.nodes.iter().any(|&node| self.marks.has_share(node));
        let is_overruled = style.is_silent
            && !has_figure
            && part.shapes.iter().any(|shape| self.busy.contains(shape));
        if !is_news || is_overruled {
            return;
        }
        let noted = if self.own.lies_together(part) {
            let placed = stand_in(self.own.area(part), AROUND_BLOCK, NoteSide::Top);
            self.outlines
                .extend(outline(&placed, &marks).map(|outline| answering_for(node, outline)));
            Some(Placed { outline: placed.outline.grown(PADDING), ..placed })
        } else if is_told {
            None
        } else {
            for &shape in &part.shapes {
                self.outline(
                    node,
                    &stand_in(self.own.frame(shape), PADDING, NoteSide::Top),
                    &marks,
                    shape,
                );
            }
            let free = part.shapes.iter().find(|&&shape| self.with_note.insert(shape));
            free.map(|&shape| stand_in(self.own.frame(shape), AROUND_BLOCK, NoteSide::Top))
        };
        if let Some(placed) = noted.filter(|_| !is_told) {
            self.notes.extend(notes::draw(&placed, &marks).map(|note| answering_for(node, note)));
        }
    }
}
