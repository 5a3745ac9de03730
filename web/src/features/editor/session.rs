//! What the editor remembers between one event and the next.

use std::rc::Rc;

use gloo::events::EventListener;
use skipalign_core::{
    EventLog, NodeId, Tree,
    edit::{Edit, Place},
};
use skipalign_diagram::{Layout, Point};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::{
    carry::Carry,
    load::{Load, describe, refusal},
};
use crate::{platform::browser, views::tree_view::TreeViewProps};

/// A pointer that moves this far while it is down drags.
const DRAG_START: f64 = 6.0;

#[derive(PartialEq, Properties)]
pub struct SessionProps {
    pub view: TreeViewProps,
    pub log: Rc<EventLog>,
    pub is_on: bool,
    pub on_edit: Callback<Tree>,
    pub on_done: Callback<()>,
}

#[derive(Default)]
pub struct Session {
    /// Follows the pointers over the whole page. It is empty unless editing is on.
    _listeners: Vec<EventListener>,
    pub(super) layout: Option<Rc<Layout>>,
    pub(super) selected: Option<NodeId>,
    pub(super) is_renaming: bool,
    /// Marks would cover the targets, so they wait to be asked for.
    pub(super) shows_marks: bool,
    /// What a pointer went down on, and where, until it drags or is lifted.
    pressed: Option<(Load, Point)>,
    /// When the last drag ended. The click that the browser sends with that means nothing.
    dropped_at: f64,
    pub(super) carry: Option<Carry>,
    /// What was done last, or why it could not be.
    pub(super) outcome: Option<Result<String, String>>,
    /// The tree that the last edit made. Any other came from undo or from the text.
    made: Option<Tree>,
    pub(super) root: NodeRef,
    pub(super) sheet: NodeRef,
}

pub enum Message {
    ShowMarks(bool),
    Layout(Rc<Layout>),
    Select(NodeId),
    Renaming(bool),
    Apply(Edit),
    Press(Load, PointerEvent),
    Pointer(PointerEvent),
    Click(Option<NodeId>, MouseEvent),
    Pick(Load),
    Step { forwards: bool },
    Drop,
    Cancel,
}

fn on_screen(event: &MouseEvent) -> Point {
    Point::new(event.client_x().into(), event.client_y().into())
}

impl Component for Session {
    type Message = Message;
    type Properties = SessionProps;

