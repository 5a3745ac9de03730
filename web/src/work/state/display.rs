//! How results are drawn. None of it changes a result.

use serde::{Deserialize, Serialize};
use skipalign_core::NodeId;
use skipalign_diagram::Layer;

/// What the model is drawn as. Links and reloads keep it, by these names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DrawingForm {
    #[default]
    Tree,
    Net,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Display {
    /// `None` until the user has chosen.
    pub(super) hide_silent: Option<bool>,
    /// What the log's heat map counts.
    pub layer: Layer,
    pub form: DrawingForm,
    /// The block at the caret in the model's text.
    pub caret: Option<NodeId>,
    /// Whether a narrow screen puts the figure above the text boxes, as it does for a link.
    pub is_answer_first: bool,
}

/// A change of the display.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Show {
    HideSilent(bool),
    Layer(Layer),
    Form(DrawingForm),
    Caret(Option<NodeId>),
    AnswerFirst,
}

impl Display {
    pub(super) fn change(&mut self, change: Show) {
        match change {
            Show::HideSilent(hide) => self.hide_silent = Some(hide),
            Show::Layer(layer) => self.layer = layer,
            Show::Form(form) => self.form = form,
            Show::Caret(block) => self.caret = block,
            Show::AnswerFirst => self.is_answer_first = true,
        }
    }
}
