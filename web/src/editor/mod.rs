//! Editing the tree in its drawing.
