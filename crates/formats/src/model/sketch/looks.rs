//! What each element of BPMN looks like.

use skipalign_sketch::{Kind, Sign};

use crate::model::xml::Element;

/// `None` for an element that is no shape. `drawn` is its `BPMNShape`.
pub(super) fn looks(element: Element, drawn: Element) -> Option<(Kind, Vec<Sign>)> {
    let plain = |kind| (kind, vec![]);
    let gateway = |sign| (Kind::Gateway, vec![sign]);
    Some(match element.name() {
        "startEvent" => (Kind::Start, event_signs(element)),
        "endEvent" => (Kind::End, event_signs(element)),
        "intermediateCatchEvent" | "intermediateThrowEvent" | "boundaryEvent" => {
            (Kind::Intermediate, event_signs(element))
        }
        "exclusiveGateway" if drawn.attribute("isMarkerVisible") == Some("false") => {
            plain(Kind::Gateway)
        }
        "exclusiveGateway" => gateway(Sign::Exclusive),
        "parallelGateway" => gateway(Sign::Parallel),
        "inclusiveGateway" => gateway(Sign::Inclusive),
        "eventBasedGateway" => gateway(Sign::EventBased),
        "complexGateway" => gateway(Sign::Complex),
        "participant" => plain(Kind::Pool),
        "lane" => plain(Kind::Lane),
        "dataObject" | "dataObjectReference" | "dataInput" | "dataOutput" => {
            plain(Kind::DataObject)
        }
        "dataStore" | "dataStoreReference" => plain(Kind::DataStore),
        "textAnnotation" => plain(Kind::Annotation),
        "group" => plain(Kind::Group),
        "subProcess" | "transaction" | "adHocSubProcess" => {
            (Kind::SubProcess, activity_signs(element))
        }
        name if name == "task" || name == "callActivity" || name.ends_with("Task") => {
            (Kind::Task, activity_signs(element))
        }
        _ => return None,
    })
}

fn event_signs(event: Element) -> Vec<Sign> {
    let trigger = event.children().find_map(|child| {
        Some(match child.name().strip_suffix("EventDefinition")? {
            "message" => Sign::Message,
            "timer" => Sign::Timer,
            "error" => Sign::Error,
            "escalation" => Sign::Escalation,
            "signal" => Sign::Signal,
            "conditional" => Sign::Condition,
            "link" => Sign::Link,
            "terminate" => Sign::Terminate,
            "cancel" => Sign::Cancel,
            "compensate" => Sign::Compensation,
            _ => return None,
        })
    });
    let throws = matches!(event.name(), "endEvent" | "intermediateThrowEvent");
    let lets_run = ["cancelActivity", "isInterrupting"]
        .iter()
        .any(|key| event.attribute(key) == Some("false"));
    let signs = [trigger, throws.then_some(Sign::Filled), lets_run.then_some(Sign::Dashed)];
    signs.into_iter().flatten().collect()
}

fn activity_signs(activity: Element) -> Vec<Sign> {
    let mut signs = match activity.name() {
        "userTask" => vec![Sign::User],
        "serviceTask" => vec![Sign::Service],
        "manualTask" => vec![Sign::Manual],
        "scriptTask" => vec![Sign::Script],
        "businessRuleTask" => vec![Sign::Rule],
        "receiveTask" => vec![Sign::Message],
        "sendTask" => vec![Sign::Message, Sign::Filled],
        "callActivity" => vec![Sign::Thick, Sign::Collapsed],
        "adHocSubProcess" => vec![Sign::AdHoc],
        _ => vec![],
    };
    let is_set = |element: Element, key| element.attribute(key) == Some("true");
    signs.extend(is_set(activity, "triggeredByEvent").then_some(Sign::Dashed));
    signs.extend(activity.children().find_map(|child| match child.name() {
        "standardLoopCharacteristics" if is_set(child, "testBefore") => Some(Sign::OptionalLoop),
        "standardLoopCharacteristics" => Some(Sign::Loop),
        "multiInstanceLoopCharacteristics" if is_set(child, "isSequential") => {
            Some(Sign::SequentialInstances)
        }
        "multiInstanceLoopCharacteristics" => Some(Sign::ParallelInstances),
        _ => None,
    }));
    signs
}
