//! The token game on a net or diagram, read and searched without any code of the product.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use hashbrown::HashSet;
use proptest::prelude::Rng;
use proptest::test_runner::TestRng;
use quick_xml::{Reader, XmlVersion, events::Event};

use crate::language::{Language, MAX_LENGTH};

/// The places that hold tokens, sorted, each as often as it has tokens.
type Marking = Vec<usize>;

pub struct Transition {
    pub label: Option<String>,
    pub inputs: Marking,
    pub outputs: Marking,
}

pub struct PlainNet {
    pub transitions: Vec<Transition>,
    start: Marking,
    end: Marking,
    /// The places before a terminating end event, which takes every token.
    stops: Marking,
}

struct Tag {
    name: String,
    attributes: BTreeMap<String, String>,
    /// The source text of its content.
    content: String,
}

fn tags(file: &str, wanted: impl Fn(&str) -> bool) -> Vec<Tag> {
    let mut reader = Reader::from_str(file);
    reader.config_mut().expand_empty_elements = true;
    let mut tags = vec![];
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) if wanted(tag.local_name().into_inner()) => {
                let attributes = tag.attributes().flatten().map(|attribute| {
                    let value = attribute.normalized_value(XmlVersion::Implicit1_0).unwrap();
                    (attribute.key.into_inner().into(), value.into_owned())
                });
                let span = reader.read_to_end(tag.name()).unwrap();
                tags.push(Tag {
                    name: tag.local_name().into_inner().into(),
                    attributes: attributes.collect(),
                    content: file[span.start as usize..span.end as usize].into(),
                });
            }
            Event::Eof => return tags,
            _ => {}
        }
    }
}

impl PlainNet {
    /// For a workflow net: it ends on the place that no arc leaves.
    pub fn from_pnml(file: &str) -> Self {
        let arcs = tags(file, |name| name == "arc");
        let mut places = tags(file, |name| name == "place");
        places.retain(|place| place.attributes.contains_key("id"));
        let linked = |from: &Tag, to: &Tag| {
            arcs.iter().any(|arc| {
                arc.attributes["source"] == from.attributes["id"]
                    && arc.attributes["target"] == to.attributes["id"]
            })
        };
        let marking =
            |test: &dyn Fn(&Tag) -> bool| (0..places.len()).filter(|&p| test(&places[p])).collect();
        let nodes = tags(file, |name| name == "transition");
        let transitions = nodes.iter().map(|tag| {
            let silent = tag.attributes.get("invisible").is_some_and(|value| value == "true")
                || ["$invisible$", "invisible\">true"]
                    .iter()
                    .any(|mark| tag.content.contains(mark));
            let name = tags(&tag.content, |name| name == "text").remove(0).content;
            Transition {
                label: (!silent && !name.is_empty()).then(|| name.trim().into()),
                inputs: marking(&|place| linked(place, tag)),
                outputs: marking(&|place| linked(tag, place)),
            }
        });
        Self {
            transitions: transitions.collect(),
            start: marking(&|place| place.content.contains("initialMarking")),
            end: marking(&|place| !nodes.iter().any(|tag| linked(place, tag))),
            stops: vec![],
        }
    }

    /// For a diagram of tasks, exclusive and parallel gateways. Each flow is a place.
    pub fn from_bpmn(file: &str) -> Self {
        let flows = tags(file, |name| name == "sequenceFlow");
        let start = vec![flows.len()];
        let is_task = |name: &str| name == "task" || name == "subProcess" || name.ends_with("Task");
        let (mut transitions, mut stops) = (vec![], vec![]);
        for node in
            tags(file, |name| is_task(name) || name.ends_with("Event") || name.ends_with("Gateway"))
        {
            let flows_with = |end: &str| -> Marking {
                (0..flows.len())
                    .filter(|&f| flows[f].attributes.get(end) == node.attributes.get("id"))
                    .collect()
            };
            let each = |flows: Marking| flows.into_iter().map(|flow| vec![flow]).collect();
            let (incoming, outgoing) = (flows_with("targetRef"), flows_with("sourceRef"));
            if node.content.contains("terminateEventDefinition") {
                stops.extend(&incoming);
                continue;
            }
            let (ins, outs): (Vec<Marking>, Vec<Marking>) = match node.name.as_str() {
                "startEvent" => (vec![start.clone()], vec![outgoing]),
                "parallelGateway" => (vec![incoming], vec![outgoing]),
                "exclusiveGateway" => (each(incoming), each(outgoing)),
                _ => (each(incoming), vec![outgoing]),
            };
            let label = node
                .attributes
                .get("name")
                .filter(|_| is_task(&node.name))
                .map(|name| name.trim().replace('\n', " "));
            for inputs in &ins {
                transitions.extend(outs.iter().map(|outputs| Transition {
                    label: label.clone(),
                    inputs: inputs.clone(),
                    outputs: outputs.clone(),
                }));
            }
        }
        Self { transitions, start, end: vec![], stops }
    }

