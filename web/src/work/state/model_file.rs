//! The diagram or net that the model was read from.
//!
//! Every pool is read when the file is opened, and the file's text is not kept. So a pool can be
//! changed at once, and stored work keeps its tree whatever a later release would make of the file.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use skipalign_core::Tree;
use skipalign_diagram::OwnDiagram;
use skipalign_formats::{model::Pool, text::parse_tree};
use skipalign_sketch::Sketch;

#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ModelFile {
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sketch: Option<Sketch>,
    /// Empty unless there are several.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pools: Vec<Pool>,
    /// One for each pool, or else one for the whole file.
    pub readings: Vec<Reading>,
}

#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reading {
    Tree {
        text: Rc<str>,
        /// By node: the ids of the elements that it came from.
        origins: Vec<Vec<String>>,
        notes: Vec<String>,
    },
    Refused {
        /// A whole sentence.
        cause: String,
        /// The ids of the elements at fault.
        trouble: Vec<String>,
    },
}

/// A file, and the reading of it that became the model.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChosenReading {
    pub file: Rc<ModelFile>,
    pub index: usize,
    /// Why it was chosen, unless the user chose it or there was no other.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<Rc<str>>,
}

impl ModelFile {
    /// The activities of all pools, by which typed traces are split before a pool is chosen.
    pub fn labels(&self) -> Vec<String> {
        let tree = |reading: &Reading| match reading {
            Reading::Tree { text, .. } => parse_tree(text).ok(),
            Reading::Refused { .. } => None,
        };
        self.readings.iter().filter_map(tree).flat_map(|tree| tree.activities().to_vec()).collect()
    }

    /// The id of the process that a reading is of, where there are others to fade.
    pub fn process(&self, index: usize) -> Option<&str> {
        self.pools.get(index).map(|pool| pool.id.as_str())
    }
}

impl ChosenReading {
    /// `None` if that reading gave no tree.
    pub fn new(file: &Rc<ModelFile>, index: usize) -> Option<Self> {
        Some(Self { file: file.clone(), index, reason: None })
            .filter(|chosen| chosen.text().is_some())
    }

    /// The model as the file has it. Only damaged stored work has none.
    pub fn text(&self) -> Option<&Rc<str>> {
        match self.file.readings.get(self.index)? {
            Reading::Tree { text, .. } => Some(text),
            Reading::Refused { .. } => None,
        }
    }

    pub fn notes(&self) -> Vec<&str> {
        let of_reading = match self.file.readings.get(self.index) {
            Some(Reading::Tree { notes, .. }) => notes.as_slice(),
            _ => &[],
        };
        self.reason.as_deref().into_iter().chain(of_reading.iter().map(String::as_str)).collect()
    }

    pub fn tree(&self) -> Option<Tree> {
        parse_tree(self.text()?).ok()
    }

    /// The file's drawing, linked to [`Self::tree`].
    pub(super) fn diagram(&self, tree: &Tree) -> Option<OwnDiagram> {
        let Reading::Tree { origins, .. } = self.file.readings.get(self.index)? else {
            return None;
        };
        Some(OwnDiagram::new(
            self.file.sketch.clone()?,
            tree,
            origins,
            self.file.process(self.index),
        ))
    }

    /// The error is a cause, in lower case.
    pub fn check(&self) -> Result<(), &'static str> {
        let ModelFile { sketch, pools, readings, .. } = &*self.file;
        let elements = sketch.as_ref().map_or(0, |sketch| sketch.shapes.len() + sketch.edges.len());
        if self.tree().is_none() || readings.len() != pools.len().max(1) {
            Err("its diagram is damaged: the chosen pool has no model")
        } else if elements > Sketch::MAX_ELEMENTS {
            Err("its diagram has too many elements")
        } else {
            Ok(())
        }
    }
}
