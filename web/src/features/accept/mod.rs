//! Accepting a finding: small edits of the model that allow it, each with what it would gain and cost.

mod job;

use std::rc::Rc;

pub use job::FindOffers;
use job::WordedOffer;
use skipalign_core::Finding;
use yew::prelude::*;

use crate::{
    platform::{
        numbers::fitness_text,
        worker::{LogSpec, ModelSpec, use_job},
    },
    work::{
        results::{LogPrecision, use_log_results, use_precision},
        state::{Action, Edit, Notice, use_store},
    },
};

#[derive(PartialEq, Properties)]
pub struct OffersProps {
    pub finding: Finding,
}

#[component]
pub fn Offers(OffersProps { finding }: &OffersProps) -> Html {
    let (store, results, precision) = (use_store(), use_log_results(), use_precision());
    // While a text is invalid, the tree at hand is an earlier one, and must not overwrite that text.
    let fitness =
        results.totals().and_then(|totals| totals.fitness).filter(|_| !store.inputs.is_stale());
    let tally = fitness.map(|_| results.tally.clone());
    let answer = use_job((tally, finding.clone(), store.budget), |(tally, finding, budget)| {
        let tally = tally.as_ref()?;
        let (model, log) = (ModelSpec::of(&tally.model), LogSpec::without_ids(&tally.log));
        Some(FindOffers { model, log, finding: finding.clone(), budget: *budget })
    });
    let Some(fitness) = fitness else { return Html::default() };
    let offer = |offer: &WordedOffer| {
        let change = format!(
            "Fitness {}\u{a0}→\u{a0}{}, precision {}\u{a0}→\u{a0}{}",
            fitness_text(fitness),
            fitness_text(offer.totals.fitness.unwrap_or(fitness)),
            precision.text(),
            LogPrecision::from(offer.precision).text(),
        );
        let (store, text) = (store.dispatcher(), offer.model_text.clone());
        let news = format!("Done: {}. {change}.", offer.instruction);
        let accept = move |_| {
            store.dispatch(Action::Edit(Edit::Model(text.clone())));
            store.dispatch(Action::Notify(Notice::info(news.clone()).about("accepting")));
        };
        html! {
            <button class="accept-offer" data-testid="offer" data-cost={offer.totals.cost.to_string()} onclick={accept}>
                <strong dir="ltr">{&offer.instruction}</strong>{" "}<span class="muted">{change}</span>
            </button>
        }
    };
    let offers = answer.current().map(Rc::as_ref);
    let status = match (offers, answer.failure()) {
        (Some(Some(offers)), _) if offers.is_empty() => {
            "No small edit of the model would lower the cost of this."
        }
        (Some(Some(_)), _) => "If this is fine, click an edit to allow it:",
        (Some(None), _) => "Edits that would allow this cannot be tried within the budget.",
        (None, Some(failure)) => failure,
        (None, None) => "Trying edits that would allow this…",
    };
    html! {
        <div class="accept" role="group" aria-label="Accept the finding">
            <p class="muted" role="status">{status}</p>
            {for offers.into_iter().flatten().flatten().map(offer)}
        </div>
    }
}
