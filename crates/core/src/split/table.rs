//! The best score of every item.
//!
//! The scores of one part for one end of the interval form a *column*: layer after layer, each by
//! start. A column needs only columns of the part's sides, and later starts in itself. So parts are
//! filled in the order of the plan, which has sides first, and each column from its end backwards. At one
//! start, the layers of a loop or unit come first, then `Anchored`, then `Anywhere`.

use alloc::{vec, vec::Vec};

use super::{
    Projection,
    item::{Item, Layer, Side},
    plan::Shape,
    projection::StandIn,
    recurrence::Alternative,
    unit::Unit,
};
use crate::{OutOfBudget, automaton::Automaton, budget::Meter};

/// Debug builds check tables up to this many scores against the recurrence, item by item.
const CHECKED_SCORES: usize = 20_000;

/// Far above any real score, and small enough to add up. Sums with it stay above half of it.
pub(super) const IMPOSSIBLE: i64 = i64::MAX / 4;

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
                Shape::Unit { .. } => Layer::SHARED + table.units[id].endings.len() - 1,
                Shape::Loop { .. } => Layer::SHARED + Side::BOTH.len(),
                _ => Layer::SHARED,
            };
            // Trying a transition costs about an eighth of keeping a score.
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
        table.values.reserve_exact(length);
        let mut column = vec![];
        for part in table.owners() {
            for &end in &projection.views[part].ends {
                table.add_column(part, end, &mut column);
            }
        }
        debug_assert!(length > CHECKED_SCORES || table.follows_the_recurrence());
        Ok(table)
    }

    /// The parts that have scores of their own.
    fn owners(&self) -> impl Iterator<Item = usize> + use<'a> {
        let projection = self.projection;
        (0..self.places.len()).filter(|&part| projection.stand_in(part).is_none())
    }

    /// `column` is a buffer.
    fn add_column(&mut self, part: usize, end: u32, column: &mut Vec<i64>) {
        let size = self.places[part].layers * (end as usize + 1);
        if let Shape::Unit { .. } = self.projection.plan.parts[part].shape {
            self.values.resize(self.values.len() + size, IMPOSSIBLE);
            for item in self.items(part, end) {
                let index = self.index(item);
                self.values[index] = self.best_alternative(item);
            }
        } else {
            column.clear();
            column.resize(size, IMPOSSIBLE);
            self.fill_column(part, end, column);
            self.values.extend_from_slice(column);
        }
    }

    /// The items of a column, each after those in it that it needs.
    fn items(&self, part: usize, end: u32) -> impl Iterator<Item = Item> + use<> {
        let is_loop = matches!(self.projection.plan.parts[part].shape, Shape::Loop { .. });
        let own = (0..self.places[part].layers - Layer::SHARED).map(move |at| {
            if is_loop { Layer::FromSide(Side::BOTH[at]) } else { Layer::FromState(at as u32 + 1) }
        });
        let layers = own.chain([Layer::Anchored, Layer::Anywhere]);
        (0..=end).rev().flat_map(move |start| {
            layers.clone().map(move |layer| Item { part, layer, start, end })
        })
    }

    #[inline]
    fn best_alternative(&self, item: Item) -> i64 {
        let mut best = IMPOSSIBLE;
        self.alternatives(item, |alternative| best = best.min(self.total(&alternative)));
        best
    }

    fn follows_the_recurrence(&self) -> bool {
        let real = |score: i64| (score < IMPOSSIBLE / 2).then_some(score);
        let items_of = |part: usize| {
            self.projection.views[part].ends.iter().flat_map(move |&end| self.items(part, end))
        };
        self.owners()
            .flat_map(items_of)
            .all(|item| real(self.score(item)) == real(self.best_alternative(item)))
    }

    #[inline]
    fn index(&self, item: Item) -> usize {
        let column = self.columns[self.places[item.part].first_column + item.end as usize];
        column + item.layer.index() * (item.end as usize + 1) + item.start as usize
    }

    /// The scores of one layer of a column, by start, and what must be added to each.
    #[inline]
    pub(super) fn scores(&self, part: usize, layer: Layer, end: usize) -> (&[i64], i64) {
        let first = self.index(Item { part, layer, start: 0, end: end as u32 });
        (&self.values[first..=first + end], self.places[part].offset)
    }

    pub(super) fn owner(&self, part: usize) -> usize {
        self.places[part].owner
    }

    /// The whole model on the whole trace.
    pub(super) fn root(&self) -> Item {
        let part = self.places.len() - 1;
        Item {
            part,
            layer: Layer::Anywhere,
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
