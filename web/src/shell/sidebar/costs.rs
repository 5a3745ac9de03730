//! The table of log and model costs by activity.

use std::collections::BTreeSet;

use skipalign_core::{Costs, MAX_COST};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::{
    platform::numbers::grouped,
    views::widgets::window::{Axis, use_viewport},
    work::state::{Action, Edit, use_store},
};

/// As in the style sheet.
const ROW_REM: f64 = 2.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Log,
    Model,
}

/// Sets the cost of an activity, or the default. No cost means the default, and for that 1.
fn with_cost(costs: &Costs, side: Side, activity: Option<&str>, cost: Option<u32>) -> Costs {
    let mut costs = costs.clone();
    let (default, table) = match side {
        Side::Log => (&mut costs.default_log, &mut costs.log),
        Side::Model => (&mut costs.default_model, &mut costs.model),
    };
    match (activity, cost) {
        (None, _) => *default = cost.unwrap_or(1),
        (Some(activity), Some(cost)) => drop(table.insert(activity.into(), cost)),
        (Some(activity), None) => drop(table.remove(activity)),
    }
    costs
}

#[component]
pub fn CostTable() -> Html {
    let store = use_store();
    let scroller = use_node_ref();
    let viewport = use_viewport(&scroller, Axis::Down);
    let is_wrong = use_state_eq(|| false);
    let costs = &store.document.costs;
    let inputs = (store.inputs.model.clone(), store.inputs.log.clone());
    let labels = use_memo(inputs, |(model, log)| {
        let labels: BTreeSet<_> =
            model.tree().activities().iter().chain(&log.activities).cloned().collect();
        Vec::from_iter(labels)
    });

    let field = |side: Side, activity: Option<&String>| {
        let (name, default, table) = match side {
            Side::Log => ("log", costs.default_log, &costs.log),
            Side::Model => ("model", costs.default_model, &costs.model),
        };
        let (label, cost, default) = match activity {
            Some(activity) => {
                (format!("{name} cost of {activity}"), table.get(activity).copied(), default)
            }
            None => (format!("Default {name} cost"), Some(default), 1),
        };
        let (store, activity) = (store.clone(), activity.cloned());
        let on_rest = store.dispatcher().to_callback().reform(|()| Action::EndGesture);
        let on_change = move |cost| {
            let costs = with_cost(&store.document.costs, side, activity.as_deref(), cost);
            store.dispatch(Action::Gesture("cost", Edit::Costs(costs)));
        };
        html! { <CostField {label} {cost} {default} {on_change} {on_rest} on_wrong={is_wrong.setter()} /> }
    };
    let drawn = viewport.items(labels.len(), ROW_REM);
    let extent = format!(
        "height: {}rem; padding-top: {}rem",
        labels.len() as f64 * ROW_REM,
        drawn.start as f64 * ROW_REM
    );
    let rows = labels[drawn].iter().map(|label| html! {
        <div key={label.as_str()} class="cost-row">
            <bdi title={label.clone()}>{label}</bdi>{field(Side::Log, Some(label))}{field(Side::Model, Some(label))}
        </div>
    });
    let reset =
        store.dispatcher().to_callback().reform(|_| Action::Edit(Edit::Costs(Costs::default())));

    html! {
        <section id="costs" class="panel costs" aria-labelledby="costs-heading">
            <div class="panel-head">
                <h2 id="costs-heading">{"Costs"}</h2>
                <button class="quiet small" disabled={**costs == Costs::default()} onclick={reset}>{"Set all to 1"}</button>
            </div>
            <div class="small">
                <div class="cost-row cost-head muted" aria-hidden="true">
                    <span>{"Activity"}</span>
                    <span title="An event that the model does not explain">{"Log move"}</span>
                    <span title="An activity that the trace left out">{"Model skip"}</span>
                </div>
                <div class="cost-row cost-head">
                    <strong>{"Default"}</strong>{field(Side::Log, None)}{field(Side::Model, None)}
                </div>
                <div class="cost-rows" ref={scroller}><div style={extent}>{for rows}</div></div>
            </div>
            <p class="text-error" aria-live="polite">
                if *is_wrong { {format!("A cost is a whole number from 1 to {}.", grouped(MAX_COST))} }
            </p>
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct CostFieldProps {
    label: AttrValue,
    cost: Option<u32>,
    default: u32,
    on_change: Callback<Option<u32>>,
    on_rest: Callback<()>,
    on_wrong: UseStateSetter<bool>,
}

/// While it has the focus, the field keeps what is typed. Only a valid cost, or none, is passed on.
#[component]
fn CostField(props: &CostFieldProps) -> Html {
    let draft = use_state_eq(|| None::<(String, bool)>);
    let oninput = {
        let (draft, on_change, on_wrong) =
            (draft.setter(), props.on_change.clone(), props.on_wrong.clone());
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            let cost = text.trim().parse().ok().filter(|cost| (1..=MAX_COST).contains(cost));
            let is_wrong = cost.is_none() && !text.trim().is_empty();
            if !is_wrong {
                on_change.emit(cost);
            }
            on_wrong.set(is_wrong);
            draft.set(Some((text, is_wrong)));
        }
    };
    let onblur = {
        let (draft, on_wrong) = (draft.setter(), props.on_wrong.clone());
        props.on_rest.reform(move |_| {
            draft.set(None);
            on_wrong.set(false);
        })
    };
    let stored = || (props.cost.map(|cost| cost.to_string()).unwrap_or_default(), false);
    let (value, is_wrong) = (*draft).clone().unwrap_or_else(stored);
    html! {
        <input
            class="number" inputmode="numeric" autocomplete="off" {value} {oninput} {onblur}
            aria-label={&props.label} aria-invalid={is_wrong.to_string()} placeholder={props.default.to_string()}
        />
    }
}
