//! BPMN 2.0 diagrams. Each process or sub-process becomes a net, which is reduced to a block.

mod kind;
mod liberties;
mod pools;
mod scope;
mod wiring;

use skipalign_core::{MAX_DEPTH, Operator, TreeError};
use skipalign_reduction::{Firing, Net, Part, PlaceId, Refusal};

use super::flow::Flow;
use super::xml::{Document, Element as Tag};
use super::{ModelFormat, ModelOptions, ModelReading, ModelRefusal};
use kind::{Definitions, Kind};
use liberties::Liberties;
use pools::Processes;
pub use pools::pool_for_log;
use scope::{Node, Scope, refuse};
use wiring::{Slot, wire};

pub(super) fn read(
    document: &Document,
    options: &ModelOptions,
) -> Result<ModelReading, ModelRefusal> {
    let root = document.root();
    let processes = Processes::of(root);
    if processes.is_empty() {
        return Err(root.error("the diagram is empty: it holds no task or event").into());
    }
    let pools = processes.pools();
    let (process, pool, note) = processes
        .choose(options)
        .map_err(|refusal| ModelRefusal { pools: pools.clone(), ..refusal })?;
    let mut reader = Reader {
        flow: Flow::default(),
        definitions: Definitions::of(root),
        liberties: Liberties::default(),
    };
    reader.flow.notes.extend(note);
    if root.children_named("collaboration").any(|all| all.child("messageFlow").is_some()) {
        reader.flow.notes.push("Message flows between pools are left out.".into());
    }
    match reader.process(process) {
        Ok(reading) => Ok(ModelReading { pools, pool, ..reading }),
        Err(refusal) => Err(ModelRefusal { pools, pool, ..refusal }),
    }
}

struct Reader<'a> {
    flow: Flow,
    definitions: Definitions<'a>,
    liberties: Liberties,
}

/// How often an activity runs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rounds {
    One,
    OneOrMore,
    Any,
}

impl<'a> Reader<'a> {
    fn process(mut self, process: Tag<'a>) -> Result<ModelReading, ModelRefusal> {
        let net = self.net_of(process, &[], 0)?;
        let whole =
            net.reduce(&mut self.flow.parts).map_err(|refusal| self.explain(refusal, None))?;
        self.liberties.note(&mut self.flow);
        self.flow.finish(whole, ModelFormat::Bpmn)
    }

    fn explain(&self, refusal: Refusal, sub_process: Option<&Node>) -> ModelRefusal {
        let what = sub_process
            .map_or("the diagram".into(), |node| self.flow.elements.describe(node.element));
        self.flow.elements.explain(refusal, &what)
    }

