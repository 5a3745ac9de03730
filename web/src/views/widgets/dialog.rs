use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlElement};
use yew::prelude::*;

use super::Icon;

#[derive(PartialEq, Properties)]
pub struct DialogProps {
    pub title: AttrValue,
    pub on_close: Callback<()>,
    #[prop_or_default]
    pub wide: bool,
    pub children: Html,
}

/// A modal dialog, open as long as it is mounted.
#[component]
pub fn Dialog(props: &DialogProps) -> Html {
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        let opener = gloo::utils::document().active_element();
        let dialog = dialog.cast::<HtmlDialogElement>();
        let _ = dialog.as_ref().map(HtmlDialogElement::show_modal);
        move || {
            // While the dialog is in the page, nothing outside it can take the focus.
            dialog.inspect(HtmlDialogElement::close);
            let _ = opener.and_then(|opener| opener.dyn_into::<HtmlElement>().ok()?.focus().ok());
        }
    });

    html! {
        <dialog
            ref={dialog} class={classes!("dialog", props.wide.then_some("wide"))}
            aria-label={&props.title} onclose={props.on_close.reform(drop)}
        >
            <div class="dialog-head">
                <h2>{&props.title}</h2>
                <button class="quiet icon" aria-label="Close" onclick={props.on_close.reform(drop)}>
                    {Icon::Close.html()}
                </button>
            </div>
            <div class="dialog-body">{props.children.clone()}</div>
        </dialog>
    }
}
