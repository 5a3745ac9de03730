//! From PNML to a tree.

use std::collections::{BTreeMap, BTreeSet};

use skipalign_core::Block;

use super::{Transition, woped};
use crate::model::ModelError;
use crate::model::net::{Firing, Net, Part, Parts, PlaceId};
use crate::model::xml::{ById, Document, Element};
use crate::text::{TextError, normalize_label};

#[derive(Clone, Copy)]
enum Node {
    Place(PlaceId),
    Transition(usize),
}

struct Reader<'a> {
    net: Net,
    ids: ById<'a, Node>,
    places: BTreeMap<PlaceId, Element<'a>>,
    transitions: Vec<Transition<'a>>,
}

pub(in crate::model) fn read(
    document: &Document,
    warnings: &mut Vec<String>,
) -> Result<Block, ModelError> {
    let root = document.root();
    let net = root.child("net").ok_or_else(|| root.error("this PNML file holds no net"))?;
    let elements = contents(net);
    warnings.extend(left_out(root, &elements).map(String::from));

    let mut reader =
        Reader { net: Net::new(), ids: ById::new(), places: BTreeMap::new(), transitions: vec![] };
    for &element in &elements {
        reader.add_node(element)?;
    }
    if reader.transitions.is_empty() {
        return Err(net.error("the net is empty: it has no transition").into());
    }
    for &element in &elements {
        if matches!(element.name(), "referencePlace" | "referenceTransition") {
            reader.ids.insert(element, reader.ids.referred(element, "ref")?)?;
        }
    }
    for &arc in elements.iter().filter(|element| element.name() == "arc") {
        reader.add_arc(arc)?;
    }
    reader.add_start()?;
    reader.add_ends(&elements)?;

    let Reader { mut net, places, mut transitions, .. } = reader;
    let centres = places.into_iter().filter_map(|(id, place)| Some((woped::centre_of(place)?, id)));
    woped::merge_operators(&mut net, &mut transitions, &centres.collect());
    let mut parts = Parts::new();
    for Transition { id, label, inputs, outputs, .. } in transitions {
        net.transition(Some(id.into()), Firing::Plain(parts.leaf(label)), inputs, outputs);
    }
    let whole = net.reduce(&mut parts, "the net")?;
    Ok(parts.to_block(whole)?)
}

/// The elements of a net and of all its pages.
pub(in crate::model) fn contents(net: Element<'_>) -> Vec<Element<'_>> {
    let mut elements = vec![];
    let mut open: Vec<Element> = net.children().rev().collect();
    while let Some(element) = open.pop() {
        match element.name() {
            "page" => open.extend(element.children().rev()),
            _ => elements.push(element),
        }
    }
    elements
}

fn left_out(root: Element, elements: &[Element]) -> impl Iterator<Item = &'static str> {
    let has_guard =
        |element: &Element| element.attribute("guard").is_some_and(|g| !matches!(g, "" | "true"));
    let found = [
        (
            root.children_named("net").count() > 1,
            "The file holds several nets. Only the first was read.",
        ),
        (
            elements.iter().any(|element| element.name() == "net"),
            "Each sub-process of the net was read as one activity.",
        ),
        (
            elements.iter().any(has_guard),
            "The net has guards on data. They were left out: the tree holds the control flow only.",
        ),
    ];
    found.into_iter().filter_map(|(applies, warning)| applies.then_some(warning))
}

/// The text of a label such as `<name><text>a</text></name>`.
pub(in crate::model) fn annotation<'a>(element: Element<'a>, name: &str) -> Option<&'a str> {
    element.child(name).map(value)
}

fn value(label: Element<'_>) -> &str {
    label.child("text").or_else(|| label.child("value")).unwrap_or(label).text()
}

/// A number of tokens. PIPE writes a colour before it.
fn tokens(element: Element, text: &str) -> Result<u64, TextError> {
    match text.rsplit(',').next().unwrap_or_default().trim() {
        "" => Ok(0),
        number => number.parse().map_err(|_| element.error("a number of tokens here is no number")),
    }
}

fn name_of(element: Element) -> String {
    let name = annotation(element, "name").filter(|name| !name.is_empty());
    name.or(element.attribute("id")).unwrap_or_default().into()
}

pub(in crate::model) fn is_silent(transition: Element) -> bool {
    let is_true = |text: &str| text.eq_ignore_ascii_case("true");
    let marked_by = |tool: Element| {
        let mut properties = tool.children_named("property");
        tool.attribute("activity").is_some_and(|activity| activity.contains("$invisible$"))
            || properties.any(|p| p.attribute("key") == Some("invisible") && is_true(p.text()))
    };
    transition.attribute("invisible").is_some_and(is_true)
        || transition.children_named("toolspecific").any(marked_by)
        || annotation(transition, "name").is_some_and(|name| name.contains("$invisible$"))
}

