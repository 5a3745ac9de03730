//! The outputs of `align`: what each needs of the analysis, and who writes it.

use std::{
    io::{self, Write},
    path::Path,
};

use anyhow::{Result, bail, ensure};
use skipalign_core::analysis::Request;
use skipalign_diagram::findings_figure;
use skipalign_formats::report::{
    FindingTable, InputNames, LogReport, ReportOptions, Table, latex, markdown,
};

use crate::{
    arguments::{AlignArguments, CsvTable, ReportFormat},
    input::is_standard_input,
    summary, table,
    terminal::say,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    Text,
    TextSummary,
    Json,
    JsonSummary,
    Html,
    Latex,
    Markdown,
    Csv(Table),
    FindingsCsv(FindingTable),
}

impl Output {
    pub fn of(arguments: &AlignArguments) -> Result<Self> {
        ensure!(
            arguments.table.is_none() || arguments.format == ReportFormat::Csv,
            "--table needs --format csv"
        );
        Ok(match (arguments.format, arguments.summary) {
            (ReportFormat::Text, false) => Self::Text,
            (ReportFormat::Text, true) => Self::TextSummary,
            (ReportFormat::Json, false) => Self::Json,
            (ReportFormat::Json, true) => Self::JsonSummary,
            (ReportFormat::Html, _) => Self::Html,
            (ReportFormat::Latex, false) => Self::Latex,
            (ReportFormat::Markdown, false) => Self::Markdown,
            (ReportFormat::Csv, false) => match arguments.table {
                Some(CsvTable::Cases) => Self::Csv(Table::Cases),
                Some(CsvTable::Variants) | None => Self::Csv(Table::Variants),
                Some(CsvTable::Moves) => Self::Csv(Table::Moves),
                Some(CsvTable::Blocks) => Self::Csv(Table::Blocks),
                Some(CsvTable::Activities) => Self::Csv(Table::Activities),
                Some(CsvTable::Findings) => Self::FindingsCsv(FindingTable::Findings),
                Some(CsvTable::CaseFindings) => Self::FindingsCsv(FindingTable::CaseFindings),
            },
            (_, true) => bail!(
                "--summary needs --format text or json; --format csv --table findings gives a table"
            ),
        })
    }

    /// The parts of each variant's result that it needs.
    pub fn request(self, options: &ReportOptions) -> Request {
        match self {
            Self::Text => table::request(options),
            Self::TextSummary | Self::JsonSummary => Request::new(options.budget).with_findings(),
            Self::Json => options.json_request(),
            Self::Html => options.html_request(),
            Self::Latex | Self::Markdown => Request::new(options.budget).with_alignments(),
            Self::Csv(table) => table.request(options),
            Self::FindingsCsv(table) => table.request(options),
        }
    }

    /// Whether nothing is written before the last variant is aligned.
    pub fn comes_at_the_end(self) -> bool {
        matches!(
            self,
            Self::TextSummary
                | Self::JsonSummary
                | Self::Html
                | Self::Csv(Table::Blocks | Table::Activities)
                | Self::FindingsCsv(FindingTable::Findings)
        )
    }

    pub fn write(
        self,
        report: &mut LogReport,
        arguments: &AlignArguments,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match self {
            Self::Text => return table::write_report(report, out),
            Self::TextSummary => return summary::write_summary(report, out),
            Self::Json => return report.write_json(out),
            Self::JsonSummary => return report.write_summary_json(out),
            Self::Html => return write_html(report, arguments, out),
            Self::Latex => table::write_markup(
                report,
                "% ",
                |tree, trace, moves| latex(tree, trace, moves),
                out,
            ),
            Self::Markdown => table::write_markup(
                report,
                "",
                |tree, trace, moves| markdown(tree, trace, moves),
                out,
            ),
            Self::Csv(table) => report.write_csv(table, out),
            Self::FindingsCsv(table) => report.write_findings_csv(table, out),
        }?;
        // These tables have no place for a figure of the whole log.
        if let Some(precision) = summary::precision_line(report) {
            say("note", &precision);
        }
        Ok(())
    }
}

fn write_html(
    report: &mut LogReport,
    arguments: &AlignArguments,
    out: &mut dyn Write,
) -> io::Result<()> {
    // The report goes to others, so it names the files without their folders.
    let name = |path: Option<&Path>, typed: &str| match path {
        Some(path) if is_standard_input(path) => "(standard input)".into(),
        Some(path) => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        None => typed.to_owned(),
    };
    let model_name = name(arguments.model.model.as_deref(), "(typed tree)");
    let log_name = name(arguments.log.log.as_deref(), "(typed traces)");
    let (names, model) = (InputNames { model: &model_name, log: &log_name }, report.model);
    report.write_html(names, |cases, findings| findings_figure(model, cases, findings).text, out)
}
