//! The course of an import: read each file, ask where one is in doubt, then change the work once.

use std::{
    cell::{Ref, RefCell},
    cmp::Reverse,
    mem,
    rc::{Rc, Weak},
};

use skipalign_core::EventLog;
use skipalign_formats::{Details, LogFormat, OpenError, log::LogOptions};
use web_sys::File;
use yew::prelude::*;

use super::{
    batch::{Batch, Part},
    job::{ArrivingLog, Contents, ReadFile, Update},
};
use crate::{
    features::keep::read_saved,
    platform::{
        words::sentence,
        worker::{JobEvent, Lane},
    },
    work::state::{Action, ModelFile, Notice, Store},
};

/// A file and how it was read, kept so that it can be read again in another way.
#[derive(Clone, PartialEq)]
pub struct Origin {
    pub file: File,
    pub options: LogOptions,
    pub details: Details,
}

/// A reading that waits for the user's word.
#[derive(PartialEq)]
pub struct Review {
    pub origin: Origin,
    pub outcome: Result<Part, OpenError>,
}

#[derive(Default)]
pub struct Flow {
    /// What is being done, and the share of it that is done.
    pub progress: Option<(String, f64)>,
    pub review: Option<Rc<Review>>,
    /// A model's file that waits for a pool, or shows why it is refused, and the reading to show first.
    pub asked_file: Option<(Rc<ModelFile>, Option<usize>)>,
    /// For screen readers: what was opened last.
    pub news: String,
    waiting: Vec<File>,
    pub(super) file_count: usize,
    pub(super) batch: Batch,
    /// For each log that undo can still bring back.
    origins: Vec<(Weak<EventLog>, Rc<Origin>)>,
    last_error: String,
}

#[derive(Clone)]
pub struct Importer {
    flow: Rc<RefCell<Flow>>,
    pub(super) store: Store,
    pub(super) lane: Lane,
    redraw: UseForceUpdateHandle,
}

impl PartialEq for Importer {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.flow, &other.flow)
    }
}

impl Importer {
    pub fn new(store: Store, lane: Lane, redraw: UseForceUpdateHandle) -> Self {
        Self { flow: Rc::default(), store, lane, redraw }
    }

    pub fn callback<T>(&self, act: impl Fn(&Self, T) + 'static) -> Callback<T> {
        let importer = self.clone();
        Callback::from(move |input| act(&importer, input))
    }

