use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ChoiceProps {
    pub label: AttrValue,
    pub options: Vec<AttrValue>,
    pub selected: usize,
    pub on_select: Callback<usize>,
}

/// A drop-down list.
#[component]
pub fn Choice(props: &ChoiceProps) -> Html {
    let (list, selected) = (use_node_ref(), props.selected);
    // A list that the user has touched no longer follows its options' `selected` attribute.
    use_effect({
        let list = list.clone();
        move || {
            _ = list.cast::<HtmlSelectElement>().map(|list| list.set_value(&selected.to_string()));
        }
    });
    let onchange = props.on_select.reform(move |event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().value().parse().unwrap_or(selected)
    });
    html! {
        <select ref={list} aria-label={&props.label} {onchange}>
            for (index, option) in props.options.iter().enumerate() {
                <option value={index.to_string()}>{option}</option>
            }
        </select>
    }
}
