//! Diagnoses, findings and the analysis of a log, against expected cases and listed alignments.

mod groups;
mod listed;
#[path = "../support/mod.rs"]
mod support;

use proptest::prelude::*;
use serde_json::{Map, Value, json};
use skipalign_core::{
    Aligner, Alignments, BigUint, Budget, Diagnosis, EventLog, Finding, Frequency, Method, Model,
    NodeId, Pin,
    analysis::{LogAnalysis, Request, analyse, telling_blocks},
};
use support::{any_problem, cases, seeded, tree};

const METHODS: [Method; 3] = [Method::Automatic, Method::Search, Method::Split];
const BUDGET: Budget = Budget::DEFAULT;

fn align(model: &Model, trace: &[impl AsRef<str>], method: Method) -> Alignments {
    Aligner::with_method(model.clone(), method).align(trace, BUDGET).unwrap()
}

fn model(text: &str) -> Model {
    Model::with_unit_costs(tree(text))
}

#[test]
fn small_cases_give_their_diagnoses_and_findings() {
    let expected = include_str!("../../../../tests/cases/diagnoses.jsonl").lines();
    let (small, sorted) = (cases("small.jsonl"), |mut list: Vec<Value>| {
        list.sort_by_key(Value::to_string);
        list
    });
    assert_eq!(small.len(), expected.clone().count());
    for (case, line) in small.iter().zip(expected) {
        let expected: Value = serde_json::from_str(line).unwrap();
        for method in METHODS {
            let alignments = align(&case.model, &case.trace, method);
            let diagnoses = alignments.diagnoses(usize::MAX, BUDGET).unwrap().listed;
            let diagnoses = diagnoses.iter().map(|(diagnosis, count)| {
                let skipped =
                    diagnosis.skipped.iter().map(|(node, n)| (node.to_string(), json!(n)));
                let skipped: Map<_, _> = skipped.collect();
                json!({"count": count.to_string(), "logged": diagnosis.logged, "skipped": skipped})
            });
            let wanted = expected["diagnoses"].as_array().unwrap().clone();
            assert_eq!(sorted(diagnoses.collect()), sorted(wanted), "{} {method:?}", case.name);
            let findings = alignments.findings(BUDGET).unwrap().into_iter();
            let findings = findings.map(|(f, count)| (f.to_string(), json!(count.to_string())));
            assert_eq!(Value::Object(findings.collect()), expected["findings"], "{}", case.name);
        }
    }
}

#[test]
fn findings_are_exact_where_diagnoses_are_too_many() {
    let stress = cases("stress.jsonl");
    let case = stress.iter().find(|case| case.name.contains("each pair reversed")).unwrap();
    let request = Request::new(BUDGET).with_findings().with_diagnoses(10);
    let result = analyse(&mut Aligner::new(case.model.clone()), &case.trace, &request).unwrap();
    assert!(result.is_whole && result.diagnoses.is_none());
    let findings = result.findings.unwrap();
    assert_eq!(findings.len(), 80);
    for (finding, count) in findings {
        assert_eq!((finding.kind(), count), ("out_of_order", BigUint::from(1_u32) << 39));
    }
}

#[test]
fn counts_beyond_a_machine_word_are_exact() {
    // Each of 200 rounds has two ways to log one x, and a and b are swapped once, at the end.
    let model = model("->( *( ->( x, y ), z ), a, b )");
    let trace = [&["x", "x", "y", "z"].repeat(199)[..], &["x", "x", "y", "b", "a"]].concat();
    let half = BigUint::from(1_u32) << 200_u32;
    let alignments = align(&model, &trace, Method::Automatic);
    let counts = |list: Vec<(Finding, BigUint)>| {
        list.into_iter().map(|(finding, count)| format!("{finding} {}", count / &half))
    };
    let findings = counts(alignments.findings(BUDGET).unwrap());
    assert!(findings.eq(["out_of_order:a 1", "out_of_order:b 1", "repeated:x 2"]));
    let diagnoses = alignments.diagnoses(5, BUDGET).unwrap().listed;
    assert!(diagnoses.iter().map(|(d, count)| (d.logged["x"], count)).eq([(200, &half); 2]));
    assert_eq!(*alignments.narrowed(&diagnoses[1].0, BUDGET).unwrap().count(), half);
}

