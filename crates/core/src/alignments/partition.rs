//! Partitions the alignments of every gate by their row of tallies, in one pass.
//!
//! An *either* merges the parts of its two sides, and a *both* adds each row of one side to each row
//! of the other. What a part holds is left open: a number counts the diagnoses, and a gate narrows
//! the graph to one of them.

use alloc::{vec, vec::Vec};
use core::{cmp::Ordering, ops::Range};

use super::{
    GateId,
    graph::Gate,
    tallies::{Field, Tallies},
};
use crate::{OutOfBudget, budget::Meter};

/// A part is charged more than its time, so that a hopeless pass ends within some tens of megabytes.
const STEPS_A_PART: usize = 24;

/// How to join sets of alignments.
pub(super) trait Sets {
    type Set: Clone;

    /// All alignments of a gate.
    fn whole(&self, gate: GateId) -> Self::Set;
    fn either(&mut self, a: &Self::Set, b: &Self::Set) -> Result<Self::Set, OutOfBudget>;
    fn both(&mut self, a: &Self::Set, b: &Self::Set) -> Result<Self::Set, OutOfBudget>;
    fn meter(&mut self) -> &mut Meter;
}

/// Parts, each a packed row of the varying columns and the set of the alignments that have it.
pub(crate) struct Partition<T> {
    fields: Vec<Field>,
    /// The words of one row.
    width: usize,
    rows: Vec<u64>,
    pub(super) sets: Vec<T>,
}

/// The parts of one gate, in order of row.
type Parts = Range<usize>;

impl<T: Clone> Partition<T> {
    /// The parts of the root.
    pub(super) fn new(
        tallies: &Tallies,
        sets: &mut impl Sets<Set = T>,
    ) -> Result<Self, OutOfBudget> {
        let (fields, width) = tallies.pack();
        let mut all = Self { fields, width, rows: vec![], sets: vec![] };
        let graph = &tallies.alignments.graph;
        let Some(root) = graph.root() else { return Ok(all) };
        if tallies.moves.is_empty() {
            all.push_blank(sets.whole(root as GateId));
            return Ok(all);
        }
        sets.meter().spend(graph.gates.len().saturating_mul(width))?;
        let mut moves = tallies.moves.iter().peekable();
        let mut parts: Vec<Parts> = Vec::with_capacity(graph.gates.len());
        for (id, &gate) in (0..).zip(&graph.gates) {
            let of = |gate: GateId| parts[gate as usize].clone();
            let is_single = |gate: GateId| of(gate).len() == 1;
            let start = all.sets.len();
            // A gate with one part is counted already, and needs no arithmetic.
            parts.push(match gate {
                Gate::Facts { .. } => {
                    all.push_blank(sets.whole(id));
                    while let Some(&(_, column)) = moves.next_if(|&&(gate, _)| gate == id) {
                        let field = all.fields[column as usize];
                        all.rows[start * width + field.word] += field.one();
                    }
                    start..start + 1
                }
                Gate::Both(a, b) if is_single(a) && is_single(b) => {
                    all.push_sum(of(a).start, of(b).start, sets.whole(id));
                    start..start + 1
                }
                Gate::Either(a, b)
                    if is_single(a)
                        && is_single(b)
                        && all.row(of(a).start) == all.row(of(b).start) =>
                {
                    all.push_copy(of(a).start, sets.whole(id));
                    start..start + 1
                }
                Gate::Either(a, b) => all.merge(of(a), of(b), sets)?,
                Gate::Both(a, b) => all.combine(of(a), of(b), sets)?,
            });
        }
        let Range { start, end } = parts[root].clone();
        let (rows, sets) =
            (all.rows[start * width..end * width].into(), all.sets[start..end].into());
        Ok(Self { rows, sets, ..all })
    }

    /// A part's tally in a column.
    pub(super) fn tally(&self, tallies: &Tallies, part: usize, column: usize) -> u32 {
        let field = self.fields[column];
        tallies.columns[column].constant.unwrap_or_else(|| field.read(self.row(part)[field.word]))
    }

    fn row(&self, part: usize) -> &[u64] {
        &self.rows[part * self.width..][..self.width]
    }

    fn push_blank(&mut self, set: T) {
        self.rows.resize(self.rows.len() + self.width, 0);
        self.sets.push(set);
    }

    fn push_copy(&mut self, part: usize, set: T) {
        self.rows.extend_from_within(part * self.width..(part + 1) * self.width);
        self.sets.push(set);
    }

    fn push_sum(&mut self, a: usize, b: usize, set: T) {
        for word in 0..self.width {
            self.rows.push(self.rows[a * self.width + word] + self.rows[b * self.width + word]);
        }
        self.sets.push(set);
    }

    fn charge(&self, parts: usize, meter: &mut Meter) -> Result<(), OutOfBudget> {
        meter.spend(parts.saturating_mul(STEPS_A_PART + self.width))
    }

    fn merge(
        &mut self,
        mut a: Parts,
        mut b: Parts,
        sets: &mut impl Sets<Set = T>,
    ) -> Result<Parts, OutOfBudget> {
        self.charge(a.len() + b.len(), sets.meter())?;
        let start = self.sets.len();
        while !a.is_empty() && !b.is_empty() {
            let order = self.row(a.start).cmp(self.row(b.start));
            let (part, set) = match order {
                Ordering::Less => (a.start, self.sets[a.start].clone()),
                Ordering::Greater => (b.start, self.sets[b.start].clone()),
                Ordering::Equal => {
                    (a.start, sets.either(&self.sets[a.start], &self.sets[b.start])?)
                }
            };
            self.push_copy(part, set);
            a.start += usize::from(order.is_le());
            b.start += usize::from(order.is_ge());
        }
        a.chain(b).for_each(|part| self.push_copy(part, self.sets[part].clone()));
        Ok(start..self.sets.len())
    }

    fn combine(
        &mut self,
        a: Parts,
        b: Parts,
        sets: &mut impl Sets<Set = T>,
    ) -> Result<Parts, OutOfBudget> {
        if a.len() > 1 && b.len() > 1 {
            let middle = a.start.midpoint(a.end);
            let first = self.combine(a.start..middle, b.clone(), sets)?;
            let second = self.combine(middle..a.end, b, sets)?;
            return self.merge(first, second, sets);
        }
        // One side has a single row, and adding it to the other's keeps their order.
        self.charge(a.len() * b.len(), sets.meter())?;
        let start = self.sets.len();
        for first in a {
            for second in b.clone() {
                let set = sets.both(&self.sets[first], &self.sets[second])?;
                self.push_sum(first, second, set);
            }
        }
        Ok(start..self.sets.len())
    }

    /// The same parts with other sets.
    pub(super) fn map<U>(self, convert: impl Fn(&T) -> U) -> Partition<U> {
        let Self { fields, width, rows, sets } = self;
        Partition { fields, width, rows, sets: sets.iter().map(convert).collect() }
    }
}
