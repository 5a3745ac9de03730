//! The finding that the user has chosen: its cases, and the edits that would allow it.

use std::rc::Rc;

use skipalign_core::{Finding, Frequency};
use skipalign_formats::report::{finding_text, how_sure, write_case_list};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::{
    features::accept::Offers,
    platform::{browser, numbers::plural},
    work::{
        results::Tally,
        state::{Action, Notice, use_store},
    },
};

#[derive(PartialEq, Properties)]
pub struct ChosenProps {
    pub finding: Finding,
    pub tally: Rc<Tally>,
}

#[component]
pub fn Chosen(ChosenProps { finding, tally }: &ChosenProps) -> Html {
    let store = use_store();
    let cases = tally.analysis.cases_with(finding);
    let has_ids = tally.log.variants.first().is_some_and(|variant| !variant.case_ids.is_empty());
    let copy = |least: Frequency| {
        let (tally, finding, store) = (tally.clone(), finding.clone(), store.dispatcher());
        move |_| {
            let variants = tally.analysis.variants_with(&finding).into_iter();
            let variants = variants.filter(|&(_, frequency)| frequency >= least);
            let ids: Vec<&str> = variants
                .flat_map(|(variant, _)| &tally.log.variants[variant].case_ids)
                .map(String::as_str)
                .collect();
            let (text, count, store) = (ids.join("\n"), ids.len(), store.clone());
            spawn_local(async move {
                store.dispatch(Action::Notify(if browser::copy_text(&text).await {
                    Notice::info(format!("Copied {}.", plural(count, "case id")))
                } else {
                    Notice::warning("The browser did not allow copying. Download the ids instead.")
                }));
            });
        }
    };
    let download = {
        let (tally, finding) = (tally.clone(), finding.clone());
        move |_| {
            let mut csv = browser::BYTE_ORDER_MARK.to_vec();
            if write_case_list(&tally.log, &tally.analysis.variants_with(&finding), &mut csv)
                .is_ok()
            {
                browser::download("skipalign-case-ids.csv", "text/csv", &csv);
            }
        }
    };
    html! {
        <div class="chosen-finding" data-testid="chosen-finding">
            <p><strong dir="ltr">{finding_text(tally.model.tree(), finding)}</strong>{", "}{how_sure(cases)}{"."}</p>
            if has_ids && tally.is_whole() {
                <div class="row" role="group" aria-label="Case ids">
                    <span class="muted">{"Case ids:"}</span>
                    if 0 < cases.certain && cases.certain < cases.possible {
                        <button class="link" onclick={copy(Frequency::Always)}>{"Copy certain"}</button>
                    }
                    <button class="link" onclick={copy(Frequency::Sometimes)}>{"Copy all"}</button>
                    <button class="link" onclick={download}>{"Download"}</button>
                </div>
            }
            if !store.is_embedded { <Offers finding={finding.clone()} /> }
        </div>
    }
}
