use std::collections::BTreeSet;

use proptest::prelude::*;
use skipalign_core::{Move, NodeId, theory::Draft};

use crate::{
    classic,
    support::{any_tree, seeded},
};

const MOST_LEAVES: usize = 5;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn drafts_make_exactly_the_runs_of_the_tree(tree in any_tree(10, 3)) {
        let leaves = tree.nodes().filter(|&node| tree.operator(node).is_none());
        let mut finished = BTreeSet::new();
        let mut open = vec![vec![]];
        while let Some(moves) = open.pop() {
            let draft = Draft::new(&tree, &[""; 0], &moves).unwrap();
            let skips = leaves.clone().map(|node| Move::Skip { node });
            let allowed: Vec<_> = skips.filter(|&step| draft.fault_of(step).is_none()).collect();
            prop_assert_eq!(&draft.next_moves(), &allowed);
            if draft.lacks().is_none() {
                finished.insert(moves.iter().filter_map(|step| step.node()).collect::<Vec<_>>());
            }
            if moves.len() < MOST_LEAVES {
                open.extend(allowed.iter().map(|&step| [&moves[..], &[step]].concat()));
            }
        }
        prop_assert_eq!(finished, classic::runs(&tree, NodeId::ROOT, MOST_LEAVES));
    }
}
