//! Shows a file's drawing, to ask for a pool or to point at what stands in the way.

use std::rc::Rc;

use skipalign_diagram::Preview;
use yew::prelude::*;

use crate::{
    platform::numbers::grouped,
    views::{tree_view::Still, widgets::Dialog},
    work::state::{ChosenReading, ModelFile, Reading},
};

#[derive(PartialEq, Properties)]
pub struct FileDialogProps {
    pub file: Rc<ModelFile>,
    /// The reading to show first.
    pub first: Option<usize>,
    pub on_choose: Callback<ChosenReading>,
    pub on_close: Callback<()>,
}

#[component]
pub fn FileDialog(props: &FileDialogProps) -> Html {
    let file = &props.file;
    let selected = use_state_eq(|| props.first);
    let pointed_at = use_state_eq(|| None::<usize>);
    let preview =
        use_memo((file.clone(), *selected, *pointed_at), |(file, selected, pointed_at)| {
            let shown = pointed_at.or(*selected);
            let trouble = match shown.map(|index| &file.readings[index]) {
                Some(Reading::Refused { trouble, .. }) => trouble.as_slice(),
                _ => &[],
            };
            let process = shown.and_then(|index| file.process(index));
            Some(Rc::new(Preview::new(file.sketch.clone()?, process, trouble)))
        });

    let pools = file.pools.iter().enumerate().map(|(index, pool)| {
        let chosen = ChosenReading::new(file, index);
        let size = match (&chosen, pool.activities.len()) {
            (None, _) => "does not open: see why".into(),
            (_, 1) => "1 activity".into(),
            (_, count) => format!("{} activities", grouped(count as u64)),
        };
        let (on_choose, select) = (props.on_choose.clone(), selected.setter());
        let onclick = move |_| match chosen.clone() {
            Some(chosen) => on_choose.emit(chosen),
            None => select.set(Some(index)),
        };
        let point = pointed_at.setter().to_callback();
        html! {
            <button
                data-pool={pool.id.clone()} aria-current={(*selected == Some(index)).then_some("true")} {onclick}
                onmouseenter={point.reform(move |_| Some(index))} onmouseleave={point.reform(|_| None)}
                onfocus={point.reform(move |_| Some(index))} onblur={point.reform(|_| None)}
            >
                <bdi>{&pool.name}</bdi>{" "}<span class="muted small">{size}</span>
            </button>
        }
    });
    let refusal = selected.and_then(|index| {
        let Reading::Refused { cause, .. } = &file.readings[index] else { return None };
        Some(match file.pools.get(index) {
            Some(pool) => format!("Cannot open the pool “{}”. {cause}", pool.name),
            None => format!("Cannot open {}. {cause}", file.name),
        })
    });
    let title = if file.pools.is_empty() { "Why the model does not open" } else { "Choose a pool" };

    html! {
        <Dialog {title} wide={file.sketch.is_some()} on_close={&props.on_close}>
            if !file.pools.is_empty() {
                <p>
                    <bdi>{&file.name}</bdi>
                    {format!(" has {} pools. Which one do your traces come from?", grouped(file.pools.len() as u64))}
                </p>
                <div class="pools" role="group" aria-label="Pools">{for pools}</div>
            }
            if let Some(refusal) = refusal {
                <p class="message error" role="alert">{refusal}</p>
            }
            if let Some(preview) = (*preview).clone() { <Still {preview} /> }
        </Dialog>
    }
}
