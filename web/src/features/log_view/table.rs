//! A ranked table with a bar in each row.

use std::rc::Rc;

use skipalign_core::{NodeId, Tree};
use skipalign_diagram::share_text;
use yew::prelude::*;

use super::ranking::Rank;
use crate::{
    platform::numbers::grouped,
    views::tree_view::Spot,
    work::{
        results::Tally,
        state::{Action, Filter, Select, use_store},
    },
};

/// Rows come in portions of this many.
const PORTION: usize = 30;

#[derive(PartialEq, Properties)]
pub struct RankedTableProps {
    pub id: &'static str,
    pub subject: &'static str,
    /// The class that colours the bars.
    pub mark: &'static str,
    pub rows: Rc<Vec<Rank>>,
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
    let shown = use_state(|| PORTION);
    let longest = props.rows.iter().map(|row| row.cases.possible).max().unwrap_or(1);
    let figure = |cases: u64| {
        let share = share_text(&cases.into(), &tally.summary.cases.into());
        html! { <td class="number" title={format!("{share} of the cases")}>{grouped(cases)}</td> }
    };

    let rows = props.rows.iter().take(*shown).map(|Rank { name, cases, filter }| {
        let is_chosen = store.selection.filter == Some(*filter);
        let choice = Action::Select(Select::Filter((!is_chosen).then_some(*filter)));
        let spot = place(tally, *filter).map(Spot::Node);
        let point = |spot| props.on_hover.reform(move |()| spot);
        let percent = |part: u64| 100.0 * part as f64 / longest as f64;
        let bar = format!("--certain: {:.1}%; --possible: {:.1}%", percent(cases.certain), percent(cases.possible));
        html! {
            <tr
                class={classes!(is_chosen.then_some("chosen"), (spot.is_some() && spot == props.hover).then_some("lit"))}
                onclick={store.dispatcher().to_callback().reform(move |_| choice.clone())}
                onpointerenter={point(spot).reform(drop)} onpointerleave={point(None).reform(drop)}
                onfocusin={point(spot).reform(drop)} onfocusout={point(None).reform(drop)}
            >
                <th scope="row">
                    <button class="rank-name" aria-pressed={is_chosen.to_string()} title={name.clone()}><bdi>{title(name, *filter, tally.model.tree())}</bdi></button>
                </th>
                <td class="rank-bar"><div class={classes!("bar", props.mark)} style={bar} /></td>
                {figure(cases.certain)}
                {figure(cases.possible)}
            </tr>
        }
    });

    html! {
        <div class="ranking small" data-testid={props.id}>
            <div class="ranking-head">{props.children.clone()}</div>
            <div class="ranking-rows">
                if props.rows.is_empty() {
                    <p class="muted">{if tally.summary.cases > 0 { "None." } else { "" }}</p>
                } else {
                    <table class="data">
                        <thead>
                            <tr>
                                <th>{props.subject}</th>
                                <th class="rank-bar">{"Cases"}</th>
                                <th class="number"><span class={classes!("swatch", props.mark)} />{"Certain"}</th>
                                <th class="number"><span class={classes!("swatch", "possible", props.mark)} />{"Possible"}</th>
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

/// In a table, "the choice of d or e" reads "Choice of d or e". A label stays as it is.
fn title(name: &str, filter: Filter, tree: &Tree) -> String {
    let is_operator = filter.node().is_some_and(|node| tree.operator(node).is_some());
    match name.strip_prefix("the ").filter(|_| is_operator) {
        Some(rest) => rest[..1].to_ascii_uppercase() + &rest[1..],
        None => name.into(),
    }
}

/// The block that a row is about. For an activity, that is its first leaf.
fn place(tally: &Tally, filter: Filter) -> Option<NodeId> {
    let Filter::Logged(activity) = filter else { return filter.node() };
    let (tree, label) = (tally.model.tree(), tally.log.activities.get(activity)?);
    tree.nodes().find(|&node| tree.label(node) == Some(label))
}
