//! The dialog that shows how a file is read, and asks where that is in doubt.

use std::rc::Rc;

use skipalign_formats::{LogFormat, Setting, log::LogOptions};
use yew::prelude::*;

use super::{
    batch::Part,
    importer::{Importer, Review},
    preview::{first_variants, table_preview},
    settings::Settings,
    use_importer,
};
use crate::{
    platform::words::sentence,
    views::widgets::{Dialog, Progress},
};

#[derive(PartialEq, Properties)]
pub struct ReviewDialogProps {
    pub review: Rc<Review>,
    /// The share that is done, while the file is read again.
    pub progress: Option<f64>,
}

#[component]
pub fn ReviewDialog(ReviewDialogProps { review, progress }: &ReviewDialogProps) -> Html {
    let importer = use_importer();
    let Review { origin, outcome } = &**review;
    let (details, error) = (&origin.details, outcome.as_ref().err());
    let cancel = importer.callback(|importer, ()| importer.cancel());
    let asked = error.and_then(|error| error.setting);
    let skipping = LogOptions { skip_incomplete: true, ..origin.options.clone() };
    let skip = importer.callback(move |importer, _| importer.revise(skipping.clone()));

    html! {
        <Dialog title={format!("Open {}", origin.file.name())} on_close={&cancel} wide={details.table.is_some()}>
            <div class="stack review" data-testid="import-review" aria-busy={progress.is_some().to_string()}>
                if let Some(error) = error {
                    <div class={classes!("message", "offer", if asked.is_some() { "warning" } else { "error" })} role="alert">
                        <p>{sentence(&error.to_string())}</p>
                        if asked == Some(Setting::SkipIncomplete) {
                            <button onclick={skip}>{"Leave out"}</button>
                        }
                    </div>
                } else if details.format == Some(LogFormat::Traces) {
                    <p class="message warning">
                        {"This text is no table, XES or model. It can be read as typed traces, one a line; check below that it is meant so."}
                    </p>
                }
                <Settings origin={origin.clone()} {asked} on_change={importer.callback(Importer::revise)} />
                {details.table.as_ref().map(table_preview)}
                if details.notes_beyond_columns().next().is_some() {
                    <ul class="review-notes small muted">
                        for note in details.notes_beyond_columns() {
                            <li>{&note.message}</li>
                        }
                    </ul>
                }
                if let Ok(Part::Traces { log, .. }) = outcome {
                    {first_variants(log)}
                }
            </div>
            <div class="row review-actions">
                if progress.is_some() {
                    <Progress label="Reading" fraction={*progress} on_cancel={&cancel} />
                } else {
                    <button onclick={cancel.reform(drop)}>{"Cancel"}</button>
                }
                <button
                    class="primary" disabled={error.is_some() || progress.is_some()}
                    onclick={importer.callback(|importer, _| importer.accept_review())}
                >{"Open"}</button>
            </div>
        </Dialog>
    }
}
