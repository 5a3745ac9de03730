//! Process models in the formats of other tools.

mod bpmn;
mod bpmn_writer;
mod ebi;
mod elements;
mod flow;
mod limits;
mod lines;
mod pnml;
mod prom;
mod ptml;
mod reading;
mod refusals;
mod sketch;
mod xml;

use skipalign_core::{Tree, TreeError};

use crate::text::{TextError, cited, parse_tree, starts_with_operator};
pub use bpmn::pool_for_log;
pub use bpmn_writer::{TooManyOrders, write_bpmn};
pub use pnml::write_pnml;
pub use ptml::write_ptml;
pub use reading::{ModelOptions, ModelReading, ModelRefusal, Pool};
pub use sketch::{NoSketch, read_sketch};
use xml::Document;

/// The most bytes of text that a model file may hold.
pub const MAX_MODEL_BYTES: usize = 64 << 20;

/// The formats that models are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum ModelFormat {
    /// What [`parse_tree`] reads.
    TreeText,
    /// The XML process trees of ProM and PM4Py.
    Ptml,
    /// Ebi's `.ptree`.
    Ebi,
    /// ProM's indented `.tree`.
    PromTree,
    /// A Petri net.
    Pnml,
    /// A BPMN 2.0 diagram.
    Bpmn,
}

impl ModelFormat {
    /// The format's name in prose.
    pub fn name(self) -> &'static str {
        match self {
            Self::TreeText => "tree text",
            Self::Ptml => "PTML",
            Self::Ebi => "Ebi process tree",
            Self::PromTree => "ProM process tree",
            Self::Pnml => "PNML",
            Self::Bpmn => "BPMN",
        }
    }

    /// The format of a file that starts with this text, if it looks like a model.
    pub fn of(start: &str) -> Option<Self> {
        let start = start.trim_start_matches('\u{feff}');
        if starts_with_operator(start) && !prom::starts_with_bracketed_label(start) {
            return Some(Self::TreeText);
        }
        if ebi::looks_like(start) {
            return Some(Self::Ebi);
        }
        if prom::looks_like(start) {
            return Some(Self::PromTree);
        }
        match xml::root_name(start)?.as_str() {
            "ptml" | "processTree" => Some(Self::Ptml),
            "pnml" => Some(Self::Pnml),
            "definitions" => Some(Self::Bpmn),
            _ => None,
        }
    }
}

/// Why a file gives no tree.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// The file is broken at a known place.
    #[error(transparent)]
    Invalid(#[from] TextError),
    /// The tree is past a limit.
    #[error(transparent)]
    Tree(#[from] TreeError),
    /// The file is longer than [`MAX_MODEL_BYTES`].
    #[error("the model file is larger than the limit of {} MB", MAX_MODEL_BYTES >> 20)]
    TooLarge,
    /// A net or diagram is well formed, but does not reduce to a tree.
    #[error("{reason}")]
    NoTree {
        /// What stands in the way, where, and what would help.
        reason: String,
        /// The names of the elements at fault.
        elements: Vec<String>,
    },
}

impl ModelError {
    fn no_tree(reason: impl Into<String>, mut elements: Vec<String>) -> Self {
        let mut seen = hashbrown::HashSet::new();
        elements.retain(|name| seen.insert(name.clone()));
        Self::NoTree { reason: reason.into(), elements }
    }
}

/// The first few names, for a message.
fn listed(names: &[String]) -> String {
    in_prose(&names.iter().map(|name| cited(name)).collect::<Vec<_>>())
}

/// The first few phrases, for a message: a, b and c.
fn in_prose(phrases: &[String]) -> String {
    const MOST: usize = 12;
    match phrases {
        _ if phrases.len() > MOST => {
            format!("{} and {} more", phrases[..MOST].join(", "), phrases.len() - MOST)
        }
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => phrases.concat(),
    }
}

/// A tree, and what a user should know about the file that it came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModelFile {
    /// The model.
    pub tree: Tree,
    /// The format that it was read from.
    pub format: ModelFormat,
    /// One sentence for each kind of content that the tree leaves out.
    pub warnings: Vec<String>,
}

/// Reads a model in any format, told by its content.
pub fn read_model(text: &str) -> Result<Tree, ModelError> {
    read_model_file(text).map(|file| file.tree)
}

/// Like [`read_model`], with the format and the warnings.
pub fn read_model_file(text: &str) -> Result<ModelFile, ModelError> {
    let reading =
        read_model_with(text, &ModelOptions::default()).map_err(|refusal| refusal.error)?;
    Ok(ModelFile { tree: reading.tree, format: reading.format, warnings: reading.notes })
}

/// Like [`read_model`], with a choice of pool, and with the way back from the tree to the file's elements.
pub fn read_model_with(text: &str, options: &ModelOptions) -> Result<ModelReading, ModelRefusal> {
    if text.len() > MAX_MODEL_BYTES {
        return Err(ModelError::TooLarge.into());
    }
    let text = text.trim_start_matches('\u{feff}');
    let mut notes = vec![];
    let format = match ModelFormat::of(text) {
        Some(format) => format,
        None if text.trim_start().starts_with('<') => return Err(other_xml(text).into()),
        None => ModelFormat::TreeText,
    };
    let of_tree = |tree| ModelReading::of_tree(tree, format);
    let mut reading = match format {
        ModelFormat::Bpmn => return bpmn::read(&Document::parse(text)?, options),
        ModelFormat::Pnml => pnml::read(&Document::parse(text)?)?,
        ModelFormat::Ptml => of_tree(Tree::new(&ptml::read(&Document::parse(text)?, &mut notes)?)?),
        ModelFormat::Ebi => of_tree(Tree::new(&ebi::read(text)?)?),
        ModelFormat::PromTree => of_tree(Tree::new(&prom::read(text)?)?),
        ModelFormat::TreeText => of_tree(parse_tree(text)?),
    };
    if options.pool.is_some() {
        notes.push("The given pool does not apply: only a BPMN diagram has pools.".into());
    }
    reading.notes.append(&mut notes);
    Ok(reading)
}

fn other_xml(text: &str) -> TextError {
    let message = match xml::root_name(text) {
        Some(root) if root.eq_ignore_ascii_case("html") => {
            "this is an HTML page, not a model".into()
        }
        Some(root) if root == "log" => "this is an XES event log, not a model".into(),
        Some(root) => format!("this XML file holds {}, and no PTML, PNML or BPMN", cited(&root)),
        None => "this is neither well-formed XML nor tree text".into(),
    };
    TextError::new(text, 0..0, message)
}
