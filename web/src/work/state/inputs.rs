//! The document, parsed.

use std::{rc::Rc, sync::Arc};

use skipalign_core::{Block, EventLog, Model, Tree};
use skipalign_diagram::OwnDiagram;
use skipalign_formats::{
    TextError,
    text::{Hint, parse_traces, parse_tree, traces_hint, tree_hint},
};

use super::{ChosenReading, Document};

/// What is aligned. While a text is invalid, its last good reading stays.
///
/// A part keeps its address as long as it keeps its value, so comparing two inputs is cheap.
#[derive(Clone, Debug)]
pub struct Inputs {
    pub model: Rc<Model>,
    /// The loaded log or the typed traces.
    pub log: Rc<EventLog>,
    pub model_error: Option<TextError>,
    pub traces_error: Option<TextError>,
    /// A likely typo in a text, whether or not that text can be read.
    pub model_hint: Option<Hint>,
    pub traces_hint: Option<Hint>,
    file: Option<Rc<FileModel>>,
}

/// What a model's file gives. It is kept, since typesetting a diagram is too slow for a keystroke.
#[derive(Debug)]
struct FileModel {
    chosen: ChosenReading,
    tree: Tree,
    diagram: Option<Arc<OwnDiagram>>,
}

impl FileModel {
    fn of(chosen: &ChosenReading) -> Option<Rc<Self>> {
        let tree = chosen.tree()?;
        let diagram = chosen.diagram(&tree).map(Arc::new);
        Some(Rc::new(Self { chosen: chosen.clone(), tree, diagram }))
    }
}

impl Default for Inputs {
    fn default() -> Self {
        let tree = Tree::new(&Block::Silent).expect("a silent step is a tree");
        Self {
            model: Rc::new(Model::with_unit_costs(tree)),
            log: Rc::default(),
            model_error: None,
            traces_error: None,
            model_hint: None,
            traces_hint: None,
            file: None,
        }
    }
}

impl Inputs {
    /// Whether the results belong to an earlier, valid text.
    pub fn is_stale(&self) -> bool {
        self.model_error.is_some() || self.traces_error.is_some()
    }

    /// Whether the model is that of its file, unedited.
    pub fn is_as_in_file(&self) -> bool {
        self.file.as_ref().is_some_and(|file| file.tree == *self.model.tree())
    }

    /// The drawing in the model's file, unless the model has been edited since.
    pub fn own_diagram(&self) -> Option<Arc<OwnDiagram>> {
        self.file.as_ref().filter(|_| self.is_as_in_file())?.diagram.clone()
    }

    pub(super) fn read(&mut self, document: &Document) {
        let (tree, error) = match parse_tree(&document.model_text) {
            Ok(tree) => (tree, None),
            Err(error) => (self.model.tree().clone(), Some(error)),
        };
        (self.model_error, self.model_hint) = (error, tree_hint(&document.model_text));
        if self.file.as_ref().map(|file| &file.chosen) != document.model_file.as_ref() {
            self.file = document.model_file.as_ref().and_then(FileModel::of);
        }
        let diagram = self
            .file
            .as_ref()
            .filter(|file| file.tree == tree)
            .and_then(|file| file.diagram.as_ref());
        let groups = diagram.map(|diagram| diagram.groups()).unwrap_or_default();
        // Costs are checked where they enter: in the cost table, and when stored work is opened.
        if let Ok(model) = Model::new(tree, (*document.costs).clone()) {
            replace_if_changed(&mut self.model, model.with_groups(groups));
        }
        (self.traces_error, self.traces_hint) = (None, None);
        if let Some(loaded) = document.active_log() {
            self.log = loaded.events.clone();
            return;
        }
        self.traces_hint = traces_hint(&document.traces_text, self.model.tree().activities());
        match parse_traces(&document.traces_text, self.model.tree().activities()) {
            Ok(log) => replace_if_changed(&mut self.log, log),
            Err(error) => self.traces_error = Some(error),
        }
    }
}

fn replace_if_changed<T: PartialEq>(place: &mut Rc<T>, value: T) {
    if **place != value {
        *place = Rc::new(value);
    }
}