    /// The net of a process or sub-process. It has an exit for each of the events on its boundary.
    fn net_of(
        &mut self,
        tag: Tag<'a>,
        catchers: &[Node<'a>],
        depth: usize,
    ) -> Result<Net, ModelRefusal> {
        if depth > MAX_DEPTH {
            return Err(TreeError::TooDeep.into());
        }
        let scope = Scope::read(tag, &self.definitions, &mut self.flow.elements)?;
        let exits = scope.nodes.iter().map(|node| self.exit_of(node, catchers, depth));
        let exits: Vec<Option<PlaceId>> = exits.collect::<Result<_, _>>()?;
        let mut net = Net::of_diagram(catchers.len());
        let slots = wire(&mut net, &scope, &exits, &self.flow.elements)?;
        for ((node, &slot), events) in scope.nodes.iter().zip(&slots).zip(&scope.boundaries) {
            let ways: Vec<PlaceId> = events.iter().map(|&event| slots[event].before).collect();
            if node.kind == Kind::SubProcess {
                let events: Vec<Node> = events.iter().map(|&event| scope.nodes[event]).collect();
                if kind::tasks_in(node.tag).is_empty() {
                    self.liberties.hollow.push(node.element);
                }
                let inner = self.net_of(node.tag, &events, depth + 1)?;
                self.add_sub_process(&mut net, inner, node, slot, &ways)?;
            } else {
                self.add_leaf(&mut net, node, slot, &ways);
            }
        }
        // This comes last, since an error that a sub-process inside leaves uncaught is the better reason.
        if let Some(idle) =
            (0..catchers.len()).find(|&number| !exits.contains(&Some(Net::exit(number))))
        {
            let obstacle = (
                "boundary events that may stop a sub-process at any time",
                "Attach the event to a task, or end the sub-process in an error that the event catches",
            );
            return Err(refuse(&self.flow.elements, obstacle, &[catchers[idle].element]));
        }
        Ok(net)
    }

    /// Where an end event that stops every other branch leaves its net.
    fn exit_of(
        &self,
        node: &Node<'a>,
        catchers: &[Node<'a>],
        depth: usize,
    ) -> Result<Option<PlaceId>, ModelRefusal> {
        match node.kind {
            Kind::Failure if depth > 0 => {}
            Kind::Failure | Kind::Terminate => return Ok(Some(Net::SINK)),
            _ => return Ok(None),
        }
        let failure = |event: &Node<'a>| {
            let definition = self.definitions.failure(event.tag)?;
            Some((definition.name(), self.definitions.error_code(definition)))
        };
        let thrown = failure(node);
        let catches_all = thrown.map(|(kind, _)| (kind, None));
        let catching = |wanted| catchers.iter().position(|catcher| failure(catcher) == wanted);
        // Many tools name the error at one of its two events only.
        let the_only_one = || {
            let is_alike = |catcher| failure(catcher).map(|(kind, _)| (kind, None)) == thrown;
            matches!(catchers, [catcher] if is_alike(catcher)).then_some(0)
        };
        let reference =
            |event: &Node<'a>| self.definitions.failure(event.tag)?.attribute("errorRef");
        let same_error = |catcher| reference(catcher).is_some_and(|id| Some(id) == reference(node));
        let number = (catchers.iter().position(same_error))
            .or_else(|| catching(thrown))
            .or_else(|| catching(catches_all))
            .or_else(the_only_one)
            .ok_or_else(|| {
                let obstacle = (
                    "errors that leave a sub-process uncaught",
                    "Catch the error on the boundary of the sub-process that ends in it",
                );
                refuse(&self.flow.elements, obstacle, &[node.element])
            })?;
        Ok(Some(Net::exit(number)))
    }

    /// `ways` lead to the node's boundary events.
    fn add_leaf(&mut self, net: &mut Net, node: &Node, slot: Slot, ways: &[PlaceId]) {
        let label = self.flow.elements.name(node.element);
        let mut part = Part::SILENT;
        match node.kind {
            Kind::Task if label.is_empty() => self.liberties.unnamed.push(node.element),
            Kind::Task => part = self.flow.parts.activity(label, node.element),
            Kind::IntermediateEvent => self.liberties.events.push(node.element),
            _ => {}
        }
        if kind::quantity(node.tag, "startQuantity") != "1" {
            self.liberties.batches.push(node.element);
        }
        let part = self.repeated(node, part);
        net.transition(Some(node.element), Firing::Plain(part), [slot.before], [slot.after]);
        // A log may or may not have an event for a task that was interrupted.
        for &way in ways {
            let optional = self.flow.parts.join(Operator::Choice, Part::SILENT, part);
            net.step(optional, slot.before, way);
            self.liberties.interrupted.push(node.element);
        }
    }

    /// `ways` lead to the boundary events that catch its errors.
    fn add_sub_process(
        &mut self,
        net: &mut Net,
        inner: Net,
        node: &Node,
        slot: Slot,
        ways: &[PlaceId],
    ) -> Result<(), ModelRefusal> {
        if ways.is_empty() {
            let part = inner
                .reduce(&mut self.flow.parts)
                .map_err(|refusal| self.explain(refusal, Some(node)))?;
            let part = self.repeated(node, part);
            net.transition(Some(node.element), Firing::Plain(part), [slot.before], [slot.after]);
            return Ok(());
        }
        let (start, end) = (net.place(Some(node.element)), net.place(Some(node.element)));
        let terminals = [&[start, end], ways].concat();
        net.embed(inner, &terminals, &mut self.flow.parts)
            .map_err(|refusal| self.explain(refusal, Some(node)))?;
        net.transition(Some(node.element), Firing::SILENT, [slot.before], [start]);
        net.step(Part::SILENT, end, slot.after);
        let rounds = self.rounds(node);
        if rounds != Rounds::One {
            net.step(Part::SILENT, end, start);
        }
        if rounds == Rounds::Any {
            net.step(Part::SILENT, slot.before, slot.after);
        }
        Ok(())
    }

    fn repeated(&mut self, node: &Node, part: Part) -> Part {
        match self.rounds(node) {
            Rounds::One => part,
            Rounds::OneOrMore => self.flow.parts.join(Operator::Loop, part, Part::SILENT),
            Rounds::Any => self.flow.parts.join(Operator::Loop, Part::SILENT, part),
        }
    }

    fn rounds(&mut self, node: &Node) -> Rounds {
        if node.tag.child("multiInstanceLoopCharacteristics").is_some() {
            self.liberties.multi_instance.push(node.element);
            return Rounds::OneOrMore;
        }
        let Some(marker) = node.tag.child("standardLoopCharacteristics") else {
            return Rounds::One;
        };
        if marker.attribute("loopMaximum").is_some_and(|most| !matches!(most.trim(), "" | "0")) {
            self.liberties.bounded_loops.push(node.element);
        }
        if marker.flag("testBefore") == Some(true) { Rounds::Any } else { Rounds::OneOrMore }
    }
}
