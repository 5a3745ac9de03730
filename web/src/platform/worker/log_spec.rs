//! A log on its way to a worker.

use serde::{Deserialize, Serialize};
use skipalign_core::{EventLog, Variant};

use super::bulk;

#[derive(Serialize, Deserialize)]
pub struct LogSpec(#[serde(with = "bulk")] pub EventLog);

impl LogSpec {
    /// Leaves the case ids behind: they are most of a large log, and few jobs need them.
    pub fn without_ids(log: &EventLog) -> Self {
        let anonymous = |variant: &Variant| Variant {
            events: variant.events.clone(),
            cases: variant.cases,
            case_ids: vec![],
        };
        let variants = log.variants.iter().map(anonymous).collect();
        Self(EventLog { activities: log.activities.clone(), variants })
    }
}
