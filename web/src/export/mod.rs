//! The Export menu.

use yew::prelude::*;

use crate::{keep::SaveItem, widgets::Menu};

#[component]
pub fn ExportMenu() -> Html {
    html! { <Menu label="Export"><SaveItem /></Menu> }
}
