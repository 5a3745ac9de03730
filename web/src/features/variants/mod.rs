//! The Variants panel: the log's figures, a search, and the list.

mod initials;
mod list;
mod order;
mod picker;
mod row;
mod summary;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::{
    features::log_view::filter_words,
    platform::numbers::plural,
    views::widgets::Icon,
    work::{
        results::use_log_results,
        state::{Action, Select, Selection, View, use_store},
    },
};
use list::List;
use order::{Key, Sort, listed, search};
pub use picker::TracePicker;
use row::Columns;
use summary::Summary;

/// Fewer variants than these, without case ids, need no search.
const SEARCH_FROM: usize = 6;

const COLUMNS: [(Key, &str, &str); 4] = [
    (Key::Cases, "Cases", "Sort by cases"),
    (Key::Length, "Trace", "Sort by the trace's length"),
    (Key::Cost, "Cost", "Sort by cost"),
    (Key::Count, "Alignments", "Sort by the number of optimal skip alignments"),
];

#[component]
pub fn Variants() -> Html {
    let store = use_store();
    let tally = use_log_results().tally;
    let log = &tally.log;
    let sort = use_state_eq(Sort::default);
    let typed = use_state_eq(String::new);
    let (set_sort, set_typed) = (sort.setter(), typed.setter());
    use_effect_with(store.document.active_log().cloned(), move |_| {
        set_sort.set(Sort::default());
        set_typed.set(String::new());
    });

    let has_ids = log.variants.first().is_some_and(|variant| !variant.case_ids.is_empty());
    let has_search = has_ids || log.variants.len() >= SEARCH_FROM || !typed.is_empty();
    let filter = store.selection.filter.clone();
    let found = use_memo((log.clone(), (*typed).clone()), |(log, query)| search(log, query));
    let rows =
        use_memo((tally.clone(), found, filter.clone(), *sort), |(tally, found, filter, sort)| {
            listed(tally, found, filter.as_ref(), *sort)
        });
    // Turning from a chosen finding to one trace must show a trace that has it.
    let Selection { view, variant, .. } = store.selection;
    let is_astray = view == View::Log && filter.is_some() && !rows.contains(&variant);
    use_effect_with(
        (rows.first().copied().filter(|_| is_astray), store.dispatcher()),
        |(first, store)| {
            if let Some(first) = *first {
                store.dispatch(Action::Select(Select::Variant(first)));
                store.dispatch(Action::Select(Select::View(View::Log)));
            }
        },
    );
    let columns = use_memo(tally.clone(), |tally| Columns::of(tally));
    let on_select = use_callback(store.dispatcher(), |variant, store| {
        store.dispatch(Action::Select(Select::Variant(variant)));
    });
    let oninput = {
        let typed = typed.setter();
        move |event: InputEvent| {
            typed.set(event.target_unchecked_into::<HtmlInputElement>().value());
        }
    };
    let headings = COLUMNS.map(|(key, name, title)| {
        let (is_key, next, sort) = (sort.key == key, sort.after_click(key), sort.clone());
        let arrow = if sort.rising { "↑" } else { "↓" };
        html! {
            <button class="quiet" {title} aria-pressed={is_key.to_string()} onclick={move |_| sort.set(next)}>
                {name}if is_key && log.variants.len() > 1 { {arrow} }
            </button>
        }
    });
    let listed_cases =
        || rows.iter().fold(0_u64, |sum, &row| sum.saturating_add(log.variants[row].cases));

    html! {
        <section class={classes!("panel", "variants", has_search.then_some("long"), store.inputs.is_stale().then_some("stale"))} aria-labelledby="variants-heading" style={columns.style()}>
            <Summary />
            if has_search {
                <input
                    type="search" class="small" value={(*typed).clone()} {oninput}
                    aria-label="Search the variants" placeholder="Search by activity or case id"
                />
            }
            if let Some((subject, claim)) = filter.as_ref().map(|filter| filter_words(&tally, filter)) {
                <div class="tag small" data-testid="filter">
                    <span>{"Where "}<strong><bdi>{subject}</bdi></strong>{" "}{claim}{", certain cases first"}</span>
                    <button
                        class="quiet icon" aria-label="Remove the filter"
                        onclick={store.dispatcher().to_callback().reform(|_| Action::Select(Select::Filter(None)))}
                    >{Icon::Close.html()}</button>
                </div>
            }
            if filter.is_some() || !typed.trim().is_empty() {
                <p class="muted small" role="status" data-testid="matches">
                    {plural(listed_cases(), "case")}{" in "}{plural(rows.len(), "variant")}{" listed"}
                </p>
            }
            <div class="variant-headings small" hidden={rows.is_empty()}>{for headings}</div>
            <List
                choice={(*sort, filter, (*typed).clone())}
                tally={tally.clone()} columns={*columns} {rows} selected={store.selection.variant} {on_select}
            />
            if !has_search {
                <p class="variants-hint muted small">{"Drop a log or a model anywhere. Nothing leaves your browser."}</p>
            }
        </section>
    }
}
