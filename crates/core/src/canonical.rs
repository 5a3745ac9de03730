//! One shape for trees that nobody drew: those reduced from a net or mined from a log. Skip moves
//! depend on the shape, so it must not depend on accidents such as the order of a file's elements.

use alloc::{string::String, vec, vec::Vec};

use crate::{Block, Operator};

impl Block {
    /// The canonical block with the language of `operator` over `children`, which should be
    /// canonical themselves: same-operator nesting flattened, no loop directly in a loop's do, no
    /// needless silent step, and unordered children by their least label.
    ///
    /// ```
    /// use skipalign_core::{Block, Operator::Parallel};
    ///
    /// let [a, b, c] = ["a", "b", "c"].map(Block::activity);
    /// let inner = Block::canonical(Parallel, vec![c.clone(), Block::Silent, a.clone()]);
    /// let outer = Block::canonical(Parallel, vec![b.clone(), inner]);
    /// assert_eq!(outer, Block::Operator(Parallel, vec![a, b, c]));
    /// ```
    pub fn canonical(operator: Operator, children: Vec<Self>) -> Self {
        combine(operator, children)
    }
}

fn combine(operator: Operator, children: Vec<Block>) -> Block {
    if operator == Operator::Loop {
        return combine_loop(children);
    }
    let mut children: Vec<Block> =
        children.into_iter().flat_map(|child| operands(operator, child)).collect();
    let had_silent = children.contains(&Block::Silent);
    children.retain(|child| *child != Block::Silent);
    if had_silent && !children.iter().any(can_be_empty) {
        match operator {
            Operator::Choice => children.push(Block::Silent),
            Operator::InclusiveChoice => {
                return combine(Operator::Choice, vec![Block::Silent, combine(operator, children)]);
            }
            _ => {}
        }
    }
    if operator != Operator::Sequence {
        children.sort();
        children.sort_by_cached_key(|child| least_label(child).map(String::from));
    }
    if children.len() > 1 {
        return Block::Operator(operator, children);
    }
    children.pop().unwrap_or(Block::Silent)
}

fn combine_loop(mut children: Vec<Block>) -> Block {
    if children.len() == 1 {
        children.push(Block::Silent);
    }
    let mut redos = children.split_off(children.len().min(1));
    let mut inner = children.into_iter().flat_map(|body| operands(Operator::Loop, body));
    let body = inner.next().unwrap_or(Block::Silent);
    redos.extend(inner);
    if body == Block::Silent {
        // Such a loop may run no round at all, so an empty round adds nothing.
        redos = redos.into_iter().flat_map(|redo| operands(Operator::Choice, redo)).collect();
        redos.retain(|redo| *redo != Block::Silent);
        if redos.is_empty() {
            return Block::Silent;
        }
    }
    Block::Operator(Operator::Loop, vec![body, combine(Operator::Choice, redos)])
}

/// The children of a block with this operator, or else the block alone.
fn operands(operator: Operator, block: Block) -> Vec<Block> {
    match block {
        Block::Operator(inner, children) if inner == operator => children,
        other => vec![other],
    }
}

fn can_be_empty(block: &Block) -> bool {
    match block {
        Block::Silent => true,
        Block::Activity(_) => false,
        Block::Operator(Operator::Loop, children) => children.first().is_none_or(can_be_empty),
        Block::Operator(Operator::Choice | Operator::InclusiveChoice, children) => {
            children.iter().any(can_be_empty)
        }
        Block::Operator(_, children) => children.iter().all(can_be_empty),
    }
}

fn least_label(block: &Block) -> Option<&str> {
    match block {
        Block::Silent => None,
        Block::Activity(label) => Some(label),
        Block::Operator(_, children) => children.iter().filter_map(least_label).min(),
    }
}
