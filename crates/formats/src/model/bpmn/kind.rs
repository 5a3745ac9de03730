//! What the elements of a BPMN process mean for its control flow.

use hashbrown::HashMap;

use crate::model::xml::{Element as Tag, unprefixed};
use crate::text::normalize_label;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Also a call activity, and a sub-process with no content.
    Task,
    SubProcess,
    Start,
    End,
    /// An end that stops every other branch too.
    Terminate,
    /// An end that stops every other branch, and goes on at a boundary event of its sub-process.
    Failure,
    IntermediateEvent,
    LinkThrow,
    LinkCatch,
    /// One that interrupts its activity.
    Boundary,
    Exclusive,
    Parallel,
    Inclusive,
}

impl Kind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Task => "task",
            Self::SubProcess => "sub-process",
            Self::Start => "start event",
            Self::End | Self::Terminate | Self::Failure => "end event",
            Self::IntermediateEvent | Self::LinkThrow | Self::LinkCatch | Self::Boundary => "event",
            Self::Exclusive | Self::Parallel | Self::Inclusive => "gateway",
        }
    }
}

/// What a tree cannot express, in the plural, and what to draw in its place.
pub(super) type Obstacle = (&'static str, &'static str);

/// The event definitions and errors at the top of a file, which events may refer to by id.
pub(super) struct Definitions<'a>(HashMap<&'a str, Tag<'a>>);

impl<'a> Definitions<'a> {
    pub fn of(root: Tag<'a>) -> Self {
        let definitions = root
            .children()
            .filter(|tag| tag.name().ends_with("EventDefinition") || tag.name() == "error");
        Self(definitions.filter_map(|tag| Some((tag.attribute("id")?, tag))).collect())
    }

    /// An event's definition of one of these kinds, whether it holds it or refers to it.
    pub fn find(&self, event: Tag<'a>, names: &[&str]) -> Option<Tag<'a>> {
        let resolved = |child: Tag<'a>| match child.name() {
            "eventDefinitionRef" => self.0.get(unprefixed(child.text())).copied(),
            _ => Some(child),
        };
        event.children().filter_map(resolved).find(|definition| names.contains(&definition.name()))
    }

    pub fn failure(&self, event: Tag<'a>) -> Option<Tag<'a>> {
        self.find(event, &["errorEventDefinition", "cancelEventDefinition"])
    }

    /// What an error's definition is matched by: its code, or else its id.
    pub fn error_code(&self, definition: Tag<'a>) -> Option<&'a str> {
        let id = unprefixed(definition.attribute("errorRef")?);
        let code = self.0.get(id).and_then(|error| error.attribute("errorCode"));
        code.filter(|code| !code.is_empty()).or(Some(id))
    }

    pub fn link(&self, event: Tag<'a>) -> Option<Tag<'a>> {
        self.find(event, &["linkEventDefinition"])
    }

    /// The kind of a flow node, or `None` for what is no flow node.
    pub fn kind_of(&self, tag: Tag<'a>) -> Option<Kind> {
        Some(match tag.name() {
            _ if !is_flow_node(tag) => return None,
            "boundaryEvent" => Kind::Boundary,
            "endEvent" if self.failure(tag).is_some() => Kind::Failure,
            "endEvent" if self.find(tag, &["terminateEventDefinition"]).is_some() => {
                Kind::Terminate
            }
            "endEvent" => Kind::End,
            "startEvent" => Kind::Start,
            "intermediateThrowEvent" if self.link(tag).is_some() => Kind::LinkThrow,
            "intermediateCatchEvent" if self.link(tag).is_some() => Kind::LinkCatch,
            "intermediateCatchEvent" | "intermediateThrowEvent" => Kind::IntermediateEvent,
            "eventBasedGateway"
                if tag
                    .attribute("eventGatewayType")
                    .is_some_and(|kind| kind.eq_ignore_ascii_case("parallel")) =>
            {
                Kind::Parallel
            }
            "parallelGateway" => Kind::Parallel,
            "inclusiveGateway" => Kind::Inclusive,
            name if name.ends_with("Gateway") => Kind::Exclusive,
            _ if has_flow_nodes(tag) => Kind::SubProcess,
            _ => Kind::Task,
        })
    }

    pub fn obstacle(&self, tag: Tag<'a>) -> Option<Obstacle> {
        let is_set = |key| tag.flag(key) == Some(true);
        let in_parallel = |marker: Tag| marker.flag("isSequential") != Some(true);
        let compensation = ("compensation", "Draw the undoing as tasks on a branch of their own");
        Some(match tag.name() {
            "complexGateway" => {
                ("complex gateways", "Use exclusive, parallel or inclusive gateways")
            }
            "adHocSubProcess" => ("ad-hoc sub-processes", "Connect its tasks with gateways"),
            "boundaryEvent" if self.find(tag, &["compensateEventDefinition"]).is_some() => {
                compensation
            }
            "boundaryEvent" if tag.flag("cancelActivity") == Some(false) => (
                "boundary events that do not interrupt",
                "Draw the event's way as an optional parallel branch",
            ),
            _ if is_set("triggeredByEvent") => {
                ("event sub-processes", "Draw its content as a branch of the process")
            }
            _ if is_set("isForCompensation") => compensation,
            _ if quantity(tag, "startQuantity") != quantity(tag, "completionQuantity") => (
                "activities that multiply or use up tokens",
                "Set their start and completion quantity to 1",
            ),
            _ if has_flow_nodes(tag)
                && tag.child("multiInstanceLoopCharacteristics").is_some_and(in_parallel) =>
            {
                (
                    "sub-processes whose instances run in parallel",
                    "Mark the instances as sequential",
                )
            }
            _ => return None,
        })
    }
}

/// How many tokens an activity takes or gives. Some tools write 0 for "not set".
pub(super) fn quantity<'a>(activity: Tag<'a>, key: &str) -> &'a str {
    activity
        .attribute(key)
        .map(str::trim)
        .filter(|count| !matches!(*count, "" | "0"))
        .unwrap_or("1")
}

fn is_activity(tag: Tag) -> bool {
    tag.name().ends_with("Task")
        || matches!(
            tag.name(),
            "task" | "callActivity" | "subProcess" | "transaction" | "adHocSubProcess"
        )
}

fn is_flow_node(tag: Tag) -> bool {
    const EVENTS: [&str; 5] = [
        "startEvent",
        "endEvent",
        "boundaryEvent",
        "intermediateCatchEvent",
        "intermediateThrowEvent",
    ];
    is_activity(tag) || EVENTS.contains(&tag.name()) || tag.name().ends_with("Gateway")
}

pub(super) fn has_flow_nodes(scope: Tag) -> bool {
    scope.children().any(is_flow_node)
}

/// The tasks and call activities of a process, with those of its sub-processes, in the order of the file.
pub(super) fn tasks_in(process: Tag<'_>) -> Vec<Tag<'_>> {
    let (mut tasks, mut open) = (vec![], vec![process]);
    while let Some(tag) = open.pop() {
        if has_flow_nodes(tag) {
            open.extend(tag.children().rev().filter(|&child| is_activity(child)));
        } else {
            tasks.push(tag);
        }
    }
    tasks
}

/// An element's name. Its line breaks are layout, so each becomes a space.
pub(super) fn label_of(tag: Tag) -> String {
    let lines = tag.attribute("name").unwrap_or_default().split(['\n', '\r']);
    let lines: Vec<&str> = lines.map(str::trim).filter(|line| !line.is_empty()).collect();
    normalize_label(&lines.join(" "))
}
