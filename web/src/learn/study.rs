//! Where the user stands in the Learn tab.

use super::lessons::LESSONS;
use crate::state::{Action, Document, Edit, Store, Tab};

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

pub fn show_tool(store: &Store, tool: Tool) {
    store.dispatch(Action::Study(Study { tool, ..store.study.clone() }));
    store.dispatch(Action::Tab(Tab::Learn));
}

/// Opens a lesson's example. A loaded log stays at hand.
pub fn show_example(store: &Store, model: &str, trace: &str) {
    let log = store.document.log.clone();
    store.dispatch(Action::Edit(Edit::Document(Document { log, ..Document::typed(model, trace) })));
}

pub fn open_lesson(store: &Store, index: usize) {
    let lesson = &LESSONS[index];
    let own_work = store.study.own_work.clone().or_else(|| Some(store.document.clone()));
    store.dispatch(Action::Study(Study { tool: lesson.tool, lesson: Some(index), own_work }));
    show_example(store, lesson.model, lesson.trace);
    store.dispatch(Action::Tab(Tab::Learn));
}

/// Ends the lessons, with `next` or else with the work that they interrupted.
pub fn close_lesson(store: &Store, next: Option<Document>) {
    if let Some(document) = next.or_else(|| store.study.own_work.clone()) {
        store.dispatch(Action::Edit(Edit::Document(document)));
    }
    store.dispatch(Action::Study(Study { tool: store.study.tool, ..Study::default() }));
}
