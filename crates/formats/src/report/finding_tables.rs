//! The findings of a log as tables for a spreadsheet.

use std::{
    collections::BTreeSet,
    io::{self, Write},
};

use serde::{Deserialize, Serialize};
use skipalign_core::{EventLog, Finding, Frequency, Tree, Variant, analysis::Request};

use super::{
    LogReport, ReportOptions,
    csv::{Csv, optional, row, text},
    finding_text, status,
};

/// What each row of a table of findings is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum FindingTable {
    /// A finding, with the cases in which it is certain and possible.
    Findings,
    /// A case and one of its findings. Cases without an id share their rows.
    CaseFindings,
}

impl FindingTable {
    /// The parts that the table needs.
    pub fn request(self, options: &ReportOptions) -> Request {
        Request::new(options.budget).with_findings()
    }
}

/// Writes the cases of some variants, each with whether a finding is certain in it.
pub fn write_case_list(
    log: &EventLog,
    variants: &[(usize, Frequency)],
    csv: &mut dyn Write,
) -> io::Result<()> {
    row(csv, ["case", "variant", "cases", "how_sure"])?;
    for &(index, frequency) in variants {
        let how_sure = if frequency == Frequency::Always { "certain" } else { "possible" };
        for (id, cases) in log.variants.get(index).into_iter().flat_map(case_rows) {
            row(csv, [id, (index + 1).to_string(), cases.to_string(), how_sure.into()])?;
        }
    }
    csv.flush()
}

/// A cell for each case id, and an empty one for the cases that have none, with their number.
fn case_rows(variant: &Variant) -> impl Iterator<Item = (String, u64)> {
    let unnamed = variant.cases.saturating_sub(variant.case_ids.len() as u64);
    let named = variant.case_ids.iter().map(|id| (text(id), 1));
    named.chain((unnamed > 0).then(|| (String::new(), unnamed)))
}

fn finding_cells(tree: &Tree, finding: &Finding) -> [String; 4] {
    let activity = optional(finding.activity().map(text));
    [finding.kind().into(), optional(finding.node()), activity, text(&finding_text(tree, finding))]
}

impl LogReport<'_> {
    /// Writes one table of findings.
    pub fn write_findings_csv(
        &mut self,
        table: FindingTable,
        csv: &mut dyn Write,
    ) -> io::Result<()> {
        match table {
            FindingTable::Findings => self.write_findings(csv),
            FindingTable::CaseFindings => self.write_case_findings(csv),
        }?;
        csv.flush()
    }

    fn write_findings(&mut self, csv: &mut Csv) -> io::Result<()> {
        let header = "kind node activity finding certain possible ranked \
            cases_aligned cases_out_of_budget";
        row(csv, header.split(' '))?;
        let (tree, cases) = (self.model.tree(), self.log.case_count());
        let analysis = self.finish();
        let ranked = analysis.ranked_findings(tree).into_iter();
        let ranked: BTreeSet<Finding> = ranked.map(|(finding, _)| finding).collect();
        let aligned = analysis.summary().cases;
        for (finding, with) in analysis.findings() {
            let figures = [
                with.certain.to_string(),
                with.possible.to_string(),
                ranked.contains(&finding).to_string(),
                aligned.to_string(),
                cases.saturating_sub(aligned).to_string(),
            ];
            row(csv, finding_cells(tree, &finding).into_iter().chain(figures))?;
        }
        Ok(())
    }

    fn write_case_findings(&mut self, csv: &mut Csv) -> io::Result<()> {
        let header = "case variant cases status kind node activity finding certain count of";
        row(csv, header.split(' '))?;
        let tree = self.model.tree();
        while let Some((index, result)) = self.next_variant() {
            let known = result.ok().and_then(|result| Some((result.findings?, result.count)));
            let endings: Vec<Vec<String>> = match &known {
                Some((findings, all)) => (findings.iter())
                    .map(|(finding, count)| {
                        let figures =
                            [(count == all).to_string(), count.to_string(), all.to_string()];
                        finding_cells(tree, finding).into_iter().chain(figures).collect()
                    })
                    .collect(),
                None => vec![vec![String::new(); 7]],
            };
            for (id, cases) in case_rows(&self.log.variants[index]) {
                let start = [
                    id,
                    (index + 1).to_string(),
                    cases.to_string(),
                    status(known.is_some()).into(),
                ];
                for ending in &endings {
                    row(csv, start.iter().chain(ending))?;
                }
            }
        }
        Ok(())
    }
}
