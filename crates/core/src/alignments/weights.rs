//! Counts the alignments that meet a condition, in one pass and without building a graph.

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::{Alignments, Count, GateId, graph::Gate, number::Number};
use crate::{OutOfBudget, budget::Meter};

/// The heaviest of a gate's alignments that have no banned fact.
#[derive(Clone)]
struct Heaviest<N> {
    weight: u32,
    /// `None` stands for all of the gate's alignments, which are counted already.
    count: Option<N>,
}

impl Alignments {
    /// The greatest weight of an alignment, and how many have it. `weigh` is asked about each gate
    /// of facts in order, and gives `None` to ban it. An alignment weighs the sum of its gates.
    ///
    /// A ban says "never this move". A weight of 1 on some synchronous moves says "all of these
    /// events are synchronous", since no alignment can weigh more than one that has them all.
    pub(super) fn heaviest(
        &self,
        weigh: &mut dyn FnMut(GateId) -> Option<u32>,
        meter: &mut Meter,
    ) -> Result<(u32, BigUint), OutOfBudget> {
        if self.counts_fit_a_word() {
            self.heaviest_in::<u64>(weigh, meter)
        } else {
            self.heaviest_in::<Count>(weigh, meter)
        }
    }

    fn heaviest_in<N: Number>(
        &self,
        weigh: &mut dyn FnMut(GateId) -> Option<u32>,
        meter: &mut Meter,
    ) -> Result<(u32, BigUint), OutOfBudget> {
        let gates = &self.graph.gates;
        meter.spend(1 + gates.len() / 8)?;
        let none = || Heaviest { weight: 0, count: Some(N::ZERO) };
        let is_none = |value: &Heaviest<N>| value.count.as_ref().is_some_and(N::is_zero);
        let mut values: Vec<Heaviest<N>> = Vec::with_capacity(gates.len());
        for (id, &gate) in (0..).zip(gates) {
            let count = |part: GateId| {
                let counted = values[part as usize].count.clone();
                counted.unwrap_or_else(|| N::of(&self.counts[part as usize]))
            };
            values.push(match gate {
                Gate::Facts { .. } => {
                    weigh(id).map_or_else(none, |weight| Heaviest { weight, count: None })
                }
                Gate::Either(first, second) => {
                    let (a, b) = (&values[first as usize], &values[second as usize]);
                    if is_none(a) || (a.weight < b.weight && !is_none(b)) {
                        Heaviest { weight: b.weight, count: Some(count(second)) }
                    } else if is_none(b) || b.weight < a.weight {
                        Heaviest { weight: a.weight, count: Some(count(first)) }
                    } else if a.count.is_none() && b.count.is_none() {
                        a.clone()
                    } else {
                        let mut sum = count(first);
                        sum.add(&count(second), meter)?;
                        Heaviest { weight: a.weight, count: Some(sum) }
                    }
                }
                Gate::Both(first, second) => {
                    let (a, b) = (&values[first as usize], &values[second as usize]);
                    let is_narrowed = a.count.is_some() || b.count.is_some();
                    let product = is_narrowed.then(|| count(first).product(&count(second), meter));
                    Heaviest { weight: a.weight + b.weight, count: product.transpose()? }
                }
            });
        }
        let root = values.pop().unwrap_or_else(none);
        Ok((root.weight, root.count.map_or_else(|| self.count.clone(), |count| count.big())))
    }
}
