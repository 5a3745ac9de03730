//! Every job that a worker knows.

use super::server::{Runner, runner};

pub(super) const JOBS: &[Runner] = &[
    runner::<crate::export::WriteReport>(),
    // One line a job: runner::<crate::feature::TheJob>(),
    runner::<crate::discover::Mine>(),
    runner::<crate::import::ReadFile>(),
    runner::<crate::learn::jobs::CountClassics>(),
    runner::<crate::learn::jobs::ListClassics>(),
    runner::<crate::learn::jobs::RecordSearch>(),
    runner::<crate::results::AlignVariants>(),
    runner::<crate::results::InspectTrace>(),
];
