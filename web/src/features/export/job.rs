//! The job that writes a report on all variants.

use std::io::{self, Write};

use js_sys::Date;
use serde::{Deserialize, Serialize};
use skipalign_core::{Aligner, Budget, Precision, analysis::analyse};
use skipalign_diagram::findings_figure;
use skipalign_formats::report::{FindingTable, InputNames, LogReport, ReportOptions, Table};

use crate::platform::{
    browser::BYTE_ORDER_MARK,
    worker::{Job, LogSpec, ModelSpec, Reply, bulk},
};

/// The text travels in parts of about this many bytes, none of which holds up the page.
const PART_BYTES: usize = 1 << 19;
const PROGRESS_STEPS: usize = 25;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum ReportKind {
    Html,
    Json,
    Csv(Table),
    FindingsCsv(FindingTable),
}

#[derive(Serialize, Deserialize)]
pub struct WriteReport {
    pub model: ModelSpec,
    pub log: LogSpec,
    pub model_name: String,
    pub log_name: String,
    pub budget: Budget,
    pub kind: ReportKind,
}

#[derive(Serialize, Deserialize)]
pub enum Writing {
    Progress(f64),
    Part(#[serde(with = "bulk")] Vec<u8>),
    Finished { out_of_budget: usize },
    Failed(String),
}

impl Job for WriteReport {
    const NAME: &'static str = "write report";
    type Update = Writing;

    async fn run(self, reply: Reply<Writing>) {
        reply.send(&match self.write(&|update| reply.send(&update)) {
            Ok(out_of_budget) => Writing::Finished { out_of_budget },
            Err(error) => Writing::Failed(error.to_string()),
        });
    }
}

impl WriteReport {
    /// Sends the text, and counts the variants that ran out of budget.
    fn write(&self, send: &dyn Fn(Writing)) -> io::Result<usize> {
        let (model, log) = (&self.model.build(), &self.log.0);
        let options = ReportOptions { budget: self.budget, ..ReportOptions::default() };
        let request = match self.kind {
            ReportKind::Html => options.html_request(),
            ReportKind::Json => options.json_request(),
            ReportKind::Csv(table) => table.request(&options),
            ReportKind::FindingsCsv(table) => table.request(&options),
        };
        let request = request.with_clock(|| Date::now() / 1000.0);
        let (mut aligner, variants) = (Aligner::new(model.clone()), log.variants.len());
        let results = log.variants.iter().enumerate().map(|(done, variant)| {
            if done.is_multiple_of(variants / PROGRESS_STEPS + 1) {
                send(Writing::Progress(done as f64 / variants as f64));
            }
            analyse(&mut aligner, &log.trace(variant), &request)
        });
        let mut report = LogReport::new(model, log, options, results);
        let mut out = Parts { bytes: vec![], send };
        match self.kind {
            ReportKind::Html => {
                report = report.with_precision(|| Precision::of(model.tree(), log, self.budget));
                let names = InputNames { model: &self.model_name, log: &self.log_name };
                report.write_html(
                    names,
                    |cases, findings| findings_figure(model, cases, findings).text,
                    &mut out,
                )?;
            }
            ReportKind::Json => report.write_json(&mut out)?,
            ReportKind::Csv(table) => {
                out.write_all(BYTE_ORDER_MARK)?;
                report.write_csv(table, &mut out)?;
            }
            ReportKind::FindingsCsv(table) => {
                out.write_all(BYTE_ORDER_MARK)?;
                report.write_findings_csv(table, &mut out)?;
            }
        }
        out.flush()?;
        Ok(report.finish().out_of_budget().len())
    }
}

struct Parts<'a> {
    bytes: Vec<u8>,
    send: &'a dyn Fn(Writing),
}

impl Write for Parts<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.extend_from_slice(bytes);
        if self.bytes.len() >= PART_BYTES {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        (self.send)(Writing::Part(std::mem::take(&mut self.bytes)));
        Ok(())
    }
}
