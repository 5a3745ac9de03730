//! Large type for a projector.

use yew::prelude::*;

use crate::work::state::{Action, use_store};

#[component]
pub fn PresentButton() -> Html {
    let store = use_store();
    let presenting = store.presenting;
    let onclick = Callback::from(move |_| store.dispatch(Action::Present(!presenting)));
    html! {
        <button class="quiet present" title="Large type for a projector" aria-pressed={presenting.to_string()} {onclick}>
            {"Present"}
        </button>
    }
}
