//! The job that tries the edits which would allow a finding.

use serde::{Deserialize, Serialize};
use skipalign_core::{Budget, Finding, Precision, accept::offers, analysis::Totals};
use skipalign_formats::report::relaxation_text;

use crate::{
    platform::worker::{Job, LogSpec, ModelSpec, Reply},
    work::state::model_text,
};

#[derive(Serialize, Deserialize)]
pub struct FindOffers {
    pub model: ModelSpec,
    pub log: LogSpec,
    pub finding: Finding,
    pub budget: Budget,
}

/// An edit, and the figures that the log would have after it.
#[derive(Serialize, Deserialize)]
pub struct WordedOffer {
    pub instruction: String,
    pub model_text: String,
    pub totals: Totals,
    pub precision: Option<Precision>,
}

impl Job for FindOffers {
    const NAME: &'static str = "find offers";
    /// `None` if the budget ran out.
    type Update = Option<Vec<WordedOffer>>;

    async fn run(self, reply: Reply<Self::Update>) {
        let model = self.model.build();
        let found = offers(&model, &self.log.0, &self.finding, self.budget).ok();
        reply.send(&found.map(|found| {
            let worded = found.into_iter().map(|offer| WordedOffer {
                instruction: relaxation_text(model.tree(), &offer.relaxation),
                model_text: model_text(&offer.tree),
                totals: offer.totals,
                precision: offer.precision,
            });
            worded.collect()
        }));
    }
}
