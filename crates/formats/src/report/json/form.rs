//! The form of the JSON. Fields may be added, and none may change.

use std::{cell::RefCell, rc::Rc};

use hashbrown::HashMap;
use serde::{Serialize, Serializer};
use skipalign_core::{BigUint, Cases, Diagnosis, EventLog, Finding, Move, NodeId};

#[derive(Serialize)]
pub struct ModelJson<'a> {
    pub text: String,
    pub nodes: Vec<NodeJson<'a>>,
}

#[derive(Serialize)]
pub struct NodeJson<'a> {
    pub id: NodeId,
    pub kind: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<&'a str>,
    pub children: &'a [NodeId],
    pub skip_cost: u64,
}

#[derive(Serialize)]
pub struct LogJson {
    pub cases: u64,
    pub events: u64,
    pub variants: usize,
    pub activities: usize,
}

#[derive(Serialize)]
pub struct TotalsJson<'a> {
    #[serde(flatten)]
    pub size: LogJson,
    pub cost: Option<u128>,
    pub fitness: Option<f64>,
    pub findings: Option<Vec<FindingJson<'a, Cases>>>,
    #[serde(flatten)]
    pub precision: Option<PrecisionJson>,
}

/// Absent unless asked for. Both are null when out of budget.
#[derive(Serialize)]
pub struct PrecisionJson {
    pub precision: Option<f64>,
    pub precision_coverage: Option<f64>,
}

#[derive(Serialize)]
pub struct FindingJson<'a, F> {
    pub kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub node: Option<NodeId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub activity: Option<&'a str>,
    #[serde(flatten)]
    pub figures: F,
}

impl<'a, F> FindingJson<'a, F> {
    pub fn new(finding: &'a Finding, figures: F) -> Self {
        Self { kind: finding.kind(), node: finding.node(), activity: finding.activity(), figures }
    }
}

#[derive(Serialize)]
pub struct CountJson {
    pub count: Decimal,
}

#[derive(Serialize)]
pub struct DiagnosisJson<'a> {
    pub count: Decimal,
    #[serde(flatten)]
    pub diagnosis: &'a Diagnosis,
}

#[derive(Serialize)]
pub struct TraceJson<'a> {
    pub trace: Vec<&'a str>,
    pub cases: u64,
}

#[derive(Serialize)]
pub struct VariantJson<'a, A> {
    pub trace: Vec<&'a str>,
    pub cases: u64,
    pub status: &'static str,
    pub cost: Option<u64>,
    pub fitness: Option<f64>,
    pub count: Option<Decimal>,
    #[serde(flatten)]
    pub classic: Option<ClassicJson>,
    pub skipped_in: Option<ByNode<'a>>,
    pub missing_in: Option<ByNode<'a>>,
    pub log_move_in: Option<Vec<Decimal>>,
    pub diagnosis_count: Option<String>,
    pub diagnoses: Vec<DiagnosisJson<'a>>,
    pub findings: Option<Vec<FindingJson<'a, CountJson>>>,
    pub alignments: A,
}

#[derive(Serialize)]
pub struct AlignmentJson {
    #[serde(flatten)]
    pub classic: Option<ClassicJson>,
    pub moves: Vec<Move>,
}

/// Absent unless asked for, and null when out of budget.
#[derive(Serialize)]
pub struct ClassicJson {
    pub classic: Option<String>,
}

/// A count as a string of digits, since it can have any size.
#[derive(Clone)]
pub struct Decimal(Rc<str>);

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0)
    }
}

/// Converts each count once. That is slow for long ones, and a variant has few that differ.
#[derive(Default)]
pub struct Digits(RefCell<HashMap<BigUint, Decimal>>);

impl Digits {
    pub fn of(&self, count: &BigUint) -> Decimal {
        let mut known = self.0.borrow_mut();
        known.get(count).cloned().unwrap_or_else(|| {
            let decimal = Decimal(count.to_string().into());
            known.insert(count.clone(), decimal.clone());
            decimal
        })
    }
}

pub struct ByNode<'a>(pub &'a [BigUint], pub &'a Digits);

impl Serialize for ByNode<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let counts = self.0.iter().enumerate().filter(|(_, count)| **count != BigUint::ZERO);
        serializer.collect_map(counts.map(|(node, count)| (node, self.1.of(count))))
    }
}

/// An array whose items are made while it is written.
pub struct Streamed<I>(pub RefCell<I>);

impl<I: Iterator<Item: Serialize>> Serialize for Streamed<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(&mut *self.0.borrow_mut())
    }
}

impl LogJson {
    pub fn new(log: &EventLog) -> Self {
        let (variants, activities) = (log.variants.len(), log.activities.len());
        Self { cases: log.case_count(), events: log.event_count(), variants, activities }
    }
}
