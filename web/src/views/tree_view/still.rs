//! A file's drawing with no model behind it. It is shown whole, or at its own size to scroll in.

use std::rc::Rc;

use skipalign_diagram::{Preview, Size};
use web_sys::Element;
use yew::prelude::*;

use super::picture::{around, tag};

#[derive(Properties)]
pub struct StillProps {
    pub preview: Rc<Preview>,
}

impl PartialEq for StillProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.preview, &other.preview)
    }
}

#[component]
pub fn Still(StillProps { preview }: &StillProps) -> Html {
    let is_large = use_state_eq(|| false);
    let window = use_node_ref();
    use_effect_with((window.clone(), preview.trouble, *is_large), |(window, trouble, _)| {
        if let Some((window, trouble)) = window.cast::<Element>().zip(*trouble) {
            let [across, down] = [window.client_width(), window.client_height()].map(f64::from);
            let middle = trouble.centre();
            window.scroll_to_with_x_and_y(middle.x - across / 2.0, middle.y - down / 2.0);
        }
    });
    let Size { width, height } = preview.size;
    let label = if preview.trouble.is_some() {
        "The drawing, with the trouble marked"
    } else {
        "The drawing"
    };
    let switch = {
        let is_large = is_large.clone();
        move |_| is_large.set(!*is_large)
    };
    html! {
        <div class="diagram still">
            <div ref={window} class={classes!("still-window", is_large.then_some("large"))} tabindex="0" role="img" aria-label={label}>
                <svg width={width.to_string()} height={height.to_string()} viewBox={format!("0 0 {width} {height}")} aria-hidden="true">
                    {around(tag(&preview.element).into())}
                </svg>
            </div>
            <p class="still-foot small">
                <span class="muted">if preview.trouble.is_some() { {"The trouble is drawn thick, and marked with “!”."} }</span>
                <button class="quiet" onclick={switch}>{if *is_large { "Fit" } else { "Zoom in" }}</button>
            </p>
        </div>
    }
}
