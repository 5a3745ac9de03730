//! Downloading a report while a worker writes it.

use js_sys::Array;
use skipalign_core::{EventLog, Variant};
use skipalign_formats::report::Table;
use web_sys::{Blob, BlobPropertyBag};
use yew::prelude::*;

use super::job::{WriteReport, Writing};
use crate::{
    platform::{
        browser,
        numbers::plural,
        worker::{JobEvent, Lane, ModelSpec},
    },
    work::state::{Action, Notice, Store},
};

/// Writes the JSON or a CSV table. `progress` is `None` once that has ended.
pub fn export(
    store: &Store,
    lane: &Lane,
    table: Option<Table>,
    progress: UseStateSetter<Option<f64>>,
) {
    let log = &store.inputs.log;
    let log = if table == Some(Table::Cases) { EventLog::clone(log) } else { without_ids(log) };
    let job =
        WriteReport { model: ModelSpec::of(&store.inputs.model), log, budget: store.budget, table };
    let (name, mime) = match table {
        None => ("skipalign-results.json".into(), "application/json"),
        Some(table) => (format!("skipalign-{table:?}.csv").to_lowercase(), "text/csv"),
    };

    let (parts, store) = (Array::new(), store.dispatcher());
    progress.set(Some(0.0));
    lane.start(&job, move |event| match event {
        JobEvent::Update(Writing::Progress(fraction)) => progress.set(Some(fraction)),
        // The browser may keep a blob on disk.
        JobEvent::Update(Writing::Part(bytes)) => {
            parts.push(gloo::file::Blob::new(&bytes[..]).as_ref());
        }
        JobEvent::Update(Writing::Finished { out_of_budget }) => {
            let options = BlobPropertyBag::new();
            options.set_type(mime);
            if let Ok(file) = Blob::new_with_blob_sequence_and_options(&parts, &options) {
                browser::download_blob(&name, file);
            }
            if out_of_budget > 0 {
                let variants = plural(out_of_budget, "variant");
                let text = format!("{name} has no results for {variants} that ran out of budget.");
                store.dispatch(Action::Notify(Notice::warning(text)));
            }
        }
        JobEvent::Update(Writing::Failed(reason)) | JobEvent::Failed(reason) => {
            progress.set(None);
            store.dispatch(Action::Notify(Notice::error(format!("The export failed. {reason}"))));
        }
        JobEvent::Done => progress.set(None),
    });
}

fn without_ids(log: &EventLog) -> EventLog {
    let bare = |variant: &Variant| Variant {
        events: variant.events.clone(),
        cases: variant.cases,
        case_ids: vec![],
    };
    EventLog {
        activities: log.activities.clone(),
        variants: log.variants.iter().map(bare).collect(),
    }
}
