//! Lessons, and the theory at work on the user's own model and trace.

use yew::prelude::*;

#[component]
pub fn Learn() -> Html {
    Html::default()
}

#[component]
pub fn ExamplesMenu() -> Html {
    Html::default()
}

#[component]
pub fn PresentButton() -> Html {
    Html::default()
}

#[derive(PartialEq, Properties)]
pub struct StandsForProps {
    pub detail: std::rc::Rc<crate::results::Detail>,
}

#[component]
pub fn StandsFor(_: &StandsForProps) -> Html {
    Html::default()
}
