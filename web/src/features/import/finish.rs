//! The end of an import, once every file is read: settle the model, and change the work once.

use std::mem;

use super::importer::Importer;
use crate::{
    features::{
        discover::{Mine, USUAL_NOISE},
        learn::is_example_model,
        model_file,
    },
    platform::worker::JobEvent,
    work::state::{Action, ChosenReading, Edit, Notice, Reading, Show, State},
};

impl Importer {
    pub(super) fn finish(&self) {
        let (file, lone_log) = {
            let batch = &self.flow().batch;
            (batch.model_file().cloned(), batch.lone_log().cloned())
        };
        if let Some(file) = file {
            let log = self.flow().batch.log().cloned().unwrap_or(self.store.inputs.log.clone());
            match (model_file::choose(&file, &log.activities), &file.readings[..]) {
                (Ok(reading), _) => self.take_reading(reading),
                (Err(_), [Reading::Refused { cause, .. }]) if file.sketch.is_none() => {
                    self.fail(&format!("Cannot open {}. {cause}", file.name));
                }
                (Err(first), _) => {
                    self.change(|flow| flow.asked_file = Some((file.clone(), first)));
                }
            }
        } else if let Some(log) =
            lone_log.filter(|log| has_no_own_model(&self.store) && log.event_count() > 0)
        {
            self.mine(&Mine::new(&log, USUAL_NOISE));
        } else {
            self.apply(None, None);
        }
    }

    pub(super) fn take_reading(&self, reading: ChosenReading) {
        self.apply(Some(reading), None);
    }

    fn mine(&self, job: &Mine) {
        self.change(|flow| flow.progress = Some(("Mining a model from the log".into(), 1.0)));
        let importer = self.clone();
        self.lane.start(job, move |event| match event {
            // The user may have begun to type in the meantime.
            JobEvent::Update(Ok(text)) => {
                importer.apply(None, has_no_own_model(&importer.store).then_some(text));
            }
            JobEvent::Update(Err(reason)) | JobEvent::Failed(reason) => {
                importer.change(|flow| flow.batch.warnings.push(reason));
                importer.apply(None, None);
            }
            JobEvent::Done => {}
        });
    }

    fn apply(&self, reading: Option<ChosenReading>, mined: Option<String>) {
        let mut batch = self.change(|flow| {
            flow.news = format!("Opened {}.", flow.batch.names().join(" and "));
            (flow.file_count, flow.progress, flow.asked_file) = (0, None, None);
            mem::take(&mut flow.batch)
        });
        self.dismiss_last_error();
        let (store, warnings) = (&self.store, mem::take(&mut batch.warnings));
        if batch.log().is_some() {
            store.dispatch(Action::Show(Show::AnswerFirst));
        }
        let document = batch.applied_to(store.document.clone(), reading);
        if let Some(text) = mined {
            store.dispatch(Action::Edit(Edit::Document(document.edited(Edit::OtherModel(text)))));
            store.dispatch(Action::Mined);
            let news = "The log came without a model, so one was mined from it. Drop your own to use that instead.";
            store.dispatch(Action::Notify(Notice::info(news)));
        } else {
            store.dispatch(Action::Edit(Edit::Document(document)));
        }
        if !warnings.is_empty() {
            store.dispatch(Action::Notify(Notice::warning(warnings.join("\n"))));
        }
    }
}

/// Whether the open model is an example's, or one that was mined unasked, and is untouched.
fn has_no_own_model(state: &State) -> bool {
    !state.provenance.is_edited
        && (is_example_model(&state.document.model_text) || state.is_mined())
}
