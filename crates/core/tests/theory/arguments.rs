//! Odd arguments get an answer or an error, never a panic.

use proptest::prelude::*;
use skipalign_core::{
    Block, Budget, MAX_DEPTH, Model, Move, NodeId, Operator, Tree,
    theory::{
        Disorder, Draft, Expansion, Fault, InvalidAlignment, Rewriting, Simulation,
        cheapest_completion, check, classic_count_of,
    },
};

use crate::support::{any_problem, seeded, tree};

fn any_move() -> impl Strategy<Value = Move> {
    let node = || prop_oneof![9 => 0..10_u32, 1 => Just(u32::MAX)].prop_map(NodeId);
    let event = || prop_oneof![9 => 0..4_usize, 1 => Just(usize::MAX)];
    prop_oneof![
        node().prop_map(|node| Move::Skip { node }),
        event().prop_map(|event| Move::Log { event }),
        (event(), node()).prop_map(|(event, node)| Move::Sync { event, node }),
    ]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_moves_are_refused_alike_or_lead_to_an_alignment(
        (model, trace) in any_problem(9, 3),
        tried in prop::collection::vec(any_move(), 0..30),
        steps in prop_oneof![0..200_u64, Just(u64::MAX)],
    ) {
        let (tree, budget, name) = (model.tree(), Budget { steps }, |node: NodeId| node.to_string());
        let is_valid = check(tree, &trace, &tried).is_ok();
        prop_assert!(is_valid || Expansion::of_alignment(&model, &trace, &tried, budget).is_err());
        prop_assert!(is_valid || classic_count_of(&model, &trace, &tried, budget).is_err());

        let mut moves = vec![];
        for &step in &tried {
            match Draft::new(tree, &trace, &moves).unwrap().fault_of(step) {
                Some(fault) => prop_assert!(fault.explain(tree, &trace, name).ends_with('.')),
                None => moves.push(step),
            }
        }
        moves.extend(cheapest_completion(&model, &trace, &moves, Budget::DEFAULT).unwrap());
        // The alignment is valid, but seldom optimal or a skip alignment.
        if let Ok(expansion) = Expansion::of_alignment(&model, &trace, &moves, budget) {
            for classic in expansion.iter().take(3) {
                prop_assert_eq!(check(tree, &trace, &classic), Ok(()));
            }
        }
        for rewrite in Rewriting::new(tree, &trace, moves).unwrap().rewrites(tree) {
            prop_assert!(rewrite.explain(tree, &[""; 0], &tried, name).ends_with('.'));
        }
    }
}

#[test]
fn a_cost_that_no_alignment_has_gives_none() {
    let model = Model::with_unit_costs(tree("->( 'a', *( tau, tau ) )"));
    let expansion = Expansion::of_trace(&model, &["b"], 0, Budget::DEFAULT).unwrap();
    assert_eq!((expansion.count().to_string(), expansion.iter().next()), ("0".into(), None));
}

#[test]
fn public_fields_may_hold_any_value() {
    let most = Disorder { length: u64::MAX, early_skips: u64::MAX, swapped_skips: u64::MAX };
    assert_eq!(most.value(), u128::MAX);
    let block = NodeId(u32::MAX);
    let invalid = InvalidAlignment { position: usize::MAX, fault: Fault::Finished { block } };
    assert!(invalid.to_string().contains("no alignment"));
    for fault in [invalid.fault, Fault::Waits { node: block, parent: block, first: block }] {
        assert!(fault.explain(&tree("'a'"), &["a"], |_| "it".into()).starts_with("it "));
    }
}

#[test]
fn the_deepest_nest_of_loops_can_be_simulated() {
    let nest = |inner, _| Block::Operator(Operator::Loop, vec![inner]);
    let tree = Tree::new(&(0..MAX_DEPTH).fold(Block::activity("a"), nest)).unwrap();
    let simulation = Simulation { cases: 2, seed: 1, habits: &[], slips: u8::MAX, foreign: &[] };
    assert_eq!(simulation.run(&tree).case_count(), 2);
}
