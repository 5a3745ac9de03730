//! The tree, marked for the present view.

use std::rc::Rc;

use skipalign_core::{Move, NodeId, Pin};
use yew::prelude::*;

use super::{Marked, pins::click_on_block, playback::Playback};
use crate::{
    features::{
        editor::TreeEditor,
        log_view::{filter_at, filter_nodes},
    },
    views::{
        model_view::use_model_view,
        tree_view::{Spot, TreeViewProps},
        widgets::{Edge, Splitter},
    },
    work::{
        results::{Detail, use_log_results},
        state::{Action, Filter, Ranking, Select, View, use_store},
    },
};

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
    let tally = use_log_results().tally;
    let marked = Marked::of(&store, props.detail.clone(), tally.clone(), props.playback.played());
    let model = marked.model().clone();
    let marks = use_memo(marked, Marked::marks);
    let view = use_model_view(model.clone(), marks);
    let selection = &store.selection;
    let filter = selection.filter.as_ref().filter(|_| selection.view == View::Log);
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
    let moves = detail.as_ref().map_or(&[][..], |detail| &detail.moves);
    let chosen_move = props.playback.cursor().and_then(|index| moves.get(index)?.node());
    let mut focus: Vec<NodeId> = store.display.caret.or(chosen_move).into_iter().collect();
    focus.extend(filter.into_iter().flat_map(|filter| filter_nodes(&tally, filter)));
    let lit_activity = filter.and_then(|filter| match filter {
        Filter::Finding(finding) => finding.activity().map(String::from),
        &Filter::Logged(activity) => tally.log.activities.get(activity).cloned(),
        Filter::Missing(_) | Filter::SilentlySkipped(_) => None,
    });
    let pinned: Vec<NodeId> = if selection.view == View::Log {
        vec![]
    } else {
        let block = |pin: &Pin| match *pin {
            Pin::Missing(node) | Pin::NotMissing(node) => Some(node),
            Pin::Logged(_) | Pin::Synchronised(_) => None,
        };
        selection.pins.iter().filter_map(block).collect()
    };

    let click_hint = match (&detail, selection.view, store.display.ranking) {
        (_, View::Log, Ranking::Findings) => "Click to choose its main finding",
        (_, View::Log, Ranking::Missing) => "Click to list the variants that may miss it",
        (_, View::Log, Ranking::Logged) => "Click to list the variants with a log move on it",
        (_, View::Log, Ranking::Silent) => "Click to list the variants that may skip it",
        (Some(_), View::All, _) => "Click to pin: missing, not missing, no pin",
        (Some(detail), View::One, _) if detail.count > 1u8.into() => {
            "Click to pin it as it is here"
        }
        _ => "",
    };
    let latest = store.clone();
    let on_click = use_callback((detail, tally), move |node, (detail, tally)| {
        latest.dispatch(if let Some(detail) = detail {
            click_on_block(detail, &latest.selection.pins, node)
        } else {
            let filter = filter_at(tally, latest.display.ranking, node);
            Action::Select(Select::Filter(
                filter.filter(|new| Some(new) != latest.selection.filter.as_ref()),
            ))
        });
    });
    let view = TreeViewProps {
        lit: lit.filter(|&node| model.tree().has(node)).into_iter().collect(),
        focus,
        lit_move,
        lit_activity: lit_activity.map(AttrValue::from),
        pinned,
        on_hover: props.on_hover.clone(),
        on_click: (!click_hint.is_empty()).then_some(on_click),
        click_hint: click_hint.into(),
        dimmed: store.inputs.is_stale(),
        ..view
    };
    html! {
        <div class="explore-figure">
            <TreeEditor {view} />
            <Splitter label="Height of the result" pane=".outcome" variable="--result-size" edge={Edge::Top} />
        </div>
    }
}
