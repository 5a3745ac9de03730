//! Small parts that every feature shares.

mod choice;
mod copy_field;
mod dialog;
mod icon;
mod menu;
mod notices;
mod progress;
mod segmented;
mod splitter;
pub mod window;

pub use choice::Choice;
pub use copy_field::CopyField;
pub use dialog::Dialog;
pub use icon::Icon;
pub use menu::{Menu, MenuHeading, MenuItem};
pub use notices::Notices;
pub use progress::Progress;
pub use segmented::Segmented;
pub use splitter::{Edge, Splitter};
