//! The bar at the top of the page.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::{
    features::{
        exercise::SetButton,
        export::ExportMenu,
        help::Help,
        import::Import,
        keep::{EarlierWork, ShareButton},
        learn::{ExamplesMenu, PresentButton},
    },
    platform::browser,
    views::widgets::{Icon, Segmented},
    work::state::{Action, Tab, use_store},
};

const TABS: [Tab; 2] = [Tab::Explore, Tab::Learn];

#[component]
pub fn Toolbar() -> Html {
    let store = use_store();
    html! {
        <header class="toolbar">
            <div class="toolbar-group">
                <h1>{"Skipalign"}</h1>
                <ExamplesMenu />
                <Import />
                <EarlierWork />
                <UndoButtons />
            </div>
            <Segmented
                label="Mode"
                options={vec![AttrValue::from("Explore"), AttrValue::from("Learn")]}
                selected={usize::from(store.tab == Tab::Learn)}
                on_select={store.dispatcher().to_callback().reform(|tab: usize| Action::Tab(TABS[tab]))}
            />
            <div class="toolbar-group toolbar-end">
                <PresentButton />
                <ShareButton><SetButton label="Set an exercise…" /></ShareButton>
                <ExportMenu />
                <Help />
            </div>
        </header>
    }
}

#[component]
fn UndoButtons() -> Html {
    let store = use_store();
    let dispatch = store.dispatcher().to_callback();
    use_effect_with(dispatch.clone(), |dispatch| {
        let dispatch = dispatch.clone();
        let options = EventListenerOptions::enable_prevent_default();
        let window = gloo::utils::window();
        let listener = EventListener::new_with_options(&window, "keydown", options, move |event| {
            if let Some(action) = event.dyn_ref().and_then(shortcut) {
                event.prevent_default();
                dispatch.emit(action);
            }
        });
        move || drop(listener)
    });

    html! {
        <>
            <button
                class="quiet icon" aria-label="Undo" title="Undo (Ctrl+Z)"
                disabled={!store.can_undo()} onclick={dispatch.reform(|_| Action::Undo)}
            >{Icon::Undo.html()}</button>
            <button
                class="quiet icon" aria-label="Redo" title="Redo (Ctrl+Shift+Z)"
                disabled={!store.can_redo()} onclick={dispatch.reform(|_| Action::Redo)}
            >{Icon::Redo.html()}</button>
        </>
    }
}

fn shortcut(event: &KeyboardEvent) -> Option<Action> {
    // Small fields, such as a search box, keep the browser's own undo.
    let in_field =
        browser::comes_from(event, "input:not([type=range], [type=checkbox], [type=file])");
    if in_field || event.alt_key() || !(event.ctrl_key() || event.meta_key()) {
        return None;
    }
    match event.key().as_str() {
        "z" | "Z" if event.shift_key() => Some(Action::Redo),
        "z" | "Z" => Some(Action::Undo),
        "y" | "Y" => Some(Action::Redo),
        _ => None,
    }
}