    pub fn flow(&self) -> Ref<'_, Flow> {
        self.flow.borrow()
    }

    pub(super) fn change<T>(&self, change: impl FnOnce(&mut Flow) -> T) -> T {
        let result = change(&mut self.flow.borrow_mut());
        self.redraw.force_update();
        result
    }

    /// Starts an import, in place of any that is under way.
    pub fn open(&self, mut files: Vec<File>) {
        if files.is_empty() {
            return;
        }
        self.cancel();
        // The smallest is read first: it is likely the model, whose labels help to split typed traces.
        files.sort_by_key(|file| Reverse(file.size().to_bits()));
        self.change(|flow| (flow.file_count, flow.waiting) = (files.len(), files));
        self.go_on();
    }

    pub fn cancel(&self) {
        self.lane.cancel();
        self.change(|flow| {
            (flow.progress, flow.review, flow.file_count) = (None, None, 0);
            (flow.waiting, flow.batch, flow.asked_file) = Default::default();
        });
    }

    pub fn origin_of(&self, log: &Rc<EventLog>) -> Option<Rc<Origin>> {
        let flow = self.flow();
        let is_this = |(known, _): &&(Weak<EventLog>, _)| known.as_ptr() == Rc::as_ptr(log);
        flow.origins.iter().rfind(is_this).map(|(_, origin)| origin.clone())
    }

    pub fn remember(&self, log: &Rc<EventLog>, origin: Rc<Origin>) {
        let origins = &mut self.flow.borrow_mut().origins;
        origins.retain(|(log, _)| log.strong_count() > 0);
        origins.push((Rc::downgrade(log), origin));
    }

    /// Shows how the loaded log was read, so that the user can change it.
    pub fn review(&self, log: Rc<EventLog>, origin: Origin) {
        self.cancel();
        let review = Review { origin, outcome: Ok(Part::Traces { log, typed: None }) };
        self.change(|flow| flow.review = Some(Rc::new(review)));
    }

    /// Reads the file under review again.
    pub fn revise(&self, options: LogOptions) {
        let Some(review) = self.flow().review.clone() else { return };
        let origin = Origin { options: options.clone(), ..review.origin.clone() };
        let revised = Review { origin, outcome: review.outcome.clone() };
        self.change(|flow| flow.review = Some(Rc::new(revised)));
        self.read(review.origin.file.clone(), options);
    }

    pub fn accept_review(&self) {
        if let Some(review) = self.change(|flow| flow.review.take())
            && let Ok(part) = &review.outcome
        {
            self.accept(review.origin.clone(), part.clone());
        }
    }

    pub fn read(&self, file: File, options: LogOptions) {
        self.change(|flow| flow.progress = Some((format!("Reading {}", file.name()), 0.0)));
        let job = ReadFile {
            name: file.name(),
            options: options.clone(),
            model_labels: self.model_labels(),
        };
        let (importer, attachment) = (self.clone(), file.clone());
        let (log, result) = (RefCell::new(ArrivingLog::default()), RefCell::new(None));
        self.lane.start_with(&job, &attachment, move |event| match event {
            JobEvent::Update(Update::Progress(share)) => {
                importer.change(|flow| {
                    flow.progress = Some((format!("Reading {}", file.name()), share));
                });
            }
            JobEvent::Update(Update::Variants(variants)) => log.borrow_mut().add_variants(variants),
            JobEvent::Update(Update::CaseIds(ids)) => log.borrow_mut().add_case_ids(ids),
            JobEvent::Update(Update::Finished(found)) => *result.borrow_mut() = Some(*found),
            JobEvent::Done => {
                let Some(found) = result.take() else { return };
                let (details, outcome) = unpack(found, log.take());
                let origin = Origin { file: file.clone(), options: options.clone(), details };
                importer.weigh(Review { origin, outcome });
            }
            JobEvent::Failed(reason) => {
                importer.fail(&format!("Cannot open {}. {reason}", file.name()));
            }
        });
    }

    fn model_labels(&self) -> Vec<String> {
        let of_file = self.flow().batch.model_file().map(|file| file.labels());
        of_file.unwrap_or_else(|| self.store.inputs.model.tree().activities().to_vec())
    }

    /// Goes on with a file that has been read, or asks the user.
    fn weigh(&self, review: Review) {
        let needs_word = match &review.outcome {
            _ if self.flow().review.is_some() => true,
            Ok(part) => self.may_be_prose(part, &review.origin.details),
            Err(error) => error.setting.is_some(),
        };
        self.change(|flow| flow.progress = None);
        match review.outcome {
            _ if needs_word => self.change(|flow| flow.review = Some(Rc::new(review))),
            Ok(part) => self.accept(review.origin, part),
            Err(error) => {
                let name = review.origin.file.name();
                self.fail(&format!("Cannot open {name}. {}", sentence(&error.to_string())));
            }
        }
    }

    /// Any text reads as typed traces. It is taken as such without asking only if it has to do with the model.
    fn may_be_prose(&self, part: &Part, details: &Details) -> bool {
        let Part::Traces { log, typed } = part else { return false };
        let is_bracketed =
            typed.as_ref().is_some_and(|text| text.trim_start().starts_with(['<', '⟨']));
        details.format == Some(LogFormat::Traces)
            && !is_bracketed
            && self.flow().waiting.is_empty()
            && !self.model_labels().iter().any(|label| log.activities.contains(label))
    }

    fn accept(&self, origin: Origin, part: Part) {
        let name = origin.file.name();
        if let Part::Traces { log, typed: None } = &part {
            self.remember(log, Rc::new(origin));
        } else {
            let warnings = origin
                .details
                .notes
                .iter()
                .map(|note| format!("{name}: {}", sentence(&note.message)));
            self.change(|flow| flow.batch.warnings.extend(warnings));
        }
        match self.change(|flow| flow.batch.add(name, part)) {
            Ok(()) => self.go_on(),
            Err(clash) => self.fail(&clash),
        }
    }

    fn go_on(&self) {
        if let Some(file) = self.change(|flow| flow.waiting.pop()) {
            return self.read(file, LogOptions::default());
        }
        self.finish();
    }

    pub(super) fn fail(&self, message: &str) {
        let others =
            if self.flow().file_count > 1 { "\nNone of the files was opened." } else { "" };
        let message = format!("{message}{others}");
        self.cancel();
        self.dismiss_last_error();
        self.store.dispatch(Action::Notify(Notice::error(message.clone())));
        self.change(|flow| flow.last_error = message);
    }

    pub(super) fn dismiss_last_error(&self) {
        let message = self.change(|flow| mem::take(&mut flow.last_error));
        let shown = self.store.notices.iter().find(|(_, notice)| notice.text == message);
        if let Some(&(number, _)) = shown {
            self.store.dispatch(Action::Dismiss(number));
        }
    }
}

fn unpack(
    found: Result<Contents, OpenError>,
    log: ArrivingLog,
) -> (Details, Result<Part, OpenError>) {
    match found {
        Ok(Contents::Model { file, details }) => (details, Ok(Part::Model(Rc::new(file)))),
        Ok(Contents::Log { activities, typed, details }) => {
            let log = Rc::new(log.finish(activities));
            (details, Ok(Part::Traces { log, typed: typed.map(Rc::from) }))
        }
        Ok(Contents::Json(text)) => {
            (Details::default(), read_saved(&text).map(Part::Work).map_err(OpenError::new))
        }
        Err(mut error) => (mem::take(&mut *error.details), Err(error)),
    }
}
