//! Small parts that every feature shares.

mod dialog;
mod icon;
mod menu;
mod notices;
mod progress;
mod segmented;
pub mod window;

pub use dialog::Dialog;
pub use icon::Icon;
pub use menu::{Menu, MenuHeading, MenuItem};
pub use notices::Notices;
pub use progress::Progress;
pub use segmented::Segmented;
