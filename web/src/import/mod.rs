//! Opening, dropping and pasting files.

use yew::prelude::*;

#[component]
pub fn Import() -> Html {
    Html::default()
}

#[component]
pub fn LogTools() -> Html {
    Html::default()
}
