//! The JSON that outside scripts read. Fields may be added, and none may change.

use std::{
    cell::RefCell,
    io::{self, Write},
};

use serde::{Serialize, Serializer};
use skipalign_core::{BigUint, EventLog, Move, NodeId, theory::ClassicCount};

use super::{Outcome, Report, kind_name, status};
use crate::text::tree_text;

const FORMAT_VERSION: u32 = 1;

#[derive(Serialize)]
struct ModelJson<'a> {
    text: String,
    nodes: Vec<NodeJson<'a>>,
}

#[derive(Serialize)]
struct NodeJson<'a> {
    id: NodeId,
    kind: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    children: &'a [NodeId],
    skip_cost: u64,
}

#[derive(Serialize)]
struct LogJson {
    cases: u64,
    events: u64,
    variants: usize,
    activities: usize,
    #[serde(flatten)]
    totals: Option<TotalsJson>,
}

#[derive(Serialize)]
struct TotalsJson {
    cost: Option<u128>,
    fitness: Option<f64>,
}

#[derive(Serialize)]
struct TraceJson<'a> {
    trace: Vec<&'a str>,
    cases: u64,
}

#[derive(Serialize)]
struct VariantJson<'a, A> {
    trace: Vec<&'a str>,
    cases: u64,
    status: &'static str,
    cost: Option<u64>,
    fitness: Option<f64>,
    count: Option<String>,
    #[serde(flatten)]
    classic: Option<ClassicJson>,
    skipped_in: Option<ByNode<'a>>,
    missing_in: Option<ByNode<'a>>,
    log_move_in: Option<Vec<String>>,
    alignments: A,
}

#[derive(Serialize)]
struct AlignmentJson {
    #[serde(flatten)]
    classic: Option<ClassicJson>,
    moves: Vec<Move>,
}

/// Absent unless asked for, and null when out of budget.
#[derive(Serialize)]
struct ClassicJson {
    classic: Option<String>,
}

struct ByNode<'a>(&'a [BigUint]);

impl Serialize for ByNode<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let counts = self.0.iter().enumerate().filter(|(_, count)| **count != BigUint::ZERO);
        serializer.collect_map(counts.map(|(node, count)| (node, count.to_string())))
    }
}

/// An array whose items are made while it is written.
struct Streamed<I>(RefCell<I>);

impl<I: Iterator<Item: Serialize>> Serialize for Streamed<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(&mut *self.0.borrow_mut())
    }
}

impl LogJson {
    fn new(log: &EventLog, totals: Option<TotalsJson>) -> Self {
        let (variants, activities) = (log.variants.len(), log.activities.len());
        Self { cases: log.case_count(), events: log.event_count(), variants, activities, totals }
    }
}

impl Report<'_> {
    /// Writes the report, a variant a line, from the results of its variants in order.
    pub fn write_json(
        &self,
        results: impl Iterator<Item = Outcome>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let tree = self.model.tree();
        let node = |id| NodeJson {
            id,
            kind: kind_name(tree.kind(id)),
            label: tree.label(id),
            children: tree.children(id),
            skip_cost: self.model.skip_cost(id),
        };
        let (cost, fitness) = self.totals().unzip();
        write_start(out)?;
        write_field(
            out,
            "model",
            &ModelJson { text: tree_text(tree), nodes: tree.nodes().map(node).collect() },
        )?;
        write_field(out, "costs", self.model.costs())?;
        write_field(out, "log", &LogJson::new(self.log, Some(TotalsJson { cost, fitness })))?;
        write_field(out, "align_seconds", &self.align_seconds)?;
        write_variants(out, results.enumerate(), |out, (variant, outcome)| {
            self.write_variant(out, variant, &outcome)
        })
    }

    fn write_variant(
        &self,
        out: &mut dyn Write,
        variant: usize,
        outcome: &Outcome,
    ) -> serde_json::Result<()> {
        let classic = |count: Option<&ClassicCount>| {
            self.options.classic.then(|| ClassicJson { classic: count.map(ToString::to_string) })
        };
        let result = outcome.as_ref().ok();
        let statistics = result.map(|result| &result.statistics);
        let alignments =
            (result.into_iter().flat_map(|result| self.listed(variant, result))).map(|listed| {
                AlignmentJson { classic: classic(listed.classic.as_ref()), moves: listed.moves }
            });
        let json = VariantJson {
            trace: self.trace(variant),
            cases: self.log.variants[variant].cases,
            status: status(result.is_some()),
            cost: self.cost(variant),
            fitness: self.cost(variant).map(|cost| self.fitness(variant, cost)),
            count: self.count(variant).map(ToString::to_string),
            classic: classic(result.and_then(|result| result.classic.as_ref())),
            skipped_in: statistics.map(|statistics| ByNode(&statistics.skipped_in)),
            missing_in: statistics.map(|statistics| ByNode(&statistics.missing_in)),
            log_move_in: statistics
                .map(|s| s.log_move_in.iter().map(ToString::to_string).collect()),
            alignments: Streamed(RefCell::new(alignments)),
        };
        serde_json::to_writer(out, &json)
    }
}

/// Writes the part of a report that needs no model.
pub fn write_log_json(log: &EventLog, out: &mut dyn Write) -> io::Result<()> {
    write_start(out)?;
    write_field(out, "log", &LogJson::new(log, None))?;
    write_variants(out, log.variants.iter(), |out, variant| {
        serde_json::to_writer(out, &TraceJson { trace: log.trace(variant), cases: variant.cases })
    })
}

fn write_start(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{{\n  \"format_version\": {FORMAT_VERSION},")
}

fn write_field(out: &mut dyn Write, name: &str, value: &impl Serialize) -> io::Result<()> {
    write!(out, "  \"{name}\": ")?;
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out, ",")
}

fn write_variants<T>(
    out: &mut dyn Write,
    variants: impl Iterator<Item = T>,
    write: impl Fn(&mut dyn Write, T) -> serde_json::Result<()>,
) -> io::Result<()> {
    write!(out, "  \"variants\": [")?;
    for (position, variant) in variants.enumerate() {
        write!(out, "{}\n    ", if position == 0 { "" } else { "," })?;
        write(out, variant)?;
    }
    writeln!(out, "\n  ]\n}}")
}
