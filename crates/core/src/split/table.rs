//! The best score of every item, filled from the smallest parts and the shortest intervals up.

use alloc::{vec, vec::Vec};

use super::{
    Projection,
    plan::Shape,
    projection::StandIn,
    recurrence::{ANYWHERE, Alternative, FROM_STATE, Item},
    unit::Unit,
};
use crate::{OutOfBudget, automaton::Automaton, budget::Meter};

/// Far above any real score, and small enough to add up.
const IMPOSSIBLE: i64 = i64::MAX / 4;

/// Where a part's scores lie among all values.
#[derive(Clone, Copy, Debug)]
struct Place {
    /// The part that they were computed for.
    owner: usize,
    layers: usize,
    /// The index, among the columns, of the one for intervals that end at 0.
    first_column: usize,
    /// Added to each score, for a part that shares those of one side.
    offset: i64,
}

pub(crate) struct Table<'a> {
    pub(super) projection: &'a Projection<'a>,
    /// By part; empty for those that are split.
    pub(super) units: Vec<Unit>,
    /// By part.
    places: Vec<Place>,
    /// By part and end: the index of the first value, if intervals may end there.
    columns: Vec<usize>,
    values: Vec<i64>,
}

impl<'a> Table<'a> {
    pub fn new(
        projection: &'a Projection,
        automaton: &mut Automaton,
        meter: &mut Meter,
    ) -> Result<Self, OutOfBudget> {
        let mut table =
            Self { projection, units: vec![], places: vec![], columns: vec![], values: vec![] };
        let mut length = 0;
        for (id, part) in projection.plan.parts.iter().enumerate() {
            table.units.push(match part.shape {
                Shape::Unit { scope, .. } => Unit::new(projection, id, scope, automaton, meter)?,
                _ => Unit::default(),
            });
            if let Some(StandIn { side, skipped }) = projection.stand_in(id) {
                let cost = skipped.map_or(0, |idle| projection.plan.parts[idle].skip_cost);
                let place = table.places[side];
                table.places.push(Place { offset: place.offset + cost, ..place });
                continue;
            }
            let layers = match part.shape {
                Shape::Unit { .. } => FROM_STATE as usize + table.units[id].endings.len(),
                Shape::Loop { .. } => 4,
                _ => 2,
            };
            let steps =
                projection.table_steps(id, (layers + table.units[id].most_steps() / 8) as u64);
            meter.spend(usize::try_from(steps).unwrap_or(usize::MAX))?;
            let first_column = table.columns.len();
            table.places.push(Place { owner: id, layers, first_column, offset: 0 });
            for &end in &projection.views[id].ends {
                table.columns.resize(first_column + end as usize + 1, length);
                length += (end as usize + 1) * layers;
            }
        }
        table.values = vec![IMPOSSIBLE; length];
        for part in (0..table.places.len()).filter(|&part| projection.stand_in(part).is_none()) {
            table.fill(part);
        }
        Ok(table)
    }

    fn fill(&mut self, part: usize) {
        for &end in &self.projection.views[part].ends {
            for start in (0..=end).rev() {
                for layer in (0..self.places[part].layers as u32).rev() {
                    let item = Item { part, layer, start, end };
                    let mut best = IMPOSSIBLE;
                    self.alternatives(item, |alternative| {
                        best = best.min(self.total(&alternative));
                    });
                    if best < IMPOSSIBLE / 2 {
                        let index = self.index(item);
                        self.values[index] = best;
                    }
                }
            }
        }
    }

    #[inline]
    fn index(&self, item: Item) -> usize {
        let place = &self.places[item.part];
        self.columns[place.first_column + item.end as usize]
            + item.start as usize * place.layers
            + item.layer as usize
    }

    pub(super) fn owner(&self, part: usize) -> usize {
        self.places[part].owner
    }

    /// The whole model on the whole trace.
    pub(super) fn root(&self) -> Item {
        let part = self.places.len() - 1;
        Item {
            part,
            layer: ANYWHERE,
            start: 0,
            end: self.projection.views[part].events.len() as u32,
        }
    }

    #[inline]
    pub(super) fn score(&self, item: Item) -> i64 {
        self.values[self.index(item)] + self.places[item.part].offset
    }

    #[inline]
    pub(super) fn total(&self, alternative: &Alternative) -> i64 {
        let [first, second] = alternative.items;
        alternative.score
            + first.map_or(0, |item| self.score(item))
            + second.map_or(0, |item| self.score(item))
    }
}
