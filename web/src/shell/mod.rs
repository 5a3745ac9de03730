//! The top floor: the frame that puts the features together.

mod app;
mod jobs;
mod sidebar;
mod timing;
mod toolbar;

pub use app::App;
pub use jobs::JOBS;
