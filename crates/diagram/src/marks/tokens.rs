//! The token game: where the tokens of the net lie after some moves, and what can fire next.

use skipalign_core::theory::Draft;
use skipalign_core::{Move, NodeId, Operator, Tree};

use super::{Marks, NodeMarks, Presence};

/// A place of the net, named by a block next to it.
///
/// Each place has one name: between two children of a sequence it is `Before` the later one, and
/// a place that a block shares with its parent has the parent's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NetPlace {
    Before(NodeId),
    After(NodeId),
}

impl NetPlace {
    pub(crate) fn block(self) -> NodeId {
        let (Self::Before(block) | Self::After(block)) = self;
        block
    }

    fn before(tree: &Tree, block: NodeId) -> Self {
        let Some(parent) = tree.parent(block) else { return Self::Before(block) };
        let first = tree.children(parent)[0];
        match (tree.operator(parent), block == first) {
            (Some(Operator::Choice), _) | (Some(Operator::Sequence), true) => {
                Self::before(tree, parent)
            }
            (Some(Operator::Loop), false) => Self::After(first),
            _ => Self::Before(block),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tokens {
    pub(crate) marked: Vec<NetPlace>,
    /// The leaves that can fire next, in block order.
    pub(crate) enabled: Vec<NodeId>,
}

impl Tokens {
    pub(crate) fn is_enabled(&self, leaf: NodeId) -> bool {
        self.enabled.binary_search(&leaf).is_ok()
    }
}

impl Marks {
    /// Adds the tokens of the net after `moves`, which begin a skip alignment or a classic one.
    ///
    /// The transitions that open and close parallel blocks and loops are no moves, so they fire by
    /// themselves: at once where there is no other way, and else with the next move. Moves that
    /// are no run of the tree give no tokens.
    pub fn with_tokens(mut self, tree: &Tree, moves: &[Move]) -> Self {
        let fired: Vec<NodeId> = moves.iter().filter_map(|step| step.node()).collect();
        let in_model: Vec<Move> = fired.iter().map(|&node| Move::Skip { node }).collect();
        let Ok(draft) = Draft::new(tree, &[""; 0], &in_model) else { return self };
        let mut enabled: Vec<NodeId> =
            draft.next_moves().into_iter().filter_map(Move::node).collect();
        enabled.sort_unstable();
        // A last loop could go on, but the game ends with the trace.
        if self.reads_whole_trace && draft.lacks().is_none() {
            enabled.clear();
        }
        let mut marked = vec![];
        let run = Run::after(tree, &fired, &enabled);
        if run.is_over(NodeId::ROOT) {
            marked.push(NetPlace::After(NodeId::ROOT));
        } else {
            run.collect(NodeId::ROOT, &mut marked);
        }

        // What has not run yet may still do so, and is not faded.
        if !enabled.is_empty() {
            let unfade = |own: &mut NodeMarks| own.presence = own.presence.max(Presence::Plain);
            self.nodes.iter_mut().for_each(unfade);
        }
        self.tokens = Some(Tokens { marked, enabled });
        self
    }
}

/// How far the present execution of each block has come.
struct Run<'a> {
    tree: &'a Tree,
    enabled: &'a [NodeId],
    /// By node.
    has_started: Vec<bool>,
    /// By node: the child that made the block's latest move.
    current: Vec<Option<NodeId>>,
}

impl<'a> Run<'a> {
    fn after(tree: &'a Tree, fired: &[NodeId], enabled: &'a [NodeId]) -> Self {
        let (has_started, current) =
            (vec![false; tree.node_count()], vec![None; tree.node_count()]);
        let mut run = Self { tree, enabled, has_started, current };
        for &node in fired {
            let mut path: Vec<NodeId> = [node].into_iter().chain(tree.ancestors(node)).collect();
            path.reverse();
            run.has_started[0] = true;
            for step in path.windows(2) {
                let (block, child) = (step[0], step[1]);
                let previous = run.current[block.index()].replace(child);
                // Each turn between do and redo begins a new execution.
                if tree.operator(block) == Some(Operator::Loop) && previous != Some(child) {
                    for inner in tree.subtree(child) {
                        (run.has_started[inner.index()], run.current[inner.index()]) =
                            (false, None);
                    }
                }
                run.has_started[child.index()] = true;
            }
        }
        run
    }

    fn is_over(&self, block: NodeId) -> bool {
        let next = self.enabled.get(self.enabled.partition_point(|&leaf| leaf < block));
        self.has_started[block.index()] && next.is_none_or(|&leaf| !self.tree.contains(block, leaf))
    }

    /// The tokens of a block that is not over.
    fn collect(&self, block: NodeId, marked: &mut Vec<NetPlace>) {
        let Some(current) = self.current[block.index()] else { return self.enter(block, marked) };
        let children = self.tree.children(block);
        match self.tree.operator(block) {
            Some(Operator::Sequence) if self.is_over(current) => {
                if let Some(&next) = children.iter().find(|&&child| child > current) {
                    self.enter(next, marked);
                }
            }
            Some(Operator::Loop) if self.is_over(current) && current == children[0] => {
                marked.push(NetPlace::After(current));
            }
            Some(Operator::Loop) if self.is_over(current) => self.enter(children[0], marked),
            Some(Operator::Sequence | Operator::Loop | Operator::Choice) => {
                self.collect(current, marked);
            }
            _ => {
                for &child in children {
                    if self.is_over(child) {
                        marked.push(NetPlace::After(child));
                    } else {
                        self.collect(child, marked);
                    }
                }
            }
        }
    }

    /// The tokens of a block that is about to start.
    fn enter(&self, block: NodeId, marked: &mut Vec<NetPlace>) {
        let children = self.tree.children(block);
        match self.tree.operator(block) {
            Some(Operator::Sequence | Operator::Loop) => self.enter(children[0], marked),
            Some(Operator::Parallel) => {
                for &child in children {
                    self.enter(child, marked);
                }
            }
            _ => marked.push(NetPlace::before(self.tree, block)),
        }
    }
}
