//! The job with which the benchmark times the shipped module. The page itself never starts it.

use js_sys::Date;
use serde::{Deserialize, Serialize};
use skipalign_core::{Aligner, Budget, EventLog};

use crate::platform::worker::{Job, ModelSpec, Reply};

/// A browser's clock is coarse, so quick work is repeated for this long.
const LEAST_MS: f64 = 100.0;

#[derive(Serialize, Deserialize)]
pub struct TimeVariants {
    model: ModelSpec,
    log: EventLog,
}

#[derive(Serialize, Deserialize)]
pub struct Timing {
    /// For cost and count of every variant, from a cold cache.
    seconds: f64,
    /// Summed over the variants; `None` if one ran out of budget.
    cost: Option<u64>,
}

impl Job for TimeVariants {
    const NAME: &'static str = "time variants";
    type Update = Timing;

    async fn run(self, reply: Reply<Timing>) {
        let model = self.model.build();
        let traces: Vec<_> =
            self.log.variants.iter().map(|variant| self.log.trace(variant)).collect();
        let started = Date::now();
        for runs in 1_u32.. {
            let mut aligner = Aligner::new(model.clone());
            let cost = traces
                .iter()
                .map(|trace| Some(aligner.measure(trace, Budget::DEFAULT).ok()?.cost))
                .sum();
            let elapsed = Date::now() - started;
            if elapsed >= LEAST_MS {
                return reply.send(&Timing { seconds: elapsed / 1000.0 / f64::from(runs), cost });
            }
        }
    }
}
