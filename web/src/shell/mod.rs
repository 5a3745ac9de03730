//! The top floor: the frame that puts the features together.

mod app;
mod embed;
mod jobs;
mod sidebar;
mod timing;
mod toolbar;

pub use app::Page;
pub use jobs::JOBS;
