//! The job that writes a report on all variants.

use std::io::{self, Write};

use js_sys::Date;
use serde::{Deserialize, Serialize};
use skipalign_core::{Aligner, Budget, EventLog};
use skipalign_formats::report::{Report, ReportOptions, Table};

use crate::platform::worker::{Job, ModelSpec, Reply, bulk};

/// The text travels in parts of about this many bytes, none of which holds up the page.
const PART_BYTES: usize = 1 << 19;
const PROGRESS_STEPS: usize = 25;

#[derive(Serialize, Deserialize)]
pub struct WriteReport {
    pub model: ModelSpec,
    #[serde(with = "bulk")]
    pub log: EventLog,
    pub budget: Budget,
    /// `None` for JSON.
    pub table: Option<Table>,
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
        let (model, log) = (&self.model.build(), &self.log);
        let mut aligner = Aligner::new(model.clone());
        let variants = log.variants.len();
        // Measuring is the first fifth of the bar, and writing the rest.
        let tell = |done: usize, start: f64, length: f64| {
            if done.is_multiple_of(variants / PROGRESS_STEPS + 1) {
                send(Writing::Progress(start + length * done as f64 / variants as f64));
            }
        };

        let began = Date::now();
        let measure = |(index, variant)| {
            tell(index, 0.0, 0.2);
            aligner.measure(&log.trace(variant), self.budget)
        };
        let measures: Vec<_> = log.variants.iter().enumerate().map(measure).collect();
        let align_seconds = (Date::now() - began) / 1000.0;

        let options = ReportOptions { budget: self.budget, ..ReportOptions::default() };
        let report = Report { model, log, measures: &measures, align_seconds, options };
        let mut out_of_budget = measures.iter().filter(|measure| measure.is_err()).count();
        let results = report.results(&mut aligner).enumerate().map(|(index, outcome)| {
            tell(index, 0.2, 0.8);
            out_of_budget += usize::from(outcome.is_err() && measures[index].is_ok());
            outcome
        });
        let mut out = Parts { bytes: vec![], send };
        if let Some(table) = self.table {
            // Without a byte-order mark, Excel reads a legacy code page.
            out.write_all("\u{feff}".as_bytes())?;
            report.write_csv(table, results, &mut out)?;
        } else {
            report.write_json(results, &mut out)?;
        }
        out.flush()?;
        Ok(out_of_budget)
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
