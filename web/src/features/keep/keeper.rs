//! Opens a link or the stored work at the start, and stores each change.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::{
    earlier::{Earlier, EarlierDialog},
    storage::records,
    tab::Tab,
};
use crate::{features::learn::own_work, work::state::use_store};

#[derive(PartialEq, Properties)]
pub struct KeeperProps {
    pub children: Html,
}

/// Shows its children once the work is there, so that nothing is typed into the wrong document.
#[component]
pub fn Keeper(props: &KeeperProps) -> Html {
    let store = use_store();
    let redraw = use_force_update();
    let listing = use_state_eq(|| false);
    let set_listing = listing.setter().to_callback();
    let tab = use_memo((), |()| Tab::new(store.clone(), redraw, set_listing.reform(|()| true)));
    tab.follow(store.clone());

    use_effect_with((), {
        let tab = tab.clone();
        move |()| {
            let listeners = tab.listen();
            spawn_local(async move { tab.start().await });
            move || drop(listeners)
        }
    });
    use_effect_with(own_work(&store).clone(), {
        let tab = tab.clone();
        move |_| tab.keep()
    });

    if !tab.is_ready() {
        return Html::default();
    }
    let current = tab.record();
    let is_other = |key: &String| Some(key) != current.as_ref();
    let exists = records::keys().is_ok_and(|keys| keys.iter().any(is_other));
    let on_close = set_listing.reform(|()| false);
    let earlier = Earlier { exists, list: tab.list.clone() };
    html! {
        <ContextProvider<Earlier> context={earlier}>
            {props.children.clone()}
            <div hidden=true data-testid="storage" data-storing={tab.is_storing().to_string()} />
            if *listing {
                <EarlierDialog {current} {on_close} on_open={move |key| tab.open_earlier(key)} />
            }
        </ContextProvider<Earlier>>
    }
}
