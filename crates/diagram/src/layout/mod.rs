//! Where each part of a diagram stands.
//!
//! Every block has a rectangle to itself, so an outline around a block never cuts through
//! another. Time and memory grow about linearly with the number of nodes.

mod bpmn;
mod face;
mod nested;
mod net;
mod own;
mod shown;
mod tree;

use std::collections::BTreeSet;
use std::sync::Arc;

pub(crate) use face::{Face, Shape};
pub(crate) use shown::Shown;
use skipalign_core::{NodeId, Tree};

use crate::draw::Tray;
use crate::label::{BADGE_FONT, BADGE_HEIGHT};
use crate::marks::NetPlace;
use crate::{Arrangement, Camera, Marks, Notation, OwnDiagram, Point, Rect, Size};

/// Free space around the whole diagram.
const MARGIN: f64 = 16.0;
/// Between a block's outline and what is in it.
pub(crate) const PADDING: f64 = 4.0;
/// The room that is kept beside a leaf for its cost or share.
const NOTE: Size = Size::new(54.0, BADGE_HEIGHT);
/// The room that is kept above the children of a block for its share or its findings.
const NOTE_BAND: f64 = 10.0;
/// The height of a row of chips below the drawing.
pub(crate) const TRAY_ROW: f64 = 23.0;
/// The most of the window's height that those chips may take.
const TRAY_SHARE: f64 = 0.14;
/// From this scale on, the smallest letters are more than 11 px high.
pub(crate) const LEGIBLE: f64 = 11.05 / BADGE_FONT;
/// Labels are easy to read from this scale on, so a simple direction that reaches it is kept.
const READABLE: f64 = 0.8;
/// A wrapped layout is harder to follow, so it must be larger by this factor to be taken.
const WORTH_WRAPPING: f64 = 1.2;

/// What a model is drawn as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// The process tree.
    #[default]
    Tree,
    /// Its block-structured workflow net.
    Net,
}

/// Which way a diagram runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The root, or the net's start, is at the top.
    TopDown,
    /// The root, or the net's start, is at the left.
    LeftToRight,
    /// Fits a large model to the window. A tree becomes panels inside panels, whose children fill
    /// lines. A net winds to and fro in several lines.
    Wrapped,
}

/// The simplest choices that a viewer has. An [`Arrangement`] has more.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ViewOptions {
    /// Tree or net.
    pub form: Form,
    /// `None` takes the direction that fits best.
    pub direction: Option<Direction>,
    /// Blocks that are drawn as one box.
    pub collapsed: BTreeSet<NodeId>,
}

/// A node that is drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Placed {
    /// Which node it is.
    pub node: NodeId,
    /// The node's own shape.
    pub frame: Rect,
    /// Around the node and all that is in its block.
    pub outline: Rect,
    pub(crate) face: Face,
    pub(crate) note_side: NoteSide,
    /// Whether the children stand side by side, and not one below the other.
    pub(crate) is_row: bool,
    /// In a net, the way of a skip over the block.
    pub(crate) jump: Vec<Point>,
}

impl Placed {
    /// A node among others that stand side by side, with no arrow for its skip.
    pub(crate) fn in_row(
        node: NodeId,
        face: Face,
        frame: Rect,
        outline: Rect,
        note_side: NoteSide,
    ) -> Self {
        Self { node, frame, outline, face, note_side, is_row: true, jump: vec![] }
    }

    /// Whether the node is a block that is drawn as one box.
    pub fn is_collapsed(&self) -> bool {
        self.face.last.is_some()
    }

    /// Whether it is a box for the node and some siblings after it, and so for no one block.
    pub fn is_run(&self) -> bool {
        self.face.shape == Shape::Run
    }

    /// Whether it is a box that hides activities, which that of one optional activity does not.
    pub fn hides_activities(&self) -> bool {
        matches!(self.face.shape, Shape::Collapsed | Shape::Run)
    }

