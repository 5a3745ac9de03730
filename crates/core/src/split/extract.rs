//! Builds gates for the items of optimal alignments alone.

use alloc::{vec, vec::Vec};
use core::iter;

use hashbrown::HashMap;

use super::{
    item::Item,
    recurrence::{Alternative, Effect},
    table::Table,
};
use crate::{
    NodeId, OutOfBudget,
    alignments::{Fact, GateId, Graph, GraphBuilder},
    automaton::Automaton,
    budget::Meter,
};

pub(crate) struct Extraction<'a> {
    table: &'a Table<'a>,
    builder: GraphBuilder<'a>,
    gates: HashMap<Item, GateId>,
    effect_gates: HashMap<Effect, GateId>,
    /// Chains of items are as long as the trace, so there is no recursion. An item comes first
    /// alone, and again with its optimal alternatives once their items have gates.
    open: Vec<(Item, Option<Vec<Alternative>>)>,
    skip_all: i64,
}

impl<'a> Extraction<'a> {
    pub fn new(table: &'a Table<'a>, automaton: &Automaton, meter: &'a mut Meter) -> Self {
        let skip_all = automaton.model().skip_cost(NodeId::ROOT).cast_signed();
        let is_optimal = table.score(table.root()) <= skip_all;
        Self {
            table,
            builder: GraphBuilder::new(meter),
            gates: HashMap::new(),
            effect_gates: HashMap::new(),
            open: is_optimal.then(|| (table.root(), None)).into_iter().collect(),
            skip_all,
        }
    }

    fn meter(&mut self) -> &mut Meter {
        self.builder.meter
    }

    /// Works for about `steps` more steps, and tells whether the graph is whole.
    pub fn run(&mut self, automaton: &Automaton, steps: u64) -> Result<bool, OutOfBudget> {
        let pause_below = self.meter().left().saturating_sub(steps);
        while self.meter().left() >= pause_below {
            let Some((item, alternatives)) = self.open.pop() else { return Ok(true) };
            if let Some(alternatives) = alternatives {
                let gates =
                    alternatives.iter().map(|alternative| self.gate(automaton, alternative));
                let gates = gates.collect::<Result<Vec<_>, _>>()?;
                let gate = self.any_of(&gates)?;
                self.gates.insert(item, gate);
            } else if !self.gates.contains_key(&item) {
                let optimal = self.optimal_alternatives(item);
                self.meter().spend(3 + optimal.len())?;
                let needed: Vec<Item> = optimal.iter().flat_map(|a| a.items).flatten().collect();
                self.open.push((item, Some(optimal)));
                self.open.extend(needed.into_iter().map(|item| (item, None)));
            }
        }
        Ok(false)
    }

    /// The optimal cost and the graph of the alignments that have it.
    pub fn finish(mut self) -> Result<(u64, Graph), OutOfBudget> {
        let best = self.table.score(self.table.root()).min(self.skip_all);
        let mut roots = Vec::from_iter(self.gates.get(&self.table.root()).copied());
        if self.skip_all == best {
            roots.push(self.builder.facts([Fact::Skip(NodeId::ROOT)])?);
        }
        let root = self.any_of(&roots)?;
        let events = self.table.projection.events.iter();
        let log_all: u64 = events.map(|event| u64::from(event.log_cost)).sum();
        Ok((log_all.saturating_add_signed(best), self.builder.finish(Some(root))))
    }

    fn optimal_alternatives(&self, item: Item) -> Vec<Alternative> {
        let part = self.table.owner(item.part);
        if part != item.part {
            let (effect, items) =
                (Effect::Descend { part: item.part }, [Some(Item { part, ..item }), None]);
            return vec![Alternative { effect, score: 0, items }];
        }
        let mut optimal = vec![];
        self.table.alternatives(item, |alternative| {
            if self.table.total(&alternative) == self.table.score(item) {
                optimal.push(alternative);
            }
        });
        optimal
    }

    fn gate(
        &mut self,
        automaton: &Automaton,
        alternative: &Alternative,
    ) -> Result<GateId, OutOfBudget> {
        let effect = self.effect_gate(automaton, alternative.effect)?;
        let mut items = alternative.items.iter().flatten().map(|item| self.gates[item]);
        let first = if alternative.effect == Effect::Nothing { items.next() } else { None };
        items.try_fold(first.unwrap_or(effect), |product, gate| self.builder.both(product, gate))
    }

    fn effect_gate(
        &mut self,
        automaton: &Automaton,
        effect: Effect,
    ) -> Result<GateId, OutOfBudget> {
        if let Some(&gate) = self.effect_gates.get(&effect) {
            return Ok(gate);
        }
        let projection = self.table.projection;
        let event = |position: u32| projection.events[position as usize].index;
        let skips = |part| projection.plan.skipped(part).iter().copied().map(Fact::Skip);
        let gate = match effect {
            Effect::Nothing => self.builder.facts([]),
            Effect::Skip { part } => self.builder.facts(skips(part)),
            Effect::Descend { part } => {
                let levels = iter::successors(projection.stand_in(part), |level| {
                    projection.stand_in(level.side)
                });
                self.builder.facts(levels.filter_map(|level| level.skipped).flat_map(skips))
            }
            Effect::Round { part, block, position } => self
                .builder
                .facts(skips(part).chain([Fact::Round { event: event(position), block }])),
            Effect::Step { transition, position } => {
                self.builder.facts(Fact::of_transition(automaton, transition, event(position)))
            }
            Effect::End { part, state } => {
                let (skips, _) = &self.table.units[part].endings[state as usize];
                self.builder.facts(skips.iter().copied().map(Fact::Skip))
            }
        }?;
        self.effect_gates.insert(effect, gate);
        Ok(gate)
    }

    fn any_of(&mut self, gates: &[GateId]) -> Result<GateId, OutOfBudget> {
        gates[1..].iter().try_fold(gates[0], |sum, &gate| self.builder.either(sum, gate))
    }
}
