//! "Cost 5 · 1 skip alignment stands for 48 optimal alignments".

use std::rc::Rc;

use skipalign_core::BigUint;
use skipalign_formats::report::short_count;
use yew::prelude::*;

use crate::{features::learn::StandsFor, platform::numbers::grouped, work::results::Detail};

#[derive(PartialEq, Properties)]
pub struct ResultLineProps {
    pub detail: Option<Rc<Detail>>,
    /// False while the next result is at work.
    pub is_current: bool,
}

#[component]
pub fn ResultLine(props: &ResultLineProps) -> Html {
    let current = props.detail.as_ref().filter(|_| props.is_current);
    let text = props.detail.as_ref().map(|detail| {
        let noun = if detail.count == 1u8.into() { " skip alignment" } else { " skip alignments" };
        html! {
            <>
                <strong>{"Cost "}{grouped(detail.cost)}</strong>
                {" · "}
                if detail.kept == detail.count {
                    <strong><Count value={detail.count.clone()} />{noun}</strong>
                    <StandsFor detail={detail.clone()} />
                } else {
                    <strong><Count value={detail.kept.clone()} /></strong>
                    {" of "}<Count value={detail.count.clone()} />{noun}
                }
            </>
        }
    });
    html! {
        <p
            class="result-line" role="status" data-testid="result"
            data-cost={current.map(|detail| detail.cost.to_string())}
            data-diagnoses={current.and_then(|detail| Some(detail.account.diagnoses.as_ref()?.count.to_string()))}
            data-count={current.map(|detail| detail.kept.to_string())}
        >{text.unwrap_or_else(|| html! { <span class="muted">{"No result yet"}</span> })}</p>
    }
}

#[derive(PartialEq, Properties)]
struct CountProps {
    value: BigUint,
}

/// A huge count is rounded, and shows all its digits on a click.
#[component]
fn Count(CountProps { value }: &CountProps) -> Html {
    let is_whole = use_state(|| false);
    let (short, whole) = (short_count(value), grouped(value));
    if short == whole {
        return short.into();
    }
    let (text, title) =
        if *is_whole { (whole, "Round the number") } else { (short, "Show all digits") };
    html! { <button class="link count" {title} onclick={move |_| is_whole.set(!*is_whole)}>{text}</button> }
}
