//! Drawings and controls that several features share.

pub mod model_view;
pub mod stage;
pub mod strip;
pub mod tree_view;
pub mod widgets;
