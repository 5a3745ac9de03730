//! The number of optimal classic alignments, by the cheapest way to it.

use super::{
    ClassicCount, Expansion, ExpansionError, check, expansion::silent_cycle, unroll::unroll,
};
use crate::{Alignments, BigUint, Budget, Model, Move, NodeId, OutOfBudget, budget::Meter};

/// Up to so many skip alignments are expanded one by one, which visits no wrong turn.
const FEW: u32 = 16;

/// How many optimal classic alignments a trace has. `alignments` are its own, without pins.
pub fn classic_count(
    model: &Model,
    trace: &[impl AsRef<str>],
    alignments: &Alignments,
    budget: Budget,
) -> Result<ClassicCount, OutOfBudget> {
    let meter = &mut Meter::new(budget);
    // One skip alignment with a silent cycle settles it, so look at some before any graph is built.
    let spread = alignments.count().min(&FEW.into()).clone();
    let indices = (0..FEW).map(BigUint::from).take_while(|index| *index < spread);
    let samples =
        indices.filter_map(|index| alignments.get(&(index * alignments.count() / &spread)));
    for moves in samples {
        if let Some(cycle) = cycle_of(model, &moves, meter)? {
            return Ok(ClassicCount::Infinite { cycle });
        }
    }
    if *alignments.count() > spread {
        return Ok(Expansion::of_trace(model, trace, alignments.cost(), budget)?.count().clone());
    }
    let mut total = BigUint::ZERO;
    for moves in alignments.iter() {
        match Expansion::of_checked(model, &moves, meter)?.count() {
            ClassicCount::Finite(count) => total += count,
            infinite @ ClassicCount::Infinite { .. } => return Ok(infinite.clone()),
        }
    }
    Ok(ClassicCount::Finite(total))
}

/// How many optimal classic alignments an optimal skip alignment stands for.
pub fn classic_count_of(
    model: &Model,
    trace: &[impl AsRef<str>],
    moves: &[Move],
    budget: Budget,
) -> Result<ClassicCount, ExpansionError> {
    check(model.tree(), trace, moves)?;
    let meter = &mut Meter::new(budget);
    Ok(match cycle_of(model, moves, meter)? {
        Some(cycle) => ClassicCount::Infinite { cycle },
        None => Expansion::of_checked(model, moves, meter)?.count().clone(),
    })
}

fn cycle_of(
    model: &Model,
    moves: &[Move],
    meter: &mut Meter,
) -> Result<Option<NodeId>, OutOfBudget> {
    let shape = unroll(model, moves, meter)?;
    Ok(silent_cycle(model, shape.parts.iter().map(|part| part.origin)))
}
