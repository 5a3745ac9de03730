//! Regions: pieces of a net that are entered at one node and left at one.

use std::collections::{BTreeMap, BTreeSet};

use crate::net::TransitionId;
use crate::{Firing, Net, PlaceId};

/// Every pair of nodes is tried as entry and exit, so a larger net counts as one region.
const MAX_NODES_SEARCHED: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Node {
    Place(PlaceId),
    Transition(TransitionId),
}

pub(crate) struct Region {
    pub entry: Node,
    pub exit: Node,
    pub places: BTreeSet<PlaceId>,
    pub transitions: BTreeSet<TransitionId>,
}

/// The net as a graph of numbered nodes.
struct Links {
    nodes: Vec<Node>,
    before: Vec<Vec<usize>>,
    after: Vec<Vec<usize>>,
}

impl Net {
    /// The regions in which something splits or joins, the smallest first.
    pub(crate) fn concurrent_regions(&mut self) -> Vec<Region> {
        let links = Links::of(self);
        if links.nodes.len() > MAX_NODES_SEARCHED {
            return vec![];
        }
        // An inclusive split or join cannot be a border, since it may use only some of its places.
        let can_border = |&at: &usize| match links.nodes[at] {
            Node::Place(_) => true,
            Node::Transition(id) => {
                self.each([&id]).all(|border| matches!(border.firing, Firing::Plain(_)))
            }
        };
        let is_concurrent = |&at: &usize| match links.nodes[at] {
            Node::Place(_) => false,
            Node::Transition(_) => links.before[at].len() > 1 || links.after[at].len() > 1,
        };
        let is_terminal =
            |&at: &usize| matches!(links.nodes[at], Node::Place(place) if place < self.terminals);
        let borders: Vec<usize> = (0..links.nodes.len()).filter(can_border).collect();
        let mut found = BTreeMap::new();
        for &entry in &borders {
            for &exit in &borders {
                for inside in links.pieces(entry, exit) {
                    if inside.iter().any(is_concurrent) && !inside.iter().any(is_terminal) {
                        found.entry((inside.len(), inside)).or_insert((entry, exit));
                    }
                }
            }
        }
        self.visits += links.nodes.len().pow(3) / 8;
        found
            .into_iter()
            .map(|((_, inside), (entry, exit))| links.region(entry, exit, &inside))
            .collect()
    }
}

impl Links {
    fn of(net: &Net) -> Self {
        let places = (0..net.terminals).chain(net.inner_places()).map(Node::Place);
        let nodes: Vec<Node> =
            places.chain(net.alive().map(|(id, _)| Node::Transition(id))).collect();
        let number = |node: Node| nodes.partition_point(|&other| other < node);
        let (mut before, mut after) = (vec![vec![]; nodes.len()], vec![vec![]; nodes.len()]);
        for (id, transition) in net.alive() {
            let at = number(Node::Transition(id));
            let taken = transition.inputs.iter().map(|&place| (number(Node::Place(place)), at));
            let given = transition.outputs.iter().map(|&place| (at, number(Node::Place(place))));
            for (from, to) in taken.chain(given) {
                after[from].push(to);
                before[to].push(from);
            }
        }
        Self { nodes, before, after }
    }

    /// The connected pieces that are left without two nodes, if tokens come into them only from
    /// `entry`, and go out only to `exit`.
    fn pieces(&self, entry: usize, exit: usize) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.nodes.len()];
        (seen[entry], seen[exit]) = (true, true);
        let mut pieces = vec![];
        for &first in &self.after[entry] {
            let (mut piece, mut open) = (vec![], vec![first]);
            while let Some(at) = open.pop() {
                if !std::mem::replace(&mut seen[at], true) {
                    piece.push(at);
                    open.extend(self.before[at].iter().chain(&self.after[at]));
                }
            }
            let runs_back =
                |&at: &usize| self.after[at].contains(&entry) || self.before[at].contains(&exit);
            if entry == exit || !piece.iter().any(runs_back) {
                piece.sort_unstable();
                pieces.push(piece);
            }
        }
        pieces
    }

    fn region(&self, entry: usize, exit: usize, inside: &[usize]) -> Region {
        let (mut places, mut transitions) = (BTreeSet::new(), BTreeSet::new());
        for &at in inside {
            match self.nodes[at] {
                Node::Place(place) => places.insert(place),
                Node::Transition(id) => transitions.insert(id),
            };
        }
        Region { entry: self.nodes[entry], exit: self.nodes[exit], places, transitions }
    }
}
