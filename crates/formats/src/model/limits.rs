//! Stops a reader at the limits of a tree, before it runs out of stack or memory.

use skipalign_core::{MAX_DEPTH, MAX_NODES, TreeError};

#[derive(Default)]
pub(super) struct NodeCounter {
    nodes: usize,
}

impl NodeCounter {
    /// Counts one more node, which lies `depth` steps below the root.
    pub fn add(&mut self, depth: usize) -> Result<(), TreeError> {
        self.nodes += 1;
        if depth > MAX_DEPTH {
            Err(TreeError::TooDeep)
        } else if self.nodes > MAX_NODES {
            Err(TreeError::TooManyNodes)
        } else {
            Ok(())
        }
    }
}
