//! Event logs: XES, MXML, text tables and workbooks. Read them with [`open`](crate::open).

mod classifier;
mod counted;
mod idle_options;
mod labeller;
mod mxml;
mod near_miss;
mod omissions;
mod options;
mod table;
mod time;
mod traces;
mod workbook;
mod xes;

pub use classifier::{Classifier, better_classifier};
pub(crate) use counted::{note_leading_ids, without_counts};
pub(crate) use idle_options::note_idle_options;
pub(crate) use mxml::read_mxml;
pub(crate) use near_miss::note_lookalikes;
pub use near_miss::{Difference, NearMiss, near_misses, rename_activities};
pub use options::{DateOrder, LogOptions, NO_COLUMN};
pub use table::TablePreview;
pub(crate) use table::{is_table, read_csv};
pub use traces::TIME_KEY;
pub(crate) use workbook::{WorkbookFile, is_document, read_workbook};
pub(crate) use xes::read_xes;

/// A value as a message shows it: in quotes, on one line, and not too long.
pub(crate) fn quoted(value: &str) -> String {
    const SHOWN: usize = 60;
    let printable = |letter: char| if letter.is_control() { ' ' } else { letter };
    let start: String = value.chars().take(SHOWN).map(printable).collect();
    format!("\"{start}{}\"", if value.chars().count() > SHOWN { "…" } else { "" })
}

/// The first few values, quoted, with commas between.
pub(crate) fn listed<'a>(values: impl IntoIterator<Item = &'a str>) -> String {
    let mut values = values.into_iter();
    let mut shown: Vec<String> = values.by_ref().take(20).map(quoted).collect();
    shown.extend(values.next().map(|_| "…".into()));
    shown.join(", ")
}
