//! The Explore tab: the tree with its marks, and the result beneath it.

mod all_view;
mod figure;
mod marked;
mod one_view;
mod pager;
mod pins;
mod playback;
mod presented;
mod result_line;
mod trouble;

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use crate::{
    features::{
        diagnoses::{Account, Alternatives},
        log_view::{LogHeadline, LogTables},
    },
    views::{tree_view::Spot, widgets::Segmented},
    work::{
        results::{Detail, DetailResult, Status, use_detail},
        state::{Action, Select, View, use_store},
    },
};
use all_view::AllView;
use figure::Figure;
use marked::Marked;
use one_view::{OneView, PlayControls};
use pager::Pager;
use pins::Pins;
use playback::use_playback;
use presented::Presented;
use result_line::ResultLine;
pub use trouble::RaiseBudget;
use trouble::Trouble;

/// How long the last result stays while the next is at work. Most come sooner, without a flicker.
const LINGER_MS: u32 = 250;

#[component]
pub fn Explore() -> Html {
    let store = use_store();
    let result = use_detail();
    let detail = use_lingering(&result);
    let hover = use_state_eq(|| None::<Spot>);
    let on_hover = use_callback(hover.setter(), |spot, hover| hover.set(spot));
    let playback = use_playback(detail.clone());
    let set_hover = hover.setter();
    // What was pointed at may be gone, and then no pointer leaves it.
    use_effect_with((store.selection.view, store.inputs.model.clone()), move |_| {
        set_hover.set(None);
    });

    if store.presenting {
        return html! { <Presented {detail} /> };
    }
    let view = store.selection.view;
    let body = match (&detail, view) {
        (_, View::Log) => html! { <LogTables hover={*hover} on_hover={&on_hover} /> },
        (None, _) => html! { <Trouble result={result.clone()} /> },
        (Some(detail), _) if detail.moves.is_empty() => html! {
            <p class="message warning">{"No optimal skip alignment meets all of these choices."}</p>
        },
        (Some(detail), _) if detail.is_for_all => html! {
            <AllView detail={detail.clone()} hover={*hover} on_hover={&on_hover} />
        },
        (Some(detail), _) => html! {
            <OneView detail={detail.clone()} playback={playback.clone()} hover={*hover} on_hover={&on_hover} />
        },
    };
    let result_line = html! { <ResultLine detail={detail.clone()} is_current={result.status == Status::Ready} /> };

    html! {
        <div class={classes!("explore", store.inputs.is_stale().then_some("stale"))}>
            <Figure detail={detail.clone()} playback={playback.clone()} hover={*hover} {on_hover} />
            <section class={classes!("outcome", (view == View::Log).then_some("of-log"))} aria-label="Result">
                <div class="outcome-head">
                    if view == View::Log {
                        <LogHeadline />
                    } else if let Some(detail) = detail.clone() {
                        <Account {detail} />
                    }
                    <div class="outcome-controls"><ViewSwitch /></div>
                </div>
                if view != View::Log {
                    if let Some(detail) = detail.clone() { <Alternatives {detail} /> }
                    <Pins />
                    <div class="outcome-line small">
                        {result_line.clone()}
                        if let Some(detail) = detail.filter(|_| view == View::One) {
                            <div class="outcome-controls">
                                <PlayControls detail={detail.clone()} {playback} />
                                <Pager {detail} />
                            </div>
                        }
                    </div>
                }
                <div class="outcome-body">{body}</div>
                if view == View::Log {
                    <div class="outcome-foot small">
                        <button class="link" onclick={store.dispatcher().to_callback().reform(|_| Action::Select(Select::View(View::One)))}>
                            {"Selected variant"}
                        </button>
                        {result_line}
                    </div>
                }
            </section>
        </div>
    }
}

/// The result to draw: the current one, or for a moment the one before.
#[hook]
fn use_lingering(result: &DetailResult) -> Option<Rc<Detail>> {
    let is_late = use_state_eq(|| false);
    let is_working = result.status == Status::Working;
    use_effect_with((is_working, is_late.setter()), |(is_working, is_late)| {
        is_late.set(false);
        let is_late = is_late.clone();
        let timer = is_working.then(|| Timeout::new(LINGER_MS, move || is_late.set(true)));
        move || drop(timer)
    });
    result.latest.clone().filter(|_| !(is_working && *is_late))
}

#[component]
fn ViewSwitch() -> Html {
    const VIEWS: [(View, &str); 3] =
        [(View::One, "One"), (View::All, "All"), (View::Log, "Whole log")];
    let store = use_store();
    let selected = VIEWS.iter().position(|(view, _)| *view == store.selection.view).unwrap_or(0);
    let has_log = store.inputs.log.variants.len() > 1 || store.selection.view == View::Log;
    let offered = &VIEWS[..if has_log { 3 } else { 2 }];
    let select = |index: usize| Action::Select(Select::View(VIEWS[index].0));
    html! {
        <Segmented
            label="Alignments to show" {selected} on_select={store.dispatcher().to_callback().reform(select)}
            options={offered.iter().map(|&(_, name)| name.into()).collect::<Vec<AttrValue>>()}
        />
    }
}
