//! Storage, the saved file and share links.

use yew::prelude::*;

#[component]
pub fn Keeper() -> Html {
    Html::default()
}

#[component]
pub fn ShareButton() -> Html {
    Html::default()
}

#[component]
pub fn SaveItem() -> Html {
    Html::default()
}
