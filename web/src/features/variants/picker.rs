//! A choice of the variant that shows no result, for where the user is to find that out.

use yew::prelude::*;

use crate::{
    views::widgets::Choice,
    work::state::{Action, Select, use_store},
};

/// The most frequent variants are offered, and the selected one.
const MOST_OFFERED: usize = 100;
const MOST_LETTERS: usize = 80;

#[component]
pub fn TracePicker() -> Html {
    let store = use_store();
    let (log, selected) = (&store.inputs.log, store.selection.variant);
    if log.variants.len() < 2 {
        return Html::default();
    }
    let offered: Vec<usize> = (0..log.variants.len())
        .filter(|&index| index < MOST_OFFERED || index == selected)
        .collect();
    let caption = |&index: &usize| {
        format!("⟨{:.MOST_LETTERS$}⟩", log.trace(&log.variants[index]).join(", ")).into()
    };
    let options: Vec<AttrValue> = offered.iter().map(caption).collect();
    let on_select = store
        .dispatcher()
        .to_callback()
        .reform(move |place: usize| Action::Select(Select::Variant(offered[place])));
    html! {
        <div class="panel"><Choice label="Trace to align" {options} selected={selected.min(MOST_OFFERED)} {on_select} /></div>
    }
}
