//! The page's state and its one reducer.

mod display;
mod document;
mod inputs;
mod model_file;
mod notice;
mod provenance;
mod selection;
mod study;
#[cfg(test)]
mod tests;

use std::{mem, rc::Rc};

use serde::{Deserialize, Serialize};
use skipalign_core::{Budget, edit::History};
use yew::prelude::*;

pub use display::{Display, DrawingForm, Ranking, Show};
pub use document::{Document, Edit, LoadedLog, Source, model_text};
pub use inputs::Inputs;
pub use model_file::{ChosenReading, ModelFile, Reading};
pub use notice::{Notice, Severity};
pub use provenance::Provenance;
pub use selection::{Filter, Select, Selection, View, Wanted, opposite};
pub use study::{Attempt, ListPlace, Study, Task, Tool};

const MOST_NOTICES: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Tab {
    #[default]
    Explore,
    Learn,
}

#[derive(Clone, Debug)]
pub struct State {
    pub document: Document,
    pub provenance: Provenance,
    pub inputs: Inputs,
    pub selection: Selection,
    pub display: Display,
    pub budget: Budget,
    pub tab: Tab,
    pub presenting: bool,
    /// Whether this is only a figure in a frame of another page.
    pub is_embedded: bool,
    pub study: Study,
    /// The text of the model that was last mined unasked, for a log that came without one.
    mined_model: Option<Rc<str>>,
    /// Each with a number of its own.
    pub notices: Vec<(u64, Notice)>,
    history: History<Draft>,
    /// What was open before the first lesson took its place.
    interrupted: Option<Draft>,
    gesture: Option<&'static str>,
    revision: u64,
}

type Draft = (Document, Provenance);

#[derive(Clone, Debug)]
pub enum Action {
    /// One step to undo.
    Edit(Edit),
    /// Edits that follow each other under one name are one step to undo.
    Gesture(&'static str, Edit),
    EndGesture,
    /// Takes up stored work, with nothing to undo.
    Restore(Document),
    /// The work that was taken up holds edits from before a reload.
    RestoreEdited,
    Undo,
    Redo,
    Select(Select),
    Show(Show),
    Budget(Budget),
    Tab(Tab),
    Present(bool),
    /// Turns to a tool of the Learn tab.
    Tool(Tool),
    /// Turns to a lesson with its example.
    Lesson(Study, Document),
    /// Returns to the work that the lessons interrupted.
    LeaveLessons,
    /// Takes up a place in the Learn tab, and leaves the document alone.
    Study(Study),
    Attempt(Attempt),
    /// The open model was mined unasked.
    Mined,
    Notify(Notice),
    Dismiss(u64),
}

/// The state and the way to change it. It always reads the newest state, also in a callback.
pub type Store = UseReducerHandle<State>;

#[hook]
pub fn use_store() -> Store {
    use_context().expect("the app provides the store")
}

impl Default for State {
    fn default() -> Self {
        let document = Document::default();
        let mut inputs = Inputs::default();
        inputs.read(&document);
        Self {
            document,
            provenance: Provenance::default(),
            inputs,
            selection: Selection::default(),
            display: Display::default(),
            budget: Budget::DEFAULT,
            tab: Tab::Explore,
            presenting: false,
            is_embedded: false,
            study: Study::default(),
            mined_model: None,
            notices: vec![],
            history: History::default(),
            interrupted: None,
            gesture: None,
            revision: 0,
        }
    }
}

/// There is one line of states, so their numbers tell them apart.
impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        self.revision == other.revision
    }
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = Rc::unwrap_or_clone(self);
        state.apply(action);
        Rc::new(state)
    }
}

impl State {
    pub fn embedded(document: Document) -> Self {
        let mut state = Self { is_embedded: true, ..Self::default() };
        state.show(document, true);
        state
    }

    /// Whether the open model is the one that was mined unasked.
    pub fn is_mined(&self) -> bool {
        self.mined_model.as_ref() == Some(&self.document.model_text)
    }

    pub fn is_in_lesson(&self) -> bool {
        self.study.lesson.is_some()
    }

    /// The work that comes back when the lessons are left.
    pub fn interrupted_work(&self) -> Option<&Document> {
        self.interrupted.as_ref().map(|(document, _)| document)
    }

    /// The selected variant's trace, unless there are no traces.
    pub fn trace(&self) -> Option<Vec<&str>> {
        let log = &self.inputs.log;
        log.variants.get(self.selection.variant).map(|variant| log.trace(variant))
    }