impl<'a> Reader<'a> {
    fn add_node(&mut self, element: Element<'a>) -> Result<(), TextError> {
        match element.name() {
            "place" => {
                let place = self.net.place(Some(name_of(element)));
                self.places.insert(place, element);
                self.ids.insert(element, Node::Place(place))
            }
            "transition" => {
                let name = annotation(element, "name").filter(|_| !is_silent(element));
                self.transitions.push(Transition {
                    id: element.required("id")?,
                    label: normalize_label(name.unwrap_or_default()),
                    operator: woped::operator_of(element),
                    inputs: BTreeSet::new(),
                    outputs: BTreeSet::new(),
                });
                self.ids.insert(element, Node::Transition(self.transitions.len() - 1))
            }
            _ => Ok(()),
        }
    }

    fn add_arc(&mut self, arc: Element) -> Result<(), TextError> {
        let is_new = match (self.ids.referred(arc, "source")?, self.ids.referred(arc, "target")?) {
            (Node::Place(place), Node::Transition(t)) => self.transitions[t].inputs.insert(place),
            (Node::Transition(t), Node::Place(place)) => self.transitions[t].outputs.insert(place),
            _ => return Err(arc.error("this arc does not join a place and a transition")),
        };
        let kind = annotation(arc, "arctype").or_else(|| arc.child("type")?.attribute("value"));
        if let Some(kind) = kind.filter(|kind| !matches!(*kind, "" | "normal")) {
            return Err(arc.error(format!("a process tree has no {kind} arcs")));
        }
        let weight = annotation(arc, "inscription").filter(|weight| !weight.is_empty());
        if !is_new || tokens(arc, weight.unwrap_or("1"))? != 1 {
            return Err(arc.error("this arc does not move exactly one token, as a tree's arcs do"));
        }
        Ok(())
    }

    fn add_start(&mut self) -> Result<(), ModelError> {
        let mut marking = vec![];
        for (&place, &element) in &self.places {
            let count = tokens(element, annotation(element, "initialMarking").unwrap_or_default())?;
            marking.push((place, count));
        }
        let mut marked = self.marked(marking, "initial")?;
        if marked.is_empty() {
            marked.push(self.only_open_place("start", |t| (&t.inputs, &t.outputs))?);
        }
        self.net.transition(None, Firing::Plain(Part::SILENT), [Net::SOURCE], marked);
        Ok(())
    }

    fn add_ends(&mut self, elements: &[Element]) -> Result<(), ModelError> {
        let lists = elements.iter().filter(|element| element.name() == "finalmarkings");
        let mut ends = vec![];
        for element in lists.flat_map(|list| list.children_named("marking")) {
            let mut marking = vec![];
            for entry in element.children_named("place") {
                let Node::Place(place) = self.ids.referred(entry, "idref")? else {
                    return Err(entry.error("the final marking names a transition").into());
                };
                marking.push((place, tokens(entry, value(entry))?));
            }
            ends.push(self.marked(marking, "final")?);
        }
        ends.retain(|marked| !marked.is_empty());
        if ends.is_empty() {
            ends.push(vec![self.only_open_place("end", |t| (&t.outputs, &t.inputs))?]);
        }
        for marked in ends {
            self.net.transition(None, Firing::Plain(Part::SILENT), marked, [Net::SINK]);
        }
        Ok(())
    }

    fn marked(
        &self,
        marking: Vec<(PlaceId, u64)>,
        which: &str,
    ) -> Result<Vec<PlaceId>, ModelError> {
        if let Some((place, count)) = marking.iter().find(|(_, count)| *count > 1) {
            let reason =
                format!("this is no workflow net: the {which} marking has {count} tokens on");
            return Err(ModelError::no_tree(reason, vec![name_of(self.places[place])]));
        }
        Ok(marking.into_iter().filter(|&(_, count)| count == 1).map(|(place, _)| place).collect())
    }

    /// For a file with no marking: the one place that has arcs on the first side only.
    fn only_open_place(
        &self,
        role: &str,
        sides: for<'t> fn(&'t Transition) -> (&'t BTreeSet<PlaceId>, &'t BTreeSet<PlaceId>),
    ) -> Result<PlaceId, ModelError> {
        let used: BTreeSet<_> = self.transitions.iter().flat_map(|t| sides(t).0).collect();
        let closed: BTreeSet<_> = self.transitions.iter().flat_map(|t| sides(t).1).collect();
        let (problem, places) = match used.difference(&closed).copied().collect::<Vec<_>>() {
            open if open.len() == 1 => return Ok(*open[0]),
            _ if used.is_empty() => {
                let ids = self.transitions.iter().map(|transition| transition.id.into()).collect();
                let reason = format!("this is no workflow net, as no {role} place is joined to");
                return Err(ModelError::no_tree(reason, ids));
            }
            open if open.is_empty() => (format!("no {role} place among"), Vec::from_iter(used)),
            open => (format!("several {role} places"), open),
        };
        let names = places.into_iter().map(|place| name_of(self.places[place])).collect();
        Err(ModelError::no_tree(format!("this is no workflow net, as it has {problem}"), names))
    }
}
