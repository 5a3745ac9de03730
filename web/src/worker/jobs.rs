//! Every job that a worker knows.

use super::server::{Runner, runner};

pub(super) const JOBS: &[Runner] = &[
    runner::<crate::export::WriteReport>(),
    runner::<crate::discover::Mine>(),
    runner::<super::timing::TimeVariants>(),
    runner::<crate::import::ReadFile>(),
    runner::<crate::learn::jobs::CountClassics>(),
    runner::<crate::learn::jobs::ListClassics>(),
    runner::<crate::learn::jobs::RecordSearch>(),
    runner::<crate::results::AlignVariants>(),
    runner::<crate::results::InspectTrace>(),
];
