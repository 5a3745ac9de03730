use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct SegmentedProps {
    pub label: AttrValue,
    pub options: Vec<AttrValue>,
    pub selected: usize,
    pub on_select: Callback<usize>,
}

/// A row of buttons, one of which is pressed.
#[component]
pub fn Segmented(props: &SegmentedProps) -> Html {
    html! {
        <div class="segmented" role="group" aria-label={&props.label}>
            for (index, option) in props.options.iter().enumerate() {
                <button
                    aria-pressed={(index == props.selected).to_string()}
                    onclick={props.on_select.reform(move |_| index)}
                >{option}</button>
            }
        </div>
    }
}
