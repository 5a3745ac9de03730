//! A node and its marks in words, for tooltips and screen readers.

use skipalign_core::{Model, NodeId, NodeKind, Operator, Tree};

use crate::fold::box_caption;
use crate::layout::Shape;
use crate::marks::{Layer, Presence, Subject};
use crate::share::grouped;
use crate::sketch::Part;
use crate::{Marks, Placed};

/// The most step numbers in one sentence.
const MOST_STEPS: usize = 12;
/// The most activities, and the most findings, that the description of a folded box names.
const MOST_NAMED: usize = 4;

/// What a node is, and what the marks say about it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    /// The label, or the name of the operator.
    pub title: String,
    /// What the node does in the model.
    pub meaning: String,
    /// A sentence for each mark.
    pub findings: Vec<String>,
}

/// A few words that name a node within a sentence: `“a”`, `τ`, `the choice`.
pub fn short_name(tree: &Tree, node: NodeId) -> String {
    match tree.kind(node) {
        NodeKind::Activity(id) => format!("“{}”", tree.activities()[id.index()]),
        NodeKind::Silent => "τ".into(),
        NodeKind::Operator(operator @ (Operator::Parallel | Operator::Interleaved)) => {
            format!("the {} block", operator.name())
        }
        NodeKind::Operator(operator) => format!("the {}", operator.name()),
    }
}

/// Describes a node of the model.
pub fn describe(model: &Model, marks: &Marks, node: NodeId) -> Description {
    let tree = model.tree();
    let (title, meaning) = match tree.kind(node) {
        NodeKind::Activity(id) => (tree.activities()[id.index()].as_str(), "An activity."),
        NodeKind::Silent => ("Silent step", "Leaves no event."),
        NodeKind::Operator(operator) => match operator {
            Operator::Sequence => ("Sequence", "Every child, in order."),
            Operator::Choice => ("Choice", "Exactly one child."),
            Operator::Parallel => ("Parallel", "Every child; their steps may mix."),
            Operator::Loop => ("Loop", "The first child, and again after each run of the second."),
            Operator::InclusiveChoice => ("Inclusive choice", "One or more children, in parallel."),
            Operator::Interleaved => ("Interleaved", "Every child, in any order, one at a time."),
        },
    };
    let in_loop = tree.parent(node).and_then(|up| tree.operator(up)) == Some(Operator::Loop);
    let role = match (in_loop, tree.is_required(node)) {
        (false, _) => "",
        (true, true) => " The do part of its loop.",
        (true, false) => " The redo part of its loop.",
    };
    let findings = findings(marks, node, model.skip_cost(node));
    Description { title: title.into(), meaning: format!("{meaning}{role}"), findings }
}

impl Placed {
    /// Describes what is drawn here. A folded box tells what is in it.
    pub fn describe(&self, model: &Model, marks: &Marks) -> Description {
        if let Some(part) = &self.face.part {
            return describe_part(model, marks, self.node, part);
        }
        let tree = model.tree();
        let mut description = describe(model, marks, self.node);
        if let Shape::Marked { leaf, repeat } = self.face.shape {
            let mut of_leaf = describe(model, marks, leaf);
            if !marks.of(self.node).skips.is_empty() || marks.has_share(self.node) {
                of_leaf.findings.retain(|said| !description.findings.contains(said));
                of_leaf.findings.extend(description.findings);
            }
            return Description { meaning: repeat.meaning().into(), ..of_leaf };
        }
        if !self.hides_activities() {
            return description;
        }
        let labels: Vec<&str> = self.covers().filter_map(|node| tree.label(node)).collect();
        if self.is_run() {
            let around = tree.parent(self.node).map(|parent| short_name(tree, parent));
            let title = format!("Part of {}", around.unwrap_or_default());
            description = Description { title, ..Description::default() };
        }
        description.meaning = contents(&labels);
        let hidden = marks.hidden_flags(self.node, &self.face).into_iter().take(MOST_NAMED);
        let said = hidden.map(|(node, flag)| {
            format!("Inside, {}: {} {}.", short_name(tree, node), flag.kind.word(), flag.share)
        });
        description.findings.extend(said);
        description
    }
}

