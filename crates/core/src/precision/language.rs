//! The prefixes of a tree's runs, as a deterministic automaton that is built on demand.
//!
//! It is the subset construction over the engine's states. A step that needs only silent skips is
//! a step of the language. Every state can reach the end, so each path spells the prefix of a run.

use alloc::{rc::Rc, vec, vec::Vec};

use hashbrown::HashMap;

use crate::{
    ActivityId, Model, NodeId, NodeKind, OutOfBudget, Tree, automaton::Stepper, budget::Meter,
};

/// Nodes copied or looked at for one step of the budget.
const NODES_A_STEP: usize = 16;

/// All that a prefix can lead to: for each possible state of the engine, its done blocks. Sorted.
type Subset = Rc<[Vec<NodeId>]>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct SubsetId(usize);

pub(super) struct Language {
    model: Model,
    leaves_by_activity: Vec<Vec<NodeId>>,
    stepper: Stepper,
    subsets: Vec<Subset>,
    subset_ids: HashMap<Subset, SubsetId>,
    allowed_counts: HashMap<SubsetId, usize>,
    steps: HashMap<(SubsetId, ActivityId), Option<SubsetId>>,
}

impl Language {
    /// Where the empty prefix leads.
    pub const START: SubsetId = SubsetId(0);

    pub fn new(tree: &Tree) -> Self {
        let mut leaves_by_activity = vec![vec![]; tree.activities().len()];
        for node in tree.nodes() {
            if let NodeKind::Activity(activity) = tree.kind(node) {
                leaves_by_activity[activity.index()].push(node);
            }
        }
        Self {
            model: Model::with_unit_costs(tree.clone()),
            leaves_by_activity,
            stepper: Stepper::default(),
            subsets: vec![Rc::new([vec![]])],
            subset_ids: HashMap::new(),
            allowed_counts: HashMap::new(),
            steps: HashMap::new(),
        }
    }

    /// How many activities can come next.
    pub fn allowed_count(
        &mut self,
        from: SubsetId,
        meter: &mut Meter,
    ) -> Result<usize, OutOfBudget> {
        if let Some(&count) = self.allowed_counts.get(&from) {
            return Ok(count);
        }
        let subset = Rc::clone(&self.subsets[from.0]);
        let mut count = 0;
        for activity in (0..self.leaves_by_activity.len() as u32).map(ActivityId) {
            let mut is_allowed = false;
            for done in subset.iter() {
                self.successors(done, activity, meter, |_| is_allowed = true)?;
                if is_allowed {
                    count += 1;
                    break;
                }
            }
        }
        self.allowed_counts.insert(from, count);
        Ok(count)
    }

    /// Where the prefix leads with one more activity, if that can come next.
    pub fn after(
        &mut self,
        from: SubsetId,
        activity: ActivityId,
        meter: &mut Meter,
    ) -> Result<Option<SubsetId>, OutOfBudget> {
        if let Some(&known) = self.steps.get(&(from, activity)) {
            return Ok(known);
        }
        let mut reached = vec![];
        for done in Rc::clone(&self.subsets[from.0]).iter() {
            let before = reached.len();
            self.successors(done, activity, meter, |next| reached.push(next.to_vec()))?;
            // These are kept, so they pay for their memory too.
            meter.spend(reached[before..].iter().map(|next| 2 + next.len() / 4).sum())?;
        }
        reached.sort_unstable();
        reached.dedup();
        let target = (!reached.is_empty()).then(|| self.intern(reached.into()));
        self.steps.insert((from, activity), target);
        Ok(target)
    }

    fn intern(&mut self, subset: Subset) -> SubsetId {
        *self.subset_ids.entry(subset).or_insert_with_key(|subset| {
            self.subsets.push(Rc::clone(subset));
            SubsetId(self.subsets.len() - 1)
        })
    }

    /// Visits each state that the activity leads to when only silent blocks are skipped.
    fn successors(
        &mut self,
        done: &[NodeId],
        activity: ActivityId,
        meter: &mut Meter,
        mut visit: impl FnMut(&[NodeId]),
    ) -> Result<(), OutOfBudget> {
        let (model, tree) = (&self.model, self.model.tree());
        for &leaf in &self.leaves_by_activity[activity.index()] {
            meter.spend(1 + tree.depth(leaf) / NODES_A_STEP)?;
            self.stepper.ways(tree, NodeId::ROOT, done, leaf, |way| {
                if way.skips.iter().all(|&skipped| model.skip_cost(skipped) == 0) {
                    visit(way.done);
                }
                meter.spend((way.skips.len() + way.done.len()) / NODES_A_STEP)
            })?;
        }
        Ok(())
    }
}