#[test]
fn what_does_not_exist_narrows_without_a_panic() {
    let (model, trace) = (model("->( a, b )"), ["b", "a"]);
    let (alignments, absent) = (align(&model, &trace, Method::Automatic), NodeId(u32::MAX));
    let kept = |pin| alignments.pinned(&[pin], BUDGET).unwrap().count().to_string();
    let pins =
        [Pin::Missing(absent), Pin::NotMissing(absent), Pin::Logged(2), Pin::Synchronised(2)];
    assert_eq!(pins.map(kept), ["0", "2", "0", "0"]);

    let strange = Diagnosis::new([("a".into(), 1)], [(NodeId(1), 1), (absent, 1)]);
    assert_eq!(strange.findings(&model, &trace), [(Finding::OutOfOrder("a".into()), 1)]);
    let none = alignments.narrowed(&strange, BUDGET).unwrap();
    assert_eq!((none.count(), none.diagnoses(9, BUDGET).unwrap().count), (&BigUint::ZERO, 0));
    assert!(none.findings(BUDGET).unwrap().is_empty() && none.statistics(BUDGET).is_ok());
}

#[test]
fn a_log_ranks_its_findings_and_lists_their_variants() {
    let model = model("->( a, b, +( c, d ) )");
    let (swapped, late) = (&["b", "a"][..], &["b", "c", "d", "a"][..]);
    let log = EventLog::from_traces([swapped, swapped, late]);
    let (mut aligner, mut analysis) = (Aligner::new(model.clone()), LogAnalysis::new(&model, &log));
    for (index, variant) in log.variants.iter().enumerate() {
        assert!(!analysis.is_whole() && analysis.totals().is_none());
        let request = Request::new(BUDGET).with_findings();
        analysis.add(&model, &log, index, &analyse(&mut aligner, &log.trace(variant), &request));
    }
    assert_eq!((analysis.is_whole(), analysis.totals().unwrap().cost), (true, 10));
    let ranked = analysis.ranked_findings(model.tree()).into_iter();
    let ranked: Vec<_> = ranked.map(|(f, c)| format!("{f} {} {}", c.certain, c.possible)).collect();
    assert_eq!(ranked, ["skipped:3 2 2", "out_of_order:a 1 3", "out_of_order:b 0 2"]);
    assert_eq!(analysis.findings().len(), 5);
    let variants = analysis.variants_with(&Finding::OutOfOrder("a".into()));
    assert_eq!(variants, [(1, Frequency::Always), (0, Frequency::Sometimes)]);
}

#[test]
fn a_block_and_its_parent_are_told_once() {
    let told = |text, figures: &[u32]| telling_blocks(&tree(text), figures);
    assert_eq!(told("->( +( a, b ), c )", &[0, 1, 1, 2, 0]), [NodeId(1), NodeId(3)]);
    // The one necessary activity stands for its block.
    assert_eq!(told("+( *( a, tau ), X( tau, b ) )", &[4, 4, 4, 0, 0, 0, 0]), [NodeId(2)]);
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn diagnoses_and_findings_match_the_list_with_and_without_pins(
        (model, trace) in any_problem(14, 7),
        picks in any::<[prop::sample::Index; 2]>(),
    ) {
        let blocks = model.tree().nodes().flat_map(|n| [Pin::Missing(n), Pin::NotMissing(n)]);
        let events = (0..trace.len()).flat_map(|e| [Pin::Logged(e), Pin::Synchronised(e)]);
        let pins: Vec<Pin> = blocks.chain(events).collect();
        let [searched, split] = [Method::Search, Method::Split].map(|method| align(&model, &trace, method));
        prop_assert_eq!(searched.diagnoses(9, BUDGET), split.diagnoses(9, BUDGET));
        for mut alignments in [searched, split] {
            listed::check(&model, &trace, &alignments);
            for pick in picks {
                let pinned = pins.iter().map(|&pin| alignments.pinned(&[pin], BUDGET).unwrap());
                let narrower: Vec<_> = pinned
                    .filter(|kept| *kept.count() > BigUint::ZERO && kept.count() < alignments.count())
                    .collect();
                if !narrower.is_empty() {
                    alignments = pick.get(&narrower).clone();
                    listed::check(&model, &trace, &alignments);
                }
            }
        }
    }
}
