//! The markup of lesson text: `*term*`, `` `code` `` and `{figure=number}`.
//!
//! A number in a lesson names the live figure that it speaks of, so that tests can compare the two.

use yew::prelude::*;

pub fn prose(text: &'static str) -> Html {
    let mut parts = vec![];
    let mut rest = text;
    while let Some(start) = rest.find(['*', '`', '{']) {
        let opener = &rest[start..=start];
        let closer = if opener == "{" { "}" } else { opener };
        let Some((inner, after)) = rest[start + 1..].split_once(closer) else { break };
        parts.push(Html::from(&rest[..start]));
        parts.push(match (opener, inner.split_once('=')) {
            ("{", Some((figure, number))) => html! { <span data-claim={figure}>{number}</span> },
            ("*", _) => html! { <strong>{inner}</strong> },
            _ => html! { <code>{inner}</code> },
        });
        rest = after;
    }
    html! { <>{for parts}{rest}</> }
}
