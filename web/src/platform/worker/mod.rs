//! Work off the main thread.
//!
//! The page starts a [`Job`] on a [`Lane`], which is one worker. A job sends back any number of
//! updates. Both travel through `serde-wasm-bindgen`, and their large fields as [`bulk`]. A newer
//! job silences the older one at once, so an old answer never replaces a newer one.

pub mod bulk;
pub mod decimal;
mod hooks;

mod lane;
mod log_spec;
mod message;
mod server;

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use skipalign_core::{Costs, Groups, Model};
use skipalign_formats::text::{parse_tree, tree_text};

pub use hooks::{Answer, use_job, use_lane};
pub use lane::{JobEvent, Lane};
pub use log_spec::LogSpec;
pub use server::{Reply, Runner, runner, serve};

/// A request to a worker. Each one is listed in `shell/jobs.rs`.
pub trait Job: Serialize + DeserializeOwned + 'static {
    /// Tells this kind of job from the others.
    const NAME: &'static str;
    /// What the job sends to the page.
    type Update: Serialize + DeserializeOwned + 'static;

    /// Does the work, in the worker.
    async fn run(self, reply: Reply<Self::Update>);
}

/// A model on its way to a worker.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ModelSpec {
    text: String,
    costs: Costs,
    groups: Groups,
}

impl ModelSpec {
    pub fn of(model: &Model) -> Self {
        Self {
            text: tree_text(model.tree()),
            costs: model.costs().clone(),
            groups: model.groups().clone(),
        }
    }

    /// The model again, with the same node numbers.
    pub fn build(&self) -> Model {
        let tree = parse_tree(&self.text).expect("printed trees can be read");
        let model = Model::new(tree, self.costs.clone()).expect("a model's costs are in range");
        model.with_groups(self.groups.clone())
    }
}
