//! Mouse, touch and keys.

use gloo::events::{EventListener, EventListenerOptions};
use skipalign_core::NodeId;
use skipalign_diagram::{Layout, Point, Size};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, ResizeObserver};
use yew::{html::Scope, prelude::*};

use super::{Editing, Message, Spot, TreeView, TreeViewProps};
use crate::platform::browser;

/// A pointer that moves less than this has clicked.
const CLICK_SLACK: f64 = 5.0;
pub(super) const ZOOM_STEP: f64 = 1.4;
const PAN_STEP: f64 = 60.0;

/// What a key asks for.
#[derive(Clone, Copy)]
pub enum Command {
    Previous,
    Next,
    First,
    Last,
    Parent,
    Child,
    Toggle,
    Activate,
    Leave,
    Pan(f64, f64),
}

/// The message for a key. Until a node has the focus, the arrow keys are left to the page.
pub(super) fn read_key(event: &KeyboardEvent, walks: bool, edits: bool) -> Option<Message> {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return None;
    }
    let command = match (event.key().as_str(), event.shift_key()) {
        ("+" | "=", _) => return Some(Message::Zoom(ZOOM_STEP, None)),
        ("-", _) => return Some(Message::Zoom(1.0 / ZOOM_STEP, None)),
        ("0", _) => return Some(Message::Fit),
        ("ArrowUp", true) => Command::Pan(0.0, PAN_STEP),
        ("ArrowDown", true) => Command::Pan(0.0, -PAN_STEP),
        ("ArrowLeft", true) => Command::Pan(PAN_STEP, 0.0),
        ("ArrowRight", true) => Command::Pan(-PAN_STEP, 0.0),
        _ if !walks => return None,
        ("ArrowUp", _) => Command::Previous,
        ("ArrowDown", _) => Command::Next,
        ("ArrowLeft", _) => Command::Parent,
        ("ArrowRight", _) => Command::Child,
        ("Home", _) => Command::First,
        ("End", _) => Command::Last,
        (" ", _) => Command::Toggle,
        ("Enter", _) if !edits => Command::Activate,
        ("Escape", _) if !edits => Command::Leave,
        _ => return None,
    };
    Some(Message::Key(command))
}

fn number_at(event: &Event, attribute: &str) -> Option<u32> {
    browser::closest(event, &format!("[{attribute}]"))?.get_attribute(attribute)?.parse().ok()
}

fn node_at(event: &Event) -> Option<NodeId> {
    let attributes = ["data-node", "data-run", "data-note", "data-toggle"];
    attributes.into_iter().find_map(|name| number_at(event, name)).map(NodeId)
}

pub(super) fn spot_at(event: &Event) -> Option<Spot> {
    let marker = || number_at(event, "data-move").map(|index| Spot::Move(index as usize));
    node_at(event).map(Spot::Node).or_else(marker)
}

/// The node that a pointer takes hold of for the editor.
pub(super) fn grabbed<'a>(
    editing: Option<&'a Editing>,
    layout: &Layout,
    event: &Event,
) -> Option<(&'a Editing, NodeId)> {
    let node = node_at(event).map(|node| layout.shown(node)).filter(|placed| !placed.is_run());
    editing.filter(|editing| !editing.is_carrying).zip(node.map(|placed| placed.node))
}

fn position(event: &MouseEvent, canvas: &Element) -> Point {
    let corner = canvas.get_bounding_client_rect();
    Point::new(f64::from(event.client_x()) - corner.x(), f64::from(event.client_y()) - corner.y())
}

/// The pointers that are down on the canvas.
#[derive(Default)]
pub(super) struct Pointers {
    down: Vec<(i32, Point)>,
    /// The first pointer holds a node for the editor, so it does not pan.
    holds_node: bool,
    /// The last press became a pan or a pinch, so it is no click.
    moved: bool,
}

impl Pointers {
    pub(super) fn has_moved(&self) -> bool {
        self.moved && !self.down.is_empty()
    }
}

impl TreeView {
    /// Pans and pinches. Returns whether the view has changed.
    pub(super) fn follow_pointer(&mut self, props: &TreeViewProps, event: &PointerEvent) -> bool {
        let Some(canvas) = self.canvas.cast::<Element>() else { return false };
        let (id, kind) = (event.pointer_id(), event.type_());
        if kind == "pointerdown" && event.button() == 0 {
            if event.is_primary() {
                let holds_node = grabbed(props.editing.as_ref(), &self.layout, event).is_some();
                self.pointers = Pointers { holds_node, ..Pointers::default() };
            }
            self.pointers.down.push((id, position(event, &canvas)));
            return false;
        }
        let Some(index) = self.pointers.down.iter().position(|&(down, _)| down == id) else {
            return false;
        };
        if kind != "pointermove" || event.buttons() == 0 {
            self.pointers.down.remove(index);
            return self.pointers.moved;
        }
        let (from, to) = (self.pointers.down[index].1, position(event, &canvas));
        let other = self.pointers.down.iter().find(|&&(down, _)| down != id).map(|&(_, at)| at);
        let is_still = !self.pointers.moved && from.distance(to) < CLICK_SLACK;
        if other.is_none() && (is_still || self.pointers.holds_node) {
            return false;
        }
        // Captured only now, since a captured pointer's click would miss the node.
        let _ = canvas.set_pointer_capture(id);
        self.pointers.down[index].1 = to;
        self.pointers.moved = true;
        if self.hover.take().is_some() {
            props.on_hover.emit(None);
        }
        self.moved_camera = Some(match other {
            // Each finger of a pinch scales about the other, and together they also pan.
            Some(other) => {
                let factor = to.distance(other).max(1.0) / from.distance(other).max(1.0);
                self.camera().zoomed(factor, other)
            }
            None => self.camera().panned(to.x - from.x, to.y - from.y),
        });
        true
    }

