//! In how many alignments each finding holds. Each is a sum or difference of a few conditions.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use num_bigint::BigUint;

use super::{Alignments, conditions::Conditions, tallies::Tallies};
use crate::{Budget, Finding, NodeId, OutOfBudget, budget::Meter};

impl Alignments {
    /// Each finding that some alignment has, in order, with the number of those that have it.
    pub fn findings(&self, budget: Budget) -> Result<Vec<(Finding, BigUint)>, OutOfBudget> {
        let meter = &mut Meter::new(budget);
        Conditions::on_graph(&Tallies::new(self, meter)?).findings(meter)
    }
}

impl Conditions<'_> {
    pub fn findings(&mut self, meter: &mut Meter) -> Result<Vec<(Finding, BigUint)>, OutOfBudget> {
        let Alignments { unknown, count, .. } = self.tallies.alignments;
        let unknown = unknown.keys().map(|label| (Finding::Unknown(label.clone()), count.clone()));
        let mut findings: Vec<_> = unknown.collect();
        self.of_blocks(&mut findings, meter)?;
        self.of_activities(&mut findings, meter)?;
        findings.retain(|(_, count)| *count != BigUint::ZERO);
        findings.sort_unstable();
        Ok(findings)
    }

    /// The columns of the activities in a block, each once.
    fn columns_in(&self, block: NodeId) -> Vec<usize> {
        let activities = self.tallies.alignments.model.tree().activities_in(block);
        let mut columns: Vec<_> = activities.filter_map(|id| self.tallies.column_of(id)).collect();
        columns.sort_unstable();
        columns.dedup();
        columns
    }

    fn of_blocks(
        &mut self,
        findings: &mut Vec<(Finding, BigUint)>,
        meter: &mut Meter,
    ) -> Result<(), OutOfBudget> {
        let model = &self.tallies.alignments.model;
        // By block: the columns of the skips that make it missing.
        let mut missed_by: BTreeMap<NodeId, Vec<usize>> = BTreeMap::new();
        for (column, skipped) in self.tallies.blocks() {
            for block in model.missing_with(skipped) {
                meter.spend(1)?;
                missed_by.entry(block).or_default().push(column);
            }
        }
        for (block, skips) in missed_by {
            let activities = self.columns_in(block);
            let none_logged = self.count(&[], &activities, meter)?;
            let nor_missing = self.count(&skips, &activities, meter)?;
            findings.push((Finding::Skipped(block), none_logged - nor_missing));
        }
        Ok(())
    }

    fn of_activities(
        &mut self,
        findings: &mut Vec<(Finding, BigUint)>,
        meter: &mut Meter,
    ) -> Result<(), OutOfBudget> {
        let tallies = self.tallies;
        let all = &tallies.alignments.count;
        // By column of an activity: the columns of the skips of blocks that hold it.
        let mut skips_over = vec![vec![]; tallies.columns.len()];
        for (column, skipped) in tallies.blocks() {
            self.columns_in(skipped).into_iter().for_each(|inside| skips_over[inside].push(column));
        }
        for (column, activity) in tallies.activities() {
            if tallies.columns[column].constant == Some(tallies.columns[column].most) {
                continue;
            }
            let skips = &skips_over[column];
            let logged = all - self.count(&[], &[column], meter)?;
            let logged_with_no_skip =
                self.count(skips, &[], meter)? - self.count(skips, &[column], meter)?;
            let never_synchronous = self.count(&[skips, &[column][..]].concat(), &[], meter)?;
            let label = || tallies.alignments.model.tree().activities()[activity.index()].clone();
            findings.extend([
                (Finding::OutOfOrder(label()), logged - &logged_with_no_skip),
                (Finding::Repeated(label()), logged_with_no_skip - &never_synchronous),
                (Finding::Unexpected(label()), never_synchronous),
            ]);
        }
        Ok(())
    }
}
