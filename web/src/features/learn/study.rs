//! Opening a lesson.

use super::lessons::LESSONS;
use crate::work::state::{Action, Document, Store, Study};

/// Opens a lesson on one of its examples. A loaded log and the exercises stay at hand.
pub fn show_example(store: &Store, index: usize, (model, trace): (&str, &str)) {
    let lesson = &LESSONS[index];
    let is_unchanged = (model, trace) == (lesson.model, lesson.trace);
    let rewritten = if is_unchanged { lesson.to_rewrite.to_vec() } else { vec![] };
    let study = Study { tool: lesson.tool, lesson: Some(index), rewritten, ..Study::default() };
    let Document { log, exercises, .. } = store.document.clone();
    let example = Document { log, exercises, ..Document::typed(model, trace) };
    store.dispatch(Action::Lesson(study, example));
}

pub fn open_lesson(store: &Store, index: usize) {
    show_example(store, index, (LESSONS[index].model, LESSONS[index].trace));
}
