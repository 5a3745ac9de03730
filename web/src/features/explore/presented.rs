//! What Explore puts on the stage.

use std::rc::Rc;

use yew::prelude::*;

use super::{Marked, pager::turn};
use crate::{
    platform::numbers::{grouped, plural},
    views::stage::{Stage, trace_caption},
    work::{
        on_show::ShownAlignment,
        results::{Detail, use_log_results},
        state::{View, use_store},
    },
};

#[derive(PartialEq, Properties)]
pub struct PresentedProps {
    pub detail: Option<Rc<Detail>>,
}

#[component]
pub fn Presented(PresentedProps { detail }: &PresentedProps) -> Html {
    let (store, tally) = (use_store(), use_log_results().tally);
    let marked = Marked::of(&store, detail.clone(), tally.clone(), None);
    let model = marked.model().clone();
    let marks = use_memo(marked, Marked::marks);
    let (caption, paged) = match (detail, store.selection.view) {
        (_, View::Log) if tally.is_whole() => {
            (format!("All {}", plural(tally.log.case_count(), "case")), None)
        }
        (_, View::Log) => (format!("Only {} so far", plural(tally.summary().cases, "case")), None),
        (None, _) => ("No result yet".into(), None),
        (Some(detail), View::All) => (
            format!(
                "{} · all of {}",
                trace_caption(&detail.trace),
                plural(&detail.kept, "skip alignment")
            ),
            None,
        ),
        (Some(detail), View::One) if detail.kept > 1u8.into() => {
            let (place, count) = (grouped(&detail.index + 1u8), grouped(&detail.kept));
            (
                format!("{} · skip alignment {place} of {count}", trace_caption(&detail.trace)),
                Some(detail.clone()),
            )
        }
        (Some(detail), View::One) => (trace_caption(&detail.trace), Some(detail.clone())),
    };
    let alignment = paged.as_deref().map(ShownAlignment::from);
    let on_pass = move |forwards| paged.iter().for_each(|detail| turn(&store, detail, forwards));
    html! { <Stage {model} {caption} {alignment} {marks} {on_pass} /> }
}
