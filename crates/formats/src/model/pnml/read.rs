//! From PNML to a tree.

use std::collections::{BTreeMap, BTreeSet};

use hashbrown::HashMap;
use skipalign_reduction::{Element, Firing, Net, PlaceId};

use super::annotations::{
    annotation, contents, has_only_a_silent_name, is_flagged_silent, is_silent, special_kind,
    suggests_silence, tokens, value, weight,
};
use super::{Transition, woped};
use crate::model::flow::Flow;
use crate::model::xml::{ById, Document, Element as Tag};
use crate::model::{ModelFormat, ModelReading, ModelRefusal};
use crate::text::{TextError, cited, normalize_label};

#[derive(Clone, Copy)]
enum Node {
    Place(PlaceId),
    Transition(usize),
}

struct Reader<'a> {
    flow: Flow,
    net: Net,
    ids: ById<'a, Node>,
    places: BTreeMap<PlaceId, (Tag<'a>, Element)>,
    transitions: Vec<Transition<'a>>,
}

pub(in crate::model) fn read(document: &Document) -> Result<ModelReading, ModelRefusal> {
    let root = document.root();
    let net = root.child("net").ok_or_else(|| root.error("this PNML file holds no net"))?;
    let tags = contents(net);
    let (flow, places, transitions) = Default::default();
    let mut reader = Reader { flow, net: Net::new(), ids: ById::new(), places, transitions };
    reader.flow.notes.extend(left_out(root, &tags).map(String::from));
    for &tag in &tags {
        reader.add_node(tag)?;
    }
    if reader.transitions.is_empty() {
        return Err(net.error("the net is empty: it has no transition").into());
    }
    reader.add_references(&tags)?;
    for &arc in tags.iter().filter(|tag| tag.name() == "arc") {
        reader.add_arc(arc)?;
    }
    reader.note_silence(&tags);
    reader.add_start()?;
    reader.add_ends(&tags)?;

    let Reader { mut flow, mut net, places, mut transitions, .. } = reader;
    let centres =
        places.into_iter().filter_map(|(id, (place, _))| Some((woped::centre_of(place)?, id)));
    woped::merge_operators(&mut net, &mut transitions, &centres.collect());
    for Transition { element, label, inputs, outputs, .. } in transitions {
        net.transition(
            Some(element),
            Firing::Plain(flow.parts.activity(&label, element)),
            inputs,
            outputs,
        );
    }
    match net.reduce(&mut flow.parts) {
        Ok(whole) => flow.finish(whole, ModelFormat::Pnml),
        Err(refusal) => Err(flow.elements.explain(refusal, "the net")),
    }
}

fn left_out(root: Tag, tags: &[Tag]) -> impl Iterator<Item = &'static str> {
    let has_guard =
        |tag: &Tag| tag.attribute("guard").is_some_and(|guard| !matches!(guard, "" | "true"));
    let found = [
        (
            root.children_named("net").count() > 1,
            "The file holds several nets. Only the first was read.",
        ),
        (
            tags.iter().any(|tag| tag.name() == "net"),
            "Each sub-process of the net was read as one activity.",
        ),
        (
            tags.iter().any(has_guard),
            "The net has guards on data. They were left out: the tree holds the control flow only.",
        ),
    ];
    found.into_iter().filter_map(|(applies, warning)| applies.then_some(warning))
}

impl<'a> Reader<'a> {
    fn add_node(&mut self, tag: Tag<'a>) -> Result<(), TextError> {
        let name = annotation(tag, "name").unwrap_or_default();
        match tag.name() {
            "place" => {
                let element = self.flow.elements.add(tag.required("id")?, "place", name);
                let place = self.net.place(Some(element));
                self.places.insert(place, (tag, element));
                self.ids.insert(tag, Node::Place(place))
            }
            "transition" => {
                let label = normalize_label(if is_silent(tag) { "" } else { name });
                let element =
                    self.flow.elements.add_activity(tag.required("id")?, "transition", &label);
                let (operator, inputs, outputs) =
                    (woped::operator_of(tag), BTreeSet::new(), BTreeSet::new());
                self.transitions.push(Transition { element, label, operator, inputs, outputs });
                self.ids.insert(tag, Node::Transition(self.transitions.len() - 1))
            }
            _ => Ok(()),
        }
    }

