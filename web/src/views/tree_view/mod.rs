//! The drawing of the model, as a tree or a net. It knows nothing of the page's state.

mod controls;
mod input;
mod overlay;
mod picture;
mod props;
mod render;

use std::rc::Rc;

use input::{Command, Pointers, Watch};
pub use overlay::rounded_box;
pub use props::{Editing, Spot, TreeViewProps};
use skipalign_core::NodeId;
use skipalign_diagram::{Camera, Layout, Point, Rect, Scene, Size, ViewOptions};
use yew::prelude::*;

/// Assumed until the window has been measured.
const USUAL_WINDOW: Size = Size::new(900.0, 480.0);
/// A window that changes by less than this factor keeps its layout, so the tree does not jump.
const RELAYOUT_FACTOR: f64 = 1.25;

pub struct TreeView {
    options: ViewOptions,
    window: Option<Size>,
    /// The window that the layout was made for.
    planned_for: Size,
    layout: Rc<Layout>,
    scene: Rc<Scene>,
    /// `None` while the diagram is fitted.
    moved_camera: Option<Camera>,
    hover: Option<Spot>,
    /// The node that has the keyboard's focus.
    cursor: Option<NodeId>,
    pointers: Pointers,
    canvas: NodeRef,
    direction_list: NodeRef,
    watch: Option<Watch>,
}

pub enum Message {
    Resized(Size),
    Options(ViewOptions),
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
        let options = ViewOptions { form: props.drawn_form(), ..ViewOptions::default() };
        let layout = Layout::new(props.model.tree(), &options, USUAL_WINDOW);
        let scene = Scene::new(props.model.tree(), &layout, &props.marks);
        Self {
            options,
            window: None,
            planned_for: USUAL_WINDOW,
            layout: Rc::new(layout),
            scene: Rc::new(scene),
            moved_camera: None,
            hover: None,
            cursor: None,
            pointers: Pointers::default(),
            canvas: NodeRef::default(),
            direction_list: NodeRef::default(),
            watch: None,
        }
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &TreeViewProps) -> bool {
        let props = ctx.props();
        let has_new_form = props.drawn_form() != self.options.form;
        if has_new_form {
            (self.options.form, self.options.direction) = (props.drawn_form(), None);
            self.moved_camera = None;
        }
        if props.model != old.model && props.model.tree() != old.model.tree() {
            (self.hover, self.cursor) = (None, None);
            self.options.collapsed.clear();
            if props.editing.is_none() {
                self.moved_camera = None;
            }
            self.lay_out(props);
        } else if has_new_form || (props.editing.is_some() && old.editing.is_none()) {
            self.lay_out(props);
        } else if props.marks != old.marks {
            self.draw(props);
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
            Message::Options(options) => {
                (self.options, self.moved_camera) = (options, None);
                self.lay_out(props);
            }
            Message::Zoom(factor, about) => self.zoom(factor, about),
            Message::Fit => self.moved_camera = None,
            Message::Hover(spot) if spot == self.hover || self.pointers.has_moved() => {
                return false;
            }
            Message::Hover(spot) => {
                self.hover = spot;
                props.on_hover.emit(spot);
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
        self.show_direction();
        if first_render {
            self.watch = self.canvas.cast().and_then(|canvas| Watch::new(&canvas, ctx.link()));
        }
    }
}

impl TreeView {
    fn window(&self) -> Size {
        self.window.unwrap_or(USUAL_WINDOW)
    }

    fn camera(&self) -> Camera {
        match self.moved_camera {
            Some(camera) => camera.resized(self.layout.size, self.window()),
            None => Camera::fit(self.layout.size, self.window()),
        }
    }

    fn zoom(&mut self, factor: f64, about: Option<Point>) {
        let middle = Rect::new(0.0, 0.0, self.window()).centre();
        self.moved_camera = Some(self.camera().zoomed(factor, about.unwrap_or(middle)));
    }

    fn reveal(&mut self, area: Rect) {
        if self.moved_camera.is_some() {
            self.moved_camera = Some(self.camera().revealing(area));
        }
    }

    fn resize(&mut self, props: &TreeViewProps, window: Size) {
        let is_first = self.window.replace(window).is_none();
        let change = window.scale_into(self.planned_for).min(self.planned_for.scale_into(window));
        if is_first || (change * RELAYOUT_FACTOR < 1.0 && self.moved_camera.is_none()) {
            self.lay_out(props);
        }
    }

    fn lay_out(&mut self, props: &TreeViewProps) {
        self.planned_for = self.window();
        self.layout = Rc::new(Layout::new(props.model.tree(), &self.options, self.planned_for));
        self.draw(props);

        if let Some(editing) = &props.editing {
            editing.on_layout.emit(self.layout.clone());
        }
    }

    fn draw(&mut self, props: &TreeViewProps) {
        self.scene = Rc::new(Scene::new(props.model.tree(), &self.layout, &props.marks));
    }

    /// Collapses or expands a block.
    fn toggle(&mut self, props: &TreeViewProps, node: NodeId) {
        if props.model.tree().operator(node).is_none() {
            return;
        }
        let before = self.camera().to_window(self.layout.shown(node).frame);
        if !self.options.collapsed.remove(&node) {
            self.options.collapsed.insert(node);
        }
        self.lay_out(props);
        if self.moved_camera.is_some() {
            let after = self.camera().to_window(self.layout.shown(node).frame);
            self.moved_camera = Some(self.camera().panned(before.x - after.x, before.y - after.y));
        }
    }

    /// The node that keys act on. While editing, that is the selected one.
    fn cursor(&self, props: &TreeViewProps) -> Option<NodeId> {
        let node = props.editing.as_ref().map_or(self.cursor, |editing| editing.selected)?;
        Some(self.layout.shown(node).node)
    }

    fn set_cursor(&mut self, props: &TreeViewProps, node: Option<NodeId>) {
        (self.cursor, self.hover) = (node, None);
        props.on_hover.emit(node.map(Spot::Node));
        if let Some(node) = node {
            self.reveal(self.layout.shown(node).frame);
            props.editing.iter().for_each(|editing| editing.on_select.emit(node));
        }
    }
}
