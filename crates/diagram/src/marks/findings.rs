//! The findings of a log, each on the block or activity that it is about.

use skipalign_core::{Cases, Finding, Model, NodeId, NodeKind, Tree};

use super::frequency::{HeatScale, share_range, sureness};
use super::{Heat, Layer, Marks, NodeMarks, Subject};
use crate::label::{BADGE_FONT, BADGE_HEIGHT, text_width};
use crate::layout::{Face, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Skipped,
    OutOfOrder,
    Repeated,
    Unexpected,
    Unknown,
}

impl Kind {
    fn of(finding: &Finding) -> Self {
        match finding {
            Finding::Skipped(_) => Self::Skipped,
            Finding::OutOfOrder(_) => Self::OutOfOrder,
            Finding::Repeated(_) => Self::Repeated,
            Finding::Unknown(_) => Self::Unknown,
            _ => Self::Unexpected,
        }
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Skipped => "skipped",
            Self::OutOfOrder => "wrong time",
            Self::Repeated => "too often",
            Self::Unexpected => "not allowed",
            Self::Unknown => "not in the model",
        }
    }

    /// As in the JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Skipped => "skipped",
            Self::OutOfOrder => "out_of_order",
            Self::Repeated => "repeated",
            Self::Unexpected => "unexpected",
            Self::Unknown => "unknown",
        }
    }

    fn predicate(self) -> &'static str {
        match self {
            Self::Skipped => "skipped",
            Self::OutOfOrder => "came at the wrong time",
            Self::Repeated => "occurred too often",
            Self::Unexpected => "occurred where the model does not allow it",
            Self::Unknown => "occurred",
        }
    }
}

/// A finding, ready to be drawn.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Flag {
    pub(crate) kind: Kind,
    /// Its position among the log's findings.
    pub(crate) rank: usize,
    pub(crate) is_certain: bool,
    /// From 0 to 1: its certain cases against those of the most frequent finding.
    pub(crate) weight: f64,
    pub(crate) share: String,
    pub(crate) sentence: String,
    pub(super) heat: Heat,
}

impl Flag {
    pub(super) fn new(kind: Kind, rank: usize, heat: Heat, scale: &HeatScale) -> Self {
        let (share, sentence) =
            (share_range(heat, scale.cases), sureness(kind.predicate(), heat, scale.cases));
        Self {
            kind,
            rank,
            is_certain: heat.certain > 0,
            weight: scale.weight(heat),
            share,
            sentence,
            heat,
        }
    }
}

/// A pill beside a node.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Badge {
    /// Gives the icon. The count of findings inside a box has none.
    pub(crate) kind: Option<Kind>,
    pub(crate) is_certain: bool,
    pub(crate) text: String,
}

impl Badge {
    pub(crate) const GAP: f64 = 2.0;

    pub(crate) fn icon_width(&self) -> f64 {
        if self.kind.is_some() { BADGE_HEIGHT + 2.0 } else { 4.0 }
    }

    pub(crate) fn width(&self) -> f64 {
        let text =
            if self.text.is_empty() { 0.0 } else { text_width(&self.text, BADGE_FONT) + 4.0 };
        self.icon_width() + text
    }

    pub(crate) fn row_width(badges: &[Self]) -> f64 {
        (badges.iter().map(|badge| badge.width() + Self::GAP).sum::<f64>() - Self::GAP).max(0.0)
    }
}

