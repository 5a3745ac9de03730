//! A report as a table for a spreadsheet.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use skipalign_core::{
    Cases, LogSummary, Move,
    analysis::{Analysed, Request, VariantAnalysis},
};

use super::{LogReport, ReportOptions, block_phrase, kind_name, status};

/// What each row of a CSV export is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Table {
    /// A case, with its id. Cases without one share a row.
    Cases,
    /// A variant.
    Variants,
    /// A move of a listed alignment.
    Moves,
    /// A block, with the cases that miss it or skip it silently.
    Blocks,
    /// An activity of the log, with the cases that have a log move on it.
    Activities,
}

pub(super) type Csv<'a> = dyn Write + 'a;

/// A cell of the user's text. It is always in quotes, so that 007 is not taken for a number. A
/// spreadsheet would run text that starts like a formula, so that gets an apostrophe.
pub(super) fn text(value: &str) -> String {
    let is_formula = value.starts_with(['\t', '\r', '\n'])
        || value.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    format!("\"{}{}\"", if is_formula { "'" } else { "" }, value.replace('"', "\"\""))
}

pub(super) fn optional(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// Writes cells that are numbers, our own words, or made by [`text`].
pub(super) fn row(csv: &mut Csv, cells: impl IntoIterator<Item: AsRef<str>>) -> io::Result<()> {
    for (index, cell) in cells.into_iter().enumerate() {
        let (comma, cell) = (if index == 0 { "" } else { "," }, cell.as_ref());
        let is_word = !cell.starts_with(|first: char| first == '"' || first.is_ascii_digit());
        let quote = if is_word { "\"" } else { "" };
        write!(csv, "{comma}{quote}{cell}{quote}")?;
    }
    csv.write_all(b"\r\n")
}

impl Table {
    /// The parts that the table needs.
    pub fn request(self, options: &ReportOptions) -> Request {
        match self {
            Self::Cases => Request::new(options.budget),
            Self::Variants => options.request(),
            Self::Moves => Request::new(options.budget).with_alignments(),
            Self::Blocks | Self::Activities => Request::new(options.budget).with_certainty(),
        }
    }
}

impl LogReport<'_> {
    /// Writes one table.
    pub fn write_csv(&mut self, table: Table, csv: &mut dyn Write) -> io::Result<()> {
        match table {
            Table::Cases => self.write_cases(csv),
            Table::Variants => self.write_variants(csv),
            Table::Moves => self.write_moves(csv),
            Table::Blocks => self.write_blocks(csv),
            Table::Activities => self.write_activities(csv),
        }?;
        csv.flush()
    }

    /// The variant's number, the cases of the row, and the variant's events and measure.
    fn measure_cells(&self, variant: usize, result: &Analysed, cases: u64) -> [String; 7] {
        let result = result.as_ref().ok();
        [
            (variant + 1).to_string(),
            cases.to_string(),
            self.log.variants[variant].events.len().to_string(),
            status(result.is_some()).into(),
            optional(result.map(|result| result.cost)),
            optional(result.map(VariantAnalysis::fitness)),
            optional(result.map(|result| &result.count)),
        ]
    }

    fn write_cases(&mut self, csv: &mut Csv) -> io::Result<()> {
        row(csv, ["case", "variant", "cases", "events", "status", "cost", "fitness", "count"])?;
        while let Some((index, result)) = self.next_variant() {
            let (variant, cells) =
                (&self.log.variants[index], self.measure_cells(index, &result, 1));
            for id in &variant.case_ids {
                row(csv, [&text(id)].into_iter().chain(&cells))?;
            }
            let unnamed = variant.cases.saturating_sub(variant.case_ids.len() as u64);
            if unnamed > 0 {
                let cells = self.measure_cells(index, &result, unnamed);
                row(csv, [String::new()].into_iter().chain(cells))?;
            }
        }
        Ok(())
    }

    fn write_variants(&mut self, csv: &mut Csv) -> io::Result<()> {
        let header = ["variant", "cases", "events", "status", "cost", "fitness", "count"];
        row(
            csv,
            header.into_iter().chain(self.options.classic.then_some("classic")).chain(["trace"]),
        )?;
        while let Some((index, result)) = self.next_variant() {
            let cells =
                self.measure_cells(index, &result, self.log.variants[index].cases).into_iter();
            let classic = || optional(result.ok().and_then(|result| result.classic));
            let trace = text(&self.trace(index).join(", "));
            row(csv, cells.chain(self.options.classic.then(classic)).chain([trace]))?;
        }
        Ok(())
    }

    fn write_moves(&mut self, csv: &mut Csv) -> io::Result<()> {
        row(csv, ["variant", "alignment", "of", "step", "move", "event", "node", "name", "cost"])?;
        while let Some((variant, result)) = self.next_variant() {
            let number = (variant + 1).to_string();
            let count = optional(result.as_ref().ok().map(|result| &result.count));
            let Some(alignments) = result.ok().and_then(|result| result.alignments) else {
                row(csv, [&number, "", &count, "", status(false), "", "", "", ""])?;
                continue;
            };
            let trace = self.trace(variant);
            for (alignment, moves) in (1..=self.options.limit).zip(alignments.iter()) {
                for (position, &step) in (1_u64..).zip(&moves) {
                    let (kind, name) = match step {
                        Move::Sync { event, .. } => ("sync", trace[event].into()),
                        Move::Log { event } => ("log", trace[event].into()),
                        Move::Skip { node } => ("skip", block_phrase(self.model.tree(), node)),
                    };
                    let (event, node) = (optional(step.event()), optional(step.node()));
                    let cost = self.model.move_cost(&trace, step).to_string();
                    let (alignment, position) = (alignment.to_string(), position.to_string());
                    row(
                        csv,
                        [
                            &number,
                            &alignment,
                            &count,
                            &position,
                            kind,
                            &event,
                            &node,
                            &text(&name),
                            &cost,
                        ],
                    )?;
                }
            }
        }
        Ok(())
    }

    /// The given cases, then those that were aligned and those that ran out of budget.
    fn case_cells(&self, summary: &LogSummary, findings: &[Cases]) -> Vec<String> {
        let totals = [summary.cases, self.log.case_count().saturating_sub(summary.cases)];
        let cases = findings.iter().flat_map(|cases| [cases.certain, cases.possible]).chain(totals);
        cases.map(|cases| cases.to_string()).collect()
    }

    fn write_blocks(&mut self, csv: &mut Csv) -> io::Result<()> {
        let summary = &self.finish().summary().clone();
        let header = "node kind name skip_cost certainly_missing possibly_missing \
            certainly_silent possibly_silent cases_aligned cases_out_of_budget";
        row(csv, header.split(' '))?;
        let tree = self.model.tree();
        for node in tree.nodes() {
            let (name, cost) = (text(&block_phrase(tree, node)), self.model.skip_cost(node));
            let block = [node.to_string(), kind_name(tree.kind(node)), name, cost.to_string()];
            let findings = [summary.missing[node.index()], summary.silent[node.index()]];
            row(csv, block.into_iter().chain(self.case_cells(summary, &findings)))?;
        }
        Ok(())
    }

    fn write_activities(&mut self, csv: &mut Csv) -> io::Result<()> {
        let summary = &self.finish().summary().clone();
        let header =
            "activity in_model certainly_logged possibly_logged cases_aligned cases_out_of_budget";
        row(csv, header.split(' '))?;
        for (label, &logged) in self.log.activities.iter().zip(&summary.logged) {
            let in_model = self.model.tree().activity_id(label).is_some().to_string();
            row(
                csv,
                [text(label), in_model].into_iter().chain(self.case_cells(summary, &[logged])),
            )?;
        }
        Ok(())
    }
}