    /// The node that a click means. In the box of one activity that is the skipped part, if
    /// there is one and no game is on, and else the activity.
    pub fn subject(&self, marks: &Marks) -> NodeId {
        let Shape::Marked { leaf, .. } = self.face.shape else { return self.node };
        let deviates = |&node: &NodeId| marks.of(node).is_skipped_at_a_cost();
        self.covers().find(deviates).filter(|_| marks.tokens.is_none()).unwrap_or(leaf)
    }

    /// The node, and all that is folded into its box.
    pub(crate) fn covers(&self) -> impl Iterator<Item = NodeId> + Clone + use<> {
        self.face.covers(self.node)
    }

    /// The lines of its text.
    pub fn lines(&self) -> &[String] {
        &self.face.lines
    }
}

/// Where a node's cost or share is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoteSide {
    Above,
    Below,
    /// Across the lower edge, in its middle.
    Across,
    /// Below, and growing to the left, where a line is in the way on the right.
    BelowLeft,
    /// Across the lower edge, at its right end.
    BelowRight,
    Right,
    /// Across the upper edge of the block's outline, at its right end.
    Top,
}

/// An edge of the tree or an arc of the net. It is drawn as strong or as faint as its owner.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Wire {
    pub(crate) owner: NodeId,
    pub(crate) points: Vec<Point>,
}

/// A part of a drawing that is no node of the tree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fixture {
    pub(crate) owner: NodeId,
    pub(crate) kind: FixtureKind,
    pub(crate) frame: Rect,
    /// Which place of the net it is, if any.
    pub(crate) place: Option<NetPlace>,
}

impl Fixture {
    fn new(owner: NodeId, kind: FixtureKind, frame: Rect) -> Self {
        Self { owner, kind, frame, place: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FixtureKind {
    Source,
    Place,
    Sink,
    /// A silent transition that opens or closes a parallel block or a loop.
    Bar,
    /// A hairline around any other block.
    Region,
    /// The box around an inclusive-choice or interleaved block.
    Box,
    /// The ground of a block in the wrapped tree.
    Panel,
}

/// What a drawing has that is made of a sketch.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Sketched {
    /// The shapes of the tree as BPMN, each with its block.
    Bpmn(Vec<(NodeId, skipalign_sketch::Shape)>),
    Own(Arc<OwnDiagram>),
}

/// The geometry of one model.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    /// The whole diagram, with a margin.
    pub size: Size,
    /// Tree or net. BPMN and a file's own diagram count as the tree.
    pub form: Form,
    /// The direction that was taken.
    pub direction: Direction,
    /// In block order.
    placed: Vec<Placed>,
    pub(crate) wires: Vec<Wire>,
    pub(crate) fixtures: Vec<Fixture>,
    /// Below the model, for the events that have no place in it. It may be wider than the model.
    pub(crate) tray: Rect,
    pub(crate) sketched: Option<Sketched>,
}

impl Layout {
    /// Lays a tree out for a window of the given size, which only decides among directions.
    pub fn new(tree: &Tree, options: &ViewOptions, window: Size) -> Self {
        Self::arranged(tree, &options.into(), &Marks::default(), window)
    }

    /// Lays a tree out for a window, with room for the shares and findings among the marks.
    ///
    /// The marks of a single alignment change nothing, so a drawing stands still while one pages.
    pub fn arranged(tree: &Tree, arrangement: &Arrangement, marks: &Marks, window: Size) -> Self {
        let shown = Shown::new(tree, arrangement, marks);
        let tray_height = tray_height(marks, window);
        let above_tray = Size::new(window.width, (window.height - tray_height).max(1.0));
        let mut layout = match (arrangement.own_for(tree), arrangement.notation) {
            (Some(diagram), _) => own::lay_out(diagram),
            (None, Notation::Tree) => tree::lay_out(&shown, above_tray),
            (None, Notation::Net) => net::lay_out(&shown, above_tray),
            (None, Notation::Bpmn) => bpmn::lay_out(&shown, above_tray),
        };
        layout.placed.sort_unstable_by_key(|placed| placed.node);
        layout.add_tray(tray_height, window);
        layout
    }

