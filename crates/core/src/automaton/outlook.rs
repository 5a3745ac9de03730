//! What the rest of a run can and must do. The search makes its estimate from this.

use alloc::{vec, vec::Vec};

use super::step::branches;
use crate::{ActivityId, Model, NodeId, NodeKind, Operator};

/// How many of a model's activities the estimate looks at. Leaving one out only lowers it.
pub(crate) const WATCHED: usize = u64::BITS as usize;

/// The activity as a set, which is empty if it is not watched.
pub(crate) fn activity_set(activity: ActivityId) -> u64 {
    1_u64.checked_shl(activity.0).unwrap_or(0)
}

/// Sets of activities, over all ways to end a run.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Outlook {
    /// Those that can occur.
    pub possible: u64,
    /// Those that can occur more than once.
    pub repeatable: u64,
    /// Those that occur however the run goes on.
    pub required: u64,
    /// The cost of ending with skips alone.
    pub finish_cost: u64,
}

impl Outlook {
    fn and(self, other: Self) -> Self {
        Self {
            possible: self.possible | other.possible,
            repeatable: self.repeatable | other.repeatable | (self.possible & other.possible),
            required: self.required | other.required,
            finish_cost: self.finish_cost + other.finish_cost,
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            possible: self.possible | other.possible,
            repeatable: self.repeatable | other.repeatable,
            required: self.required & other.required,
            finish_cost: self.finish_cost.min(other.finish_cost),
        }
    }

    fn optional(self) -> Self {
        self.or(Self::default())
    }

    fn repeated(self) -> Self {
        Self { repeatable: self.possible, ..self.optional() }
    }
}

/// The outlooks that depend on the tree alone, by node.
#[derive(Clone, Debug)]
pub(super) struct Outlooks {
    /// Of one whole execution.
    whole: Vec<Outlook>,
    /// Of what a sequence or loop does after this child.
    after: Vec<Outlook>,
}

impl Outlooks {
    pub fn new(model: &Model) -> Self {
        let tree = model.tree();
        let mut whole = vec![Outlook::default(); tree.node_count()];
        let mut after = whole.clone();
        for node in tree.nodes().rev() {
            let children = tree.children(node);
            let outlooks = children.iter().map(|child| whole[child.index()]);
            let all = outlooks.clone().fold(Outlook::default(), Outlook::and);
            let one = outlooks.reduce(Outlook::or).unwrap_or_default();
            whole[node.index()] = match tree.kind(node) {
                NodeKind::Silent => Outlook::default(),
                NodeKind::Activity(activity) => {
                    let (set, finish_cost) = (activity_set(activity), model.skip_cost(node));
                    Outlook { possible: set, repeatable: 0, required: set, finish_cost }
                }
                NodeKind::Operator(Operator::Sequence) => {
                    for pair in children.windows(2).rev() {
                        after[pair[0].index()] = whole[pair[1].index()].and(after[pair[1].index()]);
                    }
                    all
                }
                NodeKind::Operator(Operator::Loop) => {
                    let whole_loop = whole[children[0].index()].and(all.repeated());
                    after[children[0].index()] = all.repeated();
                    after[children[1].index()] = whole_loop;
                    whole_loop
                }
                NodeKind::Operator(Operator::Choice) => one,
                NodeKind::Operator(Operator::InclusiveChoice) => {
                    Outlook { repeatable: all.repeatable, ..one }
                }
                NodeKind::Operator(Operator::Parallel | Operator::Interleaved) => all,
            };
        }
        Self { whole, after }
    }

    /// The outlook of `block` with these done blocks. Adds the nodes it looks at to `visited`.
    pub fn of(
        &self,
        model: &Model,
        block: NodeId,
        done: &[NodeId],
        visited: &mut usize,
    ) -> Outlook {
        *visited += 1;
        let tree = model.tree();
        let Some(&first) = done.first() else { return self.whole[block.index()] };
        match tree.operator(block) {
            _ if first == block => Outlook::default(),
            Some(Operator::Sequence | Operator::Choice | Operator::Loop) => {
                let running = tree.children(block)[tree.child_position(block, first)];
                self.of(model, running, done, visited).and(self.after[running.index()])
            }
            operator => {
                branches(tree, block, done).fold(Outlook::default(), |sum, (child, done)| {
                    let outlook = self.of(model, child, done, visited);
                    let is_optional =
                        operator == Some(Operator::InclusiveChoice) && done.is_empty();
                    sum.and(if is_optional { outlook.optional() } else { outlook })
                })
            }
        }
    }
}
