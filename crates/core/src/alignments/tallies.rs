//! What an alignment amounts to: a row of tallies, with a column for each activity of the trace and
//! for each block that is ever skipped at a cost.
//!
//! Most columns have one value in all alignments of a trace. A pass with machine words finds these,
//! so that diagnoses and findings do arithmetic only for the few that vary.

use alloc::{vec, vec::Vec};

use super::{Alignments, Fact, GateId, graph::Gate};
use crate::{ActivityId, NodeId, OutOfBudget, budget::Meter};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Subject {
    /// The synchronous moves on an activity. Its other events are its log moves.
    Synchronised(ActivityId),
    /// The skips of a block.
    Skipped(NodeId),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    pub subject: Subject,
    /// No alignment has more. For an activity, this is its number of events.
    pub most: u32,
    /// The tally that all alignments have, if they agree.
    pub constant: Option<u32>,
}

pub(crate) struct Tallies<'a> {
    pub(super) alignments: &'a Alignments,
    /// Activities in the order of their ids, and then blocks. There is none if nothing deviates.
    pub(super) columns: Vec<Column>,
    /// Each move that counts in a varying column, as its gate and that column, in order of gate.
    pub(super) moves: Vec<(GateId, u32)>,
}

/// Where a column's tally lies in a row that is packed into words. A field is wide enough for the
/// column's greatest tally, so rows are added word by word, with no carry between fields.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Field {
    pub word: usize,
    shift: u32,
    mask: u32,
}

impl Field {
    pub fn one(self) -> u64 {
        1 << self.shift
    }

    pub fn read(self, word: u64) -> u32 {
        (word >> self.shift) as u32 & self.mask
    }
}

const NO_COLUMN: u32 = u32::MAX;

impl<'a> Tallies<'a> {
    pub fn new(alignments: &'a Alignments, meter: &mut Meter) -> Result<Self, OutOfBudget> {
        let mut tallies = Self { alignments, columns: vec![], moves: vec![] };
        if alignments.cost > 0 && alignments.graph.root().is_some() {
            meter.spend(alignments.graph.pass_steps())?;
            tallies.collect();
            tallies.find_constants(meter)?;
        }
        Ok(tallies)
    }

    /// Makes the columns, and notes the moves of all of them.
    fn collect(&mut self) {
        let Alignments { model, activities, graph, cost, .. } = self.alignments;
        let tree = model.tree();
        let mut events = vec![0; tree.activities().len()];
        activities.iter().flatten().for_each(|activity| events[activity.index()] += 1);
        let mut by_activity = vec![NO_COLUMN; events.len()];
        for (id, most) in (0..).zip(events).filter(|&(_, events)| events > 0) {
            by_activity[id as usize] = self.add_column(Subject::Synchronised(ActivityId(id)), most);
        }
        let mut by_node = vec![NO_COLUMN; tree.node_count()];
        for (id, &gate) in (0..).zip(&graph.gates) {
            for &fact in graph.facts(gate) {
                match fact {
                    Fact::Sync { event, .. } => {
                        let activity = activities[event as usize];
                        self.moves.extend(activity.map(|a| (id, by_activity[a.index()])));
                    }
                    Fact::Skip(node) if model.skip_cost(node) > 0 => {
                        if by_node[node.index()] == NO_COLUMN {
                            let affordable = cost / model.skip_cost(node);
                            let most = if tree.is_in_loop(node) { affordable } else { 1 };
                            let most = most.try_into().unwrap_or(u32::MAX);
                            by_node[node.index()] = self.add_column(Subject::Skipped(node), most);
                        }
                        self.moves.push((id, by_node[node.index()]));
                    }
                    _ => {}
                }
            }
        }
    }

    fn add_column(&mut self, subject: Subject, most: u32) -> u32 {
        self.columns.push(Column { subject, most, constant: None });
        self.columns.len() as u32 - 1
    }

    /// Gives each gate the row of its first alignment. Every gate serves some alignment, so a
    /// column varies exactly if the two sides of some *either* differ in it.
    fn find_constants(&mut self, meter: &mut Meter) -> Result<(), OutOfBudget> {
        let gates = &self.alignments.graph.gates;
        let (fields, words) = self.pack();
        let mut firsts = vec![0_u64; gates.len()];
        for word in 0..words {
            meter.spend(1 + (gates.len() + self.moves.len() + fields.len()) / 16)?;
            firsts.fill(0);
            for &(gate, column) in &self.moves {
                let field = fields[column as usize];
                firsts[gate as usize] += if field.word == word { field.one() } else { 0 };
            }
            let mut differences = 0;
            for (id, &gate) in gates.iter().enumerate() {
                match gate {
                    Gate::Facts { .. } => {}
                    Gate::Either(a, b) => {
                        differences |= firsts[a as usize] ^ firsts[b as usize];
                        firsts[id] = firsts[a as usize];
                    }
                    Gate::Both(a, b) => firsts[id] = firsts[a as usize] + firsts[b as usize],
                }
            }
            for (column, field) in self.columns.iter_mut().zip(&fields) {
                if field.word == word && field.read(differences) == 0 {
                    column.constant = Some(field.read(firsts[gates.len() - 1]));
                }
            }
        }
        self.moves.retain(|&(_, column)| self.columns[column as usize].constant.is_none());
        Ok(())
    }

    /// A field for each column that is not known to be constant, and the words of a row.
    pub(super) fn pack(&self) -> (Vec<Field>, usize) {
        let (mut word, mut shift) = (0, 0);
        let place = |column: &Column| {
            if column.constant.is_some() {
                return Field::default();
            }
            let width = u32::BITS - column.most.leading_zeros();
            if shift + width > u64::BITS {
                (word, shift) = (word + 1, 0);
            }
            shift += width;
            Field { word, shift: shift - width, mask: u32::MAX >> (u32::BITS - width) }
        };
        let fields = self.columns.iter().map(place).collect();
        (fields, word + 1)
    }

    /// The column of an activity, if the trace has it.
    pub(super) fn column_of(&self, activity: ActivityId) -> Option<usize> {
        let wanted = Subject::Synchronised(activity);
        self.columns.binary_search_by_key(&wanted, |column| column.subject).ok()
    }

    /// The columns of activities, by index.
    pub(super) fn activities(&self) -> impl Iterator<Item = (usize, ActivityId)> + use<'_> {
        self.columns.iter().enumerate().map_while(|(index, column)| match column.subject {
            Subject::Synchronised(activity) => Some((index, activity)),
            Subject::Skipped(_) => None,
        })
    }

    /// The columns of blocks, by index.
    pub(super) fn blocks(&self) -> impl Iterator<Item = (usize, NodeId)> + use<'_> {
        self.columns.iter().enumerate().filter_map(|(index, column)| match column.subject {
            Subject::Skipped(node) => Some((index, node)),
            Subject::Synchronised(_) => None,
        })
    }
}
