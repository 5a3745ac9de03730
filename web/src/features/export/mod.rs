//! The Export menu.

mod job;
mod picture;
mod report;
mod snippet;

use skipalign_diagram::Svg;
use skipalign_formats::{
    model::write_bpmn,
    report::{FindingTable, ReportOptions, Table},
};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use job::ReportKind;
pub use job::WriteReport;
use snippet::{Snippet, SnippetDialog};

use crate::{
    features::keep::{NameItem, SaveItem},
    platform::{browser, words::sentence, worker::use_lane},
    views::widgets::{Menu, MenuHeading, MenuItem, Progress},
    work::{
        on_show::{self, ShownAlignment},
        results::use_log_results,
        state::{Action, Notice, Store, Tab, View, use_store},
    },
};

type Markup = fn(&ShownAlignment) -> Snippet;

const MARKUPS: [(&str, Markup); 2] = [("LaTeX…", Snippet::latex), ("Markdown…", Snippet::markdown)];

const REPORTS: [(&str, ReportKind); 9] = [
    ("Report", ReportKind::Html),
    ("JSON", ReportKind::Json),
    ("CSV of findings", ReportKind::FindingsCsv(FindingTable::Findings)),
    ("CSV of each case’s findings", ReportKind::FindingsCsv(FindingTable::CaseFindings)),
    ("CSV of cases", ReportKind::Csv(Table::Cases)),
    ("CSV of variants", ReportKind::Csv(Table::Variants)),
    ("CSV of moves", ReportKind::Csv(Table::Moves)),
    ("CSV of blocks", ReportKind::Csv(Table::Blocks)),
    ("CSV of activities", ReportKind::Csv(Table::Activities)),
];

#[component]
pub fn ExportMenu() -> Html {
    let store = use_store();
    let lane = use_lane();
    let progress = use_state_eq(|| None::<f64>);
    let snippet = use_state(|| None::<Snippet>);
    // What is on show changes without a word to this component, so it looks when it opens.
    let redraw = use_force_update();
    let on_open = Callback::from(move |()| redraw.force_update());
    let is_whole = use_log_results().tally.is_whole();
    // A picture does not say that it is partial.
    let is_partial = store.tab == Tab::Explore && store.selection.view == View::Log && !is_whole;
    let has_picture = on_show::picture().is_some() && !is_partial;

    let pictures = [("SVG", save_svg as fn(&Store, Svg)), ("PNG", save_png)].map(|(name, save)| {
        let store = store.clone();
        let onclick = move |()| {
            if let Some(picture) = on_show::picture() {
                save(&store, picture.svg.emit(()));
            }
        };
        html! { <MenuItem {onclick} disabled={!has_picture}>{name}</MenuItem> }
    });
    let tikz = on_show::picture().and_then(|picture| picture.tikz).map(|write| {
        let snippet = snippet.setter();
        let onclick = move |()| snippet.set(Some(Snippet::tikz(write.emit(()))));
        html! { <MenuItem {onclick} disabled={is_partial}>{"TikZ…"}</MenuItem> }
    });
    let markups = MARKUPS.map(|(name, write)| {
        let snippet = snippet.setter();
        let onclick = move |()| snippet.set(on_show::alignment().as_ref().map(write));
        html! { <MenuItem {onclick} disabled={on_show::alignment().is_none()}>{name}</MenuItem> }
    });
    let reports = REPORTS.map(|(name, kind)| {
        let hint = match kind {
            ReportKind::Html => Some("one HTML file, to send or print".into()),
            ReportKind::Json | ReportKind::Csv(Table::Moves) => {
                Some(format!("up to {} alignments each", ReportOptions::default().limit))
            }
            _ => None,
        };
        let (store, lane, setter) = (store.clone(), lane.clone(), progress.setter());
        let onclick = move |()| report::export(&store, &lane, kind, setter.clone());
        html! { <MenuItem {onclick} hint={hint.map(AttrValue::from)} disabled={progress.is_some()}>{name}</MenuItem> }
    });
    let on_cancel = {
        let progress = progress.setter();
        move |()| {
            lane.cancel();
            progress.set(None);
        }
    };

    html! {
        <>
            <Menu label="Export" {on_open}>
                <SaveItem />
                <NameItem />
                <MenuHeading text="The marked model" />
                <>{for pictures}</>
                {tikz}
                <MenuItem onclick={move |()| save_bpmn(&store)} hint="without marks">{"BPMN"}</MenuItem>
                <MenuHeading text="The shown alignment" />
                <>{for markups}</>
                <MenuHeading text="All variants" />
                <>{for reports}</>
            </Menu>
            if let Some(fraction) = *progress {
                <div class="export-progress"><Progress label="Exporting" {fraction} {on_cancel} /></div>
            }
            if let Some(shown) = (*snippet).clone() {
                <SnippetDialog snippet={shown} on_close={move |()| snippet.set(None)} />
            }
        </>
    }
}

#[expect(clippy::needless_pass_by_value, reason = "one type for both pictures")]
fn save_svg(_: &Store, svg: Svg) {
    browser::download("skipalign-model.svg", picture::SVG_MIME, svg.text.as_bytes());
}

fn save_bpmn(store: &Store) {
    let model = on_show::picture().map_or(store.inputs.model.clone(), |picture| picture.model);
    match write_bpmn(model.tree()) {
        Ok(bpmn) => browser::download("skipalign-model.bpmn", "application/xml", bpmn.as_bytes()),
        Err(cause) => store.dispatch(Action::Notify(Notice::error(sentence(&cause.to_string())))),
    }
}

fn save_png(store: &Store, svg: Svg) {
    let store = store.dispatcher();
    spawn_local(async move {
        match picture::png(&svg).await {
            Ok(png) => browser::download_blob("skipalign-model.png", png),
            Err(_) => store.dispatch(Action::Notify(Notice::error(
                "The browser could not make a PNG of this size. SVG has no such limit.",
            ))),
        }
    });
}
