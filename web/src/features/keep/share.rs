//! The Share button and its dialog.

use skipalign_core::EventLog;
use skipalign_formats::text::traces_text;
use skipalign_teaching::ExerciseSet;
use yew::prelude::*;

use super::{
    file,
    link::{Link, MOST_CHARACTERS, Purpose},
};
use crate::{
    platform::{browser, numbers::grouped},
    views::widgets::{CopyField, Dialog},
    work::{
        results::use_detail,
        state::{View, use_store},
    },
};

#[derive(PartialEq, Properties)]
pub struct ShareButtonProps {
    /// Other ways to share, below the link.
    pub children: Html,
}

#[component]
pub fn ShareButton(props: &ShareButtonProps) -> Html {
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
                    {props.children.clone()}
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

    let whole = fragments_of(&link);
    let lacks_file = whole.is_none();
    if let Some(fragments) = whole.or_else(|| fragments_of(&link.without_file())) {
        let traces = if link.document.log.is_some() {
            "the typed traces, the log without its case ids"
        } else {
            "the traces"
        };
        let exercises =
            if *link.document.exercises == ExerciseSet::default() { "" } else { ", the exercises" };
        return html! {
            <div class="stack">
                <p>
                    {format!("The link itself holds the model, {traces}, the costs{exercises} and what is shown now. ")}
                    {"Nothing is uploaded."}
                </p>
                if lacks_file {
                    <p class="message warning">
                        {"The drawing in the model’s file is too large for a link, so the link shows the model as a tree. \
                          To send the drawing, use Export → Save work."}
                    </p>
                }
                <Addresses {fragments} />
            </div>
        };
    }

    let one_trace = store.trace().and_then(|trace| {
        fragments_of(&link.with_only(&traces_text(&EventLog::from_traces([trace]))))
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
            if let Some(fragments) = one_trace {
                <p>{"Or share the model, the costs and only the selected trace with its alignment:"}</p>
                <Addresses {fragments} />
            }
        </div>
    }
}

/// The `#work=` and `#embed=` fragments, or `None` if either is too long.
pub fn fragments_of(link: &Link) -> Option<(String, String)> {
    link.to_fragment(Purpose::Work).zip(link.to_fragment(Purpose::Embed))
}

#[derive(PartialEq, Properties)]
pub struct AddressesProps {
    pub fragments: (String, String),
}

#[component]
pub fn Addresses(AddressesProps { fragments: (work, figure) }: &AddressesProps) -> Html {
    let page = browser::page_address();
    let source = format!("{page}{figure}").replace('&', "&amp;").replace('"', "%22");
    let frame = format!(
        r#"<iframe src="{source}" title="Skipalign figure" width="800" height="560" style="max-width: 100%; border: 0" allow="fullscreen" loading="lazy"></iframe>"#
    );
    html! {
        <>
            <CopyField label="Link" button="Copy link" is_primary=true text={format!("{page}{work}")} />
            if page.starts_with("file:") {
                <p class="muted small">
                    {"This copy of Skipalign is a file on your computer. "}
                    {"Others can add the part from # onwards to the address of their own copy."}
                </p>
            }
            <details class="share-embed">
                <summary>{"Embed in a course page or slides"}</summary>
                <p class="muted small">
                    {"Paste this into a page's HTML. It shows only the figure, live, and leaves a visitor's own work alone."}
                </p>
                <CopyField label="HTML to embed" button="Copy HTML" text={frame} />
            </details>
        </>
    }
}
