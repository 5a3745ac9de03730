//! Aligns wide parallel blocks in polynomial time.
//!
//! Branches that share no label are independent: each sees its own events, their costs add up and
//! their counts multiply. A block inside a sequence or loop is tabulated over intervals of the
//! trace. The price is time that is cubic in the trace at worst, so this complements the search.

mod plan;
mod projection;
mod recurrence;
mod survey;
mod table;
mod unit;

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

pub(crate) use self::{plan::Plan, projection::Projection};
use self::{
    recurrence::{Alternative, Effect, Item},
    table::Table,
};
use crate::{
    NodeId, OutOfBudget,
    alignments::{Fact, GateId, Graph, GraphBuilder},
    automaton::Automaton,
    budget::Meter,
};

impl Projection<'_> {
    /// The optimal cost and the graph of the alignments that have it.
    pub fn align(
        &self,
        automaton: &mut Automaton,
        meter: &mut Meter,
    ) -> Result<(u64, Graph), OutOfBudget> {
        let table = Table::new(self, automaton, meter)?;
        let skip_all = automaton.model().skip_cost(NodeId::ROOT).cast_signed();
        let best = table.score(table.root()).min(skip_all);
        let mut extractor = Extractor {
            table: &table,
            automaton,
            builder: GraphBuilder::new(meter),
            gates: HashMap::new(),
        };
        let mut roots = vec![];
        if table.score(table.root()) == best {
            roots.push(extractor.add(table.root())?);
        }
        if skip_all == best {
            roots.push(extractor.builder.facts([Fact::Skip(NodeId::ROOT)])?);
        }
        let root = extractor.any_of(&roots)?;
        let log_all: u64 = self.events.iter().map(|event| u64::from(event.log_cost)).sum();
        Ok((log_all.saturating_add_signed(best), extractor.builder.finish(Some(root))))
    }
}

/// Builds gates for the items of optimal alignments alone.
struct Extractor<'a> {
    table: &'a Table<'a>,
    automaton: &'a Automaton,
    builder: GraphBuilder<'a>,
    gates: HashMap<Item, GateId>,
}

impl Extractor<'_> {
    /// Chains of items are as long as the trace, so this keeps its own stack.
    fn add(&mut self, root: Item) -> Result<GateId, OutOfBudget> {
        let mut open: Vec<(Item, Option<Vec<Alternative>>)> = vec![(root, None)];
        while let Some((item, alternatives)) = open.pop() {
            if let Some(alternatives) = alternatives {
                let gates = alternatives.iter().map(|alternative| self.gate(alternative));
                let gates = gates.collect::<Result<Vec<_>, _>>()?;
                let gate = self.any_of(&gates)?;
                self.gates.insert(item, gate);
            } else if !self.gates.contains_key(&item) {
                let mut optimal = vec![];
                self.table.alternatives(item, |alternative| {
                    if self.table.total(&alternative) == self.table.score(item) {
                        optimal.push(alternative);
                    }
                });
                self.builder.meter.spend(4 + 4 * optimal.len())?;
                let needed: Vec<Item> = optimal.iter().flat_map(|a| a.items).flatten().collect();
                open.push((item, Some(optimal)));
                open.extend(needed.into_iter().map(|item| (item, None)));
            }
        }
        Ok(self.gates[&root])
    }

    fn gate(&mut self, alternative: &Alternative) -> Result<GateId, OutOfBudget> {
        let projection = self.table.projection;
        let event = |position: u32| projection.events[position as usize].index;
        let skips = |part| projection.plan.skipped(part).iter().copied().map(Fact::Skip);
        let mut items = alternative.items.iter().flatten().map(|item| self.gates[item]);
        let first = match alternative.effect {
            Effect::Nothing => items.next().map_or_else(|| self.builder.facts([]), Ok),
            Effect::Skip { part } => self.builder.facts(skips(part)),
            Effect::Round { part, block, position } => self
                .builder
                .facts(skips(part).chain([Fact::Round { event: event(position), block }])),
            Effect::Step { transition, position } => {
                self.builder.facts(Fact::of_transition(self.automaton, transition, event(position)))
            }
            Effect::End { part, state } => {
                let (skips, _) = &self.table.units[part].endings[state as usize];
                self.builder.facts(skips.iter().copied().map(Fact::Skip))
            }
        }?;
        items.try_fold(first, |product, gate| self.builder.both(product, gate))
    }

    fn any_of(&mut self, gates: &[GateId]) -> Result<GateId, OutOfBudget> {
        gates[1..].iter().try_fold(gates[0], |sum, &gate| self.builder.either(sum, gate))
    }
}
