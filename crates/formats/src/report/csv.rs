//! A report as a table for a spreadsheet.

use std::io::{self, Write};

use csv::{QuoteStyle, Terminator, Writer, WriterBuilder};
use serde::{Deserialize, Serialize};
use skipalign_core::{Cases, LogSummary, Move};

use super::{Outcome, Report, block_phrase, kind_name, status};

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

type Csv<'a> = Writer<&'a mut dyn Write>;

/// A spreadsheet would run text that starts like a formula, so that gets an apostrophe.
fn text(value: &str) -> String {
    let is_formula = value.starts_with(['\t', '\r', '\n'])
        || value.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula { format!("'{value}") } else { value.into() }
}

fn optional(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn row(csv: &mut Csv, cells: impl IntoIterator<Item: AsRef<[u8]>>) -> io::Result<()> {
    csv.write_record(cells).map_err(|error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    })
}

impl Report<'_> {
    /// Writes one table. It takes from `results` only if it needs more than costs and counts.
    pub fn write_csv(
        &self,
        table: Table,
        results: impl Iterator<Item = Outcome>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let csv = &mut WriterBuilder::new()
            .quote_style(QuoteStyle::NonNumeric)
            .terminator(Terminator::CRLF)
            .from_writer(out);
        match table {
            Table::Cases => self.write_cases(csv),
            Table::Variants => self.write_variants(csv, results),
            Table::Moves => self.write_moves(csv, results),
            Table::Blocks => self.write_blocks(csv, &self.summary(results)),
            Table::Activities => self.write_activities(csv, &self.summary(results)),
        }?;
        csv.flush()
    }

    /// The variant's number, the cases of the row, and the variant's events and measure.
    fn measure_cells(&self, variant: usize, cases: u64) -> [String; 7] {
        let cost = self.cost(variant);
        [
            (variant + 1).to_string(),
            cases.to_string(),
            self.log.variants[variant].events.len().to_string(),
            status(cost.is_some()).into(),
            optional(cost),
            optional(cost.map(|cost| self.fitness(variant, cost))),
            optional(self.count(variant)),
        ]
    }

    fn write_cases(&self, csv: &mut Csv) -> io::Result<()> {
        row(csv, ["case", "variant", "cases", "events", "status", "cost", "fitness", "count"])?;
        for (index, variant) in self.log.variants.iter().enumerate() {
            let cells = self.measure_cells(index, 1);
            for id in &variant.case_ids {
                row(csv, [&text(id)].into_iter().chain(&cells))?;
            }
            let unnamed = variant.cases.saturating_sub(variant.case_ids.len() as u64);
            if unnamed > 0 {
                row(csv, [String::new()].into_iter().chain(self.measure_cells(index, unnamed)))?;
            }
        }
        Ok(())
    }

    fn write_variants(
        &self,
        csv: &mut Csv,
        mut results: impl Iterator<Item = Outcome>,
    ) -> io::Result<()> {
        let header = ["variant", "cases", "events", "status", "cost", "fitness", "count"];
        row(
            csv,
            header.into_iter().chain(self.options.classic.then_some("classic")).chain(["trace"]),
        )?;
        for (index, variant) in self.log.variants.iter().enumerate() {
            let classic = || optional(results.next().and_then(|outcome| outcome.ok()?.classic));
            let cells = self.measure_cells(index, variant.cases).into_iter();
            let trace = text(&self.trace(index).join(", "));
            row(csv, cells.chain(self.options.classic.then(classic)).chain([trace]))?;
        }
        Ok(())
    }

    fn write_moves(&self, csv: &mut Csv, results: impl Iterator<Item = Outcome>) -> io::Result<()> {
        row(csv, ["variant", "alignment", "of", "step", "move", "event", "node", "name", "cost"])?;
        for (variant, outcome) in results.enumerate() {
            let (number, count) = ((variant + 1).to_string(), optional(self.count(variant)));
            let Ok(result) = outcome else {
                row(csv, [&number, "", &count, "", status(false), "", "", "", ""])?;
                continue;
            };
            let trace = self.trace(variant);
            for (alignment, moves) in (1..=self.options.limit).zip(result.alignments.iter()) {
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

    fn summary(&self, results: impl Iterator<Item = Outcome>) -> LogSummary {
        let mut summary = LogSummary::new(self.model, self.log);
        for (variant, outcome) in results.enumerate() {
            if let Ok(result) = outcome {
                summary.add(
                    self.model,
                    self.log,
                    variant,
                    result.alignments.cost(),
                    &result.certainty,
                );
            }
        }
        summary
    }

    /// The given cases, then those that were aligned and those that ran out of budget.
    fn case_cells(&self, summary: &LogSummary, findings: &[Cases]) -> Vec<String> {
        let totals = [summary.cases, self.log.case_count().saturating_sub(summary.cases)];
        let cases = findings.iter().flat_map(|cases| [cases.certain, cases.possible]).chain(totals);
        cases.map(|cases| cases.to_string()).collect()
    }

    fn write_blocks(&self, csv: &mut Csv, summary: &LogSummary) -> io::Result<()> {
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

    fn write_activities(&self, csv: &mut Csv, summary: &LogSummary) -> io::Result<()> {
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
