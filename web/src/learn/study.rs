//! Where the user stands in the Learn tab.

use super::lessons::{LESSONS, Lesson};
use crate::state::{Action, Document, Edit, State, Store, Tab};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tool {
    Build,
    List,
    #[default]
    Expand,
    Rewrite,
    Search,
}

impl Tool {
    pub const ALL: [Self; 5] = [Self::Build, Self::List, Self::Expand, Self::Rewrite, Self::Search];

    pub fn name(self) -> &'static str {
        match self {
            Self::Build => "Build",
            Self::List => "List",
            Self::Expand => "Expand",
            Self::Rewrite => "Rewrite",
            Self::Search => "Search",
        }
    }

    pub fn purpose(self) -> &'static str {
        match self {
            Self::Build => "Make an alignment yourself, move by move.",
            Self::List => "Every optimal alignment of the trace.",
            Self::Expand => "The alignments that a skip alignment stands for.",
            Self::Rewrite => "From an alignment to its normal form, rule by rule.",
            Self::Search => "Watch A* find every optimal skip alignment.",
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Study {
    pub tool: Tool,
    /// An index into the lessons.
    pub lesson: Option<usize>,
    /// What was open before the first lesson took its place.
    own_work: Option<Document>,
}

impl Study {
    /// Opening any other work ends the lessons.
    pub fn end_lessons(&mut self) {
        *self = Self { tool: self.tool, ..Self::default() };
    }
}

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
