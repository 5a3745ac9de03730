//! WoPeD writes one XOR operator as several transitions with the same name. They are one activity
//! with a choice before or after it, and should be one leaf of the tree.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use skipalign_reduction::{Net, PlaceId};

use super::Transition;
use crate::model::xml::Element;

/// The id of the operator that a node is a piece of.
pub(in crate::model) fn operator_of(node: Element<'_>) -> Option<&str> {
    node.children_named("toolspecific").find_map(|tool| tool.child("operator"))?.attribute("id")
}

/// The operator that has this place between its join and its split.
pub(in crate::model) fn centre_of(place: Element<'_>) -> Option<&str> {
    operator_of(place).or_else(|| place.attribute("id")?.strip_prefix("CENTER_PLACE_"))
}

/// Makes the pieces of each operator silent, and adds one transition with their label.
pub(super) fn merge_operators(
    net: &mut Net,
    transitions: &mut Vec<Transition>,
    centres: &BTreeMap<&str, PlaceId>,
) {
    let mut operators = BTreeMap::<_, Vec<usize>>::new();
    for (index, transition) in transitions.iter().enumerate() {
        if let Some(operator) = transition.operator {
            operators.entry((operator, transition.label.clone())).or_default().push(index);
        }
    }
    for ((id, label), pieces) in operators.into_iter().filter(|(_, pieces)| pieces.len() > 1) {
        let first = &transitions[pieces[0]];
        let element = first.element;
        let centre = centres.get(id).map(|&centre| BTreeSet::from([centre]));
        let all =
            |test: &dyn Fn(&Transition) -> bool| pieces.iter().all(|&p| test(&transitions[p]));
        // The activity takes over these inputs or outputs from the pieces that have them.
        let (shared, is_input) = match centre {
            Some(centre) if all(&|t| (t.inputs == centre) != (t.outputs == centre)) => {
                (centre, true)
            }
            _ if all(&|t| t.inputs == first.inputs) => (first.inputs.clone(), true),
            _ if all(&|t| t.outputs == first.outputs) => (first.outputs.clone(), false),
            _ => continue,
        };
        let between = BTreeSet::from([net.place(None)]);
        for piece in pieces {
            let Transition { label, inputs, outputs, .. } = &mut transitions[piece];
            label.clear();
            let side = if is_input { inputs } else { outputs };
            if *side == shared {
                side.clone_from(&between);
            }
        }
        let (mut inputs, mut outputs) = (shared, between);
        if !is_input {
            mem::swap(&mut inputs, &mut outputs);
        }
        transitions.push(Transition { element, label, operator: None, inputs, outputs });
    }
}
