//! Which blocks are folded, and which part of the drawing the window shows.
//!
//! A large model folds itself until it can be read, and does so anew when its marks, its window or
//! the user's focus change. Once the user has opened or folded a block, the folds are the user's.

use std::rc::Rc;

use skipalign_core::NodeId;
use skipalign_diagram::{
    Arrangement, Camera, Direction, Layout, Notation, Placed, Point, Rect, Scene, Size,
};

use super::{TreeView, TreeViewProps};
use crate::work::state::DrawingForm;

/// A window that changes by less than this factor keeps its layout, so the tree does not jump.
const RELAYOUT_FACTOR: f64 = 1.25;
/// What the user has opened shrinks to this scale to stay whole. Beyond it, a part is shown.
const SMALLEST_WHOLE: f64 = 0.7;
/// New marks leave the folds alone if this many of their strongest are in sight.
const MARKS_IN_SIGHT: usize = 3;
/// A stage is seen from afar, so its direction is chosen as for a window that is this much smaller.
const STAGE_DISTANCE: f64 = 1.8;
/// The most nodes of one focus that are unfolded.
const MOST_UNFOLDED: usize = 12;

impl TreeView {
    pub(super) fn camera(&self) -> Camera {
        match self.moved_camera {
            Some(camera) => camera.resized(self.layout.size, self.window()),
            None => self.anchored_camera().unwrap_or_else(|| self.whole_camera()),
        }
    }

    fn whole_camera(&self) -> Camera {
        let whole = if self.is_stage { Camera::fill } else { Camera::fit };
        whole(self.layout.size, self.window())
    }

    /// `None` unless the whole drawing would be too small to read.
    fn anchored_camera(&self) -> Option<Camera> {
        let whole = self.whole_camera();
        let will_do = self.layout.is_legible_in(self.window())
            || (self.is_folded_by_hand && whole.scale >= SMALLEST_WHOLE);
        self.anchor.filter(|_| !will_do).map(|anchor| whole.legible(anchor))
    }

    /// Whether some of the drawing may lie outside the window.
    pub(super) fn is_cropped(&self) -> bool {
        self.moved_camera.is_some() || self.anchored_camera().is_some()
    }

    pub(super) fn zoom(&mut self, factor: f64, about: Option<Point>) {
        let middle = Rect::new(0.0, 0.0, self.window()).centre();
        self.moved_camera = Some(self.camera().zoomed(factor, about.unwrap_or(middle)));
    }

    /// Pans as little as brings an area into the window.
    pub(super) fn reveal(&mut self, area: Rect) {
        let camera = self.camera();
        if self.is_cropped() && camera.revealing(area) != camera {
            self.moved_camera = Some(camera.revealing(area));
        }
    }

    pub(super) fn resize(&mut self, props: &TreeViewProps, window: Size) {
        let is_first = self.window.replace(window).is_none();
        let change = window.scale_into(self.planned_for).min(self.planned_for.scale_into(window));
        let needs_more_folds = !self.is_folded_by_hand && self.anchored_camera().is_some();
        let is_outdated = change * RELAYOUT_FACTOR < 1.0 || needs_more_folds;
        if is_first || (is_outdated && self.moved_camera.is_none()) {
            self.lay_out(props);
        }
    }

    /// What must have a shape of its own, the most important first.
    fn focus(&self, props: &TreeViewProps) -> Vec<NodeId> {
        let chosen = props.chosen();
        let chosen = chosen.into_iter().filter(|&node| props.model.tree().has(node));
        let all = self.search.current().into_iter();
        let focus: Vec<NodeId> = if self.search.is_latest {
            all.chain(chosen).collect()
        } else {
            chosen.chain(all).collect()
        };
        focus.into_iter().take(MOST_UNFOLDED).collect()
    }

    pub(super) fn lay_out(&mut self, props: &TreeViewProps) {
        let (tree, marks, window) = (props.model.tree(), &*props.marks, self.window());
        let focus = self.focus(props);
        (self.arrangement.notation, self.arrangement.own) =
            (props.notation(), props.drawn_diagram());
        if !self.is_folded_by_hand {
            let is_top_down =
                props.is_top_down && props.notation() == Notation::Tree && !props.is_foldable();
            self.arrangement.direction =
                self.direction.or(is_top_down.then_some(Direction::TopDown));
            self.arrangement = self.arrangement.legible(tree, marks, window, &focus);
        }
        self.planned_for = window;
        let shrunk = if self.is_stage { STAGE_DISTANCE } else { 1.0 };
        let as_seen = Size::new(window.width / shrunk, window.height / shrunk);
        self.layout = Rc::new(Layout::arranged(tree, &self.arrangement, marks, as_seen));
        let is_whole = !props.is_foldable() || (self.is_stage && self.layout.is_own());
        self.anchor = (!is_whole).then(|| match focus.first() {
            Some(&node) => self.layout.shown(node).frame,
            None => self.layout.main_mark(tree, marks),
        });
        self.draw(props);
        if let Some(editing) = &props.editing {
            editing.on_layout.emit(self.layout.clone());
        }
    }