    fn empty(form: Form, direction: Direction, content: Size) -> Self {
        let (placed, wires, fixtures, tray, sketched) = Default::default();
        Self {
            size: with_margin(content),
            form,
            direction,
            placed,
            wires,
            fixtures,
            tray,
            sketched,
        }
    }

    fn add_tray(&mut self, height: f64, window: Size) {
        let top = self.size.height - MARGIN / 2.0;
        self.size.height += (height - PADDING).max(0.0);
        // A narrow model leaves room at its sides. Some stays free, in case the window shrinks.
        let in_view = 0.92 * window.width / Camera::fit(self.size, window).scale;
        let size = Size::new(in_view.max(self.size.width - MARGIN), height);
        self.tray = Rect::new((self.size.width - size.width) / 2.0, top, size);
    }

    /// Whether all text is at least 11 px high when the drawing fills a window of this size.
    pub fn is_legible_in(&self, window: Size) -> bool {
        self.size.scale_into(window) >= LEGIBLE
    }

    /// Whether a node has a shape of its own, or is part of a box that shows its one activity.
    pub fn shows(&self, node: NodeId) -> bool {
        !self.shown(node).face.hides(self.shown(node).node).any(|hidden| hidden == node)
    }

    /// Where the findings have the chip of an activity that is not in the model.
    pub fn chip(&self, marks: &Marks, activity: &str) -> Option<Rect> {
        let position = marks.strays.iter().position(|(label, _)| label == activity)?;
        Tray::new(marks, self.tray).frame_of(position)
    }

    /// Where the mark is that most deserves to be seen, or else the root.
    pub fn main_mark(&self, tree: &Tree, marks: &Marks) -> Rect {
        let top_stray = marks.strays.first().filter(|(_, flag)| flag.rank == 0);
        top_stray.and_then(|(activity, _)| self.chip(marks, activity)).unwrap_or_else(|| {
            self.shown(marks.strongest(tree).first().copied().unwrap_or(NodeId::ROOT)).frame
        })
    }

    /// Whether its lines are arrows.
    pub(crate) fn has_arrows(&self) -> bool {
        self.form == Form::Net || self.direction == Direction::Wrapped || self.sketched.is_some()
    }

    /// Whether it is a file's own diagram, which has no directions or folds to choose from.
    pub fn is_own(&self) -> bool {
        matches!(self.sketched, Some(Sketched::Own(_)))
    }

    /// What is drawn, in a few words.
    pub fn title(&self) -> &'static str {
        match (&self.sketched, self.form) {
            (Some(Sketched::Own(own)), _) if own.typeset.sketch.is_net() => "Petri net",
            (Some(_), _) => "BPMN diagram",
            (None, Form::Tree) => "Process tree",
            (None, Form::Net) => "Workflow net",
        }
    }

    /// The nodes that are drawn, in block order.
    pub fn nodes(&self) -> &[Placed] {
        &self.placed
    }

    /// The position in [`Self::nodes`] of a node, or of the collapsed block that hides it.
    pub fn position(&self, node: NodeId) -> usize {
        self.placed.partition_point(|placed| placed.node <= node) - 1
    }

    /// A node, or the collapsed block that hides it.
    pub fn shown(&self, node: NodeId) -> &Placed {
        &self.placed[self.position(node)]
    }
}

fn with_margin(content: Size) -> Size {
    Size::new(content.width + 2.0 * MARGIN, content.height + 2.0 * MARGIN)
}

fn padded(size: Size) -> Size {
    Size::new(size.width + 2.0 * PADDING, size.height + 2.0 * PADDING)
}

/// One row for log moves, whether there are any or not. Findings get the rows that they need.
fn tray_height(marks: &Marks, window: Size) -> f64 {
    if !marks.are_findings() {
        return TRAY_ROW;
    }
    let most = (window.height * TRAY_SHARE / TRAY_ROW).floor().max(1.0) * TRAY_ROW;
    Tray::new(marks, Rect::new(0.0, 0.0, Size::new(window.width * 0.8, most))).rows() * TRAY_ROW
}
