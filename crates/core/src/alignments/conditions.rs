//! Counts the alignments in which some tallies are zero and others are at their most.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use num_bigint::BigUint;

use super::{Count, number::Number, partition::Partition, tallies::Tallies};
use crate::{OutOfBudget, budget::Meter};

/// Counting the moves of all columns at once takes about as long as this many passes for one condition.
const PASSES_FOR_ALL_MOVES: usize = 8;

pub(crate) struct Conditions<'a> {
    pub(super) tallies: &'a Tallies<'a>,
    /// The counted diagnoses, if known. Summing those that meet a condition replaces a pass.
    parts: Option<&'a Partition<BigUint>>,
    /// Earlier answers, by their varying columns.
    known: BTreeMap<[Vec<usize>; 2], BigUint>,
    /// By varying column: its moves in all alignments together. It is filled when first needed.
    all_moves: Vec<BigUint>,
}

impl<'a> Conditions<'a> {
    pub fn new(tallies: &'a Tallies<'a>, parts: Option<&'a Partition<BigUint>>) -> Self {
        let gates = tallies.alignments.graph.gates.len();
        let parts = parts.filter(|parts| parts.sets.len() <= gates);
        Self { tallies, parts, known: BTreeMap::new(), all_moves: vec![] }
    }

    pub(super) fn on_graph(tallies: &'a Tallies<'a>) -> Self {
        Self::new(tallies, None)
    }

    /// How many alignments have no move in the columns `empty`, and no log move on the activities
    /// in the columns `full`. No column may be given twice.
    pub(super) fn count(
        &mut self,
        empty: &[usize],
        full: &[usize],
        meter: &mut Meter,
    ) -> Result<BigUint, OutOfBudget> {
        meter.spend(1 + (empty.len() + full.len()) / 8)?;
        let columns = &self.tallies.columns;
        let is_never = |column: usize, tally| columns[column].constant.is_some_and(|c| c != tally);
        if empty.iter().any(|&column| is_never(column, 0))
            || full.iter().any(|&column| is_never(column, columns[column].most))
        {
            return Ok(BigUint::ZERO);
        }
        let varies = |column: &usize| columns[*column].constant.is_none();
        let key: [Vec<usize>; 2] =
            [empty, full].map(|c| c.iter().copied().filter(varies).collect());
        if key.iter().all(Vec::is_empty) {
            return Ok(self.tallies.alignments.count.clone());
        }
        if let Some(count) = self.known.get(&key) {
            return Ok(count.clone());
        }
        let is_single =
            |column: usize| columns[column].most == 1 && self.known.len() >= PASSES_FOR_ALL_MOVES;
        let count = match (&key[0][..], &key[1][..], self.parts) {
            (&[], &[column], _) if is_single(column) => self.having(column, meter)?,
            (&[column], &[], _) if is_single(column) => {
                &self.tallies.alignments.count - self.having(column, meter)?
            }
            (empty, full, Some(parts)) => self.add_up(parts, empty, full, meter)?,
            (empty, full, None) => self.pass(empty, full, meter)?,
        };
        self.known.insert(key, count.clone());
        Ok(count)
    }

    /// For a column whose tally is 0 or 1: the number of alignments in which it is 1.
    fn having(&mut self, column: usize, meter: &mut Meter) -> Result<BigUint, OutOfBudget> {
        if self.all_moves.is_empty() {
            let fits_a_word = self.tallies.alignments.counts_fit_a_word();
            self.all_moves = if fits_a_word {
                self.sum_moves::<u64>(meter)
            } else {
                self.sum_moves::<Count>(meter)
            }?;
        }
        Ok(self.all_moves[column].clone())
    }

    fn sum_moves<N: Number>(&self, meter: &mut Meter) -> Result<Vec<BigUint>, OutOfBudget> {
        let mut sums = vec![N::ZERO; self.tallies.columns.len()];
        let mut moves = self.tallies.moves.iter().rev().peekable();
        self.tallies.alignments.completions(meter, |id, ways: &N, meter| {
            while let Some(&(_, column)) = moves.next_if(|&&(gate, _)| gate == id) {
                sums[column as usize].add(ways, meter)?;
            }
            Ok(())
        })?;
        Ok(sums.iter().map(N::big).collect())
    }

    fn add_up(
        &self,
        parts: &Partition<BigUint>,
        empty: &[usize],
        full: &[usize],
        meter: &mut Meter,
    ) -> Result<BigUint, OutOfBudget> {
        meter.spend(parts.sets.len() / 8)?;
        let meets = |&part: &usize| {
            let tally = |column| parts.tally(self.tallies, part, column);
            empty.iter().all(|&column| tally(column) == 0)
                && full.iter().all(|&column| tally(column) == self.tallies.columns[column].most)
        };
        Ok((0..parts.sets.len()).filter(meets).map(|part| &parts.sets[part]).sum())
    }

    fn pass(
        &self,
        empty: &[usize],
        full: &[usize],
        meter: &mut Meter,
    ) -> Result<BigUint, OutOfBudget> {
        let Tallies { alignments, columns, moves } = self.tallies;
        meter.spend((columns.len() + moves.len()) / 8)?;
        let mut weights = vec![Some(0_u32); columns.len()];
        for &column in full {
            weights[column] = Some(1);
        }
        for &column in empty {
            weights[column] = None;
        }
        let mut moves = moves.iter().peekable();
        let weigh = &mut |id| {
            let mut sum = Some(0);
            while let Some(&(_, column)) = moves.next_if(|&&(gate, _)| gate == id) {
                sum = sum.zip(weights[column as usize]).map(|(sum, weight)| sum + weight);
            }
            sum
        };
        let (weight, count) = alignments.heaviest(weigh, meter)?;
        let events: u32 = full.iter().map(|&column| columns[column].most).sum();
        Ok(if weight == events { count } else { BigUint::ZERO })
    }
}
