//! The left side: model, traces and variants.

mod caret;
mod costs;
mod text_editor;

use skipalign_core::Costs;
use yew::prelude::*;

use crate::{
    features::{
        arrange::Arrange,
        discover::Discover,
        editor::EditButtons,
        import::LogTools,
        learn::LessonPanel,
        model_file::ModelFileLine,
        variants::{TracePicker, Variants},
    },
    platform::numbers::plural,
    views::widgets::{Edge, Icon, Splitter},
    work::state::{Action, Edit, Show, Source, Tab, Tool, use_store},
};
use costs::CostTable;
use text_editor::TextEditor;

#[component]
pub fn Sidebar() -> Html {
    let store = use_store();
    // The list would give the least cost away.
    let is_building = store.tab == Tab::Learn && store.study.tool == Tool::Build;
    html! {
        <div class="sidebar">
            <ModelPanel />
            <TracesPanel />
            <LessonPanel />
            if is_building { <TracePicker /> } else { <Variants /> }
        </div>
    }
}

/// Whether a part is open, and the click that opens or closes it.
#[hook]
fn use_toggle() -> (bool, Callback<MouseEvent>) {
    let is_open = use_state(|| false);
    (*is_open, Callback::from(move |_| is_open.set(!*is_open)))
}

#[component]
fn ModelPanel() -> Html {
    let store = use_store();
    let dispatch = store.dispatcher().to_callback();
    let (shows_costs, toggle_costs) = use_toggle();
    let has_costs = *store.document.costs != Costs::default();
    html! {
        <>
        <section class="panel model-panel" aria-labelledby="model-heading">
            <div class="panel-head">
                <h2 id="model-heading">{"Model"}</h2>
                    <EditButtons />
                <button class="quiet small" aria-expanded={shows_costs.to_string()} onclick={toggle_costs}>
                    {if has_costs { "Costs (changed)" } else { "Costs" }}
                </button>
            </div>
            <TextEditor
                name="model" label="Process tree" placeholder="->( 'a', X( 'b', 'c' ) )"
                text={store.document.model_text.clone()} error={store.inputs.model_error.clone()}
                    hint={store.inputs.model_hint.clone()} on_fix={dispatch.reform(|text| Action::Edit(Edit::Model(text)))}
                on_input={dispatch.reform(|text| Action::Gesture("model", Edit::Model(text)))}
                on_rest={dispatch.reform(|()| Action::EndGesture)}
                on_block={dispatch.reform(|block| Action::Show(Show::Caret(block)))}
            />
            <ModelFileLine />
                <Discover />
            <Splitter label="Height of the model's text" pane=".model-panel .text-editor" variable="--model-size" edge={Edge::Bottom} />
        </section>
        if shows_costs { <CostTable /> }
        </>
    }
}

#[component]
fn TracesPanel() -> Html {
    let store = use_store();
    let dispatch = store.dispatcher().to_callback();
    let document = &store.document;
    let (arranges, toggle_arrange) = use_toggle();
    let log_is_active = document.active_log().is_some();
    let edit = |edit: Edit| dispatch.reform(move |_: MouseEvent| Action::Edit(edit.clone()));

    html! {
        <section class={classes!("panel", "traces-panel", log_is_active.then_some("has-log"))} aria-labelledby="traces-heading">
            <div class="panel-head">
                <h2 id="traces-heading">{"Traces"}</h2>
                if log_is_active {
                    <button class="quiet small" onclick={edit(Edit::Source(Source::Typed))}>{"Use typed traces"}</button>
                } else {
                    <button class="quiet small" aria-expanded={arranges.to_string()} onclick={toggle_arrange}>{"Arrange"}</button>
                }
            </div>
            <TextEditor
                name="traces" label="Traces, one a line" placeholder="One trace a line: a, b, c"
                text={document.traces_text.clone()} error={store.inputs.traces_error.clone()}
                hint={store.inputs.traces_hint.clone()} on_fix={dispatch.reform(|text| Action::Edit(Edit::Traces(text)))}
                on_input={dispatch.reform(|text| Action::Gesture("traces", Edit::Traces(text)))}
                on_rest={dispatch.reform(|()| Action::EndGesture)}
            />
            if arranges && !log_is_active { <Arrange /> }
            if let Some(log) = &document.log {
                <div class="loaded-log" data-testid="loaded-log">
                    <span class="loaded-log-name" title={log.name.clone()}>{log.name.clone()}</span>
                    if log_is_active {
                        <span class="muted small">{plural(log.events.event_count(), "event")}</span>
                    } else {
                        <button class="small" onclick={edit(Edit::Source(Source::Log))}>{"Use this log"}</button>
                    }
                    <button class="quiet icon small" aria-label="Close the log" title="Close the log" onclick={edit(Edit::Log(None))}>
                        {Icon::Close.html()}
                    </button>
                </div>
            }
            <LogTools />
        </section>
    }
}
