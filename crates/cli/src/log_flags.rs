//! Reads a log as the flags say, and names the flag that answers each doubt.

use std::path::Path;

use anyhow::{Result, anyhow};
use clap::Args;
use skipalign_core::EventLog;
use skipalign_formats::{
    LogFormat, Setting,
    log::{DateOrder, LogOptions, better_classifier, near_misses, rename_activities},
    open_log,
};

use crate::{
    input::{name, open_file},
    terminal::say,
};

#[derive(Args)]
#[command(next_help_heading = "Reading a log")]
pub struct LogFlags {
    /// The column of case ids, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    case_column: Option<String>,
    /// The column of activities
    #[arg(long, value_name = "COLUMN")]
    activity_column: Option<String>,
    /// The column or XES key that orders each case, or "none" to keep the order of the file
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<String>,
    /// The column of lifecycle values, or "none"
    #[arg(long, value_name = "COLUMN")]
    lifecycle_column: Option<String>,
    /// day-first, month-first or year-first
    #[arg(long, value_name = "ORDER")]
    date_order: Option<DateOrder>,
    /// One of the log's classifiers, or attribute keys with + between
    #[arg(long, value_name = "NAME")]
    classifier: Option<String>,
    /// Keep only events with these lifecycle values, such as "complete"
    #[arg(long, value_name = "VALUES", value_delimiter = ',')]
    lifecycle: Vec<String>,
    /// The character between cells, or "tab"
    #[arg(long, value_name = "CHARACTER", value_parser = separator)]
    separator: Option<char>,
    /// The row that names the columns, from 1; 0 if there is none
    #[arg(long, value_name = "N")]
    header_row: Option<u64>,
    /// The sheet of a workbook, or the file of a ZIP archive
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The encoding of a file with no byte-order mark, such as windows-1250
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Leave out rows and events that lack a case, an activity or a readable time
    #[arg(long)]
    skip_incomplete: bool,
}

fn separator(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        _ => text.parse().map_err(|_| "expected one character, or \"tab\""),
    }
}

fn flag(setting: Setting) -> &'static str {
    match setting {
        Setting::CaseColumn => "--case-column",
        Setting::ActivityColumn => "--activity-column",
        Setting::TimeColumn => "--time-column",
        Setting::LifecycleColumn => "--lifecycle-column",
        Setting::DateOrder => "--date-order",
        Setting::Classifier => "--classifier",
        Setting::Lifecycle => "--lifecycle",
        Setting::Separator => "--separator",
        Setting::HeaderRow => "--header-row",
        Setting::Sheet => "--sheet",
        Setting::Encoding => "--encoding",
        Setting::SkipIncomplete => "--skip-incomplete",
    }
}

fn hint(setting: Option<Setting>) -> String {
    setting.map(|setting| format!(" (see {})", flag(setting))).unwrap_or_default()
}

impl LogFlags {
    pub fn read(&self, path: &Path, model_labels: &[String]) -> Result<EventLog> {
        let name = name(path);
        let opened = open_log(open_file(path)?, &self.options(), model_labels)
            .map_err(|error| anyhow!("{name}: {error}{}", hint(error.setting)))?;
        for note in &opened.details.notes {
            let hint = match (note.setting, opened.details.format) {
                (Some(Setting::Lifecycle), _) if self.lifecycle.is_empty() => {
                    " (see --lifecycle complete)".into()
                }
                (Some(Setting::TimeColumn), Some(LogFormat::Xes)) if self.time_column.is_none() => {
                    " (--time-column time:timestamp sorts them)".into()
                }
                (setting, _) => hint(setting),
            };
            say("warning", &format!("{name}: {}{hint}", note.message));
        }
        if let Some(better) = better_classifier(&opened.details.classifiers, model_labels) {
            say(
                "warning",
                &format!("the model's labels match --classifier \"{}\" better", better.name),
            );
        }
        Ok(opened.log)
    }

    fn options(&self) -> LogOptions {
        LogOptions {
            case_column: self.case_column.clone(),
            activity_column: self.activity_column.clone(),
            time_column: self.time_column.clone(),
            lifecycle_column: self.lifecycle_column.clone(),
            date_order: self.date_order,
            classifier: self.classifier.clone(),
            lifecycle: self.lifecycle.clone(),
            separator: self.separator,
            header_row: self.header_row,
            sheet: self.sheet.clone(),
            encoding: self.encoding.clone(),
            skip_incomplete: self.skip_incomplete,
        }
    }
}

/// Renames the activities that nearly equal a label of the model, or else warns of them.
pub fn match_labels(log: EventLog, model_labels: &[String], may_rename: bool) -> EventLog {
    let misses = near_misses(&log.activities, model_labels);
    if may_rename {
        return rename_activities(&log, &misses);
    }
    if let [miss, others @ ..] = &misses[..] {
        let others = if others.is_empty() {
            String::new()
        } else {
            format!(", as do {} more", others.len())
        };
        let [in_log, in_model] =
            [&miss.in_log, &miss.in_model].map(|label| label.replace('\n', "\\n"));
        let difference = miss.difference;
        say(
            "warning",
            &format!(
                "\"{in_log}\" in the log differs from \"{in_model}\" in the model only by {difference}{others} (see --match-labels)"
            ),
        );
    }
    log
}
