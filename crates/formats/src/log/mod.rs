//! Event logs: XES, CSV and xlsx. Read them with [`open`](crate::open).

mod classifier;
mod labeller;
mod near_miss;
mod omissions;
mod options;
mod table;
mod xes;

pub use classifier::{Classifier, better_classifier};
pub(crate) use near_miss::note_lookalikes;
pub use near_miss::{Difference, NearMiss, near_misses, rename_activities};
pub use options::{DateOrder, LogOptions, NO_COLUMN};
pub use table::TablePreview;
pub(crate) use table::{is_table, read_csv, read_xlsx};
pub(crate) use xes::read_xes;

/// A value as a message shows it: in quotes, on one line, and not too long.
fn quoted(value: &str) -> String {
    const SHOWN: usize = 60;
    let printable = |letter: char| if letter.is_control() { ' ' } else { letter };
    let start: String = value.chars().take(SHOWN).map(printable).collect();
    format!("\"{start}{}\"", if value.chars().count() > SHOWN { "…" } else { "" })
}

/// The first few values, quoted, with commas between.
fn listed<'a>(values: impl IntoIterator<Item = &'a str>) -> String {
    let mut values = values.into_iter();
    let mut shown: Vec<String> = values.by_ref().take(20).map(quoted).collect();
    shown.extend(values.next().map(|_| "…".into()));
    shown.join(", ")
}
