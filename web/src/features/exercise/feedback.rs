//! What the checker has said, in words and as something to point at.

use std::rc::Rc;

use skipalign_core::NodeId;
use skipalign_teaching::Hint;
use yew::prelude::*;

use super::jobs::Verdict;
use crate::platform::worker::Answer;

/// Each request gives one more, until the last.
fn given(hints: &[Hint], requests: usize) -> &[Hint] {
    &hints[..requests.min(hints.len())]
}

/// The move and the block that the verdict is about.
pub fn pointed_at(
    verdict: Option<&Verdict>,
    hint_requests: usize,
) -> (Option<usize>, Option<NodeId>) {
    match verdict {
        Some(Verdict::Wrong(mistake)) => (mistake.position, mistake.block),
        Some(Verdict::Hints(hints)) => {
            (None, given(hints, hint_requests).last().and_then(|hint| hint.block))
        }
        _ => (None, None),
    }
}

pub fn feedback(reply: &Answer<Option<Verdict>>, hint_requests: usize) -> Html {
    match reply.current().map(Rc::as_ref) {
        None => {
            html! { if let Some(failure) = reply.failure() { <p class="message error">{failure}</p> } }
        }
        Some(None) => {
            html! { <p class="message warning">{"This cannot be worked out within the budget."}</p> }
        }
        Some(Some(Verdict::Right)) => html! {
            <p class="message right" data-verdict="right"><strong>{"✓ That is right."}</strong></p>
        },
        Some(Some(Verdict::Wrong(mistake))) => html! {
            <p class="message warning" data-verdict="wrong"><strong>{"Not yet. "}</strong>{&mistake.text}</p>
        },
        Some(Some(Verdict::Hints(hints))) => html! {
            <ol class="message exercise-hints" data-verdict="hint">
                for hint in given(hints, hint_requests) { <li>{&hint.text}</li> }
            </ol>
        },
        Some(Some(Verdict::Solution(solution))) => html! {
            <div class="message stack" data-verdict="solution">for note in &solution.notes { <p>{note}</p> }</div>
        },
    }
}
