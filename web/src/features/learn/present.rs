//! The way onto the stage.

use web_sys::HtmlElement;
use yew::prelude::*;

use crate::work::state::{Action, use_store};

#[component]
pub fn PresentButton() -> Html {
    let (store, button) = (use_store(), use_node_ref());
    // The stage took the focus, and is gone.
    use_effect_with((store.presenting, button.clone()), |(is_presenting, button)| {
        let button = is_presenting.then(|| button.clone());
        move || {
            _ = button.and_then(|button| button.cast::<HtmlElement>()).map(|button| button.focus());
        }
    });
    let onclick = move |_| store.dispatch(Action::Present(true));
    html! {
        <button ref={button} class="quiet present" title="Only the model and the alignment, move by move" {onclick}>
            {"Present"}
        </button>
    }
}
