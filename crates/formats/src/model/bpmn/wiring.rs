//! The places and silent transitions around the nodes of a scope. Each node joins its incoming flows
//! before it runs, and splits into its outgoing flows after.

use skipalign_reduction::{Firing, Net, Part, PlaceId};

use super::kind::Kind;
use super::scope::{Node, Scope};
use crate::model::ModelRefusal;
use crate::model::elements::Elements;
use crate::model::xml::Element as Tag;

/// The places between which a node runs.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub before: PlaceId,
    pub after: PlaceId,
}

/// Adds all but what the nodes themselves do. `exits` has the place at which each node leaves the net,
/// if it stops every other branch.
pub(super) fn wire(
    net: &mut Net,
    scope: &Scope,
    exits: &[Option<PlaceId>],
    elements: &Elements,
) -> Result<Vec<Slot>, ModelRefusal> {
    let mut incoming = vec![vec![]; scope.nodes.len()];
    let mut outgoing = vec![vec![]; scope.nodes.len()];
    for &(source, target, flow) in &scope.flows {
        // Two places, so that each branch of an inclusive block holds a transition.
        let (start, end) = (net.place(None), net.place(Some(scope.nodes[target].element)));
        net.step(Part::SILENT, start, end);
        outgoing[source].push((flow, start));
        incoming[target].push(end);
    }
    add_starts(net, scope, &mut incoming);
    let mut slots = vec![];
    for (index, node) in scope.nodes.iter().enumerate() {
        let (before, after) = (net.place(Some(node.element)), net.place(Some(node.element)));
        add_join(net, node, &incoming[index], before);
        match exits[index] {
            Some(exit) => net.transition(Some(node.element), Firing::SILENT, [after], [exit]),
            None if outgoing[index].is_empty() => {
                net.transition(Some(node.element), Firing::SILENT, [after], None);
            }
            None => add_split(net, node, &outgoing[index], after, elements)?,
        }
        slots.push(Slot { before, after });
    }
    Ok(slots)
}

/// Start events are alternatives. With none, all nodes that nothing leads to start together.
fn add_starts(net: &mut Net, scope: &Scope, incoming: &mut [Vec<PlaceId>]) {
    let has_events = scope.nodes.iter().any(|node| node.kind == Kind::Start);
    let mut places = vec![];
    for (node, incoming) in scope.nodes.iter().zip(incoming) {
        let starts = match node.kind {
            Kind::Start => true,
            Kind::Boundary | Kind::LinkCatch => false,
            _ => !has_events && incoming.is_empty(),
        };
        if starts {
            let place = net.place(None);
            incoming.push(place);
            places.push(place);
        }
    }
    if has_events {
        for place in places {
            net.step(Part::SILENT, Net::SOURCE, place);
        }
    } else {
        net.transition(None, Firing::SILENT, [Net::SOURCE], places);
    }
}

fn add_join(net: &mut Net, node: &Node, incoming: &[PlaceId], joined: PlaceId) {
    let firing = match node.kind {
        Kind::Parallel if incoming.len() > 1 => Firing::SILENT,
        Kind::Inclusive if incoming.len() > 1 => Firing::InclusiveJoin,
        _ => return incoming.iter().for_each(|&flow| net.step(Part::SILENT, flow, joined)),
    };
    net.transition(Some(node.element), firing, incoming.iter().copied(), [joined]);
}

fn add_split(
    net: &mut Net,
    node: &Node,
    outgoing: &[(Option<Tag>, PlaceId)],
    from: PlaceId,
    elements: &Elements,
) -> Result<(), ModelRefusal> {
    let places = outgoing.iter().map(|&(_, place)| place);
    let drawn = || outgoing.iter().filter_map(|&(flow, place)| Some((flow?, place)));
    let default = node.tag.attribute("default").and_then(|id| {
        drawn().find(|(flow, _)| flow.attribute("id") == Some(id)).map(|(_, place)| place)
    });
    let free = outgoing.len() - usize::from(default.is_some());
    let conditional = drawn().filter(|&(flow, place)| {
        let condition = flow.child("conditionExpression");
        Some(place) != default && condition.is_some_and(|condition| !condition.text().is_empty())
    });
    // Flows out of an activity or event all run, unless they have conditions.
    let kind = match (node.kind, conditional.count()) {
        (Kind::Exclusive | Kind::Parallel | Kind::Inclusive, _) => node.kind,
        (_, 0) if default.is_none() => Kind::Parallel,
        (_, conditional) if conditional == free || free == 1 => Kind::Inclusive,
        _ => {
            let name = elements.describe(node.element);
            let reason = format!(
                "flows with and without a condition leave together. Add a gateway after {name}"
            );
            return Err(elements.refusal(reason, &[node.element]));
        }
    };
    match kind {
        Kind::Parallel => net.transition(Some(node.element), Firing::SILENT, [from], places),
        Kind::Inclusive if outgoing.len() > 1 && (free > 1 || node.kind == kind) => {
            net.transition(Some(node.element), Firing::InclusiveSplit { default }, [from], places);
        }
        _ => places.for_each(|place| net.step(Part::SILENT, from, place)),
    }
    Ok(())
}
