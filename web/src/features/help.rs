//! The help behind "?".

use skipalign_core::Operator;
use skipalign_formats::report::PRECISION_MEANING;
use yew::prelude::*;

use crate::views::widgets::Dialog;

const MARKS: [(&str, &str, &str); 5] = [
    ("sync", "a", "Synchronous move: trace and model agree. It costs nothing."),
    ("log", "c", "Log move: the model cannot explain this event here."),
    (
        "skip",
        "s(b)",
        "Skip move: the trace left out this whole block. It costs what the block's cheapest run costs.",
    ),
    (
        "silent",
        "s(τ)",
        "Silent skip: the block can run without any event, so this is no deviation.",
    ),
    ("log sometimes", "c", "Dotted: it holds in some optimal alignments, but not in all."),
];

const VIEWS: [(&str, &str); 3] = [
    ("One", "One optimal skip alignment, move by move. Type a number in the pager to jump to it."),
    (
        "All",
        "What holds always, sometimes or never in all of them. Click a block or an event to pin it.",
    ),
    (
        "Whole log",
        "What happened, ranked by cases. Certain: every optimal alignment of the case says so. Possible: at least one does.",
    ),
];

const TRACES: [(&str, &str); 4] = [
    ("a, b, c", "One trace a line"),
    ("<a, b>^3", "Three cases with the same trace"),
    ("<>", "The empty trace"),
    ("'pay, late', ship", "Quotes keep a label whole"),
];

const KEYS: [(&[&str], &str); 4] = [
    (&["←", "→"], "Step through the moves"),
    (&["↑", "↓"], "Step through the alignments, or in the list through the variants"),
    (&["Enter"], "Pin the block or event that has the focus"),
    (&["Ctrl+Z", "Ctrl+Y"], "Undo and redo"),
];

fn meaning(operator: Operator) -> &'static str {
    match operator {
        Operator::Sequence => "a, then b",
        Operator::Choice => "a or b",
        Operator::Parallel => "both, shuffled",
        Operator::Loop => "a, then b and a again, any number of times",
        Operator::InclusiveChoice => "one or both, shuffled",
        Operator::Interleaved => "both, in any order, without overlap",
    }
}

#[component]
pub fn Help() -> Html {
    let is_open = use_state(|| false);
    let set = |open: bool| {
        let is_open = is_open.setter();
        Callback::from(move |()| is_open.set(open))
    };
    html! {
        <>
            <button class="quiet icon" aria-label="Help" title="Help" onclick={set(true).reform(drop)}>{"?"}</button>
            if *is_open {
                <Dialog title="How to read this page" wide=true on_close={set(false)}>{content()}</Dialog>
            }
        </>
    }
}

fn section(title: &str, entries: impl IntoIterator<Item = (Html, String)>) -> Html {
    html! {
        <section class="stack">
            <h3>{title}</h3>
            <dl class="help-list small">
                for (term, text) in entries { <><dt>{term}</dt><dd>{text}</dd></> }
            </dl>
        </section>
    }
}

fn content() -> Html {
    let code = |text: &str| html! { <code>{text}</code> };
    let marks = MARKS.map(|(mark, sample, text)| {
        (html! { <span class={classes!("chip", mark)}>{sample}</span> }, text.into())
    });
    let operators = Operator::ALL.map(|operator| {
        let text = format!("{} {}: {}", operator.symbol(), operator.name(), meaning(operator));
        (code(&format!("{}( a, b )", operator.notation())), text)
    });
    let leaves = [(code("'a', tau"), "An activity, and a silent step (τ)".into())];
    let keys = KEYS.map(|(keys, text)| {
        (html! { for key in keys { <><kbd>{*key}</kbd>{" "}</> } }, text.into())
    });

    html! {
        <>
            <p>
                {"An "}<strong>{"alignment"}</strong>
                {" explains a trace by a run of the model, and is optimal if its deviations cost the least. \
                  There are often very many. A "}<strong>{"skip alignment"}</strong>
                {" sums them up by skipping whole blocks, and this page finds every optimal one. \
                  Type a model and traces, or drop files anywhere. Nothing leaves your browser."}
            </p>
            <div class="help-columns">
                {section("Marks", marks)}
                {section("Views", VIEWS.map(|(name, text)| (html! { <strong>{name}</strong> }, text.into())))}
                {section("Typing a model", operators.into_iter().chain(leaves))}
                <div class="stack">
                    {section("Typing traces", TRACES.map(|(sample, text)| (code(sample), text.into())))}
                    {section("Keys", keys)}
                </div>
            </div>
            <p class="muted small">
                {"Files: PTML, PNML, BPMN and tree text for models; XES, MXML, CSV and workbooks for logs, also zipped. \
                  Fitness is 1 − cost / worst, where the worst alignment logs every event and skips the whole model. "}{PRECISION_MEANING}
            </p>
            <p class="muted small">
                {"The method is by Bär, Wynn and Leemans: "}
                <cite>{"A Full Picture in Conformance Checking: Efficiently Summarizing All Optimal Alignments"}</cite>
                {" (BPM 2025). Skipalign "}{env!("CARGO_PKG_VERSION")}{" is free software under "}{env!("CARGO_PKG_LICENSE")}{"."}
            </p>
        </>
    }
}