/// Describes what a file's own diagram shows for a node and its copies.
fn describe_part(model: &Model, marks: &Marks, node: NodeId, part: &Part) -> Description {
    let tree = model.tree();
    let node = part.leaves(tree).next().unwrap_or(node);
    let mut description = describe(model, marks, node);
    description.findings =
        findings(&marks.of_part(tree, part), NodeId::ROOT, model.skip_cost(node));
    match marks.skip_around(tree, part).map(|block| marks.of(block).skip_cost) {
        Some(0) if description.findings.is_empty() => {
            description.findings.push("Skipped silently with the block around it.".into());
        }
        Some(1..) => description.findings.push("Skipped with the block around it.".into()),
        _ => {}
    }
    let leaves = part.leaves(tree).count();
    if part.has_several_labels(tree) {
        let labels: Vec<&str> = part.leaves(tree).filter_map(|leaf| tree.label(leaf)).collect();
        (description.title, description.meaning) = ("Sub-process".into(), contents(&labels));
    } else if leaves > 1 {
        description.meaning = format!(
            "An activity that stands {leaves} times in the tree. Its marks are of all {leaves} \
             together, and a click is for the one that is marked most."
        );
    }
    description
}

/// How many activities a box holds, and the first of them.
fn contents(labels: &[&str]) -> String {
    let more = if labels.len() > MOST_NAMED { ", …" } else { "." };
    let named = labels[..labels.len().min(MOST_NAMED)].join(", ");
    format!("{}: {named}{more}", box_caption(labels.len()))
}

fn findings(marks: &Marks, node: NodeId, skip_cost: u64) -> Vec<String> {
    let own = marks.of(node);
    let mut findings = vec![];
    if !own.syncs.is_empty() {
        findings.push(format!("Synchronous at {}.", steps(&own.syncs)));
    }
    if !own.skips.is_empty() {
        let each = if own.skips.len() > 1 { " each time" } else { "" };
        let at = steps(&own.skips);
        findings.push(match own.skip_cost {
            0 if marks.subject == Subject::Classic => format!("Runs at {at}: no deviation."),
            cost if marks.subject == Subject::Classic => {
                format!("Model move at {at}, for cost {}{each}.", grouped(cost))
            }
            0 => format!("Skipped silently at {at}: no deviation."),
            cost => format!("Skipped at {at}, for cost {}{each}.", grouped(cost)),
        });
    }
    if own.presence == Presence::Faded {
        findings.push("Not visited.".into());
    }
    match own.log_moves {
        0 => {}
        1 => findings.push("One event with this label is a log move.".into()),
        count => findings.push(format!("{count} events with this label are log moves.")),
    }
    if marks.tokens.as_ref().is_some_and(|tokens| tokens.is_enabled(node)) {
        findings.push("Enabled: it can run next.".into());
    }
    match (&own.frequency, marks.subject) {
        (_, Subject::Findings) => {
            findings.extend(own.flags.iter().map(|flag| flag.sentence.clone()));
        }
        (Some(frequency), _) => findings.push(frequency.sentence.clone()),
        (None, Subject::All | Subject::Log(Layer::Missing)) if skip_cost == 0 => {
            findings.push("Never missing: it can be skipped at no cost.".into());
        }
        (None, Subject::All | Subject::Log(Layer::Missing)) => {
            findings.push("Never missing.".into());
        }
        _ => {}
    }
    findings
}

/// `step 3`, or `steps 1, 3, 5`, from indices of moves.
pub(crate) fn steps(indices: &[usize]) -> String {
    let noun = if indices.len() == 1 { "step" } else { "steps" };
    let listed = numbers(&indices[..indices.len().min(MOST_STEPS)]);
    match indices.len().saturating_sub(MOST_STEPS) {
        0 => format!("{noun} {listed}"),
        more => format!("{noun} {listed} and {more} more"),
    }
}

/// `1, 3, 5`, from indices of moves.
pub(crate) fn numbers(indices: &[usize]) -> String {
    indices.iter().map(|index| (index + 1).to_string()).collect::<Vec<_>>().join(", ")
}
