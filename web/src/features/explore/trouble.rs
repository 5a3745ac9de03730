//! What stands in the place of a result that is not there.

use skipalign_core::Budget;
use yew::prelude::*;

use crate::{
    platform::numbers::grouped,
    views::widgets::Progress,
    work::{
        results::{DetailResult, Status},
        state::{Action, use_store},
    },
};

/// What one click multiplies the budget by.
const RAISE: u64 = 4;

#[derive(PartialEq, Properties)]
pub struct TroubleProps {
    pub result: DetailResult,
}

#[component]
pub fn Trouble(TroubleProps { result }: &TroubleProps) -> Html {
    match &result.status {
        Status::Ready => Html::default(),
        Status::NoTrace => html! {
            <p class="muted">{"Type a trace, such as "}<code>{"a, b, c"}</code>{", or drop a log anywhere on the page."}</p>
        },
        Status::Working => {
            html! { <Progress label="Aligning this trace" on_cancel={&result.cancel} /> }
        }
        Status::OutOfBudget => html! { <OverBudget subject="This trace has no exact answer" /> },
        Status::Stopped(reason) => html! {
            <div class="message warning row">
                <p>{reason}</p>
                <button onclick={result.retry.reform(drop)}>{"Try again"}</button>
            </div>
        },
    }
}

#[derive(PartialEq, Properties)]
pub struct OverBudgetProps {
    pub subject: AttrValue,
}

#[component]
pub fn OverBudget(props: &OverBudgetProps) -> Html {
    let steps = grouped(use_store().budget.steps);
    html! {
        <div class="message warning stack" data-testid="out-of-budget">
            <p>
                <strong>{&props.subject}{" within the budget of "}{steps}{" steps. "}</strong>
                {"The usual cause is many parallel branches that share their labels. \
                  A larger budget takes more time and memory."}
            </p>
            <div><RaiseBudget /></div>
        </div>
    }
}

#[component]
pub fn RaiseBudget() -> Html {
    let store = use_store();
    let budget = Budget { steps: store.budget.steps.saturating_mul(RAISE) };
    html! {
        <button onclick={move |_| store.dispatch(Action::Budget(budget))}>
            {format!("Try with {RAISE} times the budget")}
        </button>
    }
}
