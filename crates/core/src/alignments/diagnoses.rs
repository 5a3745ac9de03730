//! The diagnoses of a trace: counting them, and narrowing its alignments to one.

use alloc::vec::Vec;
use core::{cmp::Reverse, marker::PhantomData};

use num_bigint::BigUint;

use super::{
    Alignments, Count, GateId, GraphBuilder,
    number::Number,
    partition::{Partition, Sets},
    tallies::{Subject, Tallies},
};
use crate::{Budget, Diagnoses, Diagnosis, OutOfBudget, budget::Meter};

impl Alignments {
    /// How many diagnoses there are, and the `limit` with the most alignments.
    ///
    /// k independent ambiguities give 2ᵏ diagnoses, so this can run out of budget where all else
    /// is quick. [`Self::findings`] is exact even then.
    pub fn diagnoses(&self, limit: usize, budget: Budget) -> Result<Diagnoses, OutOfBudget> {
        let meter = &mut Meter::new(budget);
        let tallies = Tallies::new(self, meter)?;
        Ok(tallies.list(&tallies.count_parts(meter)?, limit))
    }

    /// Those that have a diagnosis. The result may be empty, and can be narrowed further.
    pub fn narrowed(&self, diagnosis: &Diagnosis, budget: Budget) -> Result<Self, OutOfBudget> {
        let meter = &mut Meter::new(budget);
        let tallies = Tallies::new(self, meter)?;
        let mut builder = GraphBuilder::extending(self.graph.clone(), meter);
        let parts = Partition::new(&tallies, &mut builder)?;
        // At most one part has this row. The diagnosis may also name things that have no column, so it is
        // then compared whole.
        let wanted: Vec<Option<u32>> = tallies.row_of(diagnosis).collect();
        let has_row = |&part: &usize| {
            let tally = |column| Some(parts.tally(&tallies, part, column));
            (0..wanted.len()).map(tally).eq(wanted.iter().copied())
        };
        let part = (0..parts.sets.len()).find(has_row);
        let part = part.filter(|&part| tallies.diagnosis(&parts, part) == *diagnosis);
        let graph = builder.finish(part.map(|part| parts.sets[part]));
        self.part(graph, meter)
    }
}

impl Tallies<'_> {
    /// The number of alignments with each row.
    pub fn count_parts(&self, meter: &mut Meter) -> Result<Partition<BigUint>, OutOfBudget> {
        if self.alignments.counts_fit_a_word() {
            self.count_parts_in::<u64>(meter)
        } else {
            self.count_parts_in::<Count>(meter)
        }
    }

    fn count_parts_in<N: Number>(
        &self,
        meter: &mut Meter,
    ) -> Result<Partition<BigUint>, OutOfBudget> {
        let counts = &self.alignments.counts;
        let counting = &mut Counting { counts, meter, number: PhantomData::<N> };
        Ok(Partition::new(self, counting)?.map(N::big))
    }

    /// The `limit` largest parts as diagnoses.
    pub fn list(&self, parts: &Partition<BigUint>, limit: usize) -> Diagnoses {
        let count = parts.sets.len();
        let mut largest: Vec<usize> = (0..if limit > 0 { count } else { 0 }).collect();
        // Ties go by tallies in block order, which is the same for every method of alignment.
        let mut blocks: Vec<_> = self.blocks().collect();
        blocks.sort_unstable_by_key(|&(_, node)| node);
        let columns = || blocks.iter().map(|b| b.0).chain(self.activities().map(|a| a.0));
        let row = |part| columns().map(move |column| Reverse(parts.tally(self, part, column)));
        let order = |&a: &usize, &b: &usize| {
            parts.sets[b].cmp(&parts.sets[a]).then_with(|| row(a).cmp(row(b)))
        };
        if limit < largest.len() {
            largest.select_nth_unstable_by(limit, order);
            largest.truncate(limit);
        }
        largest.sort_unstable_by(order);
        let listed = |part| (self.diagnosis(parts, part), parts.sets[part].clone());
        Diagnoses { count, listed: largest.into_iter().map(listed).collect() }
    }

    fn diagnosis<T: Clone>(&self, parts: &Partition<T>, part: usize) -> Diagnosis {
        let labels = self.alignments.model.tree().activities();
        let mut diagnosis = Diagnosis::new(self.alignments.unknown.clone(), []);
        for (index, column) in self.columns.iter().enumerate() {
            let tally = parts.tally(self, part, index);
            match column.subject {
                Subject::Synchronised(activity) if tally < column.most => {
                    diagnosis.logged.insert(labels[activity.index()].clone(), column.most - tally);
                }
                Subject::Skipped(node) if tally > 0 => _ = diagnosis.skipped.insert(node, tally),
                _ => {}
            }
        }
        diagnosis
    }

    /// A diagnosis's tally in each column; `None` if it logs more events than there are.
    fn row_of(&self, diagnosis: &Diagnosis) -> impl Iterator<Item = Option<u32>> {
        let labels = self.alignments.model.tree().activities();
        self.columns.iter().map(|column| match column.subject {
            Subject::Synchronised(activity) => {
                let logged = diagnosis.logged.get(&labels[activity.index()]);
                column.most.checked_sub(logged.copied().unwrap_or(0))
            }
            Subject::Skipped(node) => Some(diagnosis.skipped.get(&node).copied().unwrap_or(0)),
        })
    }
}

/// A set of alignments as its size.
struct Counting<'a, N> {
    counts: &'a [Count],
    meter: &'a mut Meter,
    number: PhantomData<N>,
}

impl<N: Number> Sets for Counting<'_, N> {
    type Set = N;

    fn whole(&self, gate: GateId) -> N {
        N::of(&self.counts[gate as usize])
    }

    fn either(&mut self, a: &N, b: &N) -> Result<N, OutOfBudget> {
        let mut sum = a.clone();
        sum.add(b, self.meter).map(|()| sum)
    }

    fn both(&mut self, a: &N, b: &N) -> Result<N, OutOfBudget> {
        a.product(b, self.meter)
    }

    fn meter(&mut self) -> &mut Meter {
        self.meter
    }
}

/// A set of alignments as a gate, in a builder that extends their graph.
impl Sets for GraphBuilder<'_> {
    type Set = GateId;

    fn whole(&self, gate: GateId) -> GateId {
        gate
    }

    fn either(&mut self, a: &GateId, b: &GateId) -> Result<GateId, OutOfBudget> {
        self.either(*a, *b)
    }

    fn both(&mut self, a: &GateId, b: &GateId) -> Result<GateId, OutOfBudget> {
        self.both(*a, *b)
    }

    fn meter(&mut self) -> &mut Meter {
        self.meter
    }
}
