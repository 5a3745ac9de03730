//! The small edits that let a model allow more. Each keeps every run.

use alloc::{string::String, vec, vec::Vec};

use crate::{Block, NodeId, Operator, Tree, TreeError};

/// A place between two steps of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Gap {
    /// Just before a block starts.
    Before(NodeId),
    /// Just after a block ends.
    After(NodeId),
}

impl Gap {
    /// The block that the gap is told by.
    pub fn node(self) -> NodeId {
        let (Self::Before(node) | Self::After(node)) = self;
        node
    }
}

/// An edit after which the model has all its runs, and more.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relaxation {
    /// Lets a block be left out.
    MakeOptional(NodeId),
    /// Lets each leaf with this label repeat.
    Repeat(String),
    /// Adds an optional activity.
    Add {
        /// Its label.
        activity: String,
        /// Where it may occur.
        gap: Gap,
        /// Whether it may occur there more than once.
        repeats: bool,
    },
    /// Takes an activity out of a block, and runs it beside that block.
    FreeOrder {
        /// Its label.
        activity: String,
        /// The block during which it may then occur at any time.
        within: NodeId,
    },
}

impl Relaxation {
    /// The tree after this edit. The other blocks keep their shape, and an edit of a node that the
    /// tree lacks changes nothing.
    pub fn apply(&self, tree: &Tree) -> Result<Tree, TreeError> {
        Tree::new(&self.rebuild(tree, NodeId::ROOT))
    }

    fn rebuild(&self, tree: &Tree, node: NodeId) -> Block {
        let unchanged = || tree.to_block(node);
        match *self {
            Self::MakeOptional(block) if block == node => optional(unchanged()),
            Self::Repeat(ref activity) if tree.label(node) == Some(activity) => {
                Times { is_optional: false, repeats: true }.of(activity)
            }
            Self::Add { ref activity, gap, repeats } if gap.node() == node => {
                let added = Times { is_optional: true, repeats }.of(activity);
                let steps = match gap {
                    Gap::Before(_) => [added, unchanged()],
                    Gap::After(_) => [unchanged(), added],
                };
                joined(Operator::Sequence, steps)
            }
            Self::FreeOrder { ref activity, within } if within == node => {
                let (least, most) = occurrences(tree, node, activity);
                let freed = Times { is_optional: least == 0, repeats: most > 1 }.of(activity);
                joined(Operator::Parallel, [without(tree, node, activity), freed])
            }
            _ => {
                let Some(operator) = tree.operator(node) else { return unchanged() };
                let mut children = vec![];
                for &child in tree.children(node) {
                    match self.rebuild(tree, child) {
                        // A new operator merges with a parent of its kind.
                        Block::Operator(new, parts)
                            if new == operator
                                && new != Operator::Loop
                                && tree.operator(child) != Some(new) =>
                        {
                            children.extend(parts);
                        }
                        block => children.push(block),
                    }
                }
                Block::Operator(operator, children)
            }
        }
    }
}

/// How often an activity may occur.
#[derive(Clone, Copy)]
struct Times {
    is_optional: bool,
    repeats: bool,
}

impl Times {
    fn of(self, activity: &str) -> Block {
        let once = Block::activity(activity);
        let steps = if self.repeats {
            Block::Operator(Operator::Loop, vec![once, Block::Silent])
        } else {
            once
        };
        if self.is_optional { optional(steps) } else { steps }
    }
}

fn optional(block: Block) -> Block {
    joined(Operator::Choice, [Block::Silent, block])
}

/// The blocks under one operator, with no level of that operator between.
fn joined(operator: Operator, blocks: [Block; 2]) -> Block {
    let parts = blocks.into_iter().flat_map(|block| match block {
        Block::Operator(inner, parts) if inner == operator => parts,
        block => vec![block],
    });
    Block::Operator(operator, parts.collect())
}

/// The least and the most times that a run of the block has the activity. `u32::MAX` is no bound.
fn occurrences(tree: &Tree, block: NodeId, activity: &str) -> (u32, u32) {
    let Some(operator) = tree.operator(block) else {
        let once = u32::from(tree.label(block) == Some(activity));
        return (once, once);
    };
    let (leasts, mosts): (Vec<u32>, Vec<u32>) =
        tree.children(block).iter().map(|&child| occurrences(tree, child, activity)).unzip();
    let sum = |counts: &[u32]| counts.iter().copied().fold(0, u32::saturating_add);
    let least_of_one = leasts.iter().copied().min().unwrap_or(0);
    match operator {
        Operator::Sequence | Operator::Parallel | Operator::Interleaved => {
            (sum(&leasts), sum(&mosts))
        }
        Operator::Choice => (least_of_one, mosts.iter().copied().max().unwrap_or(0)),
        Operator::InclusiveChoice => (least_of_one, sum(&mosts)),
        Operator::Loop => (leasts[0], sum(&mosts).saturating_mul(u32::MAX)),
    }
}

/// The block with the activity made silent, less the silent steps that this leaves without a use.
fn without(tree: &Tree, block: NodeId, activity: &str) -> Block {
    let labels = || tree.subtree(block).filter_map(|node| tree.label(node));
    if labels().all(|label| label != activity) {
        return tree.to_block(block);
    }
    let Some(operator) = tree.operator(block).filter(|_| labels().any(|label| label != activity))
    else {
        return Block::Silent;
    };
    let mut children: Vec<Block> =
        tree.children(block).iter().map(|&child| without(tree, child, activity)).collect();
    match operator {
        Operator::Sequence | Operator::Parallel | Operator::Interleaved => {
            children.retain(|child| *child != Block::Silent);
        }
        Operator::Choice | Operator::InclusiveChoice => {
            let mut has_silent = false;
            children.retain(|child| {
                *child != Block::Silent || !core::mem::replace(&mut has_silent, true)
            });
        }
        Operator::Loop => {}
    }
    match <[Block; 1]>::try_from(children) {
        Ok([only]) => only,
        Err(children) => Block::Operator(operator, children),
    }
}
