//! The whole log at once: ranked tables of what is missing and of what is logged.

mod ranking;
mod table;

use skipalign_core::{Cases, UnsharedActivities};
use skipalign_diagram::{Layer, share_text};
use yew::prelude::*;

pub use ranking::{filter_for, heat_by_node, telling_blocks};
use ranking::{ranked_activities, ranked_blocks};
use table::RankedTable;

use crate::{
    platform::numbers::{grouped, plural},
    views::{tree_view::Spot, widgets::Segmented},
    work::{
        results::use_log_results,
        state::{Action, Show, use_store},
    },
};

const LAYERS: [Layer; 2] = [Layer::Missing, Layer::Silent];
/// More unshared activities than these wait behind a click.
const FIRST_NAMES: usize = 8;

/// Which block is skipped most, and how sure that is.
#[component]
pub fn LogHeadline() -> Html {
    let tally = use_log_results().tally;
    let layer = use_store().display.layer;
    let cases = tally.summary.cases;
    let (lead, none) = match layer {
        Layer::Missing => ("Missing most: ", "No block is ever missing."),
        Layer::Silent => ("Skipped silently most: ", "No block is ever skipped silently."),
    };

    let text = match ranked_blocks(&tally, layer).first() {
        _ if cases == 0 => html! { <span class="muted">{"No result yet"}</span> },
        None => html! { <strong>{none}</strong> },
        Some(top) => {
            let Cases { certain, possible } = top.cases;
            let share = share_text(&certain.into(), &cases.into());
            let how_sure = match (certain, possible - certain) {
                (0, _) => format!("possibly in {}, certainly in none", plural(possible, "case")),
                (_, 0) => {
                    format!("certainly in {} ({share})", plural(certain, "case"))
                }
                (_, more) => format!(
                    "certainly in {} ({share}), possibly in {} more",
                    plural(certain, "case"),
                    grouped(more)
                ),
            };
            html! { <>{lead}<strong><bdi>{&top.name}</bdi></strong>{", "}{how_sure}</> }
        }
    };
    html! {
        <p class="result-line" data-testid="log-headline">
            if cases > 0 && !tally.is_whole() {
                <span class="partial">
                    {format!("Only {} of {} so far.", grouped(cases), plural(tally.log.case_count(), "case"))}
                </span>{" "}
            }
            {text}
        </p>
    }
}

#[derive(PartialEq, Properties)]
pub struct LogTablesProps {
    pub hover: Option<Spot>,
    pub on_hover: Callback<Option<Spot>>,
}

#[component]
pub fn LogTables(props: &LogTablesProps) -> Html {
    let store = use_store();
    let tally = use_log_results().tally;
    let layer = store.display.layer;
    let blocks = use_memo((tally.clone(), layer), |(tally, layer)| ranked_blocks(tally, *layer));
    let activities = use_memo(tally.clone(), |tally| ranked_activities(tally));
    let unshared = UnsharedActivities::new(&tally.model, &tally.log);
    let names = |labels: Vec<&str>| labels.into_iter().map(String::from).collect::<Vec<_>>();
    let choose_layer = |index: usize| Action::Show(Show::Layer(LAYERS[index]));

    html! {
        <>
            <div class="rankings">
                <RankedTable
                    id="ranked-blocks" subject="Block" rows={blocks} tally={tally.clone()}
                    mark={if layer == Layer::Missing { "skip" } else { "silent" }}
                    hover={props.hover} on_hover={&props.on_hover}
                >
                    <Segmented
                        label="Layer of the heat map" selected={usize::from(layer == Layer::Silent)}
                        options={vec![AttrValue::from("Missing blocks"), AttrValue::from("Silent skips")]}
                        on_select={store.dispatcher().to_callback().reform(choose_layer)}
                    />
                </RankedTable>
                <RankedTable
                    id="ranked-activities" subject="Activity" rows={activities} tally={tally.clone()}
                    mark="log" hover={props.hover} on_hover={&props.on_hover}
                >
                    <strong>{"Log moves"}</strong>
                </RankedTable>
            </div>
            <div class="unshared small">
                <p class="muted">
                    {"Certain: cases in which every optimal alignment has it. Possible: at least one has. \
                      Click a row or a block to list its variants."}
                </p>
                <Names id="only-in-log" lead="Only in the log: " names={names(unshared.only_in_log)} />
                <Names id="only-in-model" lead="Only in the model: " names={names(unshared.only_in_model)} />
            </div>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct NamesProps {
    id: &'static str,
    lead: &'static str,
    names: Vec<String>,
}

#[component]
fn Names(NamesProps { id, lead, names }: &NamesProps) -> Html {
    let shows_all = use_state(|| false);
    if names.is_empty() {
        return Html::default();
    }
    let shown = if *shows_all { names.len() } else { names.len().min(FIRST_NAMES) };
    html! {
        <p data-testid={*id}>
            <strong>{*lead}</strong>
            for (index, name) in names[..shown].iter().enumerate() {
                <>if index > 0 { {", "} }<bdi>{name}</bdi></>
            }
            if shown < names.len() {
                {" and "}
                <button class="link" onclick={move |_| shows_all.set(true)}>{grouped(names.len() - shown)}{" more"}</button>
            }
        </p>
    }
}
