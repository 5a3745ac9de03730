//! From PTML to a tree.

use skipalign_core::{Block, Operator};

use super::{SPELT_OUT, order_count, orders};
use crate::input::limits::MAX_LABEL_BYTES;
use crate::model::limits::NodeCounter;
use crate::model::listed;
use crate::model::prom::loop_with_exit;
use crate::model::xml::{ById, Document, Element};
use crate::text::{TextError, cited, normalize_label};

struct Node<'a> {
    element: Element<'a>,
    children: Vec<usize>,
    on_path: bool,
    reached: bool,
}

pub(in crate::model) fn read(
    document: &Document,
    warnings: &mut Vec<String>,
) -> Result<Block, TextError> {
    let root = document.root();
    let tree = if root.name() == "ptml" { root.child("processTree") } else { Some(root) };
    let tree = tree.ok_or_else(|| root.error("this PTML file holds no processTree"))?;
    if root.name() == "ptml" && root.children_named("processTree").count() > 1 {
        warnings.push("The file holds several trees. Only the first was read.".into());
    }

    let mut nodes: Vec<Node> = vec![];
    let mut ids = ById::new();
    for element in tree.children().filter(|child| child.name() != "parentsNode") {
        // PM4Py writes a leaf that stands in two places twice.
        let earlier = ids.get(element).map(|index: usize| nodes[index].element);
        let is_repeat = earlier.is_some_and(|earlier| {
            operator(element).is_none()
                && (earlier.name(), earlier.attribute("name"))
                    == (element.name(), element.attribute("name"))
        });
        if element.attribute("id").is_some() && !is_repeat {
            ids.insert(element, nodes.len())?;
            nodes.push(Node { element, children: vec![], on_path: false, reached: false });
        }
    }
    if nodes.is_empty() {
        return Err(tree.error("the tree is empty"));
    }
    for edge in tree.children_named("parentsNode") {
        nodes[ids.referred(edge, "sourceId")?].children.push(ids.referred(edge, "targetId")?);
    }

    let block = build(&mut nodes, ids.referred(tree, "root")?, 0, &mut NodeCounter::default())?;
    let loose = nodes.iter().filter(|node| !node.reached && node.element.name() == "manualTask");
    let loose: Vec<String> =
        loose.filter_map(|node| node.element.attribute("name")).map(Into::into).collect();
    if !loose.is_empty() {
        warnings
            .push(format!("Left out, as no edge leads there from the root: {}.", listed(&loose)));
    }
    Ok(block)
}

fn build(
    nodes: &mut [Node],
    index: usize,
    depth: usize,
    counter: &mut NodeCounter,
) -> Result<Block, TextError> {
    let element = nodes[index].element;
    if nodes[index].on_path {
        return Err(element.error("this node lies inside itself"));
    }
    counter.add(depth).map_err(|error| element.error(error.to_string()))?;
    (nodes[index].on_path, nodes[index].reached) = (true, true);
    let mut children = vec![];
    for child in nodes[index].children.clone() {
        // A loop's silent exit is no node of the tree, and must not count against the limit.
        let is_exit = children.len() == 2 && operator(element) == Some(Operator::Loop);
        let silent_exit = is_exit && nodes[child].element.name() == "automaticTask";
        children.push(if silent_exit {
            Block::Silent
        } else {
            build(nodes, child, depth + 1, counter)?
        });
    }
    nodes[index].on_path = false;
    block(element, children)
}

fn operator(element: Element) -> Option<Operator> {
    Some(match element.name() {
        "sequence" => Operator::Sequence,
        "xor" | "def" => Operator::Choice,
        "and" => Operator::Parallel,
        "xorLoop" | "defLoop" => Operator::Loop,
        "or" => Operator::InclusiveChoice,
        "interleaved" => Operator::Interleaved,
        _ => return None,
    })
}

fn block(element: Element, children: Vec<Block>) -> Result<Block, TextError> {
    let name = element.name();
    let problem = match (operator(element), children.len()) {
        (Some(_), 0) => format!("this {name} has no child"),
        (Some(Operator::Loop), _) => return loop_with_exit(children).map_err(|e| element.error(e)),
        (Some(Operator::Choice), _) if element.attribute("name") == Some(SPELT_OUT) => {
            return Ok(
                interleaved(&children).unwrap_or(Block::Operator(Operator::Choice, children))
            );
        }
        (Some(operator), _) => return Ok(Block::Operator(operator, children)),
        (None, _) if !matches!(name, "manualTask" | "automaticTask") => {
            format!("{} is an unknown operator", cited(name))
        }
        (None, 1..) => format!("this {name} has children, but only an operator can"),
        (None, _) if name == "automaticTask" => return Ok(Block::Silent),
        (None, _) => match normalize_label(element.attribute("name").unwrap_or_default()) {
            label if label.is_empty() => format!("this {name} has no name"),
            // A leaf may stand in thousands of places, each with a copy of its label.
            label if label.len() > MAX_LABEL_BYTES => {
                format!("this name is longer than the limit of {MAX_LABEL_BYTES} bytes")
            }
            label => return Ok(Block::Activity(label)),
        },
    };
    Err(element.error(problem))
}

/// The interleaved block that these alternatives spell out, unless another tool has changed them.
fn interleaved(alternatives: &[Block]) -> Option<Block> {
    let Block::Operator(Operator::Sequence, children) = alternatives.first()? else { return None };
    let sequence = |order| Block::Operator(Operator::Sequence, order);
    let is_whole = alternatives.len() == order_count(children.len())
        && orders(children).into_iter().map(sequence).eq(alternatives.iter().cloned());
    is_whole.then(|| Block::Operator(Operator::Interleaved, children.clone()))
}
