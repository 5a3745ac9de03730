//! Opening and leaving lessons.

use super::lessons::{LESSONS, Lesson};
use crate::work::state::{Action, Document, Edit, State, Store, Study, Tab};

/// What is to survive a reload. A lesson's example is not, until it is edited in Explore.
pub fn own_work(state: &State) -> &Document {
    let Document { model_text, traces_text, .. } = &state.document;
    let shown = (&**model_text, &**traces_text);
    let is_example =
        |lesson: &Lesson| shown == (lesson.model, lesson.trace) || shown == lesson.changed();
    let in_lesson = state.tab == Tab::Learn || LESSONS.iter().any(is_example);
    state.study.own_work.as_ref().filter(|_| in_lesson).unwrap_or(&state.document)
}

/// Opens a lesson on one of its examples. A loaded log stays at hand.
pub fn show_example(store: &Store, index: usize, (model, trace): (&str, &str)) {
    let own_work = Some(own_work(store).clone());
    let study = Study { tool: LESSONS[index].tool, lesson: Some(index), own_work };
    let example = Document { log: store.document.log.clone(), ..Document::typed(model, trace) };
    store.dispatch(Action::Lesson(study, example));
}

pub fn open_lesson(store: &Store, index: usize) {
    show_example(store, index, (LESSONS[index].model, LESSONS[index].trace));
}

/// Returns to the work that the lessons interrupted.
pub fn leave_lessons(store: &Store) {
    let work = store.study.own_work.as_ref().unwrap_or(&store.document).clone();
    store.dispatch(Action::Edit(Edit::Document(work)));
}
