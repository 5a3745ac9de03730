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
use skipalign_formats::text::{tree_text, wrapped_tree_text};
use yew::prelude::*;

use crate::{
    views::tree_view::{TreeView, TreeViewProps},
    work::state::{Action, Edit, use_store},
};

/// The width of rewritten text, where the text had several lines.
pub const TEXT_WIDTH: usize = 44;

#[derive(PartialEq, Properties)]
pub struct TreeEditorProps {
    pub view: TreeViewProps,
}

/// The tree view with a switch that turns editing on.
#[component]
pub fn TreeEditor(props: &TreeEditorProps) -> Html {
    let store = use_store();
    let has_lines = store.document.model_text.trim().contains('\n');
    let on_edit =
        use_callback((store.dispatcher(), has_lines), |tree: Tree, (store, has_lines)| {
            let text =
                if *has_lines { wrapped_tree_text(&tree, TEXT_WIDTH) } else { tree_text(&tree) };
            store.dispatch(Action::Edit(Edit::Model(text)));
        });
    if store.is_embedded {
        return html! { <TreeView ..props.view.clone() /> };
    }
    // The next edit must start from the present tree, even while its results are on their way.
    let (mut view, model) = (props.view.clone(), &store.inputs.model);
    if view.model != *model && view.model.tree() != model.tree() {
        (view.model, view.marks, view.lit) = (model.clone(), Rc::default(), vec![]);
    }
    html! { <Session {view} log={store.inputs.log.clone()} {on_edit} /> }
}
