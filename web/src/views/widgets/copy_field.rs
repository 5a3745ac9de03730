//! A text to pass on, such as a link, with a button that copies it.

use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::platform::browser;

#[derive(PartialEq, Properties)]
pub struct CopyFieldProps {
    pub label: &'static str,
    pub button: &'static str,
    pub text: AttrValue,
    #[prop_or_default]
    pub is_primary: bool,
}

#[component]
pub fn CopyField(props: &CopyFieldProps) -> Html {
    let status = use_state_eq(|| "");
    let copy = {
        let (text, status) = (props.text.clone(), status.setter());
        move |_| {
            let (text, status) = (text.clone(), status.clone());
            spawn_local(async move {
                status.set(if browser::copy_text(&text).await {
                    "Copied."
                } else {
                    "The browser did not allow copying. Select the text and copy it yourself."
                });
            });
        }
    };
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();

    html! {
        <>
            <div class="field-row share-link">
                <input readonly=true aria-label={props.label} value={&props.text} onfocus={select} />
                <button class={classes!(props.is_primary.then_some("primary"))} onclick={copy}>{props.button}</button>
            </div>
            <p class="muted small" role="status">{*status}</p>
        </>
    }
}
