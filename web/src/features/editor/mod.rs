//! Editing the tree in its drawing, by mouse, touch or keyboard.
//!
//! An edit rewrites the model's text, so text, drawing, alignments and undo follow as if it had
//! been typed.

mod actions;
mod carry;
mod change;
mod load;
mod palette;
mod render;
mod session;

use std::rc::Rc;

use session::Session;
use skipalign_core::Tree;
use skipalign_formats::text::tree_text;
use yew::prelude::*;

use crate::{
    views::tree_view::{TreeView, TreeViewProps},
    work::state::{Action, Edit, Show, Tab, model_text, use_store},
};

#[derive(PartialEq, Properties)]
pub struct TreeEditorProps {
    pub view: TreeViewProps,
}

/// The tree view, and the editor around it while that is on.
#[component]
pub fn TreeEditor(props: &TreeEditorProps) -> Html {
    let store = use_store();
    let has_lines = store.document.model_text.trim().contains('\n');
    let on_edit =
        use_callback((store.dispatcher(), has_lines), |tree: Tree, (store, has_lines)| {
            let text = if *has_lines { model_text(&tree) } else { tree_text(&tree) };
            store.dispatch(Action::Edit(Edit::Model(text)));
        });
    let on_done = use_callback(store.dispatcher(), |(), store| {
        store.dispatch(Action::Show(Show::Editing(false)));
    });
    if store.is_embedded {
        return html! { <TreeView ..props.view.clone() /> };
    }
    // The next edit must start from the present tree, even while its results are on their way.
    let (mut view, model) = (props.view.clone(), &store.inputs.model);
    if view.model != *model && view.model.tree() != model.tree() {
        (view.model, view.marks, view.lit) = (model.clone(), Rc::default(), vec![]);
    }
    html! { <Session {view} log={store.inputs.log.clone()} is_on={store.display.is_editing} {on_edit} {on_done} /> }
}

/// The ways into the editor, for the head of the model's panel.
#[component]
pub fn EditButtons() -> Html {
    let store = use_store();
    let is_on = store.display.is_editing && store.tab == Tab::Explore;
    let switch = use_callback(store.dispatcher(), |is_on, store| {
        store.dispatch(Action::Tab(Tab::Explore));
        store.dispatch(Action::Show(Show::Editing(is_on)));
    });
    let start_anew = switch.reform(move |_| {
        store.dispatch(Action::Edit(Edit::OtherModel("tau".into())));
        true
    });
    html! {
        <>
            <button class="small" title="Change the model in its drawing" aria-pressed={is_on.to_string()} onclick={switch.reform(move |_| !is_on)}>
                {"Edit"}
            </button>
            <button class="quiet small" title="Start an empty model" onclick={start_anew}>{"New"}</button>
        </>
    }
}
