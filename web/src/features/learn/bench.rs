//! What every tool shares: the tree above its controls, and state that belongs to one input.

use std::{fmt::Display, rc::Rc};

use skipalign_core::{Model, Move, NodeId};
use skipalign_diagram::Marks;
use skipalign_formats::report::block_name;
use yew::prelude::*;

use crate::{
    platform::numbers::grouped,
    views::{
        tree_view::TreeView,
        widgets::{Edge, Splitter},
    },
    work::{
        on_show::{OnShow, ShownAlignment},
        results::Detail,
        state::{Action, Show, use_store},
    },
};

/// The model and trace that a tool works on.
pub type Subject = (Rc<Model>, Rc<[String]>);

pub fn subject(detail: &Detail) -> Subject {
    (detail.model.clone(), detail.trace.clone())
}

pub struct StateFor<T> {
    pub value: T,
    pub set: Callback<T>,
}

/// State that starts afresh whenever `key` changes, so it never meets an input it was not made for.
#[hook]
pub fn use_state_for<K, T, F>(key: K, fresh: F) -> StateFor<T>
where
    K: Clone + PartialEq + 'static,
    T: Clone + 'static,
    F: FnOnce() -> T,
{
    let state = use_state(|| None::<(K, T)>);
    let kept = state.as_ref().filter(|(made_for, _)| *made_for == key);
    let value = kept.map_or_else(fresh, |(_, value)| value.clone());
    StateFor { value, set: Callback::from(move |value| state.set(Some((key.clone(), value)))) }
}

pub fn namer(model: &Model) -> impl Fn(NodeId) -> String + Copy {
    |node| block_name(model.tree(), node)
}

pub fn cost_of(detail: &Detail, moves: &[Move]) -> u64 {
    moves.iter().map(|&step| detail.model.move_cost(&detail.trace, step)).sum()
}

/// A live number, under the name by which a lesson's text refers to it.
pub fn figure(name: &'static str, number: impl Display) -> Html {
    html! { <strong data-figure={name}>{grouped(number)}</strong> }
}

#[derive(PartialEq, Properties)]
pub struct BenchProps {
    pub detail: Rc<Detail>,
    /// An alignment or the beginning of one.
    pub moves: Rc<[Move]>,
    #[prop_or_default]
    pub classic: bool,
    #[prop_or_default]
    pub lit: Vec<NodeId>,
    #[prop_or_default]
    pub on_click: Option<Callback<NodeId>>,
    #[prop_or_default]
    pub click_hint: AttrValue,
    pub children: Html,
}

#[component]
pub fn Bench(props: &BenchProps) -> Html {
    let drawn = (subject(&props.detail), props.moves.clone(), props.classic);
    let marks = use_memo(drawn, |((model, trace), moves, classic)| {
        if moves.is_empty() {
            return Marks::default();
        }
        let marks = Marks::alignment(model, trace, moves);
        if *classic { marks.classic() } else { marks }
    });
    let store = use_store();
    let on_form = use_callback(store.dispatcher(), |form, store| {
        store.dispatch(Action::Show(Show::Form(form)));
    });
    let (model, trace) = subject(&props.detail);
    let alignment =
        ShownAlignment { model, trace, moves: props.moves.clone(), is_classic: props.classic };
    html! {
        <>
            <OnShow {alignment} />
            <div class="learn-tree">
                <TreeView
                    model={props.detail.model.clone()} {marks} lit={props.lit.clone()}
                    form={store.display.form} {on_form}
                    on_click={props.on_click.clone()} click_hint={props.click_hint.clone()}
                />
                <Splitter label="Height of the tool" pane=".learn-panel" variable="--result-size" edge={Edge::Top} />
            </div>
            <div class="learn-panel stack">{props.children.clone()}</div>
        </>
    }
}
