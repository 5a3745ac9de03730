//! Adds the results of variants up to a log's.

use alloc::{collections::BTreeMap, vec, vec::Vec};
use core::cmp::Reverse;

use super::{Analysed, Request, analyse, rank, telling_findings};
use crate::{
    Aligner, Budget, Cases, EventLog, Finding, Frequency, GroupMarks, LogSummary, Model,
    OutOfBudget, Tree,
};

/// The figures of a log in which the cost of every variant is known.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Totals {
    /// The cost of all cases.
    pub cost: u128,
    /// The log's fitness, unless it has no case.
    pub fitness: Option<f64>,
    /// The cases of cost 0.
    pub fitting_cases: u64,
}

/// A log's totals alone, on one thread. It stops at the first variant that runs out of budget.
pub fn totals(model: &Model, log: &EventLog, budget: Budget) -> Result<Totals, OutOfBudget> {
    let (mut aligner, mut analysis) = (Aligner::new(model.clone()), LogAnalysis::new(model, log));
    for (index, variant) in log.variants.iter().enumerate() {
        let result = analyse(&mut aligner, &log.trace(variant), &Request::new(budget))?;
        analysis.add(model, log, index, &Ok(result));
    }
    analysis.totals().ok_or(OutOfBudget { budget })
}

/// Where a finding holds.
#[derive(Clone, Debug, Default)]
struct Spread {
    cases: Cases,
    variants: Vec<(usize, Frequency)>,
}

/// The results of the variants added so far, each once and in any order.
///
/// It holds what their [`Request`] asked for. Unless it [is whole](Self::is_whole),
/// its figures are of some cases alone, and whoever shows them must say so.
#[derive(Clone, Debug)]
pub struct LogAnalysis {
    variants: usize,
    /// The costs of all variants that have one, whole or not.
    costs: LogSummary,
    summary: LogSummary,
    findings: BTreeMap<Finding, Spread>,
    groups: Vec<GroupMarks<Cases>>,
    out_of_budget: Vec<usize>,
    seconds: f64,
}

impl LogAnalysis {
    /// An analysis of no variant yet.
    pub fn new(model: &Model, log: &EventLog) -> Self {
        Self {
            variants: log.variants.len(),
            costs: LogSummary::default(),
            summary: LogSummary::new(model, log),
            findings: BTreeMap::new(),
            groups: vec![GroupMarks::default(); model.groups().nodes().len()],
            out_of_budget: Vec::new(),
            seconds: 0.0,
        }
    }

    /// Adds the result for the variant at an index of the log, if there is such a variant.
    pub fn add(&mut self, model: &Model, log: &EventLog, index: usize, result: &Analysed) {
        let Some(variant) = log.variants.get(index) else { return };
        let Ok(result) = result else { return self.out_of_budget.push(index) };
        self.costs.add_costs(variant.cases, result.cost, result.worst_cost);
        self.seconds += result.seconds;
        if !result.is_whole {
            return self.out_of_budget.push(index);
        }
        self.summary.add_costs(variant.cases, result.cost, result.worst_cost);
        if let Some(certainty) = &result.certainty {
            self.summary.add_deviations(model, log, variant, certainty);
        }
        for &(group, marks) in &result.marked_groups {
            if let Some(cases) = self.groups.get_mut(group) {
                cases.add(variant.cases, marks);
            }
        }
        for (finding, count) in result.findings.iter().flatten() {
            let Some(frequency) = Frequency::among(count, &result.count) else { continue };
            let spread = match self.findings.get_mut(finding) {
                Some(spread) => spread,
                None => self.findings.entry(finding.clone()).or_default(),
            };
            spread.cases.add(variant.cases, frequency);
            spread.variants.push((index, frequency));
        }
    }

    /// Whether every variant has its whole result.
    pub fn is_whole(&self) -> bool {
        self.summary.variants == self.variants
    }

    /// The variants that ran out of budget, in the order in which they were added.
    pub fn out_of_budget(&self) -> &[usize] {
        &self.out_of_budget
    }

    /// Cost and fitness, once the cost of every variant is known.
    pub fn totals(&self) -> Option<Totals> {
        let LogSummary { variants, cases, cost, fitting_cases, .. } = self.costs;
        let fitness = (cases > 0).then(|| self.costs.fitness());
        (variants == self.variants).then_some(Totals { cost, fitness, fitting_cases })
    }

    /// The time that costs and counts took, summed over the variants.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The cases with a whole result, and their missing blocks, silent skips and log moves.
    pub fn summary(&self) -> &LogSummary {
        &self.summary
    }

    /// The cases that have each mark, for each of [`Model::groups`].
    pub fn groups(&self) -> &[GroupMarks<Cases>] {
        &self.groups
    }

    /// Every finding with its cases, ranked.
    pub fn findings(&self) -> Vec<(Finding, Cases)> {
        rank(self.unranked())
    }

    /// The same for people: a block and its parent stand once where their figures are equal.
    pub fn ranked_findings(&self, tree: &Tree) -> Vec<(Finding, Cases)> {
        rank(telling_findings(tree, self.unranked()))
    }

    fn unranked(&self) -> Vec<(Finding, Cases)> {
        self.findings.iter().map(|(finding, spread)| (finding.clone(), spread.cases)).collect()
    }

    /// The cases that have a finding.
    pub fn cases_with(&self, finding: &Finding) -> Cases {
        self.findings.get(finding).map(|spread| spread.cases).unwrap_or_default()
    }

    /// The variants that have a finding: first those where it is certain, each kind in the log's order.
    pub fn variants_with(&self, finding: &Finding) -> Vec<(usize, Frequency)> {
        let mut variants = self.findings.get(finding).map_or(Vec::new(), |s| s.variants.clone());
        variants.sort_unstable_by_key(|&(variant, frequency)| (Reverse(frequency), variant));
        variants
    }
}
