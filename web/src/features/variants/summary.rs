//! The log in figures, and how far its alignment has come.

use skipalign_diagram::share_text;
use skipalign_formats::report::{PRECISION_MEANING, coverage_text};
use yew::prelude::*;

use crate::{
    features::explore::RaiseBudget,
    platform::numbers::{fitness_text, grouped, plural},
    views::widgets::Progress,
    work::results::{LogPrecision, Phase, use_log_results, use_precision},
};

#[component]
pub fn Summary() -> Html {
    let results = use_log_results();
    let precision = use_precision();
    let tally = &results.tally;
    let (cases, variants) = (tally.log.case_count(), tally.log.variants.len());
    let totals = results.totals();
    let done = tally.summary().variants + tally.out_of_budget;
    let so_far = format!("{} of {}", grouped(done), plural(variants, "variant"));

    let fitness = totals.and_then(|totals| totals.fitness).map(fitness_text);
    let caption = match &fitness {
        _ if cases != 1 => format!("{} in {}", plural(cases, "case"), plural(variants, "variant")),
        Some(fitness) => format!("1 case, fitness {fitness}"),
        None => "1 case".into(),
    };

    let state = match (&results.phase, totals) {
        (_, Some(_)) if cases <= 1 => Html::default(),
        (_, Some(totals)) => html! {
            <>
            <dl class="figures">
                <div><dt>{"Fitness"}</dt><dd>{fitness}</dd></div>
                <div title={PRECISION_MEANING}><dt>{"Precision"}</dt><dd data-testid="precision">{precision.text()}</dd></div>
                <div>
                    <dt>{"Fitting cases"}</dt>
                    <dd>
                        {grouped(totals.fitting_cases)}
                        <span class="muted small">{" ("}{share_text(&totals.fitting_cases.into(), &cases.into())}{")"}</span>
                    </dd>
                </div>
                <div><dt>{"Total cost"}</dt><dd>{grouped(totals.cost)}</dd></div>
            </dl>
            {precision_remark(precision)}
            </>
        },
        // A single trace shows its progress in the place of its result.
        (Phase::Working, None) if cases == 1 => Html::default(),
        (Phase::Working, None) => html! {
            <Progress label={so_far} fraction={done as f64 / variants as f64} on_cancel={&results.cancel} />
        },
        (Phase::Stopped(reason), None) => html! {
            <div class="message warning row small">
                <p>{reason}{" "}{so_far}{" aligned."}</p>
                <button onclick={results.resume.reform(drop)}>{"Continue"}</button>
            </div>
        },
        (Phase::Done, None) => html! {
            <div class="message warning row small">
                <p>{plural(tally.out_of_budget, "variant")}{" ran out of budget, so the log has no totals."}</p>
                <RaiseBudget />
            </div>
        },
    };
    html! {
        <div
            class="log-summary" data-testid="log-summary"
            data-cases={cases.to_string()} data-variants={variants.to_string()}
            data-cost={totals.map(|totals| totals.cost.to_string())}
        >
            <div class="panel-head">
                <h2 id="variants-heading">{"Variants"}</h2>
                <span class="muted small">{caption}</span>
            </div>
            <div class={classes!("log-state", (cases > 1).then_some("steady"))}>{state}</div>
        </div>
    }
}

/// Precision sees a case only up to its first deviation, so it never stands without its share of events.
fn precision_remark(precision: LogPrecision) -> Html {
    let (text, is_doubtful) = match precision {
        LogPrecision::Waiting => ("Measuring precision…".into(), false),
        LogPrecision::Exact(exact) => {
            (format!("Precision is {}.", coverage_text(exact)), exact.has_small_coverage())
        }
        LogPrecision::OutOfBudget => ("Precision ran out of budget.".into(), true),
    };
    html! { <p title={PRECISION_MEANING} class={classes!("small", if is_doubtful { "partial" } else { "muted" })}>{text}</p> }
}
