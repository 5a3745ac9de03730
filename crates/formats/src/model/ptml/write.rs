//! From a tree to PTML.

use std::fmt::Write;

use skipalign_core::{MAX_DEPTH, MAX_NODES, NodeId, Operator, Tree};

use super::{SPELT_OUT, order_count, orders};
use crate::model::xml::escaped;

/// A tree as PTML. [`read_model`](crate::model::read_model) gives back the same tree.
///
/// For PM4Py's sake an interleaved block is written as the choice of its orders, unless the tree
/// would then be past a limit.
pub fn write_ptml(tree: &Tree) -> String {
    let spells_out = fits_spelt_out(tree);
    let mut writer =
        Writer { tree, spells_out, count: 0, nodes: String::new(), edges: String::new() };
    writer.block(NodeId::ROOT, None);
    let Writer { nodes, edges, .. } = writer;
    let (id, root) = (uuid(TREES, 0), uuid(NODES, 0));
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<ptml>
  <processTree id="{id}" name="process tree" root="{root}">
{nodes}{edges}  </processTree>
</ptml>
"#
    )
}

fn fits_spelt_out(tree: &Tree) -> bool {
    let mut sizes = vec![0_usize; tree.node_count()];
    let mut heights = vec![0; tree.node_count()];
    for node in tree.nodes().rev() {
        let children = tree.children(node).iter().map(|child| child.index());
        let mut size = children.clone().map(|child| sizes[child]).fold(1, usize::saturating_add);
        let mut height = children.clone().map(|child| heights[child] + 1).max().unwrap_or(0);
        if tree.operator(node) == Some(Operator::Interleaved) {
            size = size.saturating_mul(order_count(children.len())).saturating_add(1);
            height += 1;
        }
        (sizes[node.index()], heights[node.index()]) = (size, height);
    }
    sizes[0] <= MAX_NODES && heights[0] <= MAX_DEPTH
}

struct Writer<'a> {
    tree: &'a Tree,
    spells_out: bool,
    count: usize,
    nodes: String,
    edges: String,
}

impl Writer<'_> {
    fn block(&mut self, node: NodeId, parent: Option<usize>) {
        let (label, children) = (self.tree.label(node), self.tree.children(node));
        let tag = match self.tree.operator(node) {
            Some(Operator::Interleaved) if self.spells_out => {
                let choice = self.add("xor", SPELT_OUT, parent);
                for order in orders(children) {
                    let sequence = self.add("sequence", "", Some(choice));
                    for child in order {
                        self.block(child, Some(sequence));
                    }
                }
                return;
            }
            Some(Operator::Interleaved) => "interleaved",
            Some(Operator::Sequence) => "sequence",
            Some(Operator::Choice) => "xor",
            Some(Operator::Parallel) => "and",
            Some(Operator::Loop) => "xorLoop",
            Some(Operator::InclusiveChoice) => "or",
            None if label.is_some() => "manualTask",
            None => "automaticTask",
        };
        let written = self.add(tag, label.unwrap_or_default(), parent);
        for &child in children {
            self.block(child, Some(written));
        }
        if self.tree.operator(node) == Some(Operator::Loop) {
            self.add("automaticTask", "", Some(written));
        }
    }

    fn add(&mut self, tag: &str, name: &str, parent: Option<usize>) -> usize {
        let number = self.count;
        self.count += 1;
        let id = uuid(NODES, number);
        let _ = writeln!(self.nodes, r#"    <{tag} id="{id}" name="{}"/>"#, escaped(name));
        if let Some(parent) = parent {
            let (edge, source) = (uuid(EDGES, number), uuid(NODES, parent));
            let _ = writeln!(
                self.edges,
                r#"    <parentsNode id="{edge}" sourceId="{source}" targetId="{id}"/>"#
            );
        }
        number
    }
}

const TREES: u8 = 0;
const NODES: u8 = 1;
const EDGES: u8 = 2;

/// An id in the form of a UUID, as ProM writes them, that is the same on every run.
fn uuid(series: u8, number: usize) -> String {
    format!("{series:08}-0000-4000-8000-{number:012}")
}
