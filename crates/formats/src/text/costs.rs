//! Costs as JSON.

use std::collections::BTreeMap;

use serde_json::Value;
use skipalign_core::{Costs, MAX_COST};

use super::{cited, normalize_label};

/// Why a text holds no valid costs.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct CostsError(String);

/// Reads `{"log": {"a": 2}, "model": {"a": 3}, "default_log": 1, "default_model": 1}`.
/// Every key is optional, and labels are normalised like all others.
pub fn parse_costs(text: &str) -> Result<Costs, CostsError> {
    let json =
        serde_json::from_str(text).map_err(|why| CostsError(format!("no valid JSON: {why}")))?;
    let mut costs = Costs::default();
    for (key, value) in entries(&json, "the costs")? {
        match key.as_str() {
            "log" => costs.log = table(value, key)?,
            "model" => costs.model = table(value, key)?,
            "default_log" => costs.default_log = cost(value, key)?,
            "default_model" => costs.default_model = cost(value, key)?,
            _ => {
                let known = "log, model, default_log and default_model";
                return Err(CostsError(format!(
                    "unknown key {}: the keys are {known}",
                    cited(key)
                )));
            }
        }
    }
    Ok(costs)
}

fn entries<'a>(
    value: &'a Value,
    what: &str,
) -> Result<&'a serde_json::Map<String, Value>, CostsError> {
    value.as_object().ok_or_else(|| CostsError(format!("{what} must be a JSON object")))
}

fn table(value: &Value, side: &str) -> Result<BTreeMap<String, u32>, CostsError> {
    let mut table = BTreeMap::new();
    for (label, value) in entries(value, &format!("the {side} costs"))? {
        let what = format!("the {side} cost of {}", cited(label));
        if table.insert(normalize_label(label), cost(value, &what)?).is_some() {
            return Err(CostsError(format!("{what} is given twice")));
        }
    }
    Ok(table)
}

#[expect(clippy::cast_sign_loss, reason = "the range is checked")]
fn cost(value: &Value, what: &str) -> Result<u32, CostsError> {
    let is_valid = |cost: &f64| cost.fract() == 0.0 && (1.0..=MAX_COST.into()).contains(cost);
    value.as_f64().filter(is_valid).map(|cost| cost as u32).ok_or_else(|| {
        CostsError(format!("{what} is {value}, but a cost is a whole number from 1 to {MAX_COST}"))
    })
}