    fn create(ctx: &Context<Self>) -> Self {
        let mut session = Self::default();
        session.switch(ctx);
        session
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &SessionProps) -> bool {
        if ctx.props().is_on != old.is_on {
            self.switch(ctx);
        }
        let model = &ctx.props().view.model;
        if *model != old.view.model && model.tree() != old.view.model.tree() {
            (self.carry, self.pressed, self.layout, self.is_renaming) = (None, None, None, false);
            if self.made.take().as_ref() != Some(model.tree()) {
                (self.selected, self.outcome) = (None, None);
            }
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, message: Message) -> bool {
        let (props, tree) = (ctx.props(), ctx.props().view.model.tree());
        match message {
            Message::ShowMarks(shows) => self.shows_marks = shows,
            Message::Layout(layout) => {
                let again = |old: Carry| Carry::new(old.load, old.is_dragged, tree, &layout);
                self.carry = self.carry.take().map(again);
                self.layout = Some(layout);
            }
            Message::Select(node) => (self.selected, self.is_renaming) = (Some(node), false),
            Message::Renaming(true) => self.is_renaming = true,
            Message::Renaming(false) => self.return_to_tree(),
            Message::Apply(edit) => self.apply(props, &edit),
            Message::Press(load, event) => {
                let starts = event.is_primary() && event.button() == 0;
                self.pressed = starts.then(|| (load, on_screen(&event)));
                return false;
            }
            Message::Pointer(event) => return self.follow(props, &event),
            Message::Click(_, event) if event.time_stamp() <= self.dropped_at => return false,
            Message::Click(_, event) if self.carry.is_some() => {
                self.aim(tree, &event);
                self.put_down(props);
            }
            Message::Click(node, event) => {
                let is_leaf = node.is_some_and(|node| tree.operator(node).is_none());
                (self.selected, self.is_renaming) = (node, is_leaf && event.detail() == 2);
            }
            Message::Pick(load) => self.pick(tree, load),
            Message::Step { forwards } => {
                self.carry.iter_mut().for_each(|carry| carry.step(tree, forwards));
            }
            Message::Drop => self.put_down(props),
            Message::Cancel => {
                (self.carry, self.pressed) = (None, None);
                self.return_to_tree();
            }
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        self.render(ctx)
    }
}

impl Session {
    fn switch(&mut self, ctx: &Context<Self>) {
        let listen = |kind| {
            let send = ctx.link().callback(Message::Pointer);
            EventListener::new(&gloo::utils::window(), kind, move |event| {
                send.emit(event.clone().unchecked_into());
            })
        };
        let kinds = ["pointerdown", "pointermove", "pointerup", "pointercancel"];
        let listeners = if ctx.props().is_on { kinds.map(listen).into() } else { vec![] };
        *self = Self { _listeners: listeners, root: self.root.clone(), ..Self::default() };
    }

    fn return_to_tree(&mut self) {
        self.is_renaming = false;
        let canvases = self.root.cast().map(|root| browser::select_all(&root, "[role=tree]"));
        if let Some(canvas) = canvases.unwrap_or_default().first() {
            let _ = canvas.focus();
        }
    }

    fn apply(&mut self, props: &SessionProps, edit: &Edit) {
        let tree = props.view.model.tree();
        self.outcome = Some(match edit.apply(tree) {
            Ok(edited) => {
                (self.selected, self.made) = (Some(edited.node), Some(edited.tree.clone()));
                props.on_edit.emit(edited.tree);
                Ok(format!("Done: {}.", describe(tree, edit)))
            }
            Err(error) => Err(refusal(&error)),
        });
        self.return_to_tree();
    }

    fn pick(&mut self, tree: &Tree, load: Load) {
        let is_put_back = self.carry.take().is_some_and(|carry| carry.load == load);
        let Some(layout) = self.layout.as_ref().filter(|_| !is_put_back) else { return };
        let mut carry = Carry::new(load, false, tree, layout);
        carry.aim_from(tree, Place::On(self.selected.unwrap_or(NodeId::ROOT)));
        self.carry = Some(carry);
        self.return_to_tree();
    }

    fn aim(&mut self, tree: &Tree, event: &MouseEvent) {
        if let (Some(carry), Some(layout), Some(sheet)) =
            (&mut self.carry, &self.layout, self.sheet.cast::<Element>())
        {
            carry.aim_at(tree, layout, &sheet, on_screen(event));
        }
    }

    fn put_down(&mut self, props: &SessionProps) {
        let Some(carry) = self.carry.take() else { return };
        match carry.target() {
            Some(target) => self.apply(props, &carry.load.edit(target.place)),
            None => self.outcome = Some(Ok("Nothing was changed: there was no target.".into())),
        }
    }

    /// Starts, moves and ends a drag. Returns whether there is anything new to show.
    fn follow(&mut self, props: &SessionProps, event: &PointerEvent) -> bool {
        let tree = props.view.model.tree();
        let kind = event.type_();
        if kind == "pointermove" && event.is_primary() {
            // A button may have been released outside the window.
            self.pressed.take_if(|_| event.buttons() == 0);
            let is_far =
                |(_, start): &mut (Load, Point)| start.distance(on_screen(event)) > DRAG_START;
            if let Some(((load, _), layout)) =
                self.pressed.take_if(is_far).zip(self.layout.as_ref())
            {
                self.carry = Some(Carry::new(load, true, tree, layout));
            }
            self.aim(tree, event);
            return self.carry.is_some();
        }
        if kind == "pointerdown" && event.is_primary() {
            return false;
        }
        // Whatever else a pointer does ends the drag: a second finger starts a pinch.
        self.pressed = None;
        if !self.carry.as_ref().is_some_and(|carry| carry.is_dragged) {
            return false;
        }
        if kind == "pointerup" {
            self.aim(tree, event);
            self.put_down(props);
            self.dropped_at = event.time_stamp();
        }
        self.carry = None;
        true
    }
}
