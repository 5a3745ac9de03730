//! One shape for the trees that come from nets. Skip moves depend on a tree's shape, so it must not
//! depend on the order of a file's elements or on how its tool routes tokens.

use skipalign_core::{Block, Operator};

/// The same language with same-operator nesting flattened, no loop directly in a loop's do, no
/// needless silent step, and unordered children by their least label.
pub(super) fn canonical(block: Block) -> Block {
    match block {
        Block::Operator(operator, children) => {
            combine(operator, children.into_iter().map(canonical).collect())
        }
        leaf => leaf,
    }
}

/// The canonical block over canonical children.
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
    let mut redos = children.split_off(1);
    let mut inner = operands(Operator::Loop, children.remove(0));
    redos.extend(inner.drain(1..));
    let body = inner.remove(0);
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
        Block::Operator(Operator::Loop, children) => can_be_empty(&children[0]),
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
