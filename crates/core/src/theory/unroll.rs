//! One skip alignment as a shape whose runs are the classic alignments that it stands for.
//!
//! This undoes the rewriting rules: a skip becomes its block's cheapest runs, a loop regains its
//! silent rounds, and an inclusive choice its silent children.

use alloc::{vec, vec::Vec};

use super::{
    execution::Execution,
    expansion::is_silent_cycle,
    product::Moves,
    shape::{PartId, Shape},
};
use crate::{Model, Move, NodeId, Operator, OutOfBudget, budget::Meter};

/// The moves of an unrolled alignment. All its runs cost the same, so they are taken as free.
pub(super) struct Unrolled<'a> {
    shape: &'a Shape,
    logged: Vec<bool>,
}

impl<'a> Unrolled<'a> {
    pub fn new(shape: &'a Shape, moves: &[Move]) -> Self {
        let readers = moves.iter().filter(|step| step.event().is_some());
        Self { shape, logged: readers.map(|step| step.node().is_none()).collect() }
    }
}

impl Moves for Unrolled<'_> {
    fn log_cost(&self, event: usize) -> Option<u64> {
        self.logged[event].then_some(0)
    }

    fn model_cost(&self, leaf: PartId) -> Option<u64> {
        self.shape.part(leaf).event.is_none().then_some(0)
    }

    fn can_sync(&self, leaf: PartId, event: usize) -> bool {
        self.shape.part(leaf).event == Some(event)
    }

    fn estimate(&mut self, _: usize, _: &[PartId], _: &mut Meter) -> Result<u64, OutOfBudget> {
        Ok(0)
    }
}

/// Unrolls a skip alignment that has been checked.
pub(super) fn unroll(
    model: &Model,
    moves: &[Move],
    meter: &mut Meter,
) -> Result<Shape, OutOfBudget> {
    let mut unroller = Unroller { model, moves, meter, shape: Shape::default() };
    unroller.execution(&Execution::read(model.tree(), moves))?;
    Ok(unroller.shape)
}

struct Unroller<'a> {
    model: &'a Model,
    moves: &'a [Move],
    meter: &'a mut Meter,
    shape: Shape,
}

impl Unroller<'_> {
    fn execution(&mut self, execution: &Execution) -> Result<(), OutOfBudget> {
        let Execution { block, members, positions, .. } = execution;
        if execution.is_bare_skip() {
            return self.cheapest_runs(*block, false);
        }
        self.meter.spend(4)?;
        let tree = self.model.tree();
        let operator = tree.operator(*block);
        let unrolled =
            if operator == Some(Operator::Loop) { Some(Operator::Sequence) } else { operator };
        self.shape.open(*block, unrolled).event =
            self.moves[positions[0]].event().filter(|_| operator.is_none());
        if is_silent_cycle(self.model, *block) {
            self.members_with_silent_rounds(*block, members)?;
        } else {
            members.iter().try_for_each(|member| self.execution(member))?;
        }
        if operator == Some(Operator::InclusiveChoice) {
            for &child in tree.children(*block) {
                let dropped = members.iter().all(|member| member.block != child);
                if dropped && self.model.skip_cost(child) == 0 {
                    self.cheapest_runs(child, true)?;
                }
            }
        }
        self.shape.close();
        Ok(())
    }

    /// Each gap around the members with a synchronous move takes its rounds in one way only.
    fn members_with_silent_rounds(
        &mut self,
        cycle: NodeId,
        members: &[Execution],
    ) -> Result<(), OutOfBudget> {
        let children = self.model.tree().children(cycle);
        let other = |child: NodeId| children[usize::from(child == children[0])];
        let mut gap_is_filled = false;
        for member in members {
            if member.is_bare_skip() {
                self.taking_turns(cycle, member.block, other(member.block))?;
            } else {
                if !gap_is_filled {
                    self.optional_rounds(cycle, member.block, other(member.block))?;
                }
                self.execution(member)?;
            }
            gap_is_filled = member.is_bare_skip();
        }
        if gap_is_filled { Ok(()) } else { self.optional_rounds(cycle, children[1], children[0]) }
    }

    /// a (b a)*
    fn taking_turns(&mut self, cycle: NodeId, a: NodeId, b: NodeId) -> Result<(), OutOfBudget> {
        self.shape.open(cycle, Some(Operator::Loop));
        self.cheapest_runs(a, false)?;
        self.cheapest_runs(b, false)?;
        self.shape.close();
        Ok(())
    }

    /// (a b)*
    fn optional_rounds(&mut self, cycle: NodeId, a: NodeId, b: NodeId) -> Result<(), OutOfBudget> {
        self.shape.open(cycle, Some(Operator::Sequence)).optional = true;
        self.taking_turns(cycle, a, b)?;
        self.cheapest_runs(b, false)?;
        self.shape.close();
        Ok(())
    }

    fn cheapest_runs(&mut self, block: NodeId, optional: bool) -> Result<(), OutOfBudget> {
        self.meter.spend(4)?;
        let model = self.model;
        let operator = match model.tree().operator(block) {
            Some(Operator::Loop) if !is_silent_cycle(model, block) => Some(Operator::Sequence),
            Some(Operator::InclusiveChoice) if model.skip_cost(block) > 0 => Some(Operator::Choice),
            operator => operator,
        };
        self.shape.open(block, operator).optional = optional;
        for child in cheapest_children(model, block) {
            self.cheapest_runs(child, operator == Some(Operator::InclusiveChoice))?;
        }
        self.shape.close();
        Ok(())
    }
}

/// The children that some cheapest run of the block goes through.
fn cheapest_children(model: &Model, block: NodeId) -> Vec<NodeId> {
    let children = model.tree().children(block);
    match model.tree().operator(block) {
        Some(Operator::Loop) if !is_silent_cycle(model, block) => vec![children[0]],
        Some(Operator::Choice | Operator::InclusiveChoice) => {
            let is_cheapest = |child: &NodeId| model.skip_cost(*child) == model.skip_cost(block);
            children.iter().copied().filter(is_cheapest).collect()
        }
        _ => children.to_vec(),
    }
}
