//! What the optimal alignments of all variants say about a log.

use alloc::{vec, vec::Vec};

use crate::{ActivityId, Certainty, EventLog, Frequency, Model, Variant, fitness};

/// The cases in which something holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Cases {
    /// It holds in every optimal skip alignment of the case.
    pub certain: u64,
    /// It holds in at least one. This includes the certain cases.
    pub possible: u64,
}

impl Cases {
    pub(crate) fn add(&mut self, cases: u64, frequency: Frequency) {
        self.possible = self.possible.saturating_add(cases);
        if frequency == Frequency::Always {
            self.certain = self.certain.saturating_add(cases);
        }
    }
}

/// Totals over the variants added so far, in any order.
///
/// ```
/// use skipalign_core::{Aligner, Block, Budget, EventLog, LogSummary, Model, Operator, Tree};
///
/// let block = Block::Operator(Operator::Sequence, vec![Block::activity("a"), Block::activity("b")]);
/// let model = Model::with_unit_costs(Tree::new(&block)?);
/// let log = EventLog::from_traces([&["a"][..], &["b", "a"]]);
/// let (mut aligner, mut summary) = (Aligner::new(model.clone()), LogSummary::new(&model, &log));
/// for (index, variant) in log.variants.iter().enumerate() {
///     let alignments = aligner.align(&log.trace(variant), Budget::DEFAULT)?;
///     summary.add(&model, &log, index, alignments.cost(), &alignments.certainty(Budget::DEFAULT)?);
/// }
/// // Node 2 is b: surely missing from the first case, and perhaps from the second.
/// assert_eq!((summary.missing[2].certain, summary.missing[2].possible), (1, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct LogSummary {
    /// How many variants were added.
    pub variants: usize,
    /// Their cases.
    pub cases: u64,
    /// Those of cost 0.
    pub fitting_cases: u64,
    /// The cost of all cases.
    pub cost: u128,
    /// The sum of [`Model::worst_cost`] over the cases.
    pub worst_cost: u128,
    /// By node: the cases in which it is missing.
    pub missing: Vec<Cases>,
    /// By node: the cases in which it is skipped at no cost.
    pub silent: Vec<Cases>,
    /// By activity of the log: the cases in which it has a log move.
    pub logged: Vec<Cases>,
}

impl LogSummary {
    /// A summary of no variant.
    pub fn new(model: &Model, log: &EventLog) -> Self {
        let by_node = vec![Cases::default(); model.tree().node_count()];
        let logged = vec![Cases::default(); log.activities.len()];
        Self { missing: by_node.clone(), silent: by_node, logged, ..Self::default() }
    }

    /// Adds the result for the variant at an index of the log. Whatever is not of the model and
    /// the log that the summary was made for is left out.
    pub fn add(
        &mut self,
        model: &Model,
        log: &EventLog,
        variant: usize,
        cost: u64,
        certainty: &Certainty,
    ) {
        let Some(variant) = log.variants.get(variant) else { return };
        let labels = variant.events.iter().filter_map(|&event| log.activities.get(event as usize));
        self.add_costs(variant.cases, cost, model.worst_cost(&labels.collect::<Vec<_>>()));
        self.add_deviations(model, log, variant, certainty);
    }

    pub(crate) fn add_costs(&mut self, cases: u64, cost: u64, worst_cost: u64) {
        let in_all_cases = |cost: u64| u128::from(cost) * u128::from(cases);
        self.variants += 1;
        self.cases = self.cases.saturating_add(cases);
        self.fitting_cases = self.fitting_cases.saturating_add(if cost == 0 { cases } else { 0 });
        self.cost = self.cost.saturating_add(in_all_cases(cost));
        self.worst_cost = self.worst_cost.saturating_add(in_all_cases(worst_cost));
    }

    pub(crate) fn add_deviations(
        &mut self,
        model: &Model,
        log: &EventLog,
        variant: &Variant,
        certainty: &Certainty,
    ) {
        let add = |table: &mut [Cases], index: usize, frequency| {
            if let Some(cases) = table.get_mut(index) {
                cases.add(variant.cases, frequency);
            }
        };
        for &(node, frequency) in &certainty.missing {
            add(&mut self.missing, node.index(), frequency);
        }
        for &(node, frequency) in &certainty.silent {
            add(&mut self.silent, node.index(), frequency);
        }
        let mut activities = variant.events.clone();
        activities.sort_unstable();
        activities.dedup();
        for activity in activities.into_iter().map(|activity| activity as usize) {
            let label = log.activities.get(activity);
            if let Some(frequency) = label.and_then(|label| certainty.log_moves_on(model, label)) {
                add(&mut self.logged, activity, frequency);
            }
        }
    }

    /// The fitness of the cases added so far.
    pub fn fitness(&self) -> f64 {
        fitness(self.cost, self.worst_cost)
    }
}

impl Certainty {
    /// How often a label that occurs in the trace has a log move.
    pub fn log_moves_on(&self, model: &Model, label: &str) -> Option<Frequency> {
        let Some(activity) = model.tree().activity_id(label) else {
            return Some(Frequency::Always);
        };
        let found = self.logged.binary_search_by_key(&activity, |&(logged, _)| logged);
        found.ok().map(|index| self.logged[index].1)
    }
}

/// The labels that log and model do not share. They often point at a wrong file or a typo.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct UnsharedActivities<'a> {
    /// Each of their events is a log move.
    pub only_in_log: Vec<&'a str>,
    /// No event can synchronise with them.
    pub only_in_model: Vec<&'a str>,
}

impl<'a> UnsharedActivities<'a> {
    /// Compares the labels of a model and a log.
    pub fn new(model: &'a Model, log: &'a EventLog) -> Self {
        let tree = model.tree();
        let (mut is_shared, mut only_in_log) = (vec![false; tree.activities().len()], vec![]);
        for label in &log.activities {
            match tree.activity_id(label).map(ActivityId::index) {
                Some(index) => is_shared[index] = true,
                None => only_in_log.push(label.as_str()),
            }
        }
        let unshared = tree.activities().iter().zip(is_shared).filter(|(_, is_shared)| !is_shared);
        Self { only_in_log, only_in_model: unshared.map(|(label, _)| label.as_str()).collect() }
    }
}
