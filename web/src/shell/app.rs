//! The frame of the page.

use gloo::events::EventListener;
use yew::prelude::*;

use super::{embed::Embed, sidebar::Sidebar, toolbar::Toolbar};
use crate::{
    features::{
        explore::Explore,
        import::ImportProvider,
        keep::{Keeper, Link, Purpose},
        learn::Learn,
    },
    platform::browser,
    views::widgets::{Edge, Notices, Splitter},
    work::{
        results::Results,
        state::{State, Store, Tab, Tool, use_store},
    },
};

/// The whole app, or only a figure if the address asks for one.
#[component]
pub fn Page() -> Html {
    let redraw = use_force_update();
    use_effect_with((), |()| {
        let listener = EventListener::new(&gloo::utils::window(), "hashchange", move |_| {
            redraw.force_update();
        });
        move || drop(listener)
    });
    let fragment = browser::fragment();
    match Link::from_fragment(&fragment, Purpose::Embed) {
        Some(link) => html! { <Embed key={fragment} {link} /> },
        None => html! { <App /> },
    }
}

#[component]
fn App() -> Html {
    let store = use_reducer(State::default);
    // An exercise and the stage take the whole width. The sidebar would also give an answer away.
    let is_exercise = store.tab == Tab::Learn && store.study.tool == Tool::Practise;
    let has_sidebar = !is_exercise && !store.presenting;
    html! {
        <ContextProvider<Store> context={store.clone()}>
            <Keeper><Results><ImportProvider>
                <div class={classes!("app", store.presenting.then_some("presenting"))}>
                    <Toolbar />
                    <main class={classes!("workspace", (!has_sidebar).then_some("whole"), store.display.is_answer_first.then_some("answer-first"))}>
                        if has_sidebar { <Sidebar /> }
                        <MainPane {has_sidebar} />
                    </main>
                    <Notices />
                </div>
            </ImportProvider></Results></Keeper>
        </ContextProvider<Store>>
    }
}

#[derive(PartialEq, Properties)]
pub struct MainPaneProps {
    #[prop_or_default]
    pub has_sidebar: bool,
}

/// The figure and its result.
#[component]
pub fn MainPane(props: &MainPaneProps) -> Html {
    let store = use_store();
    html! {
        <div class="main-pane">
            if props.has_sidebar {
                <Splitter label="Width of the sidebar" pane=".sidebar" variable="--sidebar-size" edge={Edge::Right} />
            }
            if store.tab == Tab::Learn { <Learn /> } else { <Explore /> }
        </div>
    }
}
