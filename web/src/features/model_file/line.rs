//! Below the model's text: the file that it came from, and how that was read.

use yew::prelude::*;

use super::FileDialog;
use crate::{
    views::widgets::Icon,
    work::state::{Action, ChosenReading, Edit, Show, use_store},
};

#[component]
pub fn ModelFileLine() -> Html {
    let store = use_store();
    let is_choosing = use_state_eq(|| false);
    let Some(chosen) = &store.document.model_file else { return Html::default() };
    let file = &chosen.file;
    let dispatch = store.dispatcher().to_callback();
    let set_choosing = is_choosing.setter().to_callback();

    if !store.inputs.is_as_in_file() {
        if file.sketch.is_none() || store.inputs.model_error.is_some() {
            return Html::default();
        }
        let (chosen, store) = (chosen.clone(), store.dispatcher());
        let go_back = move |_| {
            store.dispatch(Action::Show(Show::Editing(false)));
            store.dispatch(Action::Edit(Edit::ModelFile(Some(chosen.clone()))));
        };
        return html! {
            <div class="model-file unlinked message small" data-testid="model-file">
                <p role="status">
                    {"The edited model is no longer shown on the drawing in "}<bdi>{&file.name}</bdi>
                    {". Undo brings that back, or "}
                    <button class="link" onclick={go_back}>{"drop all edits"}</button>{"."}
                </p>
                <button
                    class="quiet icon small" aria-label="Forget the drawing" title="Forget the drawing"
                    onclick={dispatch.reform(|_| Action::Edit(Edit::ModelFile(None)))}
                >{Icon::Close.html()}</button>
            </div>
        };
    }

    let (notes, pool) = (chosen.notes(), file.pools.get(chosen.index));
    if notes.is_empty() && pool.is_none() {
        return Html::default();
    }
    let on_choose = {
        let (set_choosing, present) = (set_choosing.clone(), chosen.index);
        move |other: ChosenReading| {
            set_choosing.emit(false);
            if other.index != present {
                dispatch.emit(Action::Edit(Edit::ModelFile(Some(other))));
            }
        }
    };
    html! {
        <div class="model-file small" data-testid="model-file">
            if let Some(pool) = pool {
                <p class="model-file-pool">
                    <span>{"Pool: "}<strong><bdi>{&pool.name}</bdi></strong></span>
                    <button class="quiet small" aria-haspopup="dialog" onclick={set_choosing.reform(|_| true)}>
                        {"Change pool…"}
                    </button>
                </p>
            }
            if !notes.is_empty() {
                <details open=true>
                    <summary>{"How "}<bdi>{&file.name}</bdi>{" was read"}</summary>
                    <ul class="muted" tabindex="0" aria-label="Notes">for note in notes { <li>{note}</li> }</ul>
                </details>
            }
            if *is_choosing {
                <FileDialog file={file.clone()} first={Some(chosen.index)} {on_choose} on_close={set_choosing.reform(|()| false)} />
            }
        </div>
    }
}
