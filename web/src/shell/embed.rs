//! Only the figure, for a frame in another page. Nothing here reads or writes stored work.

use std::rc::Rc;

use yew::prelude::*;

use super::app::MainPane;
use crate::{
    features::keep::{Link, Purpose},
    platform::browser,
    views::{stage::trace_caption, widgets::Notices},
    work::{
        results::{Results, use_detail},
        state::{State, Store, Tab, Tool, View, use_store},
    },
};

#[derive(PartialEq, Properties)]
pub struct EmbedProps {
    /// Or why the address holds none.
    pub link: Result<Link, String>,
}

#[component]
pub fn Embed(props: &EmbedProps) -> Html {
    let store = use_reducer(|| props.link.as_ref().map_or_else(|_| State::default(), state_of));
    if let Err(cause) = &props.link {
        return html! {
            <main class="embed-broken">
                <h1 class="visually-hidden">{"Skipalign figure"}</h1>
                <p class="message error" role="alert">{format!("This figure cannot be shown: {cause}.")}</p>
            </main>
        };
    }
    html! {
        <ContextProvider<Store> context={store}>
            <Results>
                <main class="embed">
                    <h1 class="visually-hidden">{"Skipalign figure"}</h1>
                    <MainPane />
                    <Caption />
                    <Notices />
                </main>
            </Results>
        </ContextProvider<Store>>
    }
}

fn state_of(link: &Link) -> State {
    let state = Rc::new(State::embedded(link.document.clone()));
    Rc::unwrap_or_clone(
        link.shown.actions(&state.inputs).into_iter().fold(state, Reducible::reduce),
    )
}

/// What is aligned, which the frame has no text box to show, and the way to the full app.
#[component]
fn Caption() -> Html {
    let (store, detail) = (use_store(), use_detail());
    let detail = detail.current().filter(|_| store.selection.view == View::One);
    let link = Link::of(&store, detail.map_or(&[], |detail| &detail.moves));
    // What the visitor has done may be too much for a link. The frame's own work never is.
    let fragment = link.to_fragment(Purpose::Work).unwrap_or_else(|| {
        browser::fragment().replacen(Purpose::Embed.prefix(), Purpose::Work.prefix(), 1)
    });
    let subject = if store.inputs.is_stale() {
        "The model or the traces have an error, so this is not their result.".into()
    } else if store.tab == Tab::Learn && store.study.tool == Tool::Practise {
        String::new()
    } else if store.selection.view == View::Log {
        store.document.active_log().map_or("All traces", |log| &log.name).into()
    } else {
        store.trace().map(|trace| trace_caption(&trace)).unwrap_or_default()
    };
    html! {
        <div class="embed-caption small">
            <p class="muted" title={subject.clone()}>{subject}</p>
            <a href={browser::page_address() + &fragment} target="_blank" rel="noopener">{"Open in Skipalign"}</a>
        </div>
    }
}
