//! The editor around the tree view, and its keys.

use std::rc::Rc;

use skipalign_core::{NodeId, edit::Edit};
use yew::prelude::*;

use super::{
    actions::Actions,
    change::Change,
    load::Load,
    palette::Palette,
    session::{Message, Session},
};
use crate::{
    platform::browser,
    views::tree_view::{Editing, TreeView, TreeViewProps},
};

const HOW_TO_START: &str = "Drag from the palette onto the tree, or drag a block to move it.";
const HOW_TO_AIM: &str = "Click a target, or use the arrow keys and Enter. Escape cancels.";

impl Session {
    pub(super) fn render(&self, ctx: &Context<Self>) -> Html {
        let (props, link) = (ctx.props(), ctx.link());
        let model = &props.view.model;
        // The node of an edit arrives a moment before its tree does.
        let selected = self.selected.filter(|&node| model.tree().has(node));
        let is_leaf = selected.is_some_and(|node| model.tree().operator(node).is_none());
        let (is_on, is_carrying) = (props.is_on, self.carry.is_some());
        let onkeydown = link.batch_callback(move |event: KeyboardEvent| {
            let message = read_key(&event, is_carrying, selected, is_leaf).filter(|_| is_on)?;
            event.prevent_default();
            event.stop_propagation();
            Some(message)
        });
        let editing = is_on.then(|| self.editing(ctx, selected));
        let mut view = TreeViewProps { editing, ..props.view.clone() };
        let shows_marks = self.shows_marks;
        if is_on && !shows_marks {
            (view.marks, view.lit) = (Rc::default(), vec![]);
        }
        html! {
            <div ref={self.root.clone()} class={classes!("editor", is_on.then_some("on"), is_carrying.then_some("carrying"))} {onkeydown}>
                <div class="editor-grid">
                    if is_on {
                        <Palette
                            model={model.clone()} log={props.log.clone()}
                            carried={self.carry.as_ref().map(|carry| carry.load.clone())}
                            on_press={link.callback(|(load, event)| Message::Press(load, event))}
                            on_pick={link.callback(Message::Pick)}
                        />
                        <div class="editor-actions small" role="group" aria-label="Selected block">
                            <Actions model={model.clone()} {selected} is_renaming={self.is_renaming} send={link.callback(|message| message)} />
                            <span class="editor-exit">
                                <label>
                                    <input type="checkbox" checked={shows_marks} onchange={link.callback(move |_| Message::ShowMarks(!shows_marks))} />
                                    {"Marks"}
                                </label>
                                <button onclick={props.on_done.reform(drop)}>{"Done"}</button>
                            </span>
                        </div>
                        <div class="editor-status small" role="status">{self.status()}<Change /></div>
                    }
                    <TreeView ..view />
                </div>
                {self.ghost(ctx).unwrap_or_default()}
            </div>
        }
    }

    fn editing(&self, ctx: &Context<Self>, selected: Option<NodeId>) -> Editing {
        let (tree, link) = (ctx.props().view.model.tree(), ctx.link());
        let overlay = self.layout.as_ref().map(|layout| {
            let (width, height) = (layout.size.width.to_string(), layout.size.height.to_string());
            html! {
                <g>
                    <rect ref={self.sheet.clone()} {width} {height} fill="none" />
                    if let Some(carry) = &self.carry { {carry.html(tree, layout)} }
                </g>
            }
        });
        let aimed_by_keys = self.carry.as_ref().filter(|carry| carry.pointer.is_none());
        Editing {
            selected,
            is_carrying: self.carry.is_some(),
            overlay: overlay.unwrap_or_default(),
            keep_in_view: aimed_by_keys.and_then(|carry| Some(carry.target()?.area)),
            on_layout: link.callback(Message::Layout),
            on_select: link.callback(Message::Select),
            on_grab: link.callback(|(node, event)| Message::Press(Load::Block(node), event)),
            on_click: link.callback(|(node, event)| Message::Click(node, event)),
        }
    }

    fn status(&self) -> Html {
        let said = match &self.carry {
            Some(carry) => match (&carry.preview, carry.is_dragged) {
                (None, true) => Ok("Drop on a dot or a ringed node.".into()),
                (None, false) => Ok(HOW_TO_AIM.into()),
                (Some(Ok(what)), false) => Ok(format!("{what}? {HOW_TO_AIM}")),
                (Some(preview), _) => preview.clone(),
            },
            None => self.outcome.clone().unwrap_or_else(|| Ok(HOW_TO_START.into())),
        };
        let class = classes!(said.is_err().then_some("refused"));
        let (Ok(text) | Err(text)) = said;
        html! { <span {class} title={text.clone()} data-testid="edit-status">{text}</span> }
    }

    /// What travels with the pointer.
    fn ghost(&self, ctx: &Context<Self>) -> Option<Html> {
        let carry = self.carry.as_ref()?;
        let pointer = carry.pointer?;
        let name = || Ok(carry.load.name(ctx.props().view.model.tree()));
        let said = carry.preview.clone().unwrap_or_else(name);
        let class = classes!("editor-ghost", "small", said.is_err().then_some("refused"));
        let (Ok(text) | Err(text)) = said;
        let style = format!("--x:{}px;top:{}px", pointer.x, pointer.y);
        Some(html! { <div {class} {style} aria-hidden="true">{text}</div> })
    }
}

fn read_key(
    event: &KeyboardEvent,
    is_carrying: bool,
    selected: Option<NodeId>,
    is_leaf: bool,
) -> Option<Message> {
    let key = event.key();
    if key == "Escape" && (is_carrying || browser::comes_from(event, "form")) {
        return Some(Message::Cancel);
    }
    if !browser::comes_from(event, "[role=tree]")
        || event.ctrl_key()
        || event.meta_key()
        || event.alt_key()
    {
        return None;
    }
    Some(match (key.as_str(), is_carrying) {
        ("ArrowRight" | "ArrowDown", true) => Message::Step { forwards: true },
        ("ArrowLeft" | "ArrowUp", true) => Message::Step { forwards: false },
        ("Enter" | " ", true) => Message::Drop,
        ("Enter" | "F2", false) if is_leaf => Message::Renaming(true),
        ("Delete" | "Backspace", false) => Message::Apply(Edit::Delete(selected?)),
        ("m" | "M", false) => Message::Pick(Load::Block(selected?)),
        ("o" | "O", false) => Message::Apply(Edit::MakeOptional(selected?)),
        ("u" | "U", false) => Message::Apply(Edit::Unwrap(selected?)),
        _ => return None,
    })
}
