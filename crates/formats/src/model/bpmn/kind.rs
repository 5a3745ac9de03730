//! What the elements of a BPMN process mean for its control flow.

use crate::model::xml::Element;
use crate::text::normalize_label;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Task,
    SubProcess,
    Start,
    End,
    /// An end that stops every other branch too.
    Terminate,
    IntermediateEvent,
    Exclusive,
    Parallel,
    Inclusive,
}

/// The kind of a flow node, `None` for what is no flow node, or the plural of what a tree cannot
/// express.
pub(super) fn kind_of(
    element: Element,
    in_sub_process: bool,
) -> Result<Option<Kind>, &'static str> {
    let has = |child| element.child(child).is_some();
    let is_set = |key| element.attribute(key) == Some("true");
    let fails = has("errorEventDefinition") || has("cancelEventDefinition");
    Ok(Some(match element.name() {
        "boundaryEvent" => return Err("boundary events"),
        "complexGateway" => return Err("complex gateways"),
        "adHocSubProcess" => return Err("ad-hoc sub-processes"),
        _ if is_set("triggeredByEvent") => return Err("event sub-processes"),
        _ if is_set("isForCompensation") => return Err("compensation"),
        _ if has("multiInstanceLoopCharacteristics") => return Err("multi-instance activities"),
        _ if has("linkEventDefinition") => return Err("link events"),
        "endEvent" if fails && in_sub_process => return Err("errors that leave a sub-process"),
        "endEvent" if fails || has("terminateEventDefinition") => Kind::Terminate,
        "endEvent" => Kind::End,
        "startEvent" => Kind::Start,
        "intermediateCatchEvent" | "intermediateThrowEvent" => Kind::IntermediateEvent,
        "exclusiveGateway" | "eventBasedGateway" => Kind::Exclusive,
        "parallelGateway" => Kind::Parallel,
        "inclusiveGateway" => Kind::Inclusive,
        "subProcess" | "transaction" => Kind::SubProcess,
        name if name == "task" || name == "callActivity" || name.ends_with("Task") => Kind::Task,
        _ => return Ok(None),
    }))
}

pub(super) fn has_flow_nodes(scope: Element) -> bool {
    scope.children().any(|child| kind_of(child, false) != Ok(None))
}

/// An element's name. Its line breaks are layout, so each becomes a space.
pub(super) fn label_of(element: Element) -> String {
    let lines = element.attribute("name").unwrap_or_default().split(['\n', '\r']);
    let lines: Vec<&str> = lines.map(str::trim).filter(|line| !line.is_empty()).collect();
    normalize_label(&lines.join(" "))
}

/// How a message calls an element.
pub(super) fn name_of(element: Element) -> String {
    match label_of(element) {
        label if label.is_empty() => element.attribute("id").unwrap_or(element.name()).into(),
        label => label,
    }
}
