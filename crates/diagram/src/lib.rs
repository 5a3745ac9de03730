//! Diagrams of process trees.
