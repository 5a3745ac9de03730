//! The whole log at once: its findings in order of weight, and three plainer rankings.

mod chosen;
mod ranking;
mod table;

use chosen::Chosen;
use ranking::ranked;
pub use ranking::{filter_at, filter_nodes, filter_words, log_marks};
use skipalign_core::UnsharedActivities;
use skipalign_formats::report::how_sure;
use table::RankedTable;
use yew::prelude::*;

use crate::{
    platform::numbers::{grouped, plural},
    views::{tree_view::Spot, widgets::Segmented},
    work::{
        results::use_log_results,
        state::{Action, Filter, Ranking, Show, use_store},
    },
};

const RANKINGS: [(Ranking, &str); 4] = [
    (Ranking::Findings, "Findings"),
    (Ranking::Missing, "Missing blocks"),
    (Ranking::Logged, "Log moves"),
    (Ranking::Silent, "Silent skips"),
];
/// More unshared activities than these wait behind a click.
const FIRST_NAMES: usize = 8;

/// The first row of the ranking, as a sentence.
#[component]
pub fn LogHeadline() -> Html {
    let tally = use_log_results().tally;
    let ranking = use_store().display.ranking;
    let cases = tally.summary().cases;
    let top = use_memo((tally.clone(), ranking), |(tally, ranking)| {
        ranked(tally, *ranking).into_iter().next()
    });
    let text = match (&*top, ranking) {
        _ if cases == 0 => html! { <span class="muted">{"No result yet"}</span> },
        (None, Ranking::Findings) => html! { <strong>{"Every case fits the model."}</strong> },
        (None, Ranking::Missing) => html! { <strong>{"No block is ever missing."}</strong> },
        (None, Ranking::Logged) => html! { <strong>{"No event is ever a log move."}</strong> },
        (None, Ranking::Silent) => {
            html! { <strong>{"No block is ever skipped silently."}</strong> }
        }
        (Some((filter, cases)), _) => {
            let (subject, claim) = filter_words(&tally, filter);
            html! { <>{"Most often: "}<strong><bdi>{subject}</bdi>{" "}{claim}</strong>{", "}{how_sure(*cases)}{"."}</> }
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
    let ranking = store.display.ranking;
    let rows = use_memo((tally.clone(), ranking), |(tally, ranking)| ranked(tally, *ranking));
    let unshared = UnsharedActivities::new(&tally.model, &tally.log);
    let names = |labels: Vec<&str>| labels.into_iter().map(String::from).collect::<Vec<_>>();
    let choose = |index: usize| Action::Show(Show::Ranking(RANKINGS[index].0));
    html! {
        <div class="rankings">
            <RankedTable {ranking} {rows} tally={tally.clone()} hover={props.hover} on_hover={&props.on_hover}>
                <Segmented
                    label="What to rank" on_select={store.dispatcher().to_callback().reform(choose)}
                    selected={RANKINGS.iter().position(|&(other, _)| other == ranking).unwrap_or(0)}
                    options={RANKINGS.map(|(_, name)| AttrValue::from(name)).to_vec()}
                />
            </RankedTable>
            <div class="ranking-aside small" tabindex="0" role="group" aria-label="About the ranking">
                if let Some(Filter::Finding(finding)) = &store.selection.filter {
                    <Chosen finding={finding.clone()} tally={tally.clone()} />
                } else {
                    <p class="muted">
                        {"A case can often be explained in several equally good ways. A deviation is "}
                        <strong>{"certain"}</strong>{" if all of them have it, and "}
                        <strong>{"possible"}</strong>{" if at least one has."}
                    </p>
                    <p class="muted">{"In the ranking, a case that is only possible counts half. Click a row for its cases."}</p>
                    <Names id="only-in-log" lead="Only in the log: " names={names(unshared.only_in_log)} />
                    <Names id="only-in-model" lead="Only in the model: " names={names(unshared.only_in_model)} />
                }
            </div>
        </div>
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
