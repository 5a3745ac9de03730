//! The list of the work that this browser keeps.

use js_sys::Date;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::{
    form::Form,
    storage::{logs, records, records::Record},
};
use crate::{platform::browser, views::widgets::Dialog};

/// How much of a text tells one piece of work from another.
const EXCERPT_CHARACTERS: usize = 120;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Earlier {
    /// Whether anything is stored besides what this tab shows.
    pub exists: bool,
    pub list: Callback<()>,
}

/// Opens the list. A newcomer, who has no earlier work, does not see it.
#[component]
pub fn EarlierButton() -> Html {
    let earlier: Earlier = use_context().unwrap_or_default();
    html! {
        if earlier.exists {
            <button
                class="quiet icon" aria-label="Earlier work" title="Earlier work"
                aria-haspopup="dialog" onclick={earlier.list.reform(drop)}
            >
                <svg class="earlier-icon" viewBox="0 0 16 16" aria-hidden="true">
                    <circle cx="8" cy="8" r="6" /><path d="M8 4.5V8l2.5 1.5" />
                </svg>
            </button>
        }
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct EarlierDialogProps {
    /// The key of the record that this tab shows.
    pub current: Option<String>,
    pub on_open: Callback<String>,
    pub on_close: Callback<()>,
}

#[component]
pub(super) fn EarlierDialog(props: &EarlierDialogProps) -> Html {
    // Deleting cannot be undone, so it takes a second click.
    let doomed = use_state(|| None::<String>);
    let row = |record: Record| {
        let is_doomed = doomed.as_ref() == Some(&record.key);
        let delete = {
            let (doomed, record) = (doomed.setter(), record.clone());
            move |_| {
                if is_doomed {
                    records::delete(&record.key);
                    record.log_key().into_iter().for_each(logs::release);
                }
                doomed.set((!is_doomed).then(|| record.key.clone()));
            }
        };
        let Record { key, json, form } = record;
        let is_current = props.current.as_ref() == Some(&key);
        let (about, action) = match form {
            Ok(form) => {
                let (key, on_open) = (key.clone(), props.on_open.clone());
                let open = props.on_close.reform(move |_| on_open.emit(key.clone()));
                (describe(&form), html! { <button onclick={open}>{"Open"}</button> })
            }
            Err(cause) => {
                let save =
                    move |_| browser::download("unreadable.txt", "text/plain", json.as_bytes());
                let about = html! { <p>{format!("This cannot be read: {cause}.")}</p> };
                (about, html! { <button onclick={save}>{"Download"}</button> })
            }
        };
        html! {
            <li {key}>
                <div class="earlier-about">{about}</div>
                if is_current {
                    <span class="muted">{"Shown now"}</span>
                } else {
                    {action}
                    <button class={classes!("quiet", is_doomed.then_some("doomed"))} onclick={delete}>
                        {if is_doomed { "Delete for good" } else { "Delete" }}
                    </button>
                }
            </li>
        }
    };

    html! {
        <Dialog title="Earlier work" on_close={&props.on_close}>
            <p class="muted">{"This browser keeps the work of each tab and each visit apart."}</p>
            <ul class="earlier">{for records::all().unwrap_or_default().into_iter().map(row)}</ul>
        </Dialog>
    }
}

fn describe(form: &Form) -> Html {
    let excerpt = |text: &str| text.chars().take(EXCERPT_CHARACTERS).collect::<String>();
    let traces = form.log.as_ref().filter(|log| log.active).map_or(&form.traces, |log| &log.name);
    let time = form.saved_at.map(|time| {
        String::from(
            Date::new(&(time as f64).into()).to_locale_string("default", &JsValue::UNDEFINED),
        )
    });
    html! {
        <>
            <p>{excerpt(&traces.trim().replace('\n', " · "))}</p>
            <p><code>{excerpt(&form.model)}</code></p>
            <p class="muted small">{time}</p>
        </>
    }
}
