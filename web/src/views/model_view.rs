//! Joins the drawing to the page's state, so that every view draws the model in the chosen form.

use std::rc::Rc;

use skipalign_core::Model;
use skipalign_diagram::Marks;
use yew::prelude::*;

use super::tree_view::TreeViewProps;
use crate::work::{
    on_show::ShownAlignment,
    state::{Action, DrawingForm, Show, use_store},
};

/// The plain drawing of a marked model, for a view to add to.
#[hook]
pub fn use_model_view(model: Rc<Model>, marks: Rc<Marks>) -> TreeViewProps {
    let store = use_store();
    let on_form = use_callback(store.dispatcher(), |form, store| {
        store.dispatch(Action::Show(Show::Form(form)));
    });
    let (form, own) = (store.display.form, store.inputs.own_diagram());
    // The lessons teach one way to read a tree.
    let is_top_down = store.is_in_lesson();
    yew::props!(TreeViewProps { model, marks, form, own, on_form, is_top_down })
}

/// The marks of an alignment as it grows. In the net they include the tokens.
pub fn moves_marks(shown: &ShownAlignment, form: DrawingForm) -> Marks {
    let ShownAlignment { model, trace, moves, is_classic } = shown;
    let marks = match (moves.is_empty(), is_classic) {
        (true, _) => Marks::default(),
        (false, true) => Marks::alignment(model, trace, moves).classic(),
        (false, false) => Marks::alignment(model, trace, moves),
    };
    if form == DrawingForm::Net { marks.with_tokens(model.tree(), moves) } else { marks }
}
