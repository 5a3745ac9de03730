use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::Icon;
use crate::platform::browser;

const ITEMS: &str = "[role=menuitem]:enabled";

#[derive(PartialEq, Properties)]
pub struct MenuProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub on_open: Callback<()>,
    pub children: Html,
}

/// A button that opens a list of [`MenuItem`]s.
#[component]
pub fn Menu(props: &MenuProps) -> Html {
    let open = use_state_eq(|| false);
    let (menu, button) = (use_node_ref(), use_node_ref());

    let (set_open, on_open) = (open.setter(), props.on_open.clone());
    use_effect_with((*open, menu.clone()), move |(open, menu)| {
        let outside = menu.cast::<Element>().filter(|_| *open).map(|menu| {
            on_open.emit(());
            focus_item(&menu, |_, _| 0);
            EventListener::new(&gloo::utils::document(), "pointerdown", move |event| {
                if !menu.contains(event.target().as_ref().and_then(JsCast::dyn_ref)) {
                    set_open.set(false);
                }
            })
        });
        move || drop(outside)
    });

    let close = {
        let (open, button) = (open.setter(), button.clone());
        Callback::from(move |()| {
            open.set(false);
            let _ = button.cast::<HtmlElement>().map(|button| button.focus());
        })
    };
    let onkeydown = {
        let (open, menu, close) = (open.clone(), menu.clone(), close.clone());
        move |event: KeyboardEvent| {
            let Some(menu) = menu.cast::<Element>() else { return };
            match (event.key().as_str(), *open) {
                ("ArrowDown", false) => open.set(true),
                ("ArrowDown", true) => focus_item(&menu, |at, _| at + 1),
                ("ArrowUp", true) => focus_item(&menu, |at, items| at + items - 1),
                ("Home", true) => focus_item(&menu, |_, _| 0),
                ("End", true) => focus_item(&menu, |_, items| items - 1),
                ("Escape", true) => close.emit(()),
                ("Tab", true) => return close.emit(()),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    let on_pick = move |event: MouseEvent| {
        if browser::comes_from(&event, ITEMS) {
            close.emit(());
        }
    };

    html! {
        <div class="menu" ref={menu} {onkeydown}>
            <button
                ref={button} class="quiet" onclick={toggle}
                aria-haspopup="menu" aria-expanded={open.to_string()}
            >
                {&props.label}{Icon::Down.html()}
            </button>
            <div class="menu-list" role="menu" aria-label={&props.label} hidden={!*open} onclick={on_pick}>
                {props.children.clone()}
            </div>
        </div>
    }
}

/// Moves the focus to the item that `choose` finds from the focused place and the number of items.
fn focus_item(menu: &Element, choose: fn(usize, usize) -> usize) {
    let items = browser::select_all(menu, ITEMS);
    if !items.is_empty() {
        let focused = items.iter().position(|item| item.matches(":focus") == Ok(true));
        let _ = items[choose(focused.unwrap_or(0), items.len()) % items.len()].focus();
    }
}

#[derive(PartialEq, Properties)]
pub struct MenuItemProps {
    pub onclick: Callback<()>,
    #[prop_or_default]
    pub hint: Option<AttrValue>,
    #[prop_or_default]
    pub disabled: bool,
    pub children: Html,
}

#[component]
pub fn MenuItem(props: &MenuItemProps) -> Html {
    html! {
        <button class="menu-item" role="menuitem" disabled={props.disabled} onclick={props.onclick.reform(drop)}>
            <span>{props.children.clone()}</span>
            if let Some(hint) = &props.hint { <span class="muted small">{hint}</span> }
        </button>
    }
}

#[derive(PartialEq, Properties)]
pub struct MenuHeadingProps {
    pub text: AttrValue,
}

#[component]
pub fn MenuHeading(props: &MenuHeadingProps) -> Html {
    html! { <div class="menu-heading" role="presentation">{&props.text}</div> }
}
