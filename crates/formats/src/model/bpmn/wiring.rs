//! The net of one process or sub-process. Each node joins its incoming flows, runs its block, and
//! splits into its outgoing flows.

use super::kind::{Kind, name_of};
use crate::model::ModelError;
use crate::model::net::{Firing, Net, Part, PlaceId};
use crate::model::xml::{ById, Element};

const SILENT: Firing = Firing::Plain(Part::SILENT);

pub(super) struct Node<'a> {
    element: Element<'a>,
    kind: Kind,
    part: Part,
    incoming: Vec<PlaceId>,
    outgoing: Vec<(Element<'a>, PlaceId)>,
}

impl<'a> Node<'a> {
    pub fn new(element: Element<'a>, kind: Kind, part: Part) -> Self {
        Self { element, kind, part, incoming: vec![], outgoing: vec![] }
    }
}

pub(super) fn net_of<'a>(scope: Element<'a>, mut nodes: Vec<Node<'a>>) -> Result<Net, ModelError> {
    let mut net = Net::new();
    let mut ids = ById::new();
    for (index, node) in nodes.iter().enumerate() {
        ids.insert(node.element, index)?;
    }
    for flow in scope.children_named("sequenceFlow") {
        // Two places, so that each branch of an inclusive block holds a transition.
        let (start, end) = (net.place(None), net.place(None));
        net.step(Part::SILENT, start, end);
        nodes[ids.referred(flow, "sourceRef")?].outgoing.push((flow, start));
        nodes[ids.referred(flow, "targetRef")?].incoming.push(end);
    }
    add_starts(&mut net, &mut nodes);
    // An end event uses up its token. One that terminates does the same only if no other token is
    // under way, which the reduction proves if all ends lead to the one sink.
    let end = nodes.iter().any(|node| node.kind == Kind::Terminate).then_some(Net::SINK);
    for node in &nodes {
        let branches = node.incoming.len() > 1 || node.outgoing.len() > 1;
        let name = branches.then(|| name_of(node.element));
        let (before, after) = (net.place(name.clone()), net.place(name));
        add_join(&mut net, node, before);
        net.transition(Some(name_of(node.element)), Firing::Plain(node.part), [before], [after]);
        if node.outgoing.is_empty() {
            net.transition(None, SILENT, [after], end);
        } else {
            add_split(&mut net, node, after)?;
        }
    }
    Ok(net)
}

/// Start events are alternatives. With none, all nodes that no flow leads to start together.
fn add_starts(net: &mut Net, nodes: &mut [Node]) {
    let has_events = nodes.iter().any(|node| node.kind == Kind::Start);
    let mut places = vec![];
    for node in nodes {
        let starts = if has_events { node.kind == Kind::Start } else { node.incoming.is_empty() };
        if starts {
            let place = net.place(None);
            node.incoming.push(place);
            places.push(place);
        }
    }
    if has_events {
        for place in places {
            net.step(Part::SILENT, Net::SOURCE, place);
        }
    } else {
        net.transition(None, SILENT, [Net::SOURCE], places);
    }
}

fn add_join(net: &mut Net, node: &Node, joined: PlaceId) {
    let firing = match node.kind {
        Kind::Parallel if node.incoming.len() > 1 => SILENT,
        Kind::Inclusive if node.incoming.len() > 1 => Firing::InclusiveJoin,
        _ => return node.incoming.iter().for_each(|&flow| net.step(Part::SILENT, flow, joined)),
    };
    net.transition(Some(name_of(node.element)), firing, node.incoming.iter().copied(), [joined]);
}

fn add_split(net: &mut Net, node: &Node, from: PlaceId) -> Result<(), ModelError> {
    let places = node.outgoing.iter().map(|&(_, place)| place);
    let default = node.element.attribute("default").and_then(|id| {
        node.outgoing.iter().find(|(flow, _)| flow.attribute("id") == Some(id)).map(|&(_, p)| p)
    });
    let free = node.outgoing.len() - usize::from(default.is_some());
    let conditional = node.outgoing.iter().filter(|&&(flow, place)| {
        let condition = flow.child("conditionExpression");
        Some(place) != default && condition.is_some_and(|condition| !condition.text().is_empty())
    });
    // Flows out of an activity or event all run, unless they have conditions.
    let kind = match (node.kind, conditional.count()) {
        (Kind::Exclusive | Kind::Parallel | Kind::Inclusive, _) => node.kind,
        (_, 0) if default.is_none() => Kind::Parallel,
        (_, conditional) if conditional == free || free == 1 => Kind::Inclusive,
        _ => {
            let reason = "flows with and without a condition leave together; add a gateway after";
            return Err(ModelError::no_tree(reason, vec![name_of(node.element)]));
        }
    };
    let name = Some(name_of(node.element));
    match kind {
        Kind::Parallel => net.transition(name, SILENT, [from], places),
        Kind::Inclusive if node.outgoing.len() > 1 && (free > 1 || node.kind == kind) => {
            net.transition(name, Firing::InclusiveSplit { default }, [from], places);
        }
        _ => places.for_each(|place| net.step(Part::SILENT, from, place)),
    }
    Ok(())
}
