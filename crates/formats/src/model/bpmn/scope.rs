//! The nodes of one process or sub-process, and the ways between them.

use hashbrown::HashMap;
use skipalign_reduction::Element;

use super::kind::{Definitions, Kind, Obstacle, label_of};
use crate::model::ModelRefusal;
use crate::model::elements::Elements;
use crate::model::xml::{ById, Element as Tag, unprefixed};

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    pub tag: Tag<'a>,
    pub kind: Kind,
    pub element: Element,
}

/// Nodes are given by their index in `nodes`.
pub(super) struct Scope<'a> {
    pub nodes: Vec<Node<'a>>,
    /// Source, target, and the sequence flow, which a pair of link events lacks.
    pub flows: Vec<(usize, usize, Option<Tag<'a>>)>,
    /// The boundary events of each node.
    pub boundaries: Vec<Vec<usize>>,
}

pub(super) fn refuse(
    elements: &Elements,
    (what, remedy): Obstacle,
    trouble: &[Element],
) -> ModelRefusal {
    let names = elements.describe_all(trouble);
    elements.refusal(
        format!("Skipalign cannot turn {what} into a process tree, as at {names}. {remedy}"),
        trouble,
    )
}

impl<'a> Scope<'a> {
    pub fn read(
        scope: Tag<'a>,
        definitions: &Definitions<'a>,
        elements: &mut Elements,
    ) -> Result<Self, ModelRefusal> {
        let (mut nodes, mut ids) = (vec![], ById::new());
        for (tag, kind) in scope.children().filter_map(|tag| Some((tag, definitions.kind_of(tag)?)))
        {
            ids.insert(tag, nodes.len())?;
            let add = if kind == Kind::Task { Elements::add_activity } else { Elements::add };
            nodes.push(Node {
                tag,
                kind,
                element: add(elements, tag.required("id")?, kind.noun(), &label_of(tag)),
            });
        }
        let mut this = Self { boundaries: vec![vec![]; nodes.len()], nodes, flows: vec![] };
        for flow in scope.children_named("sequenceFlow") {
            let [source, target] = ["sourceRef", "targetRef"].map(|key| ids.referred(flow, key));
            let (source, target) = match (source, target) {
                (Ok(source), Ok(target)) => (source, target),
                (Ok(node), Err(error)) | (Err(error), Ok(node)) => {
                    this.link_elements(elements);
                    let (loose, place) = (this.nodes[node].element, error.line);
                    let name = elements.describe(loose);
                    let reason = format!(
                        "line {place}: a flow at {name} has a loose end, or leaves its pool. Connect or remove it"
                    );
                    return Err(elements.refusal(reason, &[loose]));
                }
                (Err(_), Err(_)) => {
                    return Err(flow.error("this flow joins nothing. Connect or remove it").into());
                }
            };
            this.flows.push((source, target, Some(flow)));
        }
        for (event, node) in
            this.nodes.iter().enumerate().filter(|(_, node)| node.kind == Kind::Boundary)
        {
            let host = ids.referred(node.tag, "attachedToRef").or_else(|error| {
                node.tag
                    .attribute("attachedToRef")
                    .and_then(|id| ids.by_id(unprefixed(id)))
                    .ok_or(error)
            })?;
            this.boundaries[host].push(event);
            elements.link(this.nodes[host].element, node.element);
        }
        let unpaired = this.pair_links(definitions);
        this.link_elements(elements);
        this.check_obstacles(definitions, elements)?;
        if unpaired.is_empty() {
            return Ok(this);
        }
        let reason = format!(
            "no link event catches {}. Give one the same name",
            elements.describe_all(&unpaired)
        );
        Err(elements.refusal(reason, &unpaired))
    }

    fn link_elements(&self, elements: &mut Elements) {
        for &(source, target, _) in &self.flows {
            elements.link(self.nodes[source].element, self.nodes[target].element);
        }
    }

    /// Adds a flow from each throwing link event to its catching one, and returns those that have none.
    fn pair_links(&mut self, definitions: &Definitions<'a>) -> Vec<Element> {
        // Tools pair them by a reference from either side, by the link's name, or only by the event's name.
        let keys = |node: &Node<'a>| {
            let link = definitions.link(node.tag);
            let id = link.and_then(|link| link.attribute("id"));
            let referred = |name| {
                let ends = link.into_iter().flat_map(move |link| link.children_named(name));
                ends.map(|end| unprefixed(end.text()))
            };
            let (targets, sources): (Vec<&str>, Vec<&str>) = match node.kind {
                Kind::LinkCatch => (id.into_iter().collect(), referred("source").collect()),
                _ => (referred("target").collect(), id.into_iter().collect()),
            };
            let names = [link.map(label_of).unwrap_or_default(), label_of(node.tag)];
            let keys = (targets.into_iter().map(|id| (0, id.to_owned())))
                .chain(sources.into_iter().map(|id| (1, id.to_owned())))
                .chain((2..).zip(names));
            keys.filter(|(_, key): &(u8, String)| !key.is_empty())
        };
        let of_kind =
            |kind| self.nodes.iter().enumerate().filter(move |(_, node)| node.kind == kind);
        let mut catchers = HashMap::<_, Vec<usize>>::new();
        for (index, node) in of_kind(Kind::LinkCatch) {
            keys(node).for_each(|key| catchers.entry(key).or_default().push(index));
        }
        let all_catchers: Vec<usize> = of_kind(Kind::LinkCatch).map(|(index, _)| index).collect();
        let mut unpaired = vec![];
        for (index, node) in of_kind(Kind::LinkThrow) {
            let unnamed = keys(node).all(|(rank, _)| rank == 1).then_some(&all_catchers);
            let mut candidates = keys(node).filter_map(|key| catchers.get(&key)).chain(unnamed);
            match candidates.find(|catchers| catchers.len() == 1) {
                Some(catcher) => self.flows.push((index, catcher[0], None)),
                None => unpaired.push(node.element),
            }
        }
        unpaired
    }

    /// A boundary event is named by its activity, and marked with it.
    fn check_obstacles(
        &self,
        definitions: &Definitions<'a>,
        elements: &Elements,
    ) -> Result<(), ModelRefusal> {
        let Some(first) = self.nodes.iter().find_map(|node| definitions.obstacle(node.tag)) else {
            return Ok(());
        };
        let is_alike = |&index: &usize| definitions.obstacle(self.nodes[index].tag) == Some(first);
        let own = (0..self.nodes.len()).filter(|index| self.nodes[*index].kind != Kind::Boundary);
        let trouble =
            own.filter(|index| is_alike(index) || self.boundaries[*index].iter().any(is_alike));
        Err(refuse(
            elements,
            first,
            &trouble.map(|index| self.nodes[index].element).collect::<Vec<_>>(),
        ))
    }
}
