//! The document, parsed.

use std::rc::Rc;

use skipalign_core::{Block, EventLog, Model, Tree};
use skipalign_formats::{
    TextError,
    text::{parse_traces, parse_tree},
};

use super::Document;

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
}

impl Default for Inputs {
    fn default() -> Self {
        let tree = Tree::new(&Block::Silent).expect("a silent step is a tree");
        Self {
            model: Rc::new(Model::with_unit_costs(tree)),
            log: Rc::default(),
            model_error: None,
            traces_error: None,
        }
    }
}

impl Inputs {
    /// Whether the results belong to an earlier, valid text.
    pub fn is_stale(&self) -> bool {
        self.model_error.is_some() || self.traces_error.is_some()
    }

    pub(super) fn read(&mut self, document: &Document) {
        let (tree, error) = match parse_tree(&document.model_text) {
            Ok(tree) => (tree, None),
            Err(error) => (self.model.tree().clone(), Some(error)),
        };
        self.model_error = error;
        // Costs are checked where they enter: in the cost table, and when stored work is opened.
        if let Ok(model) = Model::new(tree, (*document.costs).clone()) {
            replace_if_changed(&mut self.model, model);
        }

        self.traces_error = None;
        if let Some(loaded) = document.active_log() {
            self.log = loaded.events.clone();
            return;
        }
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
