//! Diagnoses and findings by their definitions, from listed alignments.

use std::collections::{BTreeMap, BTreeSet};

use skipalign_core::{
    Alignments, BigUint, Budget, Diagnosis, Finding, Model, Move, NodeId,
    analysis::{Request, VariantAnalysis},
};

fn findings_of(model: &Model, trace: &[String], moves: &[Move]) -> BTreeSet<Finding> {
    let tree = model.tree();
    let (mut logged, mut synchronous, mut skipped) = (BTreeSet::new(), BTreeSet::new(), vec![]);
    for &step in moves {
        match step {
            Move::Log { event } => _ = logged.insert(&trace[event]),
            Move::Sync { event, .. } => _ = synchronous.insert(&trace[event]),
            Move::Skip { node } => skipped.extend((model.skip_cost(node) > 0).then_some(node)),
        }
    }
    let holds = |block, label: &str| tree.subtree(block).any(|n| tree.label(n) == Some(label));
    let missing = skipped.iter().flat_map(|&node| model.missing_with(node));
    let blocks = missing.filter(|&block| !logged.iter().any(|label| holds(block, label)));
    let of_activity = |&label: &&String| match () {
        () if !holds(NodeId::ROOT, label) => Finding::Unknown(label.clone()),
        () if skipped.iter().any(|&block| holds(block, label)) => {
            Finding::OutOfOrder(label.clone())
        }
        () if synchronous.contains(label) => Finding::Repeated(label.clone()),
        () => Finding::Unexpected(label.clone()),
    };
    blocks.map(Finding::Skipped).chain(logged.iter().map(of_activity)).collect()
}

/// Checks the counts of diagnoses and findings, and narrowing to each diagnosis.
pub fn check(model: &Model, trace: &[String], alignments: &Alignments) {
    let mut parts: BTreeMap<Diagnosis, BTreeSet<Vec<Move>>> = BTreeMap::new();
    let mut findings: BTreeMap<Finding, BigUint> = BTreeMap::new();
    for moves in alignments.iter() {
        let (diagnosis, own) =
            (Diagnosis::of(model, trace, &moves), findings_of(model, trace, &moves));
        assert!(diagnosis.findings(model, trace).iter().map(|(finding, _)| finding).eq(&own));
        for finding in own {
            *findings.entry(finding).or_default() += 1_u32;
        }
        parts.entry(diagnosis).or_default().insert(moves);
    }
    let findings = Vec::from_iter(findings);
    assert_eq!(alignments.findings(Budget::DEFAULT).unwrap(), findings);
    // With diagnoses at hand, the analysis reads the findings off them.
    let request = Request::new(Budget::DEFAULT).with_findings().with_certainty().with_diagnoses(1);
    let result = VariantAnalysis::of(alignments, trace, &request);
    assert_eq!(result.findings.unwrap(), findings);
    assert_eq!(result.certainty, alignments.certainty(Budget::DEFAULT).ok());

    let diagnoses = alignments.diagnoses(usize::MAX, Budget::DEFAULT).unwrap();
    assert_eq!((diagnoses.count, diagnoses.listed.len()), (parts.len(), parts.len()));
    assert!(diagnoses.listed.is_sorted_by(|a, b| a.1 >= b.1));
    assert_eq!(result.diagnoses.unwrap().listed.first(), diagnoses.listed.first());
    for (diagnosis, count) in &diagnoses.listed {
        let narrowed = alignments.narrowed(diagnosis, Budget::DEFAULT).unwrap();
        let part = parts.remove(diagnosis).unwrap();
        assert_eq!((narrowed.count(), count), (&part.len().into(), &part.len().into()));
        assert_eq!(narrowed.iter().collect::<BTreeSet<_>>(), part);
    }
}
