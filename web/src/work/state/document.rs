//! The user's work: what undo, storage and links carry.

use std::rc::Rc;

use skipalign_core::{Costs, EventLog, Tree};
use skipalign_formats::text::compact_tree_text;
use skipalign_teaching::ExerciseSet;

use super::ChosenReading;

const EXAMPLE_MODEL: &str = "->( X( tau, 'a' ), 'b',\n    X( 'd', 'e' ),\n    +( 'f', 'g', 'h' ) )";
const EXAMPLE_TRACES: &str = "a, c, g";
/// The letters that a line of the model's text box holds in a narrow sidebar.
const TEXT_WIDTH: usize = 44;

/// A tree as the page writes it into the model's text box.
pub fn model_text(tree: &Tree) -> String {
    compact_tree_text(tree, TEXT_WIDTH)
}

/// A log that came from a file or an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadedLog {
    pub name: Rc<str>,
    pub events: Rc<EventLog>,
}

/// Which traces are aligned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Typed,
    Log,
}

/// Everything that the user has typed, opened or set. A clone shares its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Document {
    pub model_text: Rc<str>,
    pub traces_text: Rc<str>,
    pub costs: Rc<Costs>,
    pub log: Option<LoadedLog>,
    pub source: Source,
    /// The diagram or net that the model was read from. It outlasts edits of the model.
    pub model_file: Option<ChosenReading>,
    /// The exercises that the user has set, or has been sent.
    pub exercises: Rc<ExerciseSet>,
}

/// One change of the document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// The model as the user has typed or edited it.
    Model(String),
    /// A model that takes the place of the user's, such as a mined or a new one.
    OtherModel(String),
    /// Takes the model from a reading of a file, or forgets the file.
    ModelFile(Option<ChosenReading>),
    Exercises(ExerciseSet),
    /// Also turns to the typed traces. A loaded log stays at hand.
    Traces(String),
    Costs(Costs),
    /// Loads a log and turns to it, or closes it.
    Log(Option<LoadedLog>),
    Source(Source),
    Document(Document),
}

impl Default for Document {
    fn default() -> Self {
        Self::typed(EXAMPLE_MODEL, EXAMPLE_TRACES)
    }
}

impl Document {
    /// A model and typed traces, at unit costs.
    pub fn typed(model_text: impl Into<Rc<str>>, traces_text: impl Into<Rc<str>>) -> Self {
        Self {
            model_text: model_text.into(),
            traces_text: traces_text.into(),
            costs: Rc::default(),
            log: None,
            source: Source::Typed,
            model_file: None,
            exercises: Rc::default(),
        }
    }

    /// The same work, turned to another log.
    pub fn with_log(&self, log: LoadedLog) -> Self {
        self.edited(Edit::Log(Some(log)))
    }

    /// The loaded log, unless the typed traces are aligned instead.
    pub fn active_log(&self) -> Option<&LoadedLog> {
        self.log.as_ref().filter(|_| self.source == Source::Log)
    }

    pub fn edited(&self, edit: Edit) -> Self {
        let same = self.clone();
        match edit {
            Edit::Model(text) => Self { model_text: text.into(), ..same },
            Edit::OtherModel(text) => Self { model_text: text.into(), model_file: None, ..same },
            Edit::ModelFile(model_file) => {
                let text = model_file.as_ref().and_then(ChosenReading::text);
                Self { model_text: text.unwrap_or(&self.model_text).clone(), model_file, ..same }
            }
            Edit::Exercises(set) => Self { exercises: Rc::new(set), ..same },
            Edit::Traces(text) => Self { traces_text: text.into(), source: Source::Typed, ..same },
            Edit::Costs(costs) => Self { costs: Rc::new(costs), ..same },
            Edit::Log(None) => Self { log: None, source: Source::Typed, ..same },
            Edit::Log(log) => Self { log, source: Source::Log, ..same },
            Edit::Source(source) => Self { source, ..same },
            Edit::Document(document) => document,
        }
    }
}