    fn steps(&self, marking: &Marking) -> Vec<(Option<&str>, Marking)> {
        let enabled = |t: &&Transition| t.inputs.iter().all(|place| marking.contains(place));
        let fired = self.transitions.iter().filter(enabled).map(|transition| {
            let mut next = marking.clone();
            for place in &transition.inputs {
                next.remove(next.binary_search(place).unwrap());
            }
            next.extend(&transition.outputs);
            next.sort_unstable();
            (transition.label.as_deref(), next)
        });
        let can_stop = marking.iter().any(|place| self.stops.contains(place));
        fired.chain(can_stop.then(|| (None, vec![]))).collect()
    }

    /// Whether no place ever has two tokens, the end can always be reached, and every transition can fire.
    pub fn is_sound(&self) -> bool {
        let mut next = BTreeMap::new();
        let mut open = vec![self.start.clone()];
        while let Some(marking) = open.pop() {
            if marking.windows(2).any(|pair| pair[0] == pair[1]) {
                return false;
            }
            next.entry(marking).or_insert_with_key(|marking| {
                let after: Vec<Marking> =
                    self.steps(marking).into_iter().map(|step| step.1).collect();
                open.extend(after.clone());
                after
            });
        }
        let mut can_end = BTreeSet::from([&self.end]);
        while let Some((marking, _)) = next.iter().find(|(marking, after)| {
            !can_end.contains(marking) && after.iter().any(|m| can_end.contains(m))
        }) {
            can_end.insert(marking);
        }
        let can_fire = |t: &Transition| {
            next.keys().any(|marking| t.inputs.iter().all(|p| marking.contains(p)))
        };
        next.keys().all(|marking| can_end.contains(marking))
            && self.transitions.iter().all(can_fire)
    }

    /// The cost of an optimal classic alignment, by breadth-first search.
    pub fn cost(&self, trace: &[&str]) -> u64 {
        let mut seen = HashSet::new();
        let mut open = VecDeque::from([(0, 0, self.start.clone())]);
        loop {
            let (cost, read, marking) = open.pop_front().expect("the net can reach its end");
            if read == trace.len() && marking == self.end {
                return cost;
            }
            if !seen.insert((read, marking.clone())) {
                continue;
            }
            for (label, next) in self.steps(&marking) {
                if label.is_none() {
                    open.push_front((cost, read, next));
                    continue;
                } else if label == trace.get(read).copied() {
                    open.push_front((cost, read + 1, next.clone()));
                }
                open.push_back((cost + 1, read, next));
            }
            if read < trace.len() {
                open.push_back((cost + 1, read + 1, marking));
            }
        }
    }

    pub fn language(&self) -> Language {
        self.bounded_language().expect("the net is bounded")
    }

    pub fn bounded_language(&self) -> Option<Language> {
        let mut seen = BTreeSet::new();
        let mut open = vec![(String::new(), self.start.clone())];
        while let Some(state) = open.pop() {
            (state.1.len() < 20).then_some(())?;
            if state.0.len() <= MAX_LENGTH && seen.insert(state.clone()) {
                let steps = self.steps(&state.1).into_iter();
                open.extend(
                    steps.map(|(label, next)| (state.0.clone() + label.unwrap_or(""), next)),
                );
            }
        }
        Some(
            seen.into_iter()
                .filter(|(_, marking)| *marking == self.end)
                .map(|(word, _)| word)
                .collect(),
        )
    }

    /// A random run with some events dropped, repeated elsewhere or swapped.
    pub fn noisy_trace(&self, faults: usize, rng: &mut TestRng) -> Vec<&str> {
        let mut below = |bound: usize| rng.next_u32() as usize % bound;
        let mut trace = vec![];
        let mut marking = self.start.clone();
        while marking != self.end {
            let mut steps = self.steps(&marking);
            let (label, next) = steps.swap_remove(below(steps.len()));
            trace.extend(label);
            marking = next;
        }
        for _ in 0..faults.min(trace.len()) {
            let (a, b) = (below(trace.len()), below(trace.len()));
            match below(3) {
                0 => drop(trace.remove(a)),
                1 => trace.insert(a, trace[b]),
                _ => trace.swap(a, b),
            }
        }
        trace
    }
}
