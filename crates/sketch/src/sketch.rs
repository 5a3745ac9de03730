//! Shapes and edges. Coordinates are whole pixels, with y growing downwards.

use serde::{Deserialize, Serialize};

/// An upright rectangle: left, top, width and height.
pub type Frame = [i32; 4];

/// A diagram. Stored work holds this type, so the names of its fields and variants must stay.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sketch {
    /// The nodes, pools, lanes and artefacts.
    pub shapes: Vec<Shape>,
    /// The flows and arcs.
    pub edges: Vec<Edge>,
}

impl Sketch {
    /// The most shapes and edges, together, that a sketch from a file may have.
    pub const MAX_ELEMENTS: usize = 20_000;

    /// Whether it is a Petri net, and no BPMN diagram.
    pub fn is_net(&self) -> bool {
        self.shapes.iter().any(|shape| shape.kind == Kind::Place)
    }
}

/// What a shape is drawn as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    /// A task, a call activity or a collapsed sub-process.
    Task,
    /// A sub-process that shows its contents.
    SubProcess,
    /// A start event.
    Start,
    /// An intermediate or boundary event.
    Intermediate,
    /// An end event.
    End,
    /// A gateway.
    Gateway,
    /// A pool.
    Pool,
    /// A lane of a pool.
    Lane,
    /// A data object.
    DataObject,
    /// A data store.
    DataStore,
    /// A text annotation.
    Annotation,
    /// A dashed frame around some shapes.
    Group,
    /// A place of a net.
    Place,
    /// A transition with a label.
    Transition,
    /// A transition that leaves no event.
    SilentTransition,
}

/// An icon or marker on a shape, or a variation of its border.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "the others have their names from BPMN")]
pub enum Sign {
    Exclusive,
    Parallel,
    Inclusive,
    EventBased,
    Complex,
    Message,
    Timer,
    Error,
    Escalation,
    Signal,
    Condition,
    Link,
    Terminate,
    Cancel,
    Compensation,
    User,
    Service,
    Manual,
    Script,
    Rule,
    /// Runs once or more.
    Loop,
    /// Runs any number of times, or not at all.
    OptionalLoop,
    ParallelInstances,
    SequentialInstances,
    AdHoc,
    /// A sub-process whose contents are not shown in it.
    Collapsed,
    /// The icon is filled, as that of an event that is thrown.
    Filled,
    /// The border is thick, as that of a call activity.
    Thick,
    /// The border is dashed, as that of an event that does not interrupt.
    Dashed,
    /// A pool or lane that runs from top to bottom.
    Upright,
    /// A place that is marked at the start.
    Token,
}

/// A node, pool, lane or artefact.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shape {
    /// The id of its element in the file.
    pub id: String,
    /// What it is drawn as.
    pub kind: Kind,
    /// Where it is.
    pub frame: Frame,
    /// Its text, with the author's line breaks.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// Where its text is, if the author put that outside.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<Frame>,
    /// Its icons and markers.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub signs: Vec<Sign>,
    /// The id of the process that it belongs to, if any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub process: Option<String>,
    /// The ids of further elements that it stands for, such as the pieces of a WoPeD operator.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub aliases: Vec<String>,
}

impl Shape {
    /// A shape with no text and no sign.
    pub fn new(id: impl Into<String>, kind: Kind, frame: Frame) -> Self {
        let (name, label, signs, process, aliases) = Default::default();
        Self { id: id.into(), kind, frame, name, label, signs, process, aliases }
    }

    /// Whether it has this sign.
    pub fn has(&self, sign: Sign) -> bool {
        self.signs.contains(&sign)
    }

    /// Its own id and its aliases.
    pub fn ids(&self) -> impl Iterator<Item = &str> {
        [&self.id].into_iter().chain(&self.aliases).map(String::as_str)
    }
}

/// What an edge is drawn as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EdgeKind {
    /// A sequence flow, or an arc of a net.
    Flow,
    /// The flow that is taken if no other is.
    DefaultFlow,
    /// A message flow.
    Message,
    /// A dotted line with no arrow.
    Association,
    /// A dotted arrow to or from data.
    Data,
}

/// A line between two shapes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edge {
    /// The id of its element in the file.
    pub id: String,
    /// What it is drawn as.
    pub kind: EdgeKind,
    /// Its way, from the border of one shape to that of the other.
    pub points: Vec<[i32; 2]>,
    /// Its text.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// Where its text is, if the author said so.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<Frame>,
    /// The id of the process that it belongs to, if any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub process: Option<String>,
}

impl Edge {
    /// An edge with no text.
    pub fn new(id: impl Into<String>, kind: EdgeKind, points: Vec<[i32; 2]>) -> Self {
        Self { id: id.into(), kind, points, name: String::new(), label: None, process: None }
    }
}
