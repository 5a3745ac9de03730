//! The recurrence: the ways in which a part can explain an interval of its events.
//!
//! An item's score is the least total of its alternatives. No alignment may arise from two
//! alternatives, or it would be counted twice. That is why an execution that follows another is
//! *anchored* at its first synchronous event: otherwise the log moves between the two could belong to either.

use super::{
    item::{Item, Layer, Side},
    plan::Shape,
    table::Table,
};
use crate::{NodeId, automaton::TransitionId};

/// What an alternative does itself, beside its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Effect {
    Nothing,
    /// Skips the sides without events, down to the part that stands in for this one.
    Descend {
        part: usize,
    },
    /// Skips a side that has no synchronous move.
    Skip {
        part: usize,
    },
    /// Skips one side of a loop, to start the other again at a position of the trace.
    Round {
        part: usize,
        block: NodeId,
        position: u32,
    },
    /// Takes a transition of a unit, on the event at a position of the trace.
    Step {
        transition: TransitionId,
        position: u32,
    },
    /// Ends a unit with the skips that its state still needs.
    End {
        part: usize,
        state: u32,
    },
}

/// An effect together with up to two smaller items. Their scores add up, and their counts multiply.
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
    /// Visits the alternatives of an item.
    #[inline]
    pub(super) fn alternatives(&self, item: Item, mut visit: impl FnMut(Alternative)) {
        let visit = &mut visit;
        match (item.layer, self.projection.plan.parts[item.part].shape) {
            (Layer::FromState(state), _) => self.unit_from(state, item, visit),
            // Every other layer needs a synchronous move, and so an event.
            _ if item.start == item.end => {}
            // The first event is synchronous, or else it is left alone.
            (Layer::Anywhere, _) => {
                visit(Alternative::of(Item { layer: Layer::Anchored, ..item }, None));
                visit(Alternative::of(Item { start: item.start + 1, ..item }, None));
            }
            (Layer::FromSide(side), Shape::Loop { block, sides }) => {
                self.loop_from(side, item, block, sides, visit);
            }
            (Layer::FromSide(_), _) => debug_assert!(false, "only a loop has sides to start from"),
            (Layer::Anchored, Shape::Unit { .. }) => self.unit_steps(0, item, visit),
            // Either side explains the whole interval. The other is not run, and so not skipped.
            (Layer::Anchored, Shape::Choice(sides)) => {
                for side in sides.into_iter().filter_map(|side| self.anchored(side, item)) {
                    visit(Alternative::of(side, None));
                }
            }
            // The sides share no label, so just one has the first event, and is anchored. The other
            // synchronises any of its own events in the interval, or is skipped.
            (Layer::Anchored, Shape::Shuffle([a, b])) => {
                for (side, other) in [(a, b), (b, a)] {
                    if let Some(side) = self.anchored(side, item) {
                        visit(Alternative::of(
                            side,
                            Some(self.narrowed(other, Layer::Anywhere, item)),
                        ));
                        visit(self.skipping(other, side));
                    }
                }
            }
            (Layer::Anchored, Shape::Sequence(sides)) => self.sequence(item, sides, visit),
            // The first event is in the do, or else in the redo, after a do that is skipped.
            (Layer::Anchored, Shape::Loop { sides: [body, _], .. }) => {
                visit(Alternative::of(Item { layer: Layer::FromSide(Side::Do), ..item }, None));
                visit(self.skipping(body, Item { layer: Layer::FromSide(Side::Redo), ..item }));
            }
        }
    }

    fn sequence(
        &self,
        item: Item,
        [first, second]: [usize; 2],
        visit: &mut impl FnMut(Alternative),
    ) {
        if let Some(head) = self.anchored(first, item) {
            // Both sides run. The interval is cut at the second's first synchronous event.
            let tail = self.narrowed(second, Layer::Anchored, item);
            for (start, cut) in self.later_events(second, item) {
                visit(Alternative::of(self.ending_at(head, cut), Some(Item { start, ..tail })));
            }
            // Only the first runs.
            visit(self.skipping(second, head));
        }
        // Only the second runs.
        if let Some(tail) = self.anchored(second, item) {
            visit(self.skipping(first, tail));
        }
    }

    /// One run of `side`, and then what comes next. A round with no synchronous move is never in
    /// normal form, so at most one side is skipped between two runs.
    fn loop_from(
        &self,
        side: Side,
        item: Item,
        block: NodeId,
        sides: [usize; 2],
        visit: &mut impl FnMut(Alternative),
    ) {
        let (running, other) = (sides[side as usize], sides[side.other() as usize]);
        let Some(head) = self.anchored(running, item) else { return };
        // Nothing comes next. A loop ends with its do, so after a redo that is skipped.
        visit(if side == Side::Do {
            Alternative::of(head, None)
        } else {
            self.skipping(other, head)
        });
        // The other side comes next.
        for (_, cut) in self.later_events(other, item) {
            let rest = Item { layer: Layer::FromSide(side.other()), start: cut, ..item };
            visit(Alternative::of(self.ending_at(head, cut), Some(rest)));
        }
        // The other side is skipped, and the same side runs again.
        for (_, cut) in self.later_events(running, item) {
            let position = self.projection.views[item.part].events[cut as usize];
            visit(Alternative {
                effect: Effect::Round { part: other, block, position },
                score: self.projection.plan.parts[other].skip_cost,
                items: [Some(self.ending_at(head, cut)), Some(Item { start: cut, ..item })],
            });
        }
    }

    /// With no event left the unit ends. Otherwise the first event is synchronous, or is left alone.
    fn unit_from(&self, state: u32, item: Item, visit: &mut impl FnMut(Alternative)) {
        if item.start == item.end {
            let score = self.units[item.part].endings[state as usize].1;
            return visit(Alternative {
                effect: Effect::End { part: item.part, state },
                score,
                items: [None, None],
            });
        }
        self.unit_steps(state, item, visit);
        visit(Alternative::of(Item { start: item.start + 1, ..item }, None));
    }

    /// Each transition from a state on the interval's first event.
    fn unit_steps(&self, state: u32, item: Item, visit: &mut impl FnMut(Alternative)) {
        let position = self.projection.views[item.part].events[item.start as usize];
        let saved = i64::from(self.projection.events[position as usize].log_cost);
        for step in self.units[item.part].steps(state, item.start) {
            let rest = Item { layer: Layer::FromState(step.target), start: item.start + 1, ..item };
            let effect = Effect::Step { transition: step.transition, position };
            visit(Alternative { effect, score: step.cost - saved, items: [Some(rest), None] });
        }
    }

    fn skipping(&self, part: usize, item: Item) -> Alternative {
        let score = self.projection.plan.parts[part].skip_cost;
        Alternative { effect: Effect::Skip { part }, score, items: [Some(item), None] }
    }

    /// The interval of the parent's `item`, as one of its sides counts it.
    fn narrowed(&self, side: usize, layer: Layer, item: Item) -> Item {
        let ranks = &self.projection.views[side].ranks;
        Item { part: side, layer, start: ranks[item.start as usize], end: ranks[item.end as usize] }
    }

    /// `None` if the side does not have the interval's first event.
    fn anchored(&self, side: usize, item: Item) -> Option<Item> {
        let anchored = self.narrowed(side, Layer::Anchored, item);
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
