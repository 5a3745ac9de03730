//! Blocks and moves in words. Labels stand as they are, so whoever prints them must escape them.

use skipalign_core::{Model, Move, NodeId, Operator, Tree};

/// A block's name grows by whole children until it is this long.
const NAME_LENGTH: usize = 24;
/// The most activities that a phrase lists.
const LISTED: usize = 3;

/// A block as short text: `b`, `τ`, `X(d,e)`, `+(f,->(…),…)`. A leaf's label is never cut.
pub fn block_name(tree: &Tree, block: NodeId) -> String {
    let mut name = String::new();
    write_name(&mut name, tree, block);
    name
}

fn write_name(name: &mut String, tree: &Tree, block: NodeId) {
    let Some(operator) = tree.operator(block) else {
        return name.push_str(tree.label(block).unwrap_or("τ"));
    };
    name.push_str(operator.notation());
    for (position, &child) in tree.children(block).iter().enumerate() {
        name.push(if position == 0 { '(' } else { ',' });
        if name.chars().count() >= NAME_LENGTH {
            name.push('…');
            break;
        }
        write_name(name, tree, child);
    }
    name.push(')');
}

/// A block within a sentence: `b`, `the choice of d or e`, `the loop over a, b and 4 more`.
pub fn block_phrase(tree: &Tree, block: NodeId) -> String {
    let Some(operator) = tree.operator(block) else {
        return tree.label(block).unwrap_or("a silent step").into();
    };
    let labels: Vec<&str> = tree.subtree(block).filter_map(|node| tree.label(node)).collect();
    let is_flat = tree.children(block).iter().all(|&child| tree.operator(child).is_none());
    let is_optional = tree.children(block).iter().any(|&child| tree.label(child).is_none());
    let (noun, link, last_link) = match operator {
        Operator::Choice if is_flat && is_optional && labels.len() == 1 => {
            return format!("the optional {}", labels[0]);
        }
        Operator::Choice if is_flat => ("choice", "of", "or"),
        Operator::InclusiveChoice if is_flat => ("inclusive choice", "of", "or"),
        Operator::Choice | Operator::InclusiveChoice => (operator.name(), "with", "and"),
        Operator::Sequence => ("sequence", "of", "and"),
        Operator::Loop => ("loop", "over", "and"),
        Operator::Parallel => ("parallel block", "of", "and"),
        Operator::Interleaved => ("interleaved block", "of", "and"),
    };
    let list = match &labels[..] {
        [] => "silent steps".into(),
        [only] => (*only).into(),
        [first @ .., last] if labels.len() <= LISTED => {
            format!("{} {last_link} {last}", first.join(", "))
        }
        _ => format!(
            "{} {last_link} {} more",
            labels[..LISTED - 1].join(", "),
            labels.len() + 1 - LISTED
        ),
    };
    format!("the {noun} {link} {list}")
}

/// A deviation as a sentence; `None` for a synchronous move or a silent skip.
pub fn sentence(model: &Model, trace: &[impl AsRef<str>], step: Move) -> Option<String> {
    let tree = model.tree();
    match step {
        Move::Log { event } => {
            let label = trace[event].as_ref();
            let is_known = tree.activity_id(label).is_some();
            Some(format!(
                "{label} {}.",
                if is_known { "does not fit here" } else { "is not in the model" }
            ))
        }
        Move::Skip { node } if model.skip_cost(node) > 0 => {
            let mut phrase = block_phrase(tree, node);
            if tree.operator(node).is_some() {
                phrase[..1].make_ascii_uppercase();
            }
            Some(format!("{phrase} was skipped."))
        }
        _ => None,
    }
}

/// An alignment's deviations in order, or that it has none.
pub fn sentences(model: &Model, trace: &[impl AsRef<str>], moves: &[Move]) -> Vec<String> {
    let deviations: Vec<_> =
        moves.iter().filter_map(|&step| sentence(model, trace, step)).collect();
    if deviations.is_empty() { vec!["The trace fits the model.".into()] } else { deviations }
}

/// A move's column in the two-row table: the log's cell and the model's. `None` is drawn as ≫.
pub fn cells(tree: &Tree, trace: &[impl AsRef<str>], step: Move) -> [Option<String>; 2] {
    let in_model = step.node().map(|node| match step {
        Move::Skip { .. } => format!("s({})", block_name(tree, node)),
        _ => block_name(tree, node),
    });
    [step.event().map(|event| trace[event].as_ref().into()), in_model]
}
