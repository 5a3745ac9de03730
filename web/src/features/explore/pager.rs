//! Paging through a variant's alignments.

use std::rc::Rc;

use skipalign_core::BigUint;
use skipalign_formats::report::short_count;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::{
    platform::numbers::grouped,
    views::widgets::Icon,
    work::{
        results::Detail,
        state::{Action, Notice, Select, State, Store, Wanted, use_store},
    },
};

/// The place that was last asked for, so that quick presses add up before any answer comes.
fn wanted<'a>(state: &'a State, detail: &'a Detail) -> &'a BigUint {
    match &state.selection.alignment {
        Wanted::Index(index) if *index < detail.kept => index,
        _ => &detail.index,
    }
}

/// Turns to the next or the previous alignment, if there is one.
pub fn turn(store: &Store, detail: &Detail, forward: bool) {
    let at = wanted(store, detail);
    let next = if forward { Some(at + 1u8) } else { (*at > BigUint::ZERO).then(|| at - 1u8) };
    if let Some(next) = next.filter(|next| *next < detail.kept) {
        store.dispatch(Action::Select(Select::Alignment(next)));
    }
}

/// The index of the alignment that a typed number names. Separators of thousands may stand in it.
fn read_place(text: &str, count: &BigUint) -> Option<BigUint> {
    let digits: String =
        text.chars().filter(|&sign| sign != ',' && !sign.is_whitespace()).collect();
    let place: BigUint = digits.parse().ok()?;
    (place > BigUint::ZERO && place <= *count).then(|| place - 1u8)
}

#[derive(PartialEq, Properties)]
pub struct PagerProps {
    pub detail: Rc<Detail>,
}

#[component]
pub fn Pager(PagerProps { detail }: &PagerProps) -> Html {
    let store = use_store();
    let draft = use_state_eq(|| None::<String>);
    if detail.kept == BigUint::ZERO {
        return Html::default();
    }
    let place = wanted(&store, detail) + 1u8;
    let text = (*draft).clone().unwrap_or_else(|| place.to_string());
    let button = |label: &'static str, icon: Icon, forward: bool, is_at_end: bool| {
        let (store, detail) = (store.clone(), detail.clone());
        // Not `disabled`, which would drop the keyboard's focus at either end.
        html! {
            <button
                class="quiet icon" aria-label={label} title={label} aria-disabled={is_at_end.to_string()}
                onclick={move |_| turn(&store, &detail, forward)}
            >{icon.html()}</button>
        }
    };
    let oninput = {
        let draft = draft.setter();
        move |event: InputEvent| {
            draft.set(Some(event.target_unchecked_into::<HtmlInputElement>().value()));
        }
    };
    let onchange = {
        let (store, detail) = (store.clone(), detail.clone());
        move |event: Event| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            draft.set(None);
            store.dispatch(match read_place(&text, &detail.kept) {
                Some(index) => Action::Select(Select::Alignment(index)),
                None => Action::Notify(Notice::info(format!(
                    "The alignments are numbered from 1 to {}.",
                    grouped(&detail.kept)
                ))),
            });
        }
    };

    html! {
        <div class="pager" role="group" aria-label="Alignments" data-testid="pager">
            {button("Previous alignment", Icon::Previous, false, place == 1u8.into())}
            <input
                aria-label="Number of the alignment" inputmode="numeric" autocomplete="off"
                style={format!("--digits: {}", text.len().clamp(1, 10))} value={text.clone()} {oninput} {onchange}
            />
            <span>{"of "}{short_count(&detail.kept)}</span>
            {button("Next alignment", Icon::Next, true, place == detail.kept)}
        </div>
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_places_from_one_to_the_count() {
        let read = |text| read_place(text, &2000u32.into()).map(|index| index.to_string());
        assert_eq!([read("1"), read(" 2,000")], [Some("0".into()), Some("1999".into())]);
        assert_eq!(["0", "2001", "", "-1", "1.5", "x"].map(read), [const { None }; 6]);
    }
}
