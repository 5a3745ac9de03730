//! The tree, marked for the present view.

use std::rc::Rc;

use skipalign_core::{Model, Move, NodeId, Pin};
use skipalign_diagram::{Layer, Marks};
use yew::prelude::*;

use super::{pins::click_on_block, playback::Playback};
use crate::{
    editor::TreeEditor,
    log_view::{filter_for, heat_by_node},
    results::{Detail, use_log_results},
    state::{Action, Filter, Select, Show, View, use_store},
    tree_view::{Spot, TreeViewProps},
};

/// A model and the marks that belong to it.
#[derive(Clone, PartialEq)]
pub struct Drawing {
    pub model: Rc<Model>,
    pub marks: Rc<Marks>,
}

/// The drawing of the present view, with an alignment's moves only as far as they are `played`.
#[hook]
pub fn use_drawing(detail: Option<Rc<Detail>>, played: Option<usize>) -> Drawing {
    let store = use_store();
    let log = use_log_results();
    let log = (store.selection.view == View::Log).then(|| (log.tally, store.display.layer));
    let detail = detail.filter(|_| log.is_none());
    let model = detail.as_ref().map_or(&store.inputs.model, |detail| &detail.model).clone();

    let marks =
        use_memo((model.clone(), log, detail, played), |(model, log, detail, played)| {
            match (log, detail) {
                (Some((tally, layer)), _) if tally.summary.cases > 0 => Marks::heat(
                    model,
                    tally.summary.cases,
                    &heat_by_node(&tally.summary, *layer),
                    *layer,
                ),
                (_, Some(detail)) if !detail.moves.is_empty() => trace_marks(detail, *played),
                _ => Marks::default(),
            }
        });
    Drawing { model, marks }
}

fn trace_marks(detail: &Detail, played: Option<usize>) -> Marks {
    let Detail { model, trace, moves, kept, .. } = detail;
    match &detail.shares {
        Some(shares) => Marks::all(model, kept, &shares.missing_in, &shares.skipped_in),
        None if detail.is_for_all => Marks::default(),
        None => {
            Marks::alignment(model, trace, played.and_then(|end| moves.get(..end)).unwrap_or(moves))
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct FigureProps {
    pub detail: Option<Rc<Detail>>,
    pub playback: Playback,
    pub hover: Option<Spot>,
    pub on_hover: Callback<Option<Spot>>,
}

#[component]
pub fn Figure(props: &FigureProps) -> Html {
    let store = use_store();
    let Drawing { model, marks } = use_drawing(props.detail.clone(), props.playback.played());
    let (selection, layer) = (&store.selection, store.display.layer);
    let detail = props.detail.clone().filter(|_| selection.view != View::Log);

    let spot = props.hover.or(props.playback.cursor().map(Spot::Move));
    let (lit, lit_move) = match spot {
        Some(Spot::Node(node)) => (Some(node), None),
        Some(Spot::Move(index)) => {
            let step = detail.as_ref().and_then(|detail| detail.moves.get(index).copied());
            (step.and_then(Move::node), Some(index))
        }
        None => (None, None),
    };
    let pinned: Vec<NodeId> = if selection.view == View::Log {
        selection.filter.and_then(Filter::node).into_iter().collect()
    } else {
        let block = |pin: &Pin| match *pin {
            Pin::Missing(node) | Pin::NotMissing(node) => Some(node),
            Pin::Logged(_) | Pin::Synchronised(_) => None,
        };
        selection.pins.iter().filter_map(block).collect()
    };

    let click_hint = match (&detail, selection.view, layer) {
        (_, View::Log, Layer::Missing) => "Click to list the variants that may miss it",
        (_, View::Log, Layer::Silent) => "Click to list the variants that may skip it",
        (Some(_), View::All, _) => "Click to pin: missing, not missing, no pin",
        (Some(detail), View::One, _) if detail.count > 1u8.into() => {
            "Click to pin it as it is here"
        }
        _ => "",
    };
    let latest = store.clone();
    let on_click = use_callback(detail, move |node, detail| {
        latest.dispatch(match detail {
            Some(detail) => click_on_block(detail, &latest.selection.pins, node),
            None => {
                let filter = Some(filter_for(node, latest.display.layer));
                Action::Select(Select::Filter(filter.filter(|_| filter != latest.selection.filter)))
            }
        });
    });
    let on_options = use_callback(store.dispatcher(), |options, store| {
        store.dispatch(Action::Show(Show::Drawing(options)));
    });

    let view = yew::props!(TreeViewProps {
        lit: lit.filter(|&node| model.tree().has(node)).into_iter().collect::<Vec<_>>(),
        model,
        marks,
        lit_move,
        pinned,
        on_hover: props.on_hover.clone(),
        on_click: (!click_hint.is_empty()).then_some(on_click),
        click_hint,
        on_options,
        dimmed: store.inputs.is_stale(),
    });
    html! { <div class="explore-figure"><TreeEditor {view} /></div> }
}
