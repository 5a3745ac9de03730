//! Mining, in the worker.

use serde::{Deserialize, Serialize};
use skipalign_core::{Budget, Costs, EventLog, Model, Precision, Tree, analysis::totals};
use skipalign_discovery::discover;

use crate::{
    platform::worker::{Job, LogSpec, Reply},
    work::state::model_text,
};

/// The noises of the plot, in percent.
pub const PLOTTED_NOISES: [u8; 11] = [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100];

fn mine(log: &EventLog, percent: u8) -> Result<Tree, String> {
    discover(log, f64::from(percent) / 100.0)
        .map_err(|error| format!("No model was discovered: {error}."))
}

#[derive(Serialize, Deserialize)]
pub struct Mine {
    log: LogSpec,
    percent: u8,
}

impl Mine {
    pub fn new(log: &EventLog, percent: u8) -> Self {
        Self { log: LogSpec::without_ids(log), percent }
    }
}

impl Job for Mine {
    const NAME: &str = "mine";
    /// The tree's text, or why there is none.
    type Update = Result<String, String>;

    async fn run(self, reply: Reply<Self::Update>) {
        reply.send(&mine(&self.log.0, self.percent).map(|tree| model_text(&tree)));
    }
}

/// Mines and measures a tree for each of [`PLOTTED_NOISES`].
#[derive(Serialize, Deserialize)]
pub struct SweepNoise {
    pub log: LogSpec,
    pub costs: Costs,
    pub budget: Budget,
}

/// Each figure is `None` if it is undefined, or ran out of budget.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Quality {
    pub fitness: Option<f64>,
    pub precision: Option<Precision>,
}

impl Job for SweepNoise {
    const NAME: &str = "sweep noise";
    /// For the noises so far.
    type Update = Vec<Quality>;

    async fn run(self, reply: Reply<Self::Update>) {
        let log = &self.log.0;
        let (mut points, mut last) = (vec![], None::<(Tree, Quality)>);
        for noise in PLOTTED_NOISES {
            let tree = mine(log, noise).ok();
            let known = last.take().filter(|(known, _)| Some(known) == tree.as_ref());
            last = known.or_else(|| tree.map(|tree| (tree.clone(), self.quality(tree))));
            points.push(last.as_ref().map(|&(_, quality)| quality).unwrap_or_default());
            reply.send(&points);
            if !reply.pause().await {
                return;
            }
        }
    }
}

impl SweepNoise {
    fn quality(&self, tree: Tree) -> Quality {
        let precision = Precision::of(&tree, &self.log.0, self.budget).ok();
        let model = Model::new(tree, self.costs.clone()).ok();
        let fitness =
            model.and_then(|model| totals(&model, &self.log.0, self.budget).ok()?.fitness);
        Quality { fitness, precision }
    }
}