    fn draw(&mut self, props: &TreeViewProps) {
        self.scene = Rc::new(Scene::new(props.model.tree(), &self.layout, &props.marks));
    }

    /// The drawing stands still for another alignment, unless its deviations would be hidden.
    pub(super) fn follow_marks(&mut self, props: &TreeViewProps, old: &TreeViewProps) {
        let hides_deviations = || {
            let strongest = props.marks.strongest(props.model.tree());
            strongest.iter().take(MARKS_IN_SIGHT).any(|&node| !self.layout.shows(node))
        };
        if props.marks.shape_the_layout()
            || old.marks.shape_the_layout()
            || (!self.is_folded_by_hand && hides_deviations())
        {
            self.lay_out(props);
        } else {
            self.draw(props);
        }
    }

    /// Folds belong to one tree. Only one that is edited with everything open stays so.
    pub(super) fn follow_tree(&mut self, props: &TreeViewProps) {
        let is_all_open = self.arrangement == self.arrangement.unfolded();
        self.is_folded_by_hand &= props.editing.is_some() && is_all_open;
        if props.editing.is_none() {
            self.moved_camera = None;
        }
        self.lay_out(props);
    }

    /// Unfolds the nodes of the focus, and brings the first into the window.
    pub(super) fn follow_focus(&mut self, props: &TreeViewProps) {
        let focus = self.focus(props);
        let Some(&first) = focus.first() else { return };
        if !self.layout.shows(first) {
            for &node in &focus {
                self.arrangement.reveal(props.model.tree(), node);
            }
            self.lay_out(props);
        }
        let frame = self.layout.shown(first).frame;
        // A click that selects must not move the drawing under the pointer.
        if props.is_foldable() && props.editing.is_none() && self.camera().scale < SMALLEST_WHOLE {
            (self.moved_camera, self.anchor) = (None, Some(frame));
        }
        self.reveal(frame);
    }

    /// Opens a box, or folds a block.
    pub(super) fn toggle(&mut self, props: &TreeViewProps, node: NodeId) {
        let placed = self.layout.shown(node);
        let (node, before) = (placed.node, self.camera().to_window(placed.frame));
        if !can_toggle(props, placed) {
            return;
        }
        self.arrangement.toggle(props.model.tree(), node);
        self.is_folded_by_hand = true;
        self.lay_out(props);
        let Placed { frame, outline, .. } = *self.layout.shown(node);
        let fits = Size::new(outline.width, outline.height).scale_into(self.window()) >= 1.0;
        self.anchor = self.anchor.map(|_| if fits { outline } else { frame });
        if self.moved_camera.is_some() {
            let after = self.camera().to_window(frame);
            self.moved_camera = Some(self.camera().panned(before.x - after.x, before.y - after.y));
        }
    }

    pub(super) fn expand_all(&mut self, props: &TreeViewProps) {
        self.arrangement = self.arrangement.unfolded();
        // A small model is all open of its own accord.
        self.is_folded_by_hand = props.is_foldable();
        self.rearrange(props);
    }

    /// Starts afresh from the whole window, after a choice that changes all of the drawing.
    pub(super) fn rearrange(&mut self, props: &TreeViewProps) {
        (self.arrangement.direction, self.moved_camera) = (self.direction, None);
        self.lay_out(props);
    }
}

pub(super) fn can_toggle(props: &TreeViewProps, placed: &Placed) -> bool {
    let is_block = placed.is_collapsed() || props.model.tree().operator(placed.node).is_some();
    is_block && props.form_folds()
}

impl TreeViewProps {
    /// An author's drawing is shown as it is.
    fn form_folds(&self) -> bool {
        self.form != DrawingForm::Own || self.drawn_diagram().is_none()
    }

    /// Whether the model may be folded unasked.
    pub(super) fn is_foldable(&self) -> bool {
        !Arrangement::stays_whole(self.model.tree(), &self.marks)
    }

    /// What the user has chosen, in the editor or outside the drawing.
    pub(super) fn chosen(&self) -> Vec<NodeId> {
        let selected = self.editing.as_ref().and_then(|editing| editing.selected);
        self.focus.iter().copied().chain(selected).collect()
    }
}
