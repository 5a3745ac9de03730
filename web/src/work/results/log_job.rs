//! The job that aligns a share of the log's variants.

use std::cell::RefCell;

use js_sys::Date;
use serde::{Deserialize, Serialize};
use skipalign_core::{
    Aligner, Budget,
    analysis::{Request, VariantAnalysis, analyse},
};

use crate::platform::worker::{Job, ModelSpec, Reply};

/// How long a worker aligns before it listens to the page.
const PAUSE_EVERY_MS: f64 = 15.0;
/// How long it gathers results before it sends them.
const SEND_EVERY_MS: f64 = 120.0;

#[derive(Serialize, Deserialize)]
pub struct AlignVariants {
    pub model: ModelSpec,
    pub budget: Budget,
    pub activities: Vec<String>,
    /// Each variant's index and events.
    pub variants: Vec<(usize, Vec<u32>)>,
}

thread_local! {
    /// An aligner gets faster as it goes, so it is kept from one share to the next.
    static ALIGNER: RefCell<Option<(ModelSpec, Aligner)>> = const { RefCell::new(None) };
}

impl Job for AlignVariants {
    const NAME: &'static str = "align variants";
    /// Variants by index. `None` if the budget ran out.
    type Update = Vec<(usize, Option<VariantAnalysis>)>;

    async fn run(self, reply: Reply<Self::Update>) {
        let known = ALIGNER.take().filter(|(model, _)| *model == self.model);
        let mut aligner =
            known.map_or_else(|| Aligner::new(self.model.build()), |(_, known)| known);
        let mut outcomes = vec![];
        let (mut paused, mut sent) = (Date::now(), Date::now());
        for (index, events) in &self.variants {
            let trace: Vec<_> =
                events.iter().map(|&event| &self.activities[event as usize]).collect();
            outcomes.push((*index, analyse_variant(&mut aligner, &trace, self.budget)));
            let now = Date::now();
            if now - sent > SEND_EVERY_MS {
                reply.send(&std::mem::take(&mut outcomes));
                sent = now;
            }
            if now - paused > PAUSE_EVERY_MS {
                if !reply.pause().await {
                    break;
                }
                paused = now;
            }
        }
        reply.send(&outcomes);
        ALIGNER.set(Some((self.model, aligner)));
    }
}

/// What the views of a log need of a variant; `None` if the budget runs out.
pub fn analyse_variant(
    aligner: &mut Aligner,
    trace: &[impl AsRef<str>],
    budget: Budget,
) -> Option<VariantAnalysis> {
    let request = Request::new(budget).with_certainty().with_findings();
    analyse(aligner, trace, &request).ok().filter(|result| result.is_whole)
}
