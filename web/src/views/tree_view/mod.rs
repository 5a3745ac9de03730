//! The drawing of the model, in any of its forms. It knows nothing of the page's state.

mod controls;
mod folding;
mod input;
mod overlay;
mod picture;
mod props;
mod render;
mod search;
mod still;

use std::rc::Rc;

use input::{Command, Pointers, Watch};
pub use overlay::rounded_box;
pub use props::{Editing, Spot, TreeViewProps};
use search::Search;
use skipalign_core::NodeId;
use skipalign_diagram::{Arrangement, Camera, Direction, Layout, Point, Rect, Scene, Size};
pub use still::Still;
use yew::prelude::*;

/// Assumed until the window has been measured.
const USUAL_WINDOW: Size = Size::new(900.0, 480.0);

pub struct TreeView {
    arrangement: Arrangement,
    /// The direction that the user has chosen.
    direction: Option<Direction>,
    is_folded_by_hand: bool,
    is_stage: bool,
    window: Option<Size>,
    /// The window that the layout was made for.
    planned_for: Size,
    layout: Rc<Layout>,
    scene: Rc<Scene>,
    /// `None` until the user pans or zooms.
    moved_camera: Option<Camera>,
    /// What the window shows when the whole drawing would be too small to read.
    anchor: Option<Rect>,
    search: Search,
    hover: Option<Spot>,
    /// The node that has the keyboard's focus.
    cursor: Option<NodeId>,
    pointers: Pointers,
    canvas: NodeRef,
    watch: Option<Watch>,
}

pub enum Message {
    Resized(Size),
    Direction(Option<Direction>),
    ExpandAll,
    FoldToFit,
    Search(String),
    NextMatch { forwards: bool },
    Zoom(f64, Option<Point>),
    Fit,
    Hover(Option<Spot>),
    Cursor(Option<NodeId>),
    Key(Command),
    Pointer(PointerEvent),
    Click(MouseEvent),
}

impl Component for TreeView {
    type Message = Message;
    type Properties = TreeViewProps;

    fn create(ctx: &Context<Self>) -> Self {
        let props = ctx.props();
        let (tree, marks) = (props.model.tree(), &*props.marks);
        let mut arrangement = Arrangement::of(props.notation());
        arrangement.own = props.drawn_diagram();
        let arrangement = arrangement.legible(tree, marks, USUAL_WINDOW, &[]);
        let layout = Layout::arranged(tree, &arrangement, marks, USUAL_WINDOW);
        let scene = Scene::new(tree, &layout, marks);
        Self {
            arrangement,
            direction: None,
            is_folded_by_hand: false,
            is_stage: props.stage,
            window: None,
            planned_for: USUAL_WINDOW,
            layout: Rc::new(layout),
            scene: Rc::new(scene),
            moved_camera: None,
            anchor: None,
            search: Search::default(),
            hover: None,
            cursor: None,
            pointers: Pointers::default(),
            canvas: NodeRef::default(),
            watch: None,
        }
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &TreeViewProps) -> bool {
        let props = ctx.props();
        if std::mem::replace(&mut self.is_stage, props.stage) != props.stage {
            self.moved_camera = None;
        }
        let has_new_focus = props.chosen() != old.chosen();
        self.search.is_latest &= !has_new_focus;
        let has_new_notation =
            props.notation() != old.notation() || props.drawn_diagram() != old.drawn_diagram();
        if has_new_notation {
            (self.direction, self.arrangement.direction, self.moved_camera) = (None, None, None);
        }
        if props.model != old.model && props.model.tree() != old.model.tree() {
            (self.hover, self.cursor, self.search) = (None, None, Search::default());
            self.follow_tree(props);
        } else if has_new_notation || (props.editing.is_some() && old.editing.is_none()) {
            self.lay_out(props);
        } else if props.marks != old.marks {
            self.follow_marks(props, old);
        }
        if has_new_focus && !props.chosen().is_empty() {
            self.follow_focus(props);
        }

        // What the pointer is on is in view already, and must not slide away under it.
        if let Some(&node) = props.lit.first().filter(|_| props.lit != old.lit)
            && self.hover.is_none()
        {
            self.reveal(self.layout.shown(node).frame);
        }
        let wanted = |props: &TreeViewProps| props.editing.as_ref()?.keep_in_view;
        if let Some(area) = wanted(props).filter(|&area| Some(area) != wanted(old)) {
            self.reveal(area);
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, message: Message) -> bool {
        let props = ctx.props();
        match message {
            Message::Resized(window) => self.resize(props, window),
            Message::Direction(direction) => {
                self.direction = direction;
                self.rearrange(props);
            }
            Message::ExpandAll => self.expand_all(props),
            Message::FoldToFit => {
                self.is_folded_by_hand = false;
                self.rearrange(props);
            }
            Message::Search(query) => {
                self.search = Search::new(props.model.tree(), query);
                self.follow_focus(props);
            }
            Message::NextMatch { forwards } => {
                self.search.step(forwards);
                self.follow_focus(props);
            }
            Message::Zoom(..) if props.stage => return false,
            Message::Zoom(factor, about) => self.zoom(factor, about),
            Message::Fit => (self.moved_camera, self.anchor) = (None, None),
            Message::Hover(spot) if spot == self.hover || self.pointers.has_moved() => {
                return false;
            }
            Message::Hover(spot) => {
                self.hover = spot;
                props.on_hover.emit(spot.filter(|&spot| !self.is_on_run(spot)));
            }
            Message::Cursor(node) => self.set_cursor(props, node),
            Message::Key(command) => self.obey(props, command),
            Message::Pointer(event) => return self.follow_pointer(props, &event),
            Message::Click(event) => self.click(props, event),
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        self.render(ctx)
    }

    fn rendered(&mut self, ctx: &Context<Self>, first_render: bool) {
        if first_render {
            self.watch = self.canvas.cast().and_then(|canvas| Watch::new(&canvas, ctx.link()));
        }
    }
}

impl TreeView {
    fn window(&self) -> Size {
        self.window.unwrap_or(USUAL_WINDOW)
    }

    /// The box of several siblings is no block, so the rest of the page is not told of it.
    fn is_on_run(&self, spot: Spot) -> bool {
        matches!(spot, Spot::Node(node) if self.layout.shown(node).is_run())
    }

    /// The node that keys act on. While editing, that is the selected one.
    fn cursor(&self, props: &TreeViewProps) -> Option<NodeId> {
        let node = props.editing.as_ref().map_or(self.cursor, |editing| editing.selected)?;
        Some(self.layout.shown(node).node)
    }

    fn set_cursor(&mut self, props: &TreeViewProps, node: Option<NodeId>) {
        (self.cursor, self.hover) = (node, None);
        props.on_hover.emit(node.map(Spot::Node).filter(|&spot| !self.is_on_run(spot)));
        if let Some(node) = node {
            self.reveal(self.layout.shown(node).frame);
            props.editing.iter().for_each(|editing| editing.on_select.emit(node));
        }
    }
}
