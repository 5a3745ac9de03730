//! How results are drawn. None of it changes a result.

use skipalign_diagram::{Layer, ViewOptions};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Display {
    /// `None` until the user has chosen.
    pub(super) hide_silent: Option<bool>,
    /// What the log's heat map counts.
    pub layer: Layer,
    /// As the tree is drawn, so that an export looks the same.
    pub drawing: ViewOptions,
}

/// A change of the display.
#[derive(Clone, Debug, PartialEq)]
pub enum Show {
    HideSilent(bool),
    Layer(Layer),
    Drawing(ViewOptions),
}

impl Display {
    pub(super) fn change(&mut self, change: Show) {
        match change {
            Show::HideSilent(hide) => self.hide_silent = Some(hide),
            Show::Layer(layer) => self.layer = layer,
            Show::Drawing(options) => self.drawing = options,
        }
    }
}
