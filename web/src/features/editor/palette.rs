//! The operators and activities that can be put into the tree.

use std::rc::Rc;

use skipalign_core::{EventLog, Model, Operator};
use skipalign_formats::text::normalize_label;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::load::Load;

/// More activities than this are reached by searching.
const MOST_LISTED: usize = 100;

#[derive(PartialEq, Properties)]
pub struct PaletteProps {
    pub model: Rc<Model>,
    pub log: Rc<EventLog>,
    pub carried: Option<Load>,
    /// A pointer has gone down on an item, and may drag it.
    pub on_press: Callback<(Load, PointerEvent)>,
    /// An item is picked up by a click or a key, to be put down by another.
    pub on_pick: Callback<Load>,
}

#[component]
pub fn Palette(props: &PaletteProps) -> Html {
    let search = use_state_eq(String::new);
    let item = |load: Load, class: &'static str, name: String, text: &str| {
        let pressed = (props.carried.as_ref() == Some(&load)).to_string();
        let picked = load.clone();
        html! {
            <button
                class={classes!("palette-item", class)} aria-label={name.clone()} title={name} aria-pressed={pressed}
                onpointerdown={props.on_press.reform(move |event| (load.clone(), event))}
                onclick={props.on_pick.reform(move |_| picked.clone())}
            ><bdi>{text.to_owned()}</bdi></button>
        }
    };
    let operator = |operator: Operator| {
        item(Load::Operator(operator), "sign", operator.name().into(), operator.symbol())
    };
    let activity =
        |label: &str| item(Load::Activity(label.into()), "activity", label.into(), label);

    let tree = props.model.tree();
    let typed = normalize_label(&search);
    let wanted = typed.to_lowercase();
    let matches = |label: &&String| label.to_lowercase().contains(&wanted);
    let unmodelled = props.log.activities.iter().filter(|label| tree.activity_id(label).is_none());
    let is_known = tree.activity_id(&typed).is_some() || props.log.activities.contains(&typed);
    let groups: [(&str, Vec<&String>); 3] = [
        ("New", [&typed].into_iter().filter(|label| !label.is_empty() && !is_known).collect()),
        ("Only in the log", unmodelled.filter(matches).collect()),
        ("In the model", tree.activities().iter().filter(matches).collect()),
    ];

    let set_search = search.setter();
    let oninput = move |event: InputEvent| {
        set_search.set(event.target_unchecked_into::<HtmlInputElement>().value());
    };
    let (on_pick, label) = (props.on_pick.clone(), typed.clone());
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !label.is_empty() {
            on_pick.emit(Load::Activity(label.clone()));
        }
    };
    html! {
        <div class="palette small" role="group" aria-label="Palette">
            <div class="palette-signs">
                {for Operator::ALL.map(operator)}
                {item(Load::Silent, "sign", "silent step".into(), "τ")}
            </div>
            <input
                aria-label="Find or name an activity" placeholder="Activity"
                value={(*search).clone()} {oninput} {onkeydown}
            />
            <div class="palette-activities">
                for (heading, labels) in groups.iter().filter(|(_, labels)| !labels.is_empty()) {
                    <p class="muted">{*heading}</p>
                    {for labels.iter().take(MOST_LISTED).map(|label| activity(label))}
                    if labels.len() > MOST_LISTED {
                        <p class="muted">{format!("Search to find {} more.", labels.len() - MOST_LISTED)}</p>
                    }
                }
            </div>
        </div>
    }
}
