//! The figures of groups of nodes, against the listed alignments.

use proptest::{prelude::*, sample::Index};
use skipalign_core::{
    BigUint, Cases, EventLog, Frequency, Groups, Method, Model, Move, NodeId,
    analysis::{LogAnalysis, Request, VariantAnalysis},
};

use crate::{
    BUDGET, align, model,
    support::{any_problem, seeded},
};

fn analysed(model: &Model, trace: &[impl AsRef<str>], method: Method) -> VariantAnalysis {
    let request = Request::new(BUDGET).with_statistics().with_certainty();
    VariantAnalysis::of(&align(model, trace, method), trace, &request)
}

#[test]
fn copies_that_are_each_sometimes_missing_are_always_missing_together() {
    let model = model("X( ->( 'a', 'b' ), ->( 'b', 'a' ) )");
    let model = model.with_groups(Groups::new([vec![NodeId(2), NodeId(6)]]));
    let result = analysed(&model, &["b"], Method::Search);
    assert_eq!(result.statistics.unwrap().missing_in[2], 1u8.into());
    assert_eq!(result.missing_in_groups, [2u8.into()]);
    let (_, marks) = result.marked_groups[0];
    assert_eq!([marks.missing, marks.skipped], [Some(Frequency::Always); 2]);
}

#[test]
fn a_case_that_misses_two_copies_counts_once() {
    let model = model("->( 'a', 'b', 'a' )").with_groups(Groups::new([vec![NodeId(1), NodeId(3)]]));
    let log = EventLog::from_traces([["b"], ["b"]]);
    let mut analysis = LogAnalysis::new(&model, &log);
    analysis.add(&model, &log, 0, &Ok(analysed(&model, &["b"], Method::Search)));
    assert_eq!(analysis.groups()[0].skipped, Cases { certain: 2, possible: 2 });
}

/// Whether one alignment has a node of the group missing, skipped as a finding, and silent.
fn marks_in(model: &Model, trace: &[String], moves: &[Move], group: &[NodeId]) -> [bool; 3] {
    let tree = model.tree();
    let (mut missing, mut silent, mut logged) = (false, false, false);
    for &step in moves {
        match step {
            Move::Skip { node } => {
                missing |= model.missing_with(node).iter().any(|block| group.contains(block));
                silent |= model.skip_cost(node) == 0 && group.contains(&node);
            }
            Move::Log { event } => {
                let mut leaves = group.iter().flat_map(|&block| tree.subtree(block));
                logged |= leaves.any(|leaf| tree.label(leaf) == Some(&trace[event]));
            }
            Move::Sync { .. } => {}
        }
    }
    [missing, missing && !logged, silent]
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_group_has_the_figures_of_the_listed_alignments(
        (model, trace) in any_problem(12, 5), picks: [Index; 3], splits: bool,
    ) {
        let group = picks.map(|pick| NodeId(pick.index(model.tree().node_count()) as u32));
        let model = model.with_groups(Groups::new([group.to_vec()]));
        let method = if splits { Method::Split } else { Method::Search };
        let alignments = align(&model, &trace, method);
        prop_assume!(*alignments.count() < 2000_u32.into());
        let listed: Vec<_> =
            alignments.iter().map(|moves| marks_in(&model, &trace, &moves, &group)).collect();
        let count = |mark: usize| listed.iter().filter(|marks| marks[mark]).count();
        let frequency = |mark| match count(mark) {
            0 => None,
            all if all == listed.len() => Some(Frequency::Always),
            _ => Some(Frequency::Sometimes),
        };
        let result = analysed(&model, &trace, method);
        prop_assert_eq!(result.missing_in_groups, [BigUint::from(count(0))]);
        let marks = result.marked_groups.first().map(|&(_, marks)| marks).unwrap_or_default();
        prop_assert_eq!([marks.missing, marks.skipped, marks.silent], [0, 1, 2].map(frequency));
    }
}
