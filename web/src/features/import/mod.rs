//! Opening, dropping and pasting files.
//!
//! Files are read in a worker, one after another. The work changes only when all have been read, in one
//! step to undo, so a failed or cancelled import leaves it as it was.

mod batch;
mod finish;
mod importer;
mod job;
mod log_tools;
mod preview;
mod review;
mod settings;
mod transfer;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::{
    features::model_file::FileDialog, platform::worker::use_lane, views::widgets::Progress,
    work::state::use_store,
};
use importer::Importer;
pub use job::ReadFile;
pub use log_tools::LogTools;
use review::ReviewDialog;

#[derive(PartialEq, Properties)]
pub struct ImportProviderProps {
    pub children: Html,
}

/// Takes drops and pastes for the whole page, and shows an import's progress and questions.
#[component]
pub fn ImportProvider(props: &ImportProviderProps) -> Html {
    let (store, lane, redraw) = (use_store(), use_lane(), use_force_update());
    let importer = (*use_memo((), |()| Importer::new(store, lane, redraw))).clone();
    let is_dragging = transfer::use_drop_and_paste(importer.callback(Importer::open));
    let flow = importer.flow();

    html! {
        <ContextProvider<Importer> context={importer.clone()}>
            {props.children.clone()}
            if is_dragging {
                <div class="drop-zone" data-testid="drop-zone">
                    <strong>{"Drop a model, a log, or both"}</strong>
                    <span class="muted">{"They stay on this computer."}</span>
                </div>
            }
            if let Some(review) = &flow.review {
                <ReviewDialog review={review.clone()} progress={flow.progress.as_ref().map(|(_, share)| *share)} />
            } else if let Some((file, first)) = flow.asked_file.clone() {
                <FileDialog
                    {file} {first} on_choose={importer.callback(Importer::take_reading)}
                    on_close={importer.callback(|importer, ()| importer.cancel())}
                />
            } else if let Some((name, share)) = &flow.progress {
                <section class="import-progress" aria-label="Import" data-testid="import-progress">
                    <Progress
                        label={name.clone()} fraction={Some(*share)}
                        on_cancel={importer.callback(|importer, ()| importer.cancel())}
                    />
                </section>
            }
            <p class="visually-hidden" role="status">{&flow.news}</p>
        </ContextProvider<Importer>>
    }
}

#[hook]
fn use_importer() -> Importer {
    use_context().expect("the app provides the importer")
}

/// The Open button.
#[component]
pub fn Import() -> Html {
    let importer = use_importer();
    let input = use_node_ref();
    let choose = {
        let input = input.clone();
        move |_| drop(input.cast::<HtmlInputElement>().inspect(|input| input.click()))
    };
    let open = importer.callback(|importer, event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        importer.open(transfer::files(input.files()));
        // Otherwise choosing the same file again would be no change.
        input.set_value("");
    });

    html! {
        <>
            <button class="quiet" title="Open a model, a log or saved work" onclick={choose}>{"Open…"}</button>
            <input ref={input} type="file" multiple=true hidden=true data-testid="file-input" onchange={open} />
        </>
    }
}
