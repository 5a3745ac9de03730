//! The list of the work that this browser keeps.

use std::rc::Rc;

use js_sys::Date;
use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{
    form::StoredForm,
    keeper::use_keeping,
    records::{self, Record},
    shown::Shown,
    visit::Visit,
};
use crate::{
    platform::browser,
    views::widgets::{Dialog, MenuItem},
    work::{
        on_show,
        state::{Tab, use_store},
    },
};

/// How much of a text tells one piece of work from another.
const EXCERPT_CHARACTERS: usize = 120;

/// The list, and its button. A newcomer, who has no earlier work, does not see that.
#[component]
pub fn EarlierWork() -> Html {
    let keeping = use_keeping();
    let list = &keeping.visit.list;
    html! {
        <>
            if keeping.has_earlier {
                <button
                    class="quiet icon" aria-label="Earlier work" title="Earlier work"
                    aria-haspopup="dialog" onclick={list.reform(|_| true)}
                >
                    <svg class="earlier-icon" viewBox="0 0 16 16" aria-hidden="true">
                        <circle cx="8" cy="8" r="6" /><path d="M8 4.5V8l2.5 1.5" />
                    </svg>
                </button>
            }
            if keeping.is_listing {
                <Dialog title="Earlier work" on_close={list.reform(|()| false)}><List /></Dialog>
            }
        </>
    }
}

/// A menu item that opens the list, even before there is earlier work.
#[component]
pub fn NameItem() -> Html {
    let onclick = use_keeping().visit.list.reform(|()| true);
    html! { <MenuItem {onclick} hint="in this browser">{"Keep under a name…"}</MenuItem> }
}

/// What the user has begun to do to a record.
#[derive(Clone, Copy, PartialEq)]
enum Pending {
    Naming,
    /// It cannot be undone, so it takes a second click.
    Deleting,
}

#[component]
fn List() -> Html {
    let (store, visit) = (use_store(), use_keeping().visit);
    let pending = use_state(|| None::<(String, Pending)>);
    let name_open_work = {
        let visit = visit.clone();
        move |name: Option<String>| {
            let Some(name) = name else { return };
            let shown = on_show::alignment().filter(|_| store.tab == Tab::Explore);
            let shown = Shown::of(&store, shown.as_ref().map_or(&[], |shown| &shown.moves));
            visit.change_records(|ledger| ledger.name_open_work(&store, shown, name));
        }
    };
    let open_record = visit.open_record();

    let row = |Record { key, json, form }: Record| {
        let step = pending.as_ref().filter(|(other, _)| *other == key).map(|&(_, step)| step);
        let begin = |step| {
            let (pending, key) = (pending.setter(), key.clone());
            Callback::from(move |_: MouseEvent| pending.set(Some((key.clone(), step))))
        };
        let on_record = |act: fn(&Rc<Visit>, String, Option<String>)| {
            let (visit, pending, key) = (visit.clone(), pending.setter(), key.clone());
            Callback::from(move |name| {
                pending.set(None);
                act(&visit, key.clone(), name);
            })
        };
        let rename =
            on_record(|visit, key, name| visit.change_records(|ledger| ledger.rename(key, name)));
        let delete =
            on_record(|visit, key, _| visit.change_records(|ledger| ledger.outbox.delete(&key)));
        let open = on_record(|visit, key, _| {
            visit.list.emit(false);
            visit.open_earlier(key);
        });
        let (is_open, is_doomed) =
            (open_record.as_ref() == Some(&key), step == Some(Pending::Deleting));
        let delete = if is_doomed { delete.reform(|_| None) } else { begin(Pending::Deleting) };
        let content = match form {
            Ok(form) => html! {
                <>
                    <div class="earlier-about">
                        if step == Some(Pending::Naming) {
                            <NameField label="New name" button="Save" name={form.name.clone().unwrap_or_default()} on_name={rename} />
                        } else if let Some(name) = &form.name {
                            <p><strong><bdi>{name}</bdi></strong></p>
                        }
                        {describe(&form)}
                    </div>
                    if is_open {
                        <span class="muted">{"Shown now"}</span>
                    } else {
                        <button onclick={open.reform(|_| None)}>{"Open"}</button>
                    }
                    <button class="quiet" onclick={begin(Pending::Naming)}>
                        {if form.name.is_some() { "Rename" } else { "Name" }}
                    </button>
                </>
            },
            Err(cause) => {
                let save =
                    move |_| browser::download("unreadable.txt", "text/plain", json.as_bytes());
                html! {
                    <>
                        <div class="earlier-about"><p>{format!("This cannot be read: {cause}.")}</p></div>
                        <button onclick={save}>{"Download"}</button>
                    </>
                }
            }
        };
        html! {
            <li key={key.clone()}>
                {content}
                if !is_open {
                    <button class={classes!("quiet", is_doomed.then_some("doomed"))} onclick={delete}>
                        {if is_doomed { "Delete for good" } else { "Delete" }}
                    </button>
                }
            </li>
        }
    };

    let mut records = records::all().unwrap_or_default();
    // Named work comes first, in the order of its names, so that a set of demos stays together.
    records.sort_by_cached_key(|record| {
        let name = record.form.as_ref().ok().and_then(|form| form.name.as_deref());
        (name.is_none(), name.map(str::to_lowercase))
    });
    html! {
        <div class="stack">
            <p class="muted">
                {"This browser keeps what you typed or edited when other work takes its place. \
                  Work with a name stays as it is, and opens on the view that you left."}
            </p>
            <NameField label="Name for the open work" button="Keep" on_name={name_open_work} />
            <ul class="earlier">{for records.into_iter().map(row)}</ul>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct NameFieldProps {
    label: &'static str,
    button: &'static str,
    /// The name to change. A field that has one takes the focus.
    #[prop_or_default]
    name: Option<AttrValue>,
    /// `None` for an empty name.
    on_name: Callback<Option<String>>,
}

#[component]
fn NameField(props: &NameFieldProps) -> Html {
    let field = use_node_ref();
    use_effect_with((field.clone(), props.name.clone()), |(field, name)| {
        if let Some((field, name)) = field.cast::<HtmlInputElement>().zip(name.as_ref()) {
            field.set_value(name);
            field.select();
            let _ = field.focus();
        }
    });
    let submit = {
        let (field, on_name) = (field.clone(), props.on_name.clone());
        Callback::from(move |()| {
            let Some(field) = field.cast::<HtmlInputElement>() else { return };
            let name = field.value().trim().to_owned();
            field.set_value("");
            on_name.emit(Some(name).filter(|name| !name.is_empty()));
        })
    };
    let on_enter = submit.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.is_composing() {
            on_enter.emit(());
        }
    };
    html! {
        <div class="field-row">
            <input ref={field} aria-label={props.label} placeholder={props.label} maxlength="80" {onkeydown} />
            <button onclick={submit.reform(drop)}>{props.button}</button>
        </div>
    }
}

fn describe(form: &StoredForm) -> Html {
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
            <p class="muted small">{time}if form.is_lesson() { {" · in a lesson"} }if let Some(set) = &form.exercises { {" · "}<bdi>{set.heading()}</bdi> }</p>
        </>
    }
}
