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

pub fn read_saved(_: &str) -> Result<crate::state::Document, String> {
    Err("this is JSON, not a log or a model".into())
}