    /// Whether the strip leaves out silent skips. On real logs they would crowd out the rest.
    pub fn hides_silent(&self) -> bool {
        self.display.hide_silent.unwrap_or(self.document.active_log().is_some())
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    fn apply(&mut self, action: Action) {
        self.revision += 1;
        match action {
            Action::Edit(edit) => self.edit(edit, None),
            Action::Gesture(name, edit) => self.edit(edit, Some(name)),
            Action::EndGesture => self.gesture = None,
            Action::Restore(document) => self.show(document, true),
            Action::RestoreEdited => self.provenance = self.provenance.edited(),
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Select(change) => {
                let before = self.selection.clone();
                self.selection.change(change, &self.inputs);
                if self.selection.variant != before.variant {
                    self.study.forget_own_attempts();
                } else if self.selection != (Selection { view: self.selection.view, ..before }) {
                    self.study.forget_shown_alignment();
                }
            }
            Action::Show(change) => self.display.change(change),
            Action::Budget(budget) => self.budget = budget,
            Action::Tab(tab) => self.tab = tab,
            Action::Present(presenting) => self.presenting = presenting,
            Action::Tool(tool) => (self.tab, self.study.tool) = (Tab::Learn, tool),
            Action::Lesson(study, example) => {
                let interrupted = self.interrupted.take().unwrap_or_else(|| self.draft());
                let study = study.after(&mut self.study);
                self.edit(Edit::Document(example), None);
                (self.tab, self.study, self.interrupted) = (Tab::Learn, study, Some(interrupted));
            }
            Action::LeaveLessons => {
                let mut work = self.interrupted_work().unwrap_or(&self.document).clone();
                if !self.document.exercises.exercises.is_empty() {
                    work.exercises = self.document.exercises.clone();
                }
                self.edit(Edit::Document(work), None);
            }
            Action::Study(study) => self.study = study,
            Action::Attempt(attempt) => {
                self.tab = Tab::Learn;
                self.study.change(attempt);
            }
            Action::Mined => self.mined_model = Some(self.document.model_text.clone()),
            Action::Notify(notice) => {
                self.notices.retain(|(_, shown)| shown.topic != notice.topic);
                self.notices.push((self.revision, notice));
                if self.notices.len() > MOST_NOTICES {
                    self.notices.remove(0);
                }
            }
            Action::Dismiss(number) => self.notices.retain(|(shown, _)| *shown != number),
        }
    }

    fn draft(&self) -> Draft {
        (self.document.clone(), self.provenance)
    }

    fn edit(&mut self, edit: Edit, gesture: Option<&'static str>) {
        let (opens, replaces) = (matches!(edit, Edit::Document(_)), edit.replaces());
        let document = self.document.edited(edit);
        let is_change = document != self.document;
        // A lesson asks for edits of its example. Outside Learn they make it the user's own work.
        if opens || (is_change && self.is_in_lesson() && (replaces || self.tab != Tab::Learn)) {
            self.end_lessons();
        }
        if !is_change {
            return;
        }
        let earlier_gesture = mem::replace(&mut self.gesture, gesture);
        if gesture.is_none() || gesture != earlier_gesture {
            self.history.record(self.draft());
        }
        self.provenance = if replaces {
            self.provenance.replaced(&self.document, &document, self.revision)
        } else {
            self.provenance.edited()
        };
        self.show(document, opens);
    }

    fn end_lessons(&mut self) {
        self.study.end_lessons();
        self.interrupted = None;
    }

    fn travel(&mut self, step: fn(&mut History<Draft>, Draft) -> Option<Draft>) {
        self.gesture = None;
        let now = self.draft();
        let Some((document, provenance)) = step(&mut self.history, now) else { return };
        if self.interrupted.as_ref().is_some_and(|(_, before)| provenance.piece <= before.piece) {
            self.end_lessons();
        }
        self.provenance = provenance;
        self.show(document, false);
    }

    fn show(&mut self, document: Document, opens: bool) {
        let opens = opens || document.active_log() != self.document.active_log();
        let before = self.inputs.clone();
        self.inputs.read(&document);
        if before.model != self.inputs.model || !Rc::ptr_eq(&before.log, &self.inputs.log) {
            self.study.forget_own_attempts();
        }
        if document.exercises != self.document.exercises {
            self.study.forget_set_answers();
        }
        // A file's own drawing is the first view of its model, also when undo brings it back.
        let has_new_drawing =
            before.own_diagram().is_none() || document.model_file != self.document.model_file;
        if has_new_drawing && self.inputs.own_diagram().is_some() {
            self.display.form = DrawingForm::Own;
        }
        self.document = document;
        if opens {
            self.display.is_editing = false;
            self.selection = Selection::opening(&self.inputs.log);
            self.budget = Budget::DEFAULT;
        } else {
            self.selection.follow(&before, &self.inputs);
        }
    }
}
