//! BPMN 2.0 diagrams. Each process or sub-process becomes a net, which is reduced to a block.

mod kind;
mod wiring;

use skipalign_core::{Block, MAX_DEPTH, Operator, TreeError};

use super::net::{Part, Parts};
use super::xml::{Document, Element};
use super::{ModelError, listed};
use crate::text::cited;
use kind::{Kind, has_flow_nodes, kind_of, label_of, name_of};
use wiring::Node;

pub(super) fn read(document: &Document, warnings: &mut Vec<String>) -> Result<Block, ModelError> {
    let root = document.root();
    let processes: Vec<Element> =
        root.children_named("process").filter(|&process| has_flow_nodes(process)).collect();
    let process = match processes[..] {
        [] => return Err(root.error("the diagram is empty: it holds no task or event").into()),
        [process] => process,
        _ => {
            let reason = "a tree is one process, but the diagram has several";
            let names = processes.into_iter().map(|process| pool_name(root, process)).collect();
            return Err(ModelError::no_tree(reason, names));
        }
    };
    let mut reader = Reader { parts: Parts::new(), events: vec![], unnamed: vec![] };
    let whole = reader.scope(process, 0)?;
    if !reader.events.is_empty() {
        warnings.push(format!("Events are no activities. Left out: {}.", listed(&reader.events)));
    }
    if !reader.unnamed.is_empty() {
        warnings.push(format!("Tasks with no name are silent: {}.", listed(&reader.unnamed)));
    }
    Ok(reader.parts.to_block(whole)?)
}

fn pool_name(root: Element, process: Element) -> String {
    let mut pools = root.children_named("collaboration").flat_map(Element::children);
    let shows_it = |pool: &Element| {
        pool.name() == "participant" && pool.attribute("processRef") == process.attribute("id")
    };
    name_of(pools.find(shows_it).unwrap_or(process))
}

struct Reader {
    parts: Parts,
    events: Vec<String>,
    unnamed: Vec<String>,
}

impl Reader {
    fn scope(&mut self, scope: Element, depth: usize) -> Result<Part, ModelError> {
        if depth > MAX_DEPTH {
            return Err(TreeError::TooDeep.into());
        }
        let mut nodes = vec![];
        for (element, kind) in flow_nodes(scope, depth > 0)? {
            let part = match kind {
                Kind::SubProcess if has_flow_nodes(element) => self.scope(element, depth + 1)?,
                _ => self.leaf(element, kind),
            };
            nodes.push(Node::new(element, kind, self.repeated(element, part)));
        }
        let what = match depth {
            0 => "the diagram".into(),
            _ => format!("the sub-process {}", cited(&name_of(scope))),
        };
        wiring::net_of(scope, nodes)?.reduce(&mut self.parts, &what)
    }

    fn leaf(&mut self, element: Element, kind: Kind) -> Part {
        let label = label_of(element);
        match kind {
            Kind::Task | Kind::SubProcess if label.is_empty() => {
                self.unnamed.push(name_of(element));
            }
            Kind::Task | Kind::SubProcess => return self.parts.leaf(label),
            Kind::IntermediateEvent => self.events.push(name_of(element)),
            _ => {}
        }
        Part::SILENT
    }

    /// Applies an activity's loop marker, if it has one.
    fn repeated(&mut self, activity: Element, part: Part) -> Part {
        match activity.child("standardLoopCharacteristics") {
            Some(marker) if marker.attribute("testBefore") == Some("true") => {
                self.parts.join(Operator::Loop, Part::SILENT, part)
            }
            Some(_) => self.parts.join(Operator::Loop, part, Part::SILENT),
            None => part,
        }
    }
}

fn flow_nodes(scope: Element<'_>, nested: bool) -> Result<Vec<(Element<'_>, Kind)>, ModelError> {
    let mut nodes = vec![];
    for element in scope.children() {
        match kind_of(element, nested) {
            Ok(kind) => nodes.extend(kind.map(|kind| (element, kind))),
            Err(what) => {
                let alike = scope.children().filter(|&other| kind_of(other, nested) == Err(what));
                let reason = format!("Skipalign cannot turn {what} into a process tree");
                return Err(ModelError::no_tree(reason, alike.map(name_of).collect()));
            }
        }
    }
    Ok(nodes)
}
