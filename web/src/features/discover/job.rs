//! Mining, in the worker.

use serde::{Deserialize, Serialize};
use skipalign_core::{EventLog, Variant};
use skipalign_discovery::discover;
use skipalign_formats::text::wrapped_tree_text;

use crate::{
    features::editor::TEXT_WIDTH,
    platform::worker::{Job, Reply, bulk},
};

#[derive(Serialize, Deserialize)]
pub struct Mine {
    #[serde(with = "bulk")]
    log: EventLog,
    percent: u8,
}

impl Mine {
    /// Leaves the case ids behind: they are most of a large log, and the miner needs none.
    pub fn new(log: &EventLog, percent: u8) -> Self {
        let anonymous = |variant: &Variant| Variant {
            events: variant.events.clone(),
            cases: variant.cases,
            case_ids: vec![],
        };
        let variants = log.variants.iter().map(anonymous).collect();
        Self { log: EventLog { activities: log.activities.clone(), variants }, percent }
    }
}

impl Job for Mine {
    const NAME: &str = "mine";
    /// The tree's text, or why there is none.
    type Update = Result<String, String>;

    async fn run(self, reply: Reply<Self::Update>) {
        let tree = discover(&self.log, f64::from(self.percent) / 100.0);
        let text = tree.map(|tree| wrapped_tree_text(&tree, TEXT_WIDTH));
        reply.send(&text.map_err(|error| format!("No model was discovered: {error}.")));
    }
}
