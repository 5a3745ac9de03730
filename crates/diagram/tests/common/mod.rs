//! Trees for the tests.

use skipalign_core::{Block, Model, Operator, Tree};

pub fn model(block: &Block) -> Model {
    Model::with_unit_costs(Tree::new(block).unwrap())
}

pub fn over<const N: usize>(operator: Operator, children: [Block; N]) -> Block {
    Block::Operator(operator, children.into())
}

/// `->( X( tau, 'a' ), 'b', X( 'd', 'e' ), +( 'f', 'g', 'h' ) )`
pub fn example() -> Model {
    let leaf = Block::activity;
    let steps = [
        over(Operator::Choice, [Block::Silent, leaf("a")]),
        leaf("b"),
        over(Operator::Choice, ["d", "e"].map(leaf)),
        over(Operator::Parallel, ["f", "g", "h"].map(leaf)),
    ];
    model(&over(Operator::Sequence, steps))
}
