//! Drawings and controls that several features share.

pub mod strip;
pub mod tree_view;
pub mod widgets;
