//! The recurrence again, for a whole column at a time, and for scores alone.
//!
//! A long trace has hundreds of millions of items. Asking each for its alternatives takes twenty
//! times as long as these loops over neighbouring scores. Debug builds check on small tables that both agree.

use alloc::vec::Vec;

use super::{
    item::{Layer, Side},
    plan::Shape,
    table::{IMPOSSIBLE, Table},
};

/// For one side of a sequence or loop and each of its events: the least, over all cuts, of the side
/// anchored at that event plus the score of what follows the cut.
///
/// Events must be asked for from the last one backwards. All cuts between two neighbouring events of
/// the side leave it the same interval, so only the best of them is tried.
struct Heads<'a> {
    table: &'a Table<'a>,
    side: usize,
    best: Vec<i64>,
    /// The best score of what follows, among the cuts since the last event that was asked for.
    following: i64,
}

impl<'a> Heads<'a> {
    /// `at_end` is the score of letting nothing follow.
    fn new(table: &'a Table<'a>, side: usize, end: usize, at_end: i64) -> Self {
        Self { table, side, best: alloc::vec![IMPOSSIBLE; end], following: at_end }
    }

    fn offer_cut(&mut self, following: i64) {
        self.following = self.following.min(following);
    }

    #[inline]
    fn anchored_at(&mut self, event: usize) -> i64 {
        if self.following < IMPOSSIBLE / 2 {
            let (scores, offset) = self.table.scores(self.side, Layer::Anchored, event + 1);
            let following = self.following + offset;
            for (best, score) in self.best[..=event].iter_mut().zip(scores) {
                *best = (*best).min(score + following);
            }
            self.following = IMPOSSIBLE;
        }
        self.best[event]
    }
}

impl Table<'_> {
    /// Fills the column of a part that has sides. It comes full of [`IMPOSSIBLE`].
    pub(super) fn fill_column(&self, part: usize, end: u32, column: &mut [i64]) {
        let end = end as usize;
        let (anywhere, others) = column.split_at_mut(end + 1);
        let (anchored, from_sides) = others.split_at_mut(end + 1);
        match self.projection.plan.parts[part].shape {
            Shape::Unit { .. } => debug_assert!(false, "a unit is filled item by item"),
            Shape::Choice(sides) => {
                for side in sides {
                    self.take_side(side, end, anchored, |_| 0);
                }
            }
            Shape::Shuffle([a, b]) => {
                for (side, other) in [(a, b), (b, a)] {
                    let (ranks, skip) =
                        (&self.projection.views[other].ranks, self.skip_cost(other));
                    let (scores, offset) = self.scores(other, Layer::Anywhere, ranks[end] as usize);
                    self.take_side(side, end, anchored, |start| {
                        skip.min(scores[ranks[start] as usize] + offset)
                    });
                }
            }
            Shape::Sequence(sides) => self.fill_sequence(sides, end, anchored),
            Shape::Loop { sides, .. } => self.fill_loop(sides, end, anchored, from_sides),
        }
        let mut best = IMPOSSIBLE;
        for (anywhere, &anchored) in anywhere.iter_mut().zip(anchored.iter()).rev() {
            best = best.min(anchored);
            *anywhere = best;
        }
    }

    fn skip_cost(&self, part: usize) -> i64 {
        self.projection.plan.parts[part].skip_cost
    }

    /// Lets a side explain each interval that starts with an event of its own, with `rest` added.
    #[inline]
    fn take_side(
        &self,
        side: usize,
        end: usize,
        anchored: &mut [i64],
        rest: impl Fn(usize) -> i64,
    ) {
        let view = &self.projection.views[side];
        let own_end = view.ranks[end] as usize;
        let (scores, offset) = self.scores(side, Layer::Anchored, own_end);
        for (&start, score) in view.in_parent[..own_end].iter().zip(scores) {
            let start = start as usize;
            anchored[start] = anchored[start].min(score + offset + rest(start));
        }
    }

    fn fill_sequence(&self, [first, second]: [usize; 2], end: usize, anchored: &mut [i64]) {
        let skip_first = self.skip_cost(first);
        self.take_side(second, end, anchored, |_| skip_first);
        let [heads_view, tails_view] = [first, second].map(|side| &self.projection.views[side]);
        let (own_end, mut cuts) = (heads_view.ranks[end] as usize, tails_view.ranks[end] as usize);
        let (tails, offset) = self.scores(second, Layer::Anchored, cuts);
        let mut heads = Heads::new(self, first, own_end, self.skip_cost(second));
        for (event, &start) in heads_view.in_parent[..own_end].iter().enumerate().rev() {
            let (start, later) = (start as usize, tails_view.ranks[start as usize + 1] as usize);
            if let Some(tail) = tails[later..cuts].iter().min() {
                heads.offer_cut(tail + offset);
            }
            cuts = later;
            anchored[start] = anchored[start].min(heads.anchored_at(event));
        }
    }

    fn fill_loop(
        &self,
        sides: [usize; 2],
        end: usize,
        anchored: &mut [i64],
        from_sides: &mut [i64],
    ) {
        let (ranks, skips) = (
            sides.map(|side| &self.projection.views[side].ranks),
            sides.map(|side| self.skip_cost(side)),
        );
        let skip_do = skips[Side::Do as usize];
        let mut heads = Side::BOTH.map(|side| {
            let at_end = if side == Side::Do { 0 } else { skip_do };
            Heads::new(self, sides[side as usize], ranks[side as usize][end] as usize, at_end)
        });
        for start in (0..end).rev() {
            let from = [0, 1].map(|side| {
                let (event, next) = (ranks[side][start], ranks[side][start + 1]);
                if event < next { heads[side].anchored_at(event as usize) } else { IMPOSSIBLE }
            });
            for (side, other) in [(0, 1), (1, 0)] {
                from_sides[side * (end + 1) + start] = from[side];
                heads[side].offer_cut(from[other].min(from[side] + skips[other]));
            }
            anchored[start] = from[Side::Do as usize].min(from[Side::Redo as usize] + skip_do);
        }
    }
}
