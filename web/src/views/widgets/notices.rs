use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::Icon;
use crate::work::state::{Action, Notice, Severity, use_store};

const NEWS_SHOWN_MS: u32 = 6000;

/// The state's notices.
#[component]
pub fn Notices() -> Html {
    let store = use_store();
    let dispatch = store.dispatcher().to_callback();
    html! {
        <section class="notices" aria-label="Messages" aria-live="polite">
            for (number, notice) in store.notices.iter().cloned() {
                <Card key={number} {notice} on_close={dispatch.reform(move |()| Action::Dismiss(number))} />
            }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct CardProps {
    notice: Notice,
    on_close: Callback<()>,
}

#[component]
fn Card(CardProps { notice, on_close }: &CardProps) -> Html {
    let close = on_close.clone();
    use_effect_with(notice.severity == Severity::Info && notice.action.is_none(), |passes| {
        let timer = passes.then(|| Timeout::new(NEWS_SHOWN_MS, move || close.emit(())));
        move || drop(timer)
    });
    let (class, role) = match notice.severity {
        Severity::Info => (None, None),
        Severity::Warning => (Some("warning"), None),
        Severity::Error => (Some("error"), Some("alert")),
    };
    let action = notice.action.clone().map(|(label, action)| {
        html! { <button onclick={on_close.reform(move |_| action.emit(()))}>{label}</button> }
    });

    html! {
        <div class={classes!("notice", "message", class)} {role} data-testid="notice">
            <p>{&notice.text}</p>
            {action}
            <button class="quiet icon" aria-label="Dismiss" onclick={on_close.reform(drop)}>
                {Icon::Close.html()}
            </button>
        </div>
    }
}
