//! The commands and their flags. The doc comments are the text of `--help`.

use std::{num::NonZero, path::PathBuf};

use clap::{Args, Parser, Subcommand, ValueEnum};
use skipalign_core::Budget;

use crate::log_flags::LogFlags;

const AFTER_HELP: &str = "\
Example:
  skipalign align --tree \"->( a, X( b, c ), d )\" --trace \"a, d\"

A FILE may be - for standard input.
Exit status: 0 done; 2 bad input or usage; 3 some variant ran out of budget.";

/// Every best explanation of how a trace deviates from a process model
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find all optimal skip alignments of each variant
    #[command(after_help = AFTER_HELP)]
    Align(AlignArguments),
    /// Show the cases, events and variants of a log
    Inspect {
        /// The log: XES, MXML, CSV, TSV, a workbook or typed traces; gzipped, zipped or plain
        #[arg(long, value_name = "FILE")]
        log: PathBuf,
        /// The form of the output
        #[arg(long, value_enum, default_value_t = InspectFormat::Text)]
        format: InspectFormat,
        #[command(flatten)]
        flags: LogFlags,
    },
    /// Mine a process tree from a log with the Inductive Miner
    Discover {
        /// The log: XES, MXML, CSV, TSV, a workbook or typed traces; gzipped, zipped or plain
        #[arg(long, value_name = "FILE")]
        log: PathBuf,
        /// How much infrequent behaviour to leave out, from 0 (none) to 1
        #[arg(long, default_value_t = 0.2, value_parser = share, allow_negative_numbers = true)]
        noise: f64,
        #[command(flatten)]
        flags: LogFlags,
    },
    /// Write a model in another format
    Convert {
        #[command(flatten)]
        model: ModelSource,
        /// The pool or process of a BPMN diagram, by name or id
        #[arg(long, value_name = "NAME", conflicts_with = "tree")]
        pool: Option<String>,
        /// The format to write
        #[arg(long, value_enum)]
        to: ModelFormat,
        /// With --to svg or tikz: draw the workflow net in place of the tree
        #[arg(long)]
        net: bool,
    },
}

#[derive(Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct AlignArguments {
    #[command(flatten)]
    pub model: ModelSource,
    /// The pool or process of a BPMN diagram, by name or id [default: the one with most of the log's activities]
    #[arg(long, value_name = "NAME", conflicts_with = "tree")]
    pub pool: Option<String>,
    #[command(flatten)]
    pub log: LogSource,
    /// The form of the output; html is a stand-alone report, and latex and markdown give the
    /// alignments alone
    #[arg(long, value_enum, default_value_t = ReportFormat::Text)]
    pub format: ReportFormat,
    /// Print only the totals and the ranked findings
    #[arg(long)]
    pub summary: bool,
    /// Add precision: how much of what the model allows the log uses
    #[arg(long)]
    pub precision: bool,
    /// What each row of --format csv is [default: variants]
    #[arg(long, value_enum)]
    pub table: Option<CsvTable>,
    /// List at most N alignments a variant; counts are always whole
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub limit: u64,
    /// JSON such as {"log": {"a": 2}, "model": {"a": 3}, "default_log": 1, "default_model": 1}
    #[arg(long, value_name = "FILE")]
    #[expect(clippy::doc_markdown, reason = "it is help text")]
    pub costs: Option<PathBuf>,
    /// Add the numbers of classic alignments
    #[arg(long)]
    pub classic: bool,
    /// Take an activity for the model's label if only case, spacing or +complete differ
    #[arg(long)]
    pub match_labels: bool,
    /// How many threads to use [default: one a core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZero<u16>>,
    /// The most steps for each stage of one variant; time and memory grow with it
    #[arg(long, value_name = "STEPS", default_value_t = Budget::DEFAULT.steps)]
    pub budget: u64,
    #[command(flatten)]
    pub flags: LogFlags,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct ModelSource {
    /// The model: tree text, PTML, PNML, BPMN, .ptree or .tree
    #[arg(long, value_name = "FILE")]
    pub model: Option<PathBuf>,
    /// The model as tree text, such as "->( a, X( b, tau ) )"
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub tree: Option<String>,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct LogSource {
    /// The log: XES, MXML, CSV, TSV, a workbook or typed traces; gzipped, zipped or plain
    #[arg(long, value_name = "FILE")]
    pub log: Option<PathBuf>,
    /// One or more traces, such as "a, b, c"; the flag may be repeated
    #[arg(long, value_name = "TEXT", num_args = 1..)]
    pub trace: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    Text,
    Json,
    Csv,
    Html,
    Latex,
    Markdown,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum CsvTable {
    Cases,
    Variants,
    Moves,
    Blocks,
    Activities,
    Findings,
    CaseFindings,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum InspectFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ModelFormat {
    Text,
    Ptml,
    Pnml,
    Bpmn,
    Svg,
    Tikz,
}

fn share(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|share| (0.0..=1.0).contains(share))
        .ok_or("expected a number from 0 to 1")
}