    pub(super) fn click(&mut self, props: &TreeViewProps, event: MouseEvent) {
        if std::mem::take(&mut self.pointers.moved) {
            return;
        }
        let node = node_at(&event).filter(|&node| props.model.tree().has(node));
        match (node, &props.editing) {
            (Some(node), _) if browser::comes_from(&event, "[data-toggle]") => {
                self.toggle(props, node);
            }
            (Some(node), Some(editing))
                if self.layout.shown(node).is_run() && !editing.is_carrying =>
            {
                self.toggle(props, node);
            }
            (_, Some(editing)) => {
                editing.on_click.emit((node.map(|node| self.layout.shown(node).node), event));
            }
            (Some(node), None) => self.activate(props, node),
            (None, None) => {}
        }
    }

    fn activate(&mut self, props: &TreeViewProps, node: NodeId) {
        match &props.on_click {
            Some(on_click) if !self.layout.shown(node).hides_activities() => {
                on_click.emit(self.layout.shown(node).subject(&props.marks));
            }
            _ => self.toggle(props, node),
        }
    }

    pub(super) fn obey(&mut self, props: &TreeViewProps, command: Command) {
        let layout = self.layout.clone();
        let (nodes, cursor) = (layout.nodes(), self.cursor(props));
        let at = layout.position(cursor.unwrap_or(NodeId::ROOT));
        let (node, tree) = (nodes[at].node, props.model.tree());
        let goal = match command {
            Command::Pan(right, down) => {
                self.moved_camera = Some(self.camera().panned(right, down));
                return;
            }
            Command::Leave => return self.set_cursor(props, None),
            Command::Toggle => return self.toggle(props, node),
            Command::Activate => return self.activate(props, node),
            Command::Child if nodes[at].is_collapsed() => return self.toggle(props, node),
            Command::Last => nodes[nodes.len() - 1].node,
            Command::First => NodeId::ROOT,
            _ if cursor.is_none() => NodeId::ROOT,
            Command::Previous => nodes[at.saturating_sub(1)].node,
            Command::Next => nodes[(at + 1).min(nodes.len() - 1)].node,
            Command::Parent => tree.parent(node).unwrap_or(node),
            Command::Child => tree.children(node).first().copied().unwrap_or(node),
        };
        self.set_cursor(props, Some(goal));
    }
}

/// Reports what Yew's own listeners cannot: the canvas's size, its wheel, and Escape anywhere.
pub(super) struct Watch {
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
    _listeners: [EventListener; 2],
}

impl Watch {
    pub(super) fn new(canvas: &Element, link: &Scope<TreeView>) -> Option<Self> {
        let (element, scope) = (canvas.clone(), link.clone());
        let measure = move || {
            let size = Size::new(element.client_width().into(), element.client_height().into());
            if size.width > 0.0 && size.height > 0.0 {
                scope.send_message(Message::Resized(size));
            }
        };
        measure();
        let on_resize = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(canvas);

        let (element, scope) = (canvas.clone(), link.clone());
        let options = EventListenerOptions::enable_prevent_default();
        let on_wheel = EventListener::new_with_options(canvas, "wheel", options, move |event| {
            let event: &WheelEvent = event.unchecked_ref();
            event.prevent_default();
            let pixels = event.delta_y() * if event.delta_mode() == 0 { 1.0 } else { 30.0 };
            // A pinch on a touchpad arrives as a slow wheel with the Control key.
            let speed = if event.ctrl_key() { 0.01 } else { 0.002 };
            let factor = (-pixels * speed).clamp(-0.5, 0.5).exp();
            scope.send_message(Message::Zoom(factor, Some(position(event, &element))));
        });
        let dismiss =
            link.batch_callback(|key: String| (key == "Escape").then_some(Message::Hover(None)));
        let on_key = EventListener::new(&gloo::utils::window(), "keydown", move |event| {
            dismiss.emit(event.dyn_ref().map(KeyboardEvent::key).unwrap_or_default());
        });
        Some(Self { observer, _on_resize: on_resize, _listeners: [on_wheel, on_key] })
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
