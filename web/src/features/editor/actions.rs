//! The buttons that change the selected block.

use std::rc::Rc;

use skipalign_core::{Model, NodeId, Operator, edit::Edit};
use skipalign_formats::text::normalize_label;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{load::Load, session::Message};
use crate::views::widgets::{Menu, MenuItem};

#[derive(PartialEq, Properties)]
pub struct ActionsProps {
    pub model: Rc<Model>,
    pub selected: Option<NodeId>,
    pub is_renaming: bool,
    pub send: Callback<Message>,
}

#[component]
pub fn Actions(props: &ActionsProps) -> Html {
    let ActionsProps { model, selected, is_renaming, send } = props;
    let Some(node) = *selected else {
        return html! { <p class="muted">{"Select a block to change it."}</p> };
    };
    if *is_renaming {
        let label = model.tree().label(node).unwrap_or_default().to_owned();
        return html! { <Rename {node} {label} send={send.clone()} /> };
    }
    let button = |name: &'static str, key: &'static str, message: fn(NodeId) -> Message| {
        let onclick = send.reform(move |_| message(node));
        html! { <button class="quiet" title={format!("{name} ({key})")} {onclick}>{name}</button> }
    };
    let operators = |edit: fn(NodeId, Operator) -> Edit, left_out: Option<Operator>| -> Html {
        let item = |operator: Operator| {
            let onclick = send.reform(move |()| Message::Apply(edit(node, operator)));
            html! { <MenuItem {onclick} hint={operator.symbol()}>{operator.name()}</MenuItem> }
        };
        Operator::ALL.into_iter().filter(|&other| Some(other) != left_out).map(item).collect()
    };
    let operator = model.tree().operator(node);
    html! {
        <>
            if operator.is_some() {
                <Menu label="Change to">{operators(Edit::SetOperator, operator)}</Menu>
            } else {
                {button("Rename", "F2", |_| Message::Renaming(true))}
            }
            <Menu label="Wrap in">{operators(Edit::Wrap, None)}</Menu>
            if operator.is_some() { {button("Unwrap", "U", |node| Message::Apply(Edit::Unwrap(node)))} }
            {button("Make optional", "O", |node| Message::Apply(Edit::MakeOptional(node)))}
            {button("Move", "M", |node| Message::Pick(Load::Block(node)))}
            {button("Delete", "Del", |node| Message::Apply(Edit::Delete(node)))}
        </>
    }
}

#[derive(PartialEq, Properties)]
struct RenameProps {
    node: NodeId,
    label: String,
    send: Callback<Message>,
}

#[component]
fn Rename(props: &RenameProps) -> Html {
    let field = use_node_ref();
    use_effect_with((field.clone(), props.label.clone()), |(field, label)| {
        if let Some(field) = field.cast::<HtmlInputElement>() {
            field.set_value(label);
            let _ = field.focus();
            field.select();
        }
    });
    let (node, input) = (props.node, field.clone());
    let onsubmit = props.send.reform(move |event: SubmitEvent| {
        event.prevent_default();
        let typed = input.cast::<HtmlInputElement>().map(|field| field.value()).unwrap_or_default();
        Message::Apply(Edit::Rename(node, normalize_label(&typed)))
    });
    let cancel = props.send.reform(|_| Message::Renaming(false));
    html! {
        <form class="row" {onsubmit}>
            <label>{"Label"}<input ref={field} dir="auto" /></label>
            <button class="primary">{"Rename"}</button>
            <button class="quiet" type="button" onclick={cancel}>{"Cancel"}</button>
        </form>
    }
}
