//! Takes back what copying has doubled needlessly. Leaves are equal only if they come from the same
//! element, so a block with no copy in it keeps its shape.

use std::collections::BTreeMap;

use skipalign_core::Operator::{self, Choice, Loop, Parallel, Sequence};

use crate::parts::{MAX_LEVELS, Shape};
use crate::{Part, Parts};

/// The end of a sequence at which alternatives are compared.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Front,
    Back,
}

impl Parts {
    /// A block with the same language and no more leaves.
    pub(crate) fn factored(&mut self, part: Part) -> Part {
        self.factored_within(part, MAX_LEVELS)
    }

    fn factored_within(&mut self, part: Part, levels: usize) -> Part {
        let (&Shape::Pair(operator, first, second), 1..) = (self.shape(part), levels) else {
            return part;
        };
        if let Some(&known) = self.factored.get(&part) {
            return known;
        }
        let children =
            if operator == Loop { vec![first, second] } else { self.operands(operator, part) };
        let children: Vec<Part> =
            children.into_iter().map(|child| self.factored_within(child, levels - 1)).collect();
        let result = match operator {
            Sequence => self.sequence(&children),
            Choice => self.choice(&children, levels - 1),
            _ => self.chain(operator, &children),
        };
        self.factored.extend([(part, result), (result, result)]);
        result
    }

    fn chain(&mut self, operator: Operator, children: &[Part]) -> Part {
        children.iter().copied().reduce(|a, b| self.join(operator, a, b)).unwrap_or(Part::SILENT)
    }

    fn steps(&self, part: Part) -> Vec<Part> {
        if part == Part::SILENT { vec![] } else { self.operands(Sequence, part) }
    }

    /// Draws into a loop what stands beside it and also in its redo:
    /// x · *( d, y x ) is *( x d, y ), and *( d, x y ) · x is *( d x, y ).
    fn sequence(&mut self, children: &[Part]) -> Part {
        let mut ahead: Vec<Part> = children.iter().flat_map(|&child| self.steps(child)).collect();
        ahead.reverse();
        let mut done: Vec<Part> = vec![];
        while let Some(mut step) = ahead.pop() {
            if let Shape::Pair(Loop, mut body, redo) = *self.shape(step) {
                let whole_redo = self.steps(redo);
                let mut redo = &whole_redo[..];
                while let Some(shared) = done.pop_if(|before| redo.last() == Some(before)) {
                    (body, redo) = (self.join(Sequence, shared, body), &redo[..redo.len() - 1]);
                }
                while let Some(shared) = ahead.pop_if(|after| redo.first() == Some(after)) {
                    (body, redo) = (self.join(Sequence, body, shared), &redo[1..]);
                }
                // Equal sequences are one entry only if they are nested alike.
                let (body, redo) =
                    (self.chain(Sequence, &self.steps(body)), self.chain(Sequence, redo));
                step = self.join(Loop, body, redo);
            }
            done.push(step);
        }
        self.chain(Sequence, &done)
    }

    /// Takes common beginnings and ends out of alternatives, the largest saving first.
    fn choice(&mut self, children: &[Part], levels: usize) -> Part {
        let mut options: Vec<Part> =
            children.iter().flat_map(|&child| self.operands(Choice, child)).collect();
        loop {
            options.sort_unstable();
            options.dedup();
            let Some((side, group)) = self.best_group(&options).filter(|_| levels > 0) else {
                return self.chain(Choice, &options);
            };
            options.retain(|option| !group.contains(option));
            options.push(self.merged(side, &group, levels - 1));
        }
    }

    fn best_group(&self, options: &[Part]) -> Option<(Side, Vec<Part>)> {
        let mut groups = BTreeMap::<(Side, Part), Vec<Part>>::new();
        for &option in options {
            let steps = self.steps(option);
            for (side, step) in [(Side::Front, steps.first()), (Side::Back, steps.last())] {
                if let Some(&step) = step {
                    groups.entry((side, step)).or_default().push(option);
                }
            }
        }
        let saving = |&((side, _), ref group): &((Side, Part), Vec<Part>)| {
            let shared = self
                .split(side, group)
                .0
                .iter()
                .fold(0_usize, |sum, &step| sum.saturating_add(self.size(step)));
            shared.saturating_mul(group.len() - 1)
        };
        let best = groups.into_iter().filter(|(_, group)| group.len() > 1).max_by_key(saving);
        best.map(|((side, _), group)| (side, group)).or_else(|| self.swapped_pair(options))
    }

    /// The steps that all of a group have at one side, and the other steps of each.
    fn split(&self, side: Side, group: &[Part]) -> (Vec<Part>, Vec<Vec<Part>>) {
        let from_side = |mut steps: Vec<Part>| {
            if side == Side::Back {
                steps.reverse();
            }
            steps
        };
        let all: Vec<Vec<Part>> =
            group.iter().map(|&option| from_side(self.steps(option))).collect();
        let is_shared = |&at: &usize| all.iter().all(|steps| steps.get(at) == all[0].get(at));
        let length = (0..all[0].len()).take_while(is_shared).count();
        let rests = all.iter().map(|steps| from_side(steps[length..].to_vec())).collect();
        (from_side(all[0][..length].to_vec()), rests)
    }

    /// Two alternatives a · b and b · a, of single activities.
    fn swapped_pair(&self, options: &[Part]) -> Option<(Side, Vec<Part>)> {
        let is_activity = |part| matches!(self.shape(part), Shape::Activity(_));
        let pair = |&option: &Part| match *self.shape(option) {
            Shape::Pair(Sequence, a, b) if is_activity(a) && is_activity(b) && a != b => {
                Some(((a, b), option))
            }
            _ => None,
        };
        let pairs: BTreeMap<(Part, Part), Part> = options.iter().filter_map(pair).collect();
        pairs
            .iter()
            .find_map(|(&(a, b), &option)| Some((Side::Front, vec![option, *pairs.get(&(b, a))?])))
    }

    /// One alternative in place of a group.
    fn merged(&mut self, side: Side, group: &[Part], levels: usize) -> Part {
        let (mut shared, mut rests) = self.split(side, group);
        if shared.is_empty() {
            // Only a swapped pair shares nothing.
            rests[0].sort_unstable();
            return self.chain(Parallel, &rests[0]);
        }
        let rests: Vec<Part> = rests.iter().map(|rest| self.chain(Sequence, rest)).collect();
        let rest = self.choice(&rests, levels);
        shared.insert(if side == Side::Front { shared.len() } else { 0 }, rest);
        self.sequence(&shared)
    }
}
