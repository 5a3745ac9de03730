//! What one alignment, all alignments of a trace, or a whole log say about each block.

mod findings;
mod frequency;
mod parts;
mod tokens;

pub use findings::finding_nodes;
use findings::leaves_by_activity;
pub(crate) use findings::{Badge, Flag, Kind};
pub(crate) use frequency::Frequency;
use frequency::HeatScale;
use skipalign_core::{BigUint, Model, Move, NodeId, Tree};
pub(crate) use tokens::{NetPlace, Tokens};

/// In how many cases of a log something holds for a block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Heat {
    /// The cases in which it holds in every optimal alignment.
    pub certain: u64,
    /// The cases in which it holds in at least one. These include the certain ones.
    pub possible: u64,
}

/// What a heat map counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layer {
    /// The block is missing.
    #[default]
    Missing,
    /// The block is skipped at no cost.
    Silent,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Subject {
    #[default]
    Nothing,
    Alignment,
    Classic,
    All,
    Log(Layer),
    Findings,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Presence {
    /// The alignment neither runs nor skips it.
    Faded,
    #[default]
    Plain,
    /// It holds a synchronous move.
    Strong,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct NodeMarks {
    pub(crate) presence: Presence,
    /// Indices of the synchronous moves.
    pub(crate) syncs: Vec<usize>,
    /// Indices of the skips.
    pub(crate) skips: Vec<usize>,
    pub(crate) skip_cost: u64,
    /// How many events with the leaf's label are log moves. One leaf of each label has them all.
    pub(crate) log_moves: usize,
    pub(crate) frequency: Option<Frequency>,
    /// The most important first.
    pub(crate) flags: Vec<Flag>,
}

impl NodeMarks {
    /// Also true for what a heat map of silent skips counts.
    pub(crate) fn is_skipped_at_a_cost(&self) -> bool {
        self.skip_cost > 0 || self.frequency.is_some()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LogMove {
    pub(crate) index: usize,
    pub(crate) label: String,
}

static UNMARKED: NodeMarks = NodeMarks {
    presence: Presence::Plain,
    syncs: vec![],
    skips: vec![],
    skip_cost: 0,
    log_moves: 0,
    frequency: None,
    flags: vec![],
};

/// The marks on a model. The default has none. Nodes that the model lacks are ignored.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks {
    pub(crate) subject: Subject,
    nodes: Vec<NodeMarks>,
    /// The figures of the model's groups, for a file's own diagram.
    groups: Vec<NodeMarks>,
    pub(crate) log_moves: Vec<LogMove>,
    /// Activities of a log that are not in the model.
    pub(crate) strays: Vec<(String, Flag)>,
    pub(crate) tokens: Option<Tokens>,
    reads_whole_trace: bool,
}

impl Marks {
    /// One alignment of `trace`, or the start of one. Its steps are numbered from 1.
    pub fn alignment(model: &Model, trace: &[impl AsRef<str>], moves: &[Move]) -> Self {
        let tree = model.tree();
        let faded = NodeMarks { presence: Presence::Faded, ..NodeMarks::default() };
        let mut nodes = vec![faded; tree.node_count()];
        let mut log_moves = vec![];
        for (index, &step) in moves.iter().enumerate() {
            match step {
                Move::Sync { node, .. } if tree.has(node) => {
                    nodes[node.index()].syncs.push(index);
                }
                Move::Skip { node } if tree.has(node) => {
                    nodes[node.index()].skips.push(index);
                    nodes[node.index()].skip_cost = model.skip_cost(node);
                }
                Move::Log { event } => {
                    let label = trace.get(event).map_or("", AsRef::as_ref).to_owned();
                    log_moves.push(LogMove { index, label });
                }
                _ => {}
            }
        }
        spread_presence(tree, &mut nodes);
        count_log_moves(tree, &log_moves, &mut nodes);
        let reads_whole_trace = moves.iter().filter_map(|step| step.event()).count() == trace.len();
        Self { subject: Subject::Alignment, nodes, log_moves, reads_whole_trace, ..Self::default() }
    }

    /// The marks of a classic alignment, whose skips are called model moves.
    pub fn classic(self) -> Self {
        Self { subject: Subject::Classic, ..self }
    }

    /// All `count` optimal alignments of a trace, from the numbers of them, by node, in which a
    /// block is missing and in which it is itself skipped.
    pub fn all(
        model: &Model,
        count: &BigUint,
        missing_in: &[BigUint],
        skipped_in: &[BigUint],
    ) -> Self {
        Self::frequencies(model.tree(), Subject::All, missing_in, |node, missing| {
            let mut frequency = Frequency::among(missing, count)?;
            match skipped_in.get(node.index()) {
                Some(skipped) if *skipped == BigUint::ZERO => {
                    frequency.sentence += " It is skipped as part of a larger block.";
                }
                Some(skipped) if skipped < missing => {
                    frequency.sentence += " Some skip it alone, others as part of a larger block.";
                }
                _ => {}
            }
            Some(frequency)
        })
    }

    /// A heat map of a log of `cases` cases. The block that is certain most often is darkest.
    pub fn heat(model: &Model, cases: u64, heat: &[Heat], layer: Layer) -> Self {
        let scale = HeatScale::new(cases, heat.iter().copied());
        Self::frequencies(model.tree(), Subject::Log(layer), heat, |_, &heat| {
            scale.frequency(heat, layer)
        })
    }

    fn frequencies<T: PartialEq>(
        tree: &Tree,
        subject: Subject,
        figures: &[T],
        read: impl Fn(NodeId, &T) -> Option<Frequency>,
    ) -> Self {
        let mark = |(node, figure): (NodeId, &T)| {
            let like_parent = tree.parent(node).is_some_and(|up| figures[up.index()] == *figure);
            let is_implied = like_parent && tree.is_required(node);
            let frequency = read(node, figure).map(|found| Frequency { is_implied, ..found });
            NodeMarks { frequency, ..NodeMarks::default() }
        };
        Self { subject, nodes: tree.nodes().zip(figures).map(mark).collect(), ..Self::default() }
    }

    pub(crate) fn of(&self, node: NodeId) -> &NodeMarks {
        self.nodes.get(node.index()).unwrap_or(&UNMARKED)
    }

    /// Whether a block has a share or a finding of its own to show.
    pub(crate) fn has_share(&self, node: NodeId) -> bool {
        self.of(node).frequency.as_ref().is_some_and(|frequency| !frequency.is_implied)
    }

    /// Whether the marks take room in a layout, so that other marks need another layout.
    pub fn shape_the_layout(&self) -> bool {
        matches!(self.subject, Subject::All | Subject::Log(_) | Subject::Findings)
    }

    /// The nodes that most deserve to be seen, in that order: enabled transitions, deviations from
    /// the greatest down, and then synchronous moves.
    pub fn strongest(&self, tree: &Tree) -> Vec<NodeId> {
        let strength = |node: NodeId| {
            let own = self.of(node);
            let cost = own.skip_cost as f64 * own.skips.len() as f64 + own.log_moves as f64;
            Some(match (own.flags.first(), &own.frequency) {
                _ if self.tokens.as_ref().is_some_and(|game| game.is_enabled(node)) => (2, 0.0),
                (Some(flag), _) => (1, -(flag.rank as f64)),
                (None, Some(found)) if !found.is_implied => (1, found.weight + found.emphasis),
                _ if cost > 0.0 => (1, cost),
                _ => (0, -(*own.syncs.first()? as f64)),
            })
        };
        let mut marked: Vec<((u8, f64), NodeId)> =
            tree.nodes().filter_map(|node| Some((strength(node)?, node))).collect();
        marked.sort_by(|(a, _), (b, _)| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
        marked.into_iter().map(|(_, node)| node).collect()
    }

    /// Which of `sync`, `skip` and `silent` the alignment has on a node, with spaces between.
    pub fn names(&self, node: NodeId) -> &'static str {
        let marks = self.of(node);
        match (!marks.syncs.is_empty(), !marks.skips.is_empty(), marks.skip_cost) {
            (false, false, _) => "",
            (true, false, _) => "sync",
            (false, true, 0) => "silent",
            (false, true, _) => "skip",
            (true, true, _) => "sync skip",
        }
    }

    /// Among all alignments, whether a block is missing `always`, `sometimes` or `never`.
    pub(crate) fn how_often(&self, node: NodeId) -> Option<&'static str> {
        (self.subject == Subject::All).then(|| match &self.of(node).frequency {
            Some(frequency) if frequency.is_certain => "always",
            Some(_) => "sometimes",
            None => "never",
        })
    }
}

/// Counts each log move at a leaf with its label: one that the alignment visits, if there is one.
fn count_log_moves(tree: &Tree, log_moves: &[LogMove], nodes: &mut [NodeMarks]) {
    let leaves = leaves_by_activity(tree);
    for activity in log_moves.iter().filter_map(|step| tree.activity_id(&step.label)) {
        let namesakes = leaves[activity.index()].iter().rev();
        if let Some(leaf) = namesakes.max_by_key(|leaf| nodes[leaf.index()].presence) {
            nodes[leaf.index()].log_moves += 1;
        }
    }
}

/// The way up from a synchronous move is strong. A skipped block and the way to it stay plain.
fn spread_presence(tree: &Tree, nodes: &mut [NodeMarks]) {
    let mut skipped_block = None;
    for node in tree.nodes() {
        let marks = &mut nodes[node.index()];
        skipped_block = skipped_block.filter(|&block| tree.contains(block, node));
        if skipped_block.is_none() && !marks.skips.is_empty() {
            skipped_block = Some(node);
        }
        if !marks.syncs.is_empty() {
            marks.presence = Presence::Strong;
        } else if skipped_block.is_some() {
            marks.presence = Presence::Plain;
        }
    }
    for node in tree.nodes().rev() {
        if let Some(parent) = tree.parent(node) {
            let presence = nodes[node.index()].presence.max(nodes[parent.index()].presence);
            nodes[parent.index()].presence = presence;
        }
    }
}
