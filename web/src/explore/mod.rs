//! The tree with its marks, and the result beneath it.

use yew::prelude::*;

#[component]
pub fn Explore() -> Html {
    Html::default()
}
