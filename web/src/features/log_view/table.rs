//! A ranked table with a bar in each row.

use std::rc::Rc;

use skipalign_core::Cases;
use skipalign_diagram::share_text;
use yew::prelude::*;

use super::{filter_nodes, filter_words};
use crate::{
    platform::numbers::grouped,
    views::tree_view::Spot,
    work::{
        results::Tally,
        state::{Action, Filter, Ranking, Select, use_store},
    },
};

/// Rows come in portions of this many.
const PORTION: usize = 30;

#[derive(PartialEq, Properties)]
pub struct RankedTableProps {
    pub ranking: Ranking,
    pub rows: Rc<Vec<(Filter, Cases)>>,
    pub tally: Rc<Tally>,
    pub hover: Option<Spot>,
    pub on_hover: Callback<Option<Spot>>,
    /// The table's heading.
    pub children: Html,
}

#[component]
pub fn RankedTable(props: &RankedTableProps) -> Html {
    let store = use_store();
    let tally = &props.tally;
    let (id, heading, mark) = match props.ranking {
        Ranking::Findings => ("ranked-findings", "What happened", "plain"),
        Ranking::Missing => ("ranked-blocks", "Block", "skip"),
        Ranking::Logged => ("ranked-activities", "Activity", "log"),
        Ranking::Silent => ("ranked-blocks", "Block", "silent"),
    };
    let shown = use_state(|| PORTION);
    let longest = props.rows.iter().map(|(_, cases)| cases.possible).max().unwrap_or(1);
    let figure = |cases: u64| {
        let share = share_text(&cases.into(), &tally.summary().cases.into());
        html! { <td class="number" title={format!("{share} of the cases")}>{grouped(cases)}</td> }
    };

    let rows = props.rows.iter().take(*shown).map(|(filter, cases)| {
        let is_chosen = store.selection.filter.as_ref() == Some(filter);
        let choice = Action::Select(Select::Filter((!is_chosen).then(|| filter.clone())));
        let spot = filter_nodes(tally, filter).first().copied().map(Spot::Node);
        let (subject, claim) = filter_words(tally, filter);
        let finding = if let Filter::Finding(finding) = filter { Some(finding) } else { None };
        let mark = finding.map_or(mark, |finding| if finding.node().is_some() { "skip" } else { "log" });
        let point = |spot| props.on_hover.reform(move |()| spot);
        let percent = |part: u64| 100.0 * part as f64 / longest as f64;
        let bar = format!("--certain: {:.1}%; --possible: {:.1}%", percent(cases.certain), percent(cases.possible));
        html! {
            <tr
                class={classes!(is_chosen.then_some("chosen"), (spot.is_some() && spot == props.hover).then_some("lit"))}
                data-finding={finding.map(ToString::to_string)}
                data-certain={cases.certain.to_string()} data-possible={cases.possible.to_string()}
                onclick={store.dispatcher().to_callback().reform(move |_| choice.clone())}
                onpointerenter={point(spot).reform(drop)} onpointerleave={point(None).reform(drop)}
                onfocusin={point(spot).reform(drop)} onfocusout={point(None).reform(drop)}
            >
                <th scope="row">
                    <button class="rank-name" aria-pressed={is_chosen.to_string()} title={format!("{subject} {claim}")}>
                        <bdi>{&subject}</bdi>
                        if finding.is_some() { {" "}<span>{claim}</span> }
                    </button>
                </th>
                <td class="rank-bar"><div class={classes!("bar", mark)} style={bar} /></td>
                {figure(cases.certain)}
                {figure(cases.possible)}
            </tr>
        }
    });

    html! {
        <div class="ranking small" data-testid={id}>
            <div class="ranking-head">{props.children.clone()}</div>
            <div class="ranking-rows">
                if props.rows.is_empty() {
                    <p class="muted">{if tally.summary().cases > 0 { "None." } else { "" }}</p>
                } else {
                    <table class="data">
                        <thead>
                            <tr>
                                <th>{heading}</th>
                                <th class="rank-bar">{"Cases"}</th>
                                <th class="number"><span class={classes!("swatch", mark)} />{"Certain"}</th>
                                <th class="number"><span class={classes!("swatch", "possible", mark)} />{"Possible"}</th>
                            </tr>
                        </thead>
                        <tbody>{for rows}</tbody>
                    </table>
                }
                if props.rows.len() > *shown {
                    <button class="quiet" onclick={let shown = shown.clone(); move |_| shown.set(*shown + PORTION)}>
                        {"Show more of "}{grouped(props.rows.len())}
                    </button>
                }
            </div>
        </div>
    }
}