    /// A reference may refer to another one, wherever in the file that stands.
    fn add_references(&mut self, tags: &[Tag<'a>]) -> Result<(), TextError> {
        let references = tags
            .iter()
            .filter(|tag| matches!(tag.name(), "referencePlace" | "referenceTransition"));
        let mut waiting = HashMap::<&str, Vec<Tag>>::new();
        for &reference in references.clone() {
            waiting.entry(reference.required("ref")?).or_default().push(reference);
        }
        let mut known: Vec<&str> = tags
            .iter()
            .filter(|&&tag| self.ids.get(tag).is_some())
            .filter_map(|tag| tag.attribute("id"))
            .collect();
        while let Some(id) = known.pop() {
            for reference in waiting.remove(id).unwrap_or_default() {
                self.ids.insert(reference, self.ids.referred(reference, "ref")?)?;
                known.push(reference.required("id")?);
            }
        }
        references.copied().try_for_each(|reference| self.ids.referred(reference, "ref").map(drop))
    }

    fn add_arc(&mut self, arc: Tag) -> Result<(), ModelRefusal> {
        let (place, index, is_input) =
            match (self.ids.referred(arc, "source")?, self.ids.referred(arc, "target")?) {
                (Node::Place(place), Node::Transition(index)) => (place, index, true),
                (Node::Transition(index), Node::Place(place)) => (place, index, false),
                _ => {
                    return Err(arc
                        .error("this arc does not join a place and a transition")
                        .into());
                }
            };
        let (transition, own) = (&mut self.transitions[index], self.places[&place].1);
        let (side, from, to) = if is_input {
            (&mut transition.inputs, own, transition.element)
        } else {
            (&mut transition.outputs, transition.element, own)
        };
        let is_new = side.insert(place);
        self.flow.elements.link(from, to);
        let weight = weight(arc);
        let problem = match special_kind(arc) {
            Some(kind) => format!("is of the kind {}, which a process tree lacks", cited(kind)),
            None if is_new && tokens(arc, weight.unwrap_or("1"))? == 1 => return Ok(()),
            None => "does not move exactly one token, as a tree's arcs do".into(),
        };
        let name = self.flow.elements.describe(transition.element);
        let error = arc.error(format!("this arc at {name} {problem}. Use one plain arc"));
        Err(ModelRefusal {
            trouble: [from, to].map(|end| self.flow.elements.id(end).into()).into(),
            ..error.into()
        })
    }

    /// Tells of the transitions that are silent without a flag that says so.
    fn note_silence(&mut self, tags: &[Tag]) {
        let all = || tags.iter().filter(|tag| tag.name() == "transition").zip(&self.transitions);
        let is_nameless = |(tag, transition): &(&Tag, &Transition)| {
            transition.label.is_empty()
                && !is_flagged_silent(**tag)
                && !has_only_a_silent_name(**tag)
        };
        let nameless: Vec<Element> =
            all().filter(is_nameless).map(|(_, transition)| transition.element).collect();
        let mut by_name = all()
            .filter(|(tag, _)| has_only_a_silent_name(**tag))
            .filter_map(|(tag, _)| annotation(*tag, "name"));
        if let Some(name) = by_name.next() {
            let note = format!(
                "Transitions with ProM's names for silent steps, such as {}, are read as silent.",
                cited(name)
            );
            self.flow.notes.push(note);
        }
        self.flow
            .note_on(&nameless, |names| format!("Transitions with no name are silent: {names}."));
        let is_doubtful = |(tag, _): &(&Tag, &Transition)| suggests_silence(**tag);
        let doubtful: Vec<Element> =
            all().filter(is_doubtful).map(|(_, step)| step.element).collect();
        self.flow.note_on(&doubtful, |names| {
            format!("Named like silent steps, but not marked so, and read as activities: {names}.")
        });
    }

    fn add_start(&mut self) -> Result<(), ModelRefusal> {
        let mut marked = self.marked(self.in_places("initialMarking")?, "initial")?;
        if marked.is_empty() {
            marked.push(self.only_open_place("start", |t| (&t.inputs, &t.outputs))?);
        }
        self.net.transition(None, Firing::SILENT, [Net::SOURCE], marked);
        Ok(())
    }

    fn add_ends(&mut self, tags: &[Tag]) -> Result<(), ModelRefusal> {
        let lists = tags.iter().filter(|tag| tag.name() == "finalmarkings");
        let mut ends = vec![];
        for tag in lists.flat_map(|list| list.children_named("marking")) {
            let mut marking = vec![];
            for entry in tag.children_named("place") {
                let Node::Place(place) = self.ids.referred(entry, "idref")? else {
                    return Err(entry.error("the final marking names a transition").into());
                };
                marking.push((place, tokens(entry, value(entry))?));
            }
            ends.push(self.marked(marking, "final")?);
        }
        if ends.iter().all(Vec::is_empty) {
            ends.push(self.marked(self.in_places("finalMarking")?, "final")?);
        }
        ends.retain(|marked| !marked.is_empty());
        if ends.is_empty() {
            ends.push(vec![self.only_open_place("end", |t| (&t.outputs, &t.inputs))?]);
        }
        for marked in ends {
            self.net.transition(None, Firing::SILENT, marked, [Net::SINK]);
        }
        Ok(())
    }

    /// A marking that each place gives its own share of.
    fn in_places(&self, marking: &str) -> Result<Vec<(PlaceId, u64)>, TextError> {
        let count = |tag| tokens(tag, annotation(tag, marking).unwrap_or_default());
        self.places.iter().map(|(&place, &(tag, _))| Ok((place, count(tag)?))).collect()
    }

    fn marked(
        &self,
        marking: Vec<(PlaceId, u64)>,
        which: &str,
    ) -> Result<Vec<PlaceId>, ModelRefusal> {
        if let Some((place, count)) = marking.iter().find(|(_, count)| *count > 1) {
            let element = self.places[place].1;
            let name = self.flow.elements.describe(element);
            let reason = format!(
                "this is no workflow net: the {which} marking has {count} tokens on {name}. Model one case, with one token"
            );
            return Err(self.flow.elements.refusal(reason, &[element]));
        }
        Ok(marking.into_iter().filter(|&(_, count)| count == 1).map(|(place, _)| place).collect())
    }

    /// For a file with no marking: the one place that has arcs on the first side only.
    fn only_open_place(
        &self,
        role: &str,
        sides: for<'t> fn(&'t Transition) -> (&'t BTreeSet<PlaceId>, &'t BTreeSet<PlaceId>),
    ) -> Result<PlaceId, ModelRefusal> {
        let used: BTreeSet<_> = self.transitions.iter().flat_map(|t| sides(t).0).collect();
        let closed: BTreeSet<_> = self.transitions.iter().flat_map(|t| sides(t).1).collect();
        let open: Vec<Element> = match used.difference(&closed).collect::<Vec<_>>()[..] {
            [&&place] => return Ok(place),
            ref open => open.iter().map(|&&place| self.places[place].1).collect(),
        };
        let elements = &self.flow.elements;
        let problem = if open.is_empty() {
            let all: Vec<Element> =
                self.transitions.iter().map(|transition| transition.element).collect();
            format!("no {role} place around {}", elements.describe_all(&all))
        } else {
            format!("several {role} places: {}", elements.describe_all(&open))
        };
        let reason = format!(
            "this is no workflow net, as it has {problem}. Give it one, or save it with its markings"
        );
        Err(elements.refusal(reason, &open))
    }
}
