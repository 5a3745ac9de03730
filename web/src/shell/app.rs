//! The frame of the page.

use yew::prelude::*;

use crate::{
    features::{explore::Explore, import::ImportProvider, keep::Keeper, learn::Learn},
    shell::{sidebar::Sidebar, toolbar::Toolbar},
    views::widgets::Notices,
    work::{
        results::Results,
        state::{State, Store, Tab},
    },
};

#[component]
pub fn App() -> Html {
    let store = use_reducer(State::default);
    use_effect_with(store.presenting, |&presenting| {
        let classes = gloo::utils::document_element().class_list();
        let _ = classes.toggle_with_force("presenting", presenting);
    });

    html! {
        <ContextProvider<Store> context={store.clone()}>
            <Keeper><Results><ImportProvider>
                <div class={classes!("app", store.presenting.then_some("presenting"))}>
                    <Toolbar />
                    <main class="workspace">
                        <Sidebar />
                        <div class="stage">
                            if store.tab == Tab::Learn { <Learn /> } else { <Explore /> }
                        </div>
                    </main>
                    <Notices />
                </div>
            </ImportProvider></Results></Keeper>
        </ContextProvider<Store>>
    }
}
