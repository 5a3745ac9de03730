//! What a deviation costs, by activity.

use alloc::{collections::BTreeMap, format, string::String};

/// The highest cost of one activity. The lowest is 1.
pub const MAX_COST: u32 = 1_000_000;

/// Log and model costs by activity. The default is 1 for everything.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
pub struct Costs {
    /// The cost of an event that the model does not explain.
    pub log: BTreeMap<String, u32>,
    /// The cost of an activity that the trace left out.
    pub model: BTreeMap<String, u32>,
    /// The log cost of activities that `log` does not name.
    pub default_log: u32,
    /// The model cost of activities that `model` does not name.
    pub default_model: u32,
}

/// A cost outside 1 to [`MAX_COST`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{what} is {given}, but a cost is a whole number from 1 to {MAX_COST}")]
pub struct CostError {
    /// Which cost it is, in words.
    pub what: String,
    /// Its value.
    pub given: u32,
}

impl Default for Costs {
    fn default() -> Self {
        Self { log: BTreeMap::new(), model: BTreeMap::new(), default_log: 1, default_model: 1 }
    }
}

impl Costs {
    /// The cost of a log move on the activity.
    pub fn log_cost(&self, activity: &str) -> u32 {
        self.log.get(activity).copied().unwrap_or(self.default_log)
    }

    /// The cost of skipping the activity.
    pub fn model_cost(&self, activity: &str) -> u32 {
        self.model.get(activity).copied().unwrap_or(self.default_model)
    }

    /// Finds the first cost that is out of range.
    pub fn check(&self) -> Result<(), CostError> {
        let out_of_range = |cost: u32| !(1..=MAX_COST).contains(&cost);
        for (side, default, table) in
            [("log", self.default_log, &self.log), ("model", self.default_model, &self.model)]
        {
            if out_of_range(default) {
                return Err(CostError { what: format!("the default {side} cost"), given: default });
            }
            if let Some((label, &given)) = table.iter().find(|(_, cost)| out_of_range(**cost)) {
                return Err(CostError { what: format!("the {side} cost of '{label}'"), given });
            }
        }
        Ok(())
    }
}
