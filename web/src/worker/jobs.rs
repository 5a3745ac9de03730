//! Every job that a worker knows.

use super::server::{Runner, runner};

pub(super) const JOBS: &[Runner] = &[
    // One line a job: runner::<crate::feature::TheJob>(),
    runner::<crate::import::ReadFile>(),
];
