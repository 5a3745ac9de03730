//! What a caller may ask of a model reader, and all that it learns.

use serde::{Deserialize, Serialize};
use skipalign_core::{Tree, TreeError};

use super::{ModelError, ModelFormat};
use crate::TextError;

/// How to read a model. The default asks where a diagram has several pools.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ModelOptions {
    /// The pool of a diagram to read: its name, its id, or the name or id of its process.
    pub pool: Option<String>,
    /// The activities of a log. With no `pool`, the pool that has most of them is read.
    pub log_activities: Vec<String>,
}

impl ModelOptions {
    /// These options with the pool to read.
    pub fn with_pool(self, pool: Option<String>) -> Self {
        Self { pool, ..self }
    }

    /// These options with the activities to choose a pool by.
    pub fn with_log_activities(self, log_activities: Vec<String>) -> Self {
        Self { log_activities, ..self }
    }
}

/// A process of a BPMN diagram that has content, and that is not merely called by another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pool {
    /// The id of the process. As [`ModelOptions::pool`] it picks this pool.
    pub id: String,
    /// The id of the participant that draws it, if one does.
    pub participant: Option<String>,
    /// What to call it. It is never empty, and no other pool of the file has it.
    pub name: String,
    /// Its distinct activities, in the order of the file.
    pub activities: Vec<String>,
}

/// A tree, and how it came from its file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModelReading {
    /// The model.
    pub tree: Tree,
    /// The format that it was read from.
    pub format: ModelFormat,
    /// Whole sentences on what was chosen, copied or left out.
    pub notes: Vec<String>,
    /// The pools of a diagram. Other formats have none.
    pub pools: Vec<Pool>,
    /// The one of `pools` that was read.
    pub pool: Option<usize>,
    /// For each node of the tree, the ids of the tasks or transitions that it came from.
    ///
    /// Only the activity leaves of a net or diagram have any. Copies share an id.
    pub origins: Vec<Vec<String>>,
}

/// Why a file gives no tree, and where to look.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{error}")]
#[non_exhaustive]
pub struct ModelRefusal {
    /// The cause.
    pub error: ModelError,
    /// Whether this is a question, which one of `pools` as [`ModelOptions::pool`] answers.
    pub asks_for_pool: bool,
    /// The pools of a diagram, if it was read that far.
    pub pools: Vec<Pool>,
    /// The one of `pools` that was tried.
    pub pool: Option<usize>,
    /// The ids of the elements where the trouble is: tasks, events and gateways, or places and transitions.
    pub trouble: Box<[String]>,
}

impl ModelReading {
    pub(super) fn of_tree(tree: Tree, format: ModelFormat) -> Self {
        let origins = vec![vec![]; tree.node_count()];
        Self { tree, format, notes: vec![], pools: vec![], pool: None, origins }
    }
}

impl From<ModelError> for ModelRefusal {
    fn from(error: ModelError) -> Self {
        Self { error, asks_for_pool: false, pools: vec![], pool: None, trouble: Box::default() }
    }
}

impl From<TextError> for ModelRefusal {
    fn from(error: TextError) -> Self {
        ModelError::from(error).into()
    }
}

impl From<TreeError> for ModelRefusal {
    fn from(error: TreeError) -> Self {
        ModelError::from(error).into()
    }
}
