//! Every job that a worker knows.

use crate::platform::worker::{Runner, runner};

pub const JOBS: &[Runner] = &[
    runner::<crate::features::discover::Mine>(),
    runner::<crate::features::export::WriteReport>(),
    runner::<crate::features::import::ReadFile>(),
    runner::<crate::features::learn::jobs::CountClassics>(),
    runner::<crate::features::learn::jobs::ListClassics>(),
    runner::<crate::features::learn::jobs::RecordSearch>(),
    runner::<crate::shell::timing::TimeVariants>(),
    runner::<crate::work::results::AlignVariants>(),
    runner::<crate::work::results::InspectTrace>(),
];
