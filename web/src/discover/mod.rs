//! Mining a tree from the log.

use yew::prelude::*;

#[component]
pub fn Discover() -> Html {
    Html::default()
}
