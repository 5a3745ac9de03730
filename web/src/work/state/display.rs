//! How results are drawn. None of it changes a result.

use serde::{Deserialize, Serialize};
use skipalign_core::NodeId;
use skipalign_diagram::Notation;

/// What the model is drawn as. Links and reloads keep it, by these names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DrawingForm {
    #[default]
    Tree,
    Net,
    Bpmn,
    /// As in the model's file. Without such a drawing, it is the tree.
    Own,
}

impl DrawingForm {
    /// For a model that has no drawing of its own.
    pub fn notation(self) -> Notation {
        match self {
            Self::Net => Notation::Net,
            Self::Bpmn => Notation::Bpmn,
            Self::Tree | Self::Own => Notation::Tree,
        }
    }
}

/// What the view of the whole log ranks, and marks on the model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ranking {
    #[default]
    Findings,
    Missing,
    Logged,
    Silent,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Display {
    /// `None` until the user has chosen.
    pub(super) hide_silent: Option<bool>,
    pub ranking: Ranking,
    /// Whether the drawing is open for editing.
    pub is_editing: bool,
    pub form: DrawingForm,
    /// The block at the caret in the model's text.
    pub caret: Option<NodeId>,
    /// Whether a narrow screen puts the figure above the text boxes, as it does for a link or a log.
    pub is_answer_first: bool,
}

/// A change of the display.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Show {
    HideSilent(bool),
    Ranking(Ranking),
    Editing(bool),
    Form(DrawingForm),
    Caret(Option<NodeId>),
    AnswerFirst,
}

impl Display {
    pub(super) fn change(&mut self, change: Show) {
        match change {
            Show::HideSilent(hide) => self.hide_silent = Some(hide),
            Show::Ranking(ranking) => self.ranking = ranking,
            Show::Editing(is_on) => self.is_editing = is_on,
            Show::Form(form) => self.form = form,
            Show::Caret(block) => self.caret = block,
            Show::AnswerFirst => self.is_answer_first = true,
        }
    }
}
