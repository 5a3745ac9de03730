//! Downloading a report while a worker writes it.

use js_sys::Array;
use skipalign_core::EventLog;
use skipalign_formats::report::{FindingTable, Table};
use web_sys::{Blob, BlobPropertyBag};
use yew::prelude::*;

use super::job::{ReportKind, WriteReport, Writing};
use crate::{
    platform::{
        browser,
        numbers::plural,
        worker::{JobEvent, Lane, LogSpec, ModelSpec},
    },
    work::state::{Action, Notice, Store},
};

/// Writes a report on all variants. `progress` is `None` once that has ended.
pub fn export(store: &Store, lane: &Lane, kind: ReportKind, progress: UseStateSetter<Option<f64>>) {
    let (log, document) = (&store.inputs.log, &store.document);
    let names_cases = matches!(
        kind,
        ReportKind::Html
            | ReportKind::Csv(Table::Cases)
            | ReportKind::FindingsCsv(FindingTable::CaseFindings)
    );
    let model_name = match &document.model_file {
        Some(chosen) if store.inputs.is_as_in_file() => chosen.file.name.clone(),
        Some(chosen) => format!("{} (edited)", chosen.file.name),
        None => "(tree from the page)".into(),
    };
    let job = WriteReport {
        model: ModelSpec::of(&store.inputs.model),
        log: if names_cases { LogSpec(EventLog::clone(log)) } else { LogSpec::without_ids(log) },
        model_name,
        log_name: document.active_log().map_or("(typed traces)", |log| &log.name).into(),
        budget: store.budget,
        kind,
    };
    let (name, mime) = match kind {
        ReportKind::Html => ("skipalign-report.html".into(), "text/html"),
        ReportKind::Json => ("skipalign-results.json".into(), "application/json"),
        ReportKind::Csv(table) => (format!("skipalign-{table:?}.csv").to_lowercase(), "text/csv"),
        ReportKind::FindingsCsv(FindingTable::Findings) => {
            ("skipalign-findings.csv".into(), "text/csv")
        }
        ReportKind::FindingsCsv(_) => ("skipalign-case-findings.csv".into(), "text/csv"),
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
