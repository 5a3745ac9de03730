//! The ways in which a part can explain an interval of its events.
//!
//! An execution that follows another is *anchored* at its first synchronous event. Without that,
//! the log moves between the two could go to either, and one alignment would count twice.

use super::{plan::Shape, table::Table};
use crate::{NodeId, automaton::TransitionId};

/// An execution with some synchronous move, and all of them in the interval.
pub(super) const ANYWHERE: u32 = 0;
/// The same, where the interval's first event is synchronous.
pub(super) const ANCHORED: u32 = 1;
/// Added to a loop's side: the rest of the loop, from an anchored execution of that side.
const FROM_SIDE: u32 = 2;
/// Added to a unit's state other than the start: the rest of the unit, from that state.
pub(super) const FROM_STATE: u32 = 1;

/// One entry of the tables. The interval counts the part's own events.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Item {
    pub part: usize,
    pub layer: u32,
    pub start: u32,
    pub end: u32,
}

/// What an alternative does itself, beside its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Effect {
    Nothing,
    /// Skips the sides without events, down to the part that stands in for this one.
    Descend {
        part: usize,
    },
    Skip {
        part: usize,
    },
    /// Skips one side of a loop, to start the other again at a position of the trace.
    Round {
        part: usize,
        block: NodeId,
        position: u32,
    },
    Step {
        transition: TransitionId,
        position: u32,
    },
    End {
        part: usize,
        state: u32,
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Alternative {
    pub effect: Effect,
    /// The cost of the effect's skips, less the log cost that its synchronous move saves.
    pub score: i64,
    pub items: [Option<Item>; 2],
}

impl Alternative {
    fn of(first: Item, second: Option<Item>) -> Self {
        Self { effect: Effect::Nothing, score: 0, items: [Some(first), second] }
    }
}

impl Table<'_> {
    /// Visits the alternatives of an item. No alignment arises from two of them.
    #[inline]
    pub(super) fn alternatives(&self, item: Item, mut visit: impl FnMut(Alternative)) {
        let visit = &mut visit;
        match self.projection.plan.parts[item.part].shape {
            Shape::Unit { .. } if item.layer != ANYWHERE => self.run_unit(item, visit),
            _ if item.start == item.end => {}
            _ if item.layer == ANYWHERE => {
                visit(Alternative::of(Item { layer: ANCHORED, ..item }, None));
                visit(Alternative::of(Item { start: item.start + 1, ..item }, None));
            }
            Shape::Unit { .. } => {}
            Shape::Choice(sides) => {
                for side in sides.into_iter().filter_map(|side| self.anchored(side, item)) {
                    visit(Alternative::of(side, None));
                }
            }
            Shape::Shuffle([a, b]) => {
                for (side, other) in [(a, b), (b, a)] {
                    if let Some(side) = self.anchored(side, item) {
                        visit(Alternative::of(side, Some(self.narrowed(other, ANYWHERE, item))));
                        visit(self.skipping(other, side));
                    }
                }
            }
            Shape::Sequence([first, second]) => {
                if let Some(head) = self.anchored(first, item) {
                    let tail = self.narrowed(second, ANCHORED, item);
                    for (start, at) in self.later_events(second, item) {
                        visit(Alternative::of(
                            self.ending_at(head, at),
                            Some(Item { start, ..tail }),
                        ));
                    }
                    visit(self.skipping(second, head));
                }
                if let Some(tail) = self.anchored(second, item) {
                    visit(self.skipping(first, tail));
                }
            }
            Shape::Loop { sides: [body, _], .. } if item.layer == ANCHORED => {
                visit(Alternative::of(Item { layer: FROM_SIDE, ..item }, None));
                visit(self.skipping(body, Item { layer: FROM_SIDE + 1, ..item }));
            }
            Shape::Loop { block, sides } => self.run_loop(item, block, sides, visit),
        }
    }

    fn run_loop(
        &self,
        item: Item,
        block: NodeId,
        sides: [usize; 2],
        visit: &mut impl FnMut(Alternative),
    ) {
        let side = item.layer - FROM_SIDE;
        let (running, other) = (sides[side as usize], sides[1 - side as usize]);
        let Some(head) = self.anchored(running, item) else { return };
        visit(if side == 0 { Alternative::of(head, None) } else { self.skipping(other, head) });
        for (_, start) in self.later_events(other, item) {
            let rest = Item { layer: FROM_SIDE + 1 - side, start, ..item };
            visit(Alternative::of(self.ending_at(head, start), Some(rest)));
        }
        for (_, start) in self.later_events(running, item) {
            let position = self.projection.views[item.part].events[start as usize];
            visit(Alternative {
                effect: Effect::Round { part: other, block, position },
                score: self.projection.plan.parts[other].skip_cost,
                items: [Some(self.ending_at(head, start)), Some(Item { start, ..item })],
            });
        }
    }

    fn run_unit(&self, item: Item, visit: &mut impl FnMut(Alternative)) {
        let (unit, state) = (&self.units[item.part], item.layer - FROM_STATE);
        if item.start == item.end {
            if item.layer != ANCHORED {
                let (effect, score) =
                    (Effect::End { part: item.part, state }, unit.endings[state as usize].1);
                visit(Alternative { effect, score, items: [None, None] });
            }
            return;
        }
        let position = self.projection.views[item.part].events[item.start as usize];
        let saved = i64::from(self.projection.events[position as usize].log_cost);
        let rest = Item { start: item.start + 1, ..item };
        for step in unit.steps(state, item.start) {
            visit(Alternative {
                effect: Effect::Step { transition: step.transition, position },
                score: step.cost - saved,
                items: [Some(Item { layer: FROM_STATE + step.target, ..rest }), None],
            });
        }
        if item.layer != ANCHORED {
            visit(Alternative::of(rest, None));
        }
    }

    fn skipping(&self, part: usize, item: Item) -> Alternative {
        let score = self.projection.plan.parts[part].skip_cost;
        Alternative { effect: Effect::Skip { part }, score, items: [Some(item), None] }
    }

    /// The interval of the parent's `item`, as one of its sides counts it.
    fn narrowed(&self, side: usize, layer: u32, item: Item) -> Item {
        let ranks = &self.projection.views[side].ranks;
        Item { part: side, layer, start: ranks[item.start as usize], end: ranks[item.end as usize] }
    }

    /// `None` if the side does not have the interval's first event.
    fn anchored(&self, side: usize, item: Item) -> Option<Item> {
        let anchored = self.narrowed(side, ANCHORED, item);
        (self.projection.views[side].ranks[item.start as usize + 1] > anchored.start)
            .then_some(anchored)
    }

    fn ending_at(&self, side: Item, in_parent: u32) -> Item {
        Item { end: self.projection.views[side.part].ranks[in_parent as usize], ..side }
    }

    /// A side's events after the interval's first, each as the side and as the parent count it.
    fn later_events(&self, side: usize, item: Item) -> impl Iterator<Item = (u32, u32)> {
        let view = &self.projection.views[side];
        let own = view.ranks[item.start as usize + 1]..view.ranks[item.end as usize];
        own.map(|event| (event, view.in_parent[event as usize]))
    }
}
