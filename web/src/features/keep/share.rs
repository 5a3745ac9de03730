//! The Share button and its dialog.

use skipalign_core::EventLog;
use skipalign_formats::text::traces_text;
use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{
    file,
    link::{Link, MOST_CHARACTERS},
};
use crate::{
    platform::{browser, numbers::grouped},
    views::widgets::Dialog,
    work::{
        results::use_detail,
        state::{View, use_store},
    },
};

#[component]
pub fn ShareButton() -> Html {
    let open = use_state_eq(|| false);
    let set_open = open.setter().to_callback();
    html! {
        <>
            <button class="quiet" aria-haspopup="dialog" onclick={set_open.reform(|_| true)}>
                {"Share"}
            </button>
            if *open {
                <Dialog title="Share a link" on_close={set_open.reform(|()| false)}>
                    <Offer />
                </Dialog>
            }
        </>
    }
}

/// The link to the whole work, or else what can be had in its place.
#[component]
fn Offer() -> Html {
    let store = use_store();
    let detail = use_detail();
    let moves = detail.current().filter(|_| store.selection.view == View::One);
    let link = Link::of(&store, moves.map_or(&[], |detail| &detail.moves));

    if let Some(fragment) = link.to_fragment() {
        let traces =
            if link.document.log.is_some() { "the log without its case ids" } else { "the traces" };
        return html! {
            <div class="stack">
                <p>
                    {format!("The link itself holds the model, {traces}, the costs and the selected alignment. ")}
                    {"Nothing is uploaded."}
                </p>
                <LinkField {fragment} />
            </div>
        };
    }

    let one_trace = store.trace().and_then(|trace| {
        link.with_only(&traces_text(&EventLog::from_traces([trace]))).to_fragment()
    });
    html! {
        <div class="stack">
            <p class="message warning">
                {"This work is too large for a link, which holds at most "}
                {grouped(MOST_CHARACTERS as u64)}{" characters. Save it as a file and send that."}
            </p>
            <div class="row">
                <button onclick={move |_| file::save(&store.document)}>{"Save work"}</button>
            </div>
            if let Some(fragment) = one_trace {
                <p>{"Or share the model, the costs and only the selected trace with its alignment:"}</p>
                <LinkField {fragment} />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct LinkFieldProps {
    fragment: AttrValue,
}

#[component]
fn LinkField(LinkFieldProps { fragment }: &LinkFieldProps) -> Html {
    let status = use_state_eq(|| "");
    let page = gloo::utils::window().location().href().unwrap_or_default();
    let address = format!("{}{fragment}", page.split('#').next().unwrap_or_default());
    let copy = {
        let (address, status) = (address.clone(), status.setter());
        move |_| {
            let (address, status) = (address.clone(), status.clone());
            spawn_local(async move {
                status.set(if browser::copy_text(&address).await {
                    "Copied."
                } else {
                    "The browser did not allow copying. Select the link and copy it yourself."
                });
            });
        }
    };
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();

    html! {
        <>
            <div class="share-link">
                <input readonly=true aria-label="Link" value={address} onfocus={select} />
                <button class="primary" onclick={copy}>{"Copy link"}</button>
            </div>
            <p class="muted small" role="status">{*status}</p>
            if page.starts_with("file:") {
                <p class="muted small">
                    {"This copy of Skipalign is a file on your computer. "}
                    {"Others can add the part from # onwards to the address of their own copy."}
                </p>
            }
        </>
    }
}
