//! What the tools of Learn and the exercises share: the model above their controls, the buttons
//! that make moves, and state that belongs to one input.

mod move_pad;

use std::{fmt::Display, rc::Rc};

pub use move_pad::{MovePad, possible_start};
use skipalign_core::{Model, Move, NodeId};
use skipalign_diagram::Marks;
use skipalign_formats::report::block_name;
use yew::prelude::*;

use crate::{
    platform::numbers::grouped,
    views::{
        model_view::{moves_marks, use_model_view},
        stage::{Stage, trace_caption},
        tree_view::{TreeView, TreeViewProps},
        widgets::{Edge, Splitter},
    },
    work::{
        on_show::{OnShow, ShownAlignment},
        results::Detail,
        state::{DrawingForm, use_store},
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

pub fn cost_of((model, trace): &Subject, moves: &[Move]) -> u64 {
    moves.iter().map(|&step| model.move_cost(trace, step)).sum()
}

/// A live number, under the name by which a lesson's text refers to it.
pub fn figure(name: &'static str, number: impl Display) -> Html {
    html! { <strong data-figure={name}>{grouped(number)}</strong> }
}

#[derive(PartialEq, Properties)]
pub struct BenchProps {
    pub subject: Subject,
    /// An alignment or the beginning of one.
    pub moves: Rc<[Move]>,
    #[prop_or_default]
    pub classic: bool,
    /// Whether moves are being made, so that the net shows its tokens.
    #[prop_or_default]
    pub is_game: bool,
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
    let store = use_store();
    let (model, trace) = props.subject.clone();
    let alignment = ShownAlignment {
        model: model.clone(),
        trace,
        moves: props.moves.clone(),
        is_classic: props.classic,
    };
    let form = if props.is_game { store.display.form } else { DrawingForm::Tree };
    let marks: Rc<Marks> =
        use_memo((alignment.clone(), form), |(shown, form)| moves_marks(shown, *form));
    let view = use_model_view(model.clone(), marks);
    if store.presenting {
        return html! { <Stage {model} caption={trace_caption(&alignment.trace)} {alignment} /> };
    }
    let view = TreeViewProps {
        lit: props.lit.iter().copied().filter(|&node| model.tree().has(node)).collect(),
        on_click: props.on_click.clone(),
        click_hint: props.click_hint.clone(),
        ..view
    };
    html! {
        <>
            <OnShow {alignment} />
            <div class="learn-tree">
                <TreeView ..view />
                <Splitter label="Height of the tool" pane=".learn-panel" variable="--result-size" edge={Edge::Top} />
            </div>
            <div class="learn-panel stack">{props.children.clone()}</div>
        </>
    }
}
