//! Options that mean nothing for a file's format. They are never passed over in silence.

use super::LogOptions;
use crate::{Details, LogFormat, Setting};

pub(crate) fn note_idle_options(options: &LogOptions, details: &mut Details) {
    use LogFormat::{Csv, Traces, Xes, Xlsx};

    let Some(format) = details.format else { return };
    let all: [(bool, Setting, &str, &[LogFormat]); 10] = [
        (options.case_column.is_some(), Setting::CaseColumn, "case column", &[Csv, Xlsx]),
        (
            options.activity_column.is_some(),
            Setting::ActivityColumn,
            "activity column",
            &[Csv, Xlsx],
        ),
        (
            options.lifecycle_column.is_some(),
            Setting::LifecycleColumn,
            "lifecycle column",
            &[Csv, Xlsx],
        ),
        (options.date_order.is_some(), Setting::DateOrder, "date order", &[Csv, Xlsx]),
        (options.header_row.is_some(), Setting::HeaderRow, "header row", &[Csv, Xlsx]),
        (options.separator.is_some(), Setting::Separator, "separator", &[Csv]),
        (options.sheet.is_some(), Setting::Sheet, "sheet", &[Xlsx]),
        (options.encoding.is_some(), Setting::Encoding, "encoding", &[Csv, Xes, Traces]),
        (options.classifier.is_some(), Setting::Classifier, "classifier", &[Csv, Xlsx, Xes]),
        (!options.lifecycle.is_empty(), Setting::Lifecycle, "lifecycle filter", &[Csv, Xlsx, Xes]),
    ];
    let file = match format {
        Xes => "an XES or MXML log",
        Csv => "a text table",
        Xlsx => "a workbook",
        Traces => "typed traces",
    };
    for (_, setting, name, _) in
        all.into_iter().filter(|(is_given, .., formats)| *is_given && !formats.contains(&format))
    {
        let (advice, setting) = match (setting, format) {
            (Setting::ActivityColumn, Xes) => {
                (" A classifier names the activity there.", Setting::Classifier)
            }
            _ => ("", setting),
        };
        details.note(format!("The given {name} does not apply to {file}.{advice}"), setting);
    }
}
