//! Every job that a worker knows.

use crate::platform::worker::{Runner, runner};

pub const JOBS: &[Runner] = &[
    runner::<crate::features::accept::FindOffers>(),
    runner::<crate::features::discover::Mine>(),
    runner::<crate::features::discover::SweepNoise>(),
    runner::<crate::features::exercise::jobs::Examine>(),
    runner::<crate::features::exercise::jobs::Pose>(),
    runner::<crate::features::exercise::jobs::WriteWorksheet>(),
    runner::<crate::features::export::WriteReport>(),
    runner::<crate::features::import::ReadFile>(),
    runner::<crate::features::learn::jobs::CountClassics>(),
    runner::<crate::features::learn::jobs::ListClassics>(),
    runner::<crate::features::learn::jobs::RecordSearch>(),
    runner::<crate::shell::timing::TimeVariants>(),
    runner::<crate::work::results::AlignVariants>(),
    runner::<crate::work::results::InspectTrace>(),
    runner::<crate::work::results::MeasurePrecision>(),
];
