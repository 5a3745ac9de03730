//! Writes the JSON that outside scripts read.

mod form;

use std::{
    cell::RefCell,
    io::{self, BufWriter, Write},
};

use serde::Serialize;
use skipalign_core::{
    EventLog, Precision,
    analysis::{Request, VariantAnalysis},
    theory::ClassicCount,
};

use self::form::{
    AlignmentJson, ByNode, ClassicJson, CountJson, DiagnosisJson, Digits, FindingJson, LogJson,
    ModelJson, NodeJson, PrecisionJson, Streamed, TotalsJson, TraceJson, VariantJson,
};
use super::{LogReport, ReportOptions, kind_name, status};
use crate::text::tree_text;

const FORMAT_VERSION: u32 = 1;

impl ReportOptions {
    /// The parts that [`LogReport::write_json`] needs.
    pub fn json_request(&self) -> Request {
        let request = self.request().with_statistics().with_findings();
        let request = request.with_diagnoses(self.diagnosis_limit());
        if self.limit > 0 { request.with_alignments() } else { request }
    }
}

impl LogReport<'_> {
    /// Writes the report, a variant a line. The log's figures come last, when they are known.
    pub fn write_json(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.write_fields(true, out)
    }

    /// The same without `variants`. Findings are all that it needs of their results.
    pub fn write_summary_json(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.write_fields(false, out)
    }

    fn write_fields(&mut self, lists_variants: bool, out: &mut dyn Write) -> io::Result<()> {
        let (model, log, tree) = (self.model, self.log, self.model.tree());
        let node = |id| NodeJson {
            id,
            kind: kind_name(tree.kind(id)),
            label: tree.label(id),
            children: tree.children(id),
            skip_cost: model.skip_cost(id),
        };
        let nodes = tree.nodes().map(node).collect();
        // Numbers and signs come a few bytes at a time, too few to send each through `dyn`.
        let out = &mut BufWriter::with_capacity(1 << 16, out);
        write_start(out)?;
        write_field(out, "model", &ModelJson { text: tree_text(tree), nodes })?;
        write_field(out, "costs", model.costs())?;
        if lists_variants {
            write_variants(out, |out, lead| {
                let Some((variant, result)) = self.next_variant() else { return Ok(false) };
                out.write_all(lead)?;
                self.write_variant(out, variant, result.as_ref().ok())?;
                Ok(true)
            })?;
        }
        self.finish();
        let analysis = &self.analysis;
        let (totals, findings) = (analysis.totals(), analysis.findings());
        let findings = findings.iter().map(|(finding, cases)| FindingJson::new(finding, *cases));
        let totals = TotalsJson {
            size: LogJson::new(log),
            cost: totals.map(|totals| totals.cost),
            fitness: totals.and_then(|totals| totals.fitness),
            findings: analysis.is_whole().then(|| findings.collect()),
            precision: self.precision().map(|measured| PrecisionJson {
                precision: measured.ok().and_then(Precision::value),
                precision_coverage: measured.ok().and_then(Precision::coverage),
            }),
        };
        write_field(out, "log", &totals)?;
        write_field(out, "align_seconds", &analysis.seconds())?;
        write_end(out)
    }

    fn write_variant(
        &self,
        out: &mut Out,
        variant: usize,
        result: Option<&VariantAnalysis>,
    ) -> serde_json::Result<()> {
        let classic = |count: Option<&ClassicCount>| {
            self.options.classic.then(|| ClassicJson { classic: count.map(ToString::to_string) })
        };
        let digits = &Digits::default();
        let whole = result.filter(|result| result.is_whole);
        let statistics = whole.and_then(|result| result.statistics.as_ref());
        let diagnoses = whole.and_then(|result| result.diagnoses.as_ref());
        let by_node = |counts| ByNode(counts, digits);
        let listed = whole.into_iter().flat_map(|result| self.listed(variant, result));
        let alignments = listed.map(|listed| AlignmentJson {
            classic: classic(listed.classic.as_ref()),
            moves: listed.moves,
        });
        let json = VariantJson {
            trace: self.trace(variant),
            cases: self.log.variants[variant].cases,
            status: status(whole.is_some()),
            cost: result.map(|result| result.cost),
            fitness: result.map(VariantAnalysis::fitness),
            count: result.map(|result| digits.of(&result.count)),
            classic: classic(whole.and_then(|result| result.classic.as_ref())),
            skipped_in: statistics.map(|statistics| by_node(&statistics.skipped_in)),
            missing_in: statistics.map(|statistics| by_node(&statistics.missing_in)),
            log_move_in: statistics.map(|s| s.log_move_in.iter().map(|n| digits.of(n)).collect()),
            diagnosis_count: diagnoses.map(|diagnoses| diagnoses.count.to_string()),
            diagnoses: (diagnoses.iter().flat_map(|diagnoses| &diagnoses.listed))
                .map(|(diagnosis, count)| DiagnosisJson { count: digits.of(count), diagnosis })
                .collect(),
            findings: whole.and_then(|result| result.findings.as_ref()).map(|findings| {
                let counted = |count| CountJson { count: digits.of(count) };
                findings.iter().map(|(f, count)| FindingJson::new(f, counted(count))).collect()
            }),
            alignments: Streamed(RefCell::new(alignments)),
        };
        serde_json::to_writer(out, &json)
    }
}

/// Writes the part of a report that needs no model.
pub fn write_log_json(log: &EventLog, out: &mut dyn Write) -> io::Result<()> {
    let out = &mut BufWriter::new(out);
    write_start(out)?;
    write_field(out, "log", &LogJson::new(log))?;
    let mut variants = log.variants.iter();
    write_variants(out, |out, lead| {
        let Some(variant) = variants.next() else { return Ok(false) };
        out.write_all(lead)?;
        serde_json::to_writer(out, &TraceJson { trace: log.trace(variant), cases: variant.cases })?;
        Ok(true)
    })?;
    write_end(out)
}

type Out<'a> = BufWriter<&'a mut dyn Write>;

fn write_start(out: &mut Out) -> io::Result<()> {
    write!(out, "{{\n  \"format_version\": {FORMAT_VERSION}")
}

fn write_field(out: &mut Out, name: &str, value: &impl Serialize) -> io::Result<()> {
    write!(out, ",\n  \"{name}\": ")?;
    Ok(serde_json::to_writer(out, value)?)
}

/// `write_next` writes the bytes that it is given and then a variant, or tells that none is left.
fn write_variants(
    out: &mut Out,
    mut write_next: impl FnMut(&mut Out, &[u8]) -> io::Result<bool>,
) -> io::Result<()> {
    write!(out, ",\n  \"variants\": [")?;
    let mut lead: &[u8] = b"\n    ";
    while write_next(out, lead)? {
        lead = b",\n    ";
    }
    write!(out, "\n  ]")
}

fn write_end(out: &mut Out) -> io::Result<()> {
    writeln!(out, "\n}}")?;
    out.flush()
}
