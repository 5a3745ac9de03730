//! Opens a link or the stored work at the start, and stores each change.

use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::{records, visit::Visit};
use crate::work::state::use_store;

/// What the list of earlier work needs to know.
#[derive(Clone)]
pub(super) struct Keeping {
    pub visit: Rc<Visit>,
    /// Whether anything is stored besides the open work, or that work has a name.
    pub has_earlier: bool,
    pub is_listing: bool,
}

/// Never equal while the list is open, so that it redraws at each change of the records.
impl PartialEq for Keeping {
    fn eq(&self, other: &Self) -> bool {
        self.has_earlier == other.has_earlier && !self.is_listing && !other.is_listing
    }
}

#[hook]
pub(super) fn use_keeping() -> Keeping {
    use_context().expect("the app provides the keeper")
}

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
    let visit =
        use_memo((), |()| Visit::new(store.clone(), redraw, listing.setter().to_callback()));
    visit.follow(store.clone());

    use_effect_with((), {
        let visit = visit.clone();
        move |()| {
            let listeners = visit.listen();
            spawn_local(async move { visit.start().await });
            move || drop(listeners)
        }
    });
    use_effect_with(store.document.clone(), {
        let visit = visit.clone();
        move |_| visit.keep()
    });

    if !visit.is_ready() {
        return Html::default();
    }
    let (open, is_storing) = (visit.open_record(), visit.is_storing());
    let is_other = |key: &String| Some(key) != open.as_ref();
    let is_named =
        || open.as_deref().and_then(records::read).is_some_and(|form| form.name.is_some());
    let has_earlier = records::keys().is_ok_and(|keys| keys.iter().any(is_other)) || is_named();
    html! {
        <ContextProvider<Keeping> context={Keeping { visit, has_earlier, is_listing: *listing }}>
            {props.children.clone()}
            <div hidden=true data-testid="storage" data-storing={is_storing.to_string()} />
        </ContextProvider<Keeping>>
    }
}
