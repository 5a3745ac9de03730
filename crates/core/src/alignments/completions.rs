//! The pass from the root down: in how many ways each gate can be completed to a whole alignment.

use alloc::vec;
use core::mem;

use super::{Alignments, GateId, graph::Gate, number::Number};
use crate::{OutOfBudget, budget::Meter};

impl Alignments {
    /// Visits each gate of facts, the last first, with the number of its completions.
    pub(super) fn completions<N: Number>(
        &self,
        meter: &mut Meter,
        mut visit: impl FnMut(GateId, &N, &mut Meter) -> Result<(), OutOfBudget>,
    ) -> Result<(), OutOfBudget> {
        meter.spend(self.graph.gates.len() + self.graph.pass_steps())?;
        let mut completions = vec![N::ZERO; self.graph.gates.len()];
        if let Some(root) = completions.last_mut() {
            *root = N::ONE;
        }
        for (id, &gate) in self.graph.gates.iter().enumerate().rev() {
            let own = mem::replace(&mut completions[id], N::ZERO);
            match gate {
                Gate::Either(a, b) => {
                    completions[a as usize].add(&own, meter)?;
                    completions[b as usize].add(&own, meter)?;
                }
                Gate::Both(a, b) => {
                    for (part, other) in [(a, b), (b, a)] {
                        let ways = own.product(&N::of(&self.counts[other as usize]), meter)?;
                        completions[part as usize].add(&ways, meter)?;
                    }
                }
                Gate::Facts { .. } => visit(id as GateId, &own, meter)?,
            }
        }
        Ok(())
    }
}