impl Marks {
    /// The findings of a log of `cases` cases, the most important first.
    ///
    /// A finding about an activity marks each leaf with its label. Activities that are not in the
    /// model stand below the drawing. [`Layout::arranged`](crate::Layout::arranged) makes room for
    /// the words of both.
    pub fn findings(model: &Model, cases: u64, findings: &[(Finding, Cases)]) -> Self {
        let tree = model.tree();
        let nodes = vec![NodeMarks::default(); tree.node_count()];
        let mut marks = Self { subject: Subject::Findings, nodes, ..Self::default() };
        let heat = |found: &Cases| Heat { certain: found.certain, possible: found.possible };
        let scale = HeatScale::new(cases, findings.iter().map(|(_, found)| heat(found)));
        let leaves = leaves_by_activity(tree);
        for (rank, (finding, found)) in findings.iter().enumerate() {
            let flag = Flag::new(Kind::of(finding), rank, heat(found), &scale);
            if let Some(own) = finding.node().and_then(|node| marks.nodes.get_mut(node.index())) {
                own.frequency = scale.frequency(flag.heat, Layer::Missing);
                own.flags.push(flag);
            } else if let Some(label) = finding.activity() {
                match tree.activity_id(label) {
                    Some(id) => leaves[id.index()]
                        .iter()
                        .for_each(|leaf| marks.nodes[leaf.index()].flags.push(flag.clone())),
                    None => marks.strays.push((label.to_owned(), flag)),
                }
            }
        }
        marks
    }

    /// Whether these are the findings of a log.
    pub fn are_findings(&self) -> bool {
        self.subject == Subject::Findings
    }

    /// The findings of what a face stands for, the most important first, and not those that it hides.
    pub(crate) fn own_flags(&self, node: NodeId, face: &Face) -> Vec<&Flag> {
        let own = face.covers(node).take(match face.shape {
            Shape::Marked { .. } => usize::MAX,
            Shape::Run => 0,
            _ => 1,
        });
        let mut flags: Vec<&Flag> = own.flat_map(|node| &self.of(node).flags).collect();
        flags.sort_by_key(|flag| (flag.kind, flag.rank));
        flags.dedup_by_key(|flag| flag.kind);
        flags.sort_by_key(|flag| flag.rank);
        flags
    }

    /// The findings that a folded box hides, the most important first.
    pub(crate) fn hidden_flags(&self, node: NodeId, face: &Face) -> Vec<(NodeId, &Flag)> {
        let flags = |node| self.of(node).flags.iter().map(move |flag| (node, flag));
        let mut hidden: Vec<_> = face.hides(node).flat_map(flags).collect();
        hidden.sort_by_key(|(_, flag)| flag.rank);
        hidden.dedup_by_key(|(_, flag)| flag.rank);
        hidden
    }

    /// The most important finding in words, each further one as its icon, and a count of the hidden.
    pub(crate) fn badges(&self, node: NodeId, face: &Face) -> Vec<Badge> {
        if !self.are_findings() {
            return vec![];
        }
        let badge = |(position, flag): (usize, &Flag)| {
            let words = (position == 0).then(|| format!("{} {}", flag.kind.word(), flag.share));
            Badge {
                kind: Some(flag.kind),
                is_certain: flag.is_certain,
                text: words.unwrap_or_default(),
            }
        };
        let mut badges: Vec<Badge> =
            self.own_flags(node, face).into_iter().enumerate().map(badge).collect();
        let count = self.hidden_flags(node, face).len();
        if count > 0 {
            badges.push(Badge { kind: None, is_certain: true, text: format!("{count} inside") });
        }
        badges
    }

    /// Whether any finding is of this kind.
    pub(crate) fn has_kind(&self, kind: Kind) -> bool {
        let strays = self.strays.iter().map(|(_, flag)| flag);
        self.nodes.iter().flat_map(|own| &own.flags).chain(strays).any(|flag| flag.kind == kind)
    }
}

/// The nodes that a finding is about: its block, or each leaf with its activity.
pub fn finding_nodes(tree: &Tree, finding: &Finding) -> Vec<NodeId> {
    match finding.activity() {
        Some(label) => tree.nodes().filter(|&node| tree.label(node) == Some(label)).collect(),
        None => finding.node().into_iter().filter(|&node| tree.has(node)).collect(),
    }
}

pub(super) fn leaves_by_activity(tree: &Tree) -> Vec<Vec<NodeId>> {
    let mut leaves = vec![vec![]; tree.activities().len()];
    for node in tree.nodes() {
        if let NodeKind::Activity(id) = tree.kind(node) {
            leaves[id.index()].push(node);
        }
    }
    leaves
}
