//! From a tree to PNML.

use std::fmt::Write;

use skipalign_core::{NodeId, Operator, Tree};

use super::annotations::{VISIBLE, looks_silent};
use crate::model::xml::escaped;

type Place = usize;

const SOURCE: Place = 0;
const SINK: Place = 1;

/// A tree as a sound workflow net with the same language, in ProM's dialect of PNML.
///
/// A tree with the paper's four operators gives a block-structured net, which
/// [`read_model`](crate::model::read_model) reduces to the tree's canonical form.
pub fn write_pnml(tree: &Tree) -> String {
    let mut net =
        Writer { tree, places: 2, count: 0, transitions: String::new(), arcs: String::new() };
    net.block(NodeId::ROOT, SOURCE, SINK);
    let mut places = String::new();
    for place in 0..net.places {
        let (name, marking) = match place {
            SOURCE => ("source".into(), "<initialMarking><text>1</text></initialMarking>"),
            SINK => ("sink".into(), ""),
            _ => (format!("p{place}"), ""),
        };
        let _ = writeln!(
            places,
            r#"      <place id="p{place}"><name><text>{name}</text></name>{marking}</place>"#
        );
    }
    let Writer { transitions, arcs, .. } = net;
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<pnml>
  <net id="net" type="http://www.pnml.org/version-2009/grammar/pnmlcoremodel">
    <page id="page">
{places}{transitions}{arcs}    </page>
    <finalmarkings>
      <marking><place idref="p{SINK}"><text>1</text></place></marking>
    </finalmarkings>
  </net>
</pnml>
"#
    )
}

struct Writer<'a> {
    tree: &'a Tree,
    places: usize,
    count: usize,
    transitions: String,
    arcs: String,
}

impl Writer<'_> {
    /// No arc of a block leads into `from` or out of `to`, so blocks can share these places.
    fn block(&mut self, node: NodeId, from: Place, to: Place) {
        let children = self.tree.children(node);
        match self.tree.operator(node) {
            None => self.transition(self.tree.label(node), &[from], &[to]),
            Some(Operator::Choice) => {
                for &child in children {
                    self.block(child, from, to);
                }
            }
            Some(Operator::Sequence) => {
                let mut before = from;
                for (position, &child) in children.iter().enumerate() {
                    let after = if position + 1 == children.len() { to } else { self.place() };
                    self.block(child, before, after);
                    before = after;
                }
            }
            Some(Operator::Loop) => {
                let (start, end) = (self.place(), self.place());
                self.silent(&[from], &[start]);
                self.block(children[0], start, end);
                self.block(children[1], end, start);
                self.silent(&[end], &[to]);
            }
            Some(operator) => self.branches(operator, children, from, to),
        }
    }

    /// A split and a join. The two extensions add places that control when a branch may start.
    fn branches(&mut self, operator: Operator, children: &[NodeId], from: Place, to: Place) {
        let (mut given, mut awaited) = (vec![], vec![]);
        if operator != Operator::Parallel {
            // Interleaved: the token that a running branch holds.
            // Inclusive choice: no branch has started yet, and some branch has.
            given.push(self.place());
            awaited.push(if operator == Operator::Interleaved { given[0] } else { self.place() });
        }
        for &child in children {
            let (ready, done) = (self.place(), self.place());
            match operator {
                Operator::Interleaved => {
                    let (turn, start, end) = (given[0], self.place(), self.place());
                    self.silent(&[ready, turn], &[start]);
                    self.block(child, start, end);
                    self.silent(&[end], &[done, turn]);
                }
                Operator::InclusiveChoice => {
                    let (none, some, start) = (given[0], awaited[0], self.place());
                    self.silent(&[ready, none], &[start, some]);
                    self.silent(&[ready, some], &[start, some]);
                    self.silent(&[ready, some], &[done, some]);
                    self.block(child, start, done);
                }
                _ => self.block(child, ready, done),
            }
            given.push(ready);
            awaited.push(done);
        }
        self.silent(&[from], &given);
        self.silent(&awaited, &[to]);
    }

    fn place(&mut self) -> Place {
        self.places += 1;
        self.places - 1
    }

    fn silent(&mut self, inputs: &[Place], outputs: &[Place]) {
        self.transition(None, inputs, outputs);
    }

    fn transition(&mut self, label: Option<&str>, inputs: &[Place], outputs: &[Place]) {
        const INVISIBLE: &str =
            r#"<toolspecific tool="ProM" version="6.4" activity="$invisible$"/>"#;
        let id = format!("t{}", self.count);
        self.count += 1;
        let (name, tool) = match label {
            Some(label) => (escaped(label), if looks_silent(label) { VISIBLE } else { "" }),
            None => ("tau".into(), INVISIBLE),
        };
        let _ = writeln!(
            self.transitions,
            r#"      <transition id="{id}"><name><text>{name}</text></name>{tool}</transition>"#
        );
        let taken = inputs.iter().map(|place| (format!("p{place}"), id.clone()));
        let given = outputs.iter().map(|place| (id.clone(), format!("p{place}")));
        for (source, target) in taken.chain(given) {
            let _ = writeln!(
                self.arcs,
                r#"      <arc id="{source}-{target}" source="{source}" target="{target}"/>"#
            );
        }
    }
}
