//! Opening a lesson.

use super::lessons::LESSONS;
use crate::work::state::{Action, Document, Store, Study};

/// Opens a lesson on one of its examples. A loaded log stays at hand.
pub fn show_example(store: &Store, index: usize, (model, trace): (&str, &str)) {
    let study = Study { tool: LESSONS[index].tool, lesson: Some(index) };
    let example = Document { log: store.document.log.clone(), ..Document::typed(model, trace) };
    store.dispatch(Action::Lesson(study, example));
}

pub fn open_lesson(store: &Store, index: usize) {
    show_example(store, index, (LESSONS[index].model, LESSONS[index].trace));
}
