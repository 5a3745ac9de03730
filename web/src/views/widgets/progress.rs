use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ProgressProps {
    pub label: AttrValue,
    /// From 0 to 1, if it is known.
    #[prop_or_default]
    pub fraction: Option<f64>,
    pub on_cancel: Callback<()>,
}

/// A bar with Cancel. It fades in after a moment, so quick work does not flicker.
#[component]
pub fn Progress(props: &ProgressProps) -> Html {
    html! {
        <div class="progress">
            <span class="small muted">{&props.label}</span>
            if let Some(fraction) = props.fraction {
                <progress aria-label={&props.label} max="1000" value={((fraction * 1000.0) as i32).to_string()} />
            } else {
                <progress aria-label={&props.label} />
            }
            <button class="small" onclick={props.on_cancel.reform(drop)}>{"Cancel"}</button>
        </div>
    }
}
