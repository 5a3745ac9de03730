//! Generated logs for examples: random runs of a tree, with habits and slips.

use alloc::{format, vec, vec::Vec};

use crate::{EventLog, LogBuilder, NodeId, Operator, Tree};

/// A recipe for a noisy log. The same recipe and tree always give the same log.
///
/// Earlier children of a choice are likelier than later ones, and concurrent branches tend to keep
/// their order, so that a few variants are frequent and many are rare, as in real logs.
#[derive(Clone, Copy, Debug)]
pub struct Simulation<'a> {
    /// The number of cases.
    pub cases: usize,
    /// The seed of all random draws.
    pub seed: u64,
    /// Blocks that are left out, each with the percentage of its executions in which it is.
    pub habits: &'a [(NodeId, u8)],
    /// The percentage of cases in which one event is lost, doubled, swapped or foreign.
    pub slips: u8,
    /// Labels for foreign events.
    pub foreign: &'a [&'a str],
}

/// How often, in percent, a draw goes on to the next child or round.
const ONWARD: u8 = 25;
/// The most rounds of loops in one case. Rounds of nested loops multiply, and would fill the memory.
const MOST_ROUNDS: u32 = 1_000;

impl Simulation<'_> {
    /// Generates the log. Cases are named `case-1`, `case-2` and so on.
    pub fn run(&self, tree: &Tree) -> EventLog {
        let mut dice = Dice(self.seed);
        let mut builder = LogBuilder::default();
        for case in 1..=self.cases {
            let mut trace = self.play(tree, NodeId::ROOT, &mut dice, &mut 0);
            if !trace.is_empty() && dice.percent(self.slips) {
                let at = dice.below(trace.len());
                match dice.below(if self.foreign.is_empty() { 3 } else { 4 }) {
                    0 => drop(trace.remove(at)),
                    1 => trace.insert(at, trace[at]),
                    2 => trace.swap(at, at.saturating_sub(1)),
                    _ => trace.insert(at + 1, self.foreign[dice.below(self.foreign.len())]),
                }
            }
            let events: Vec<u32> = trace.iter().map(|label| builder.activity(label)).collect();
            builder.add_case(&events, format!("case-{case}"));
        }
        builder.finish()
    }

    fn play<'t>(
        &self,
        tree: &'t Tree,
        block: NodeId,
        dice: &mut Dice,
        rounds: &mut u32,
    ) -> Vec<&'t str> {
        if self.habits.iter().any(|&(habit, percent)| habit == block && dice.percent(percent)) {
            return vec![];
        }
        let Some(operator) = tree.operator(block) else {
            return tree.label(block).into_iter().collect();
        };
        let children = tree.children(block);
        let mut chosen = children.to_vec();
        match operator {
            Operator::Choice => chosen = vec![children[dice.early(children.len())]],
            Operator::InclusiveChoice => {
                let certain = children[dice.early(children.len())];
                chosen.retain(|&child| child == certain || dice.percent(ONWARD));
            }
            Operator::Loop => {
                chosen.truncate(1);
                while *rounds < MOST_ROUNDS && dice.percent(ONWARD) {
                    *rounds += 1;
                    chosen.extend([children[1], children[0]]);
                }
            }
            Operator::Interleaved => chosen.rotate_left(dice.early(children.len())),
            Operator::Sequence | Operator::Parallel => {}
        }
        let mut runs: Vec<_> =
            chosen.iter().map(|&child| self.play(tree, child, dice, rounds)).collect();
        if !operator.is_concurrent() {
            return runs.concat();
        }
        let mut shuffled = vec![];
        loop {
            runs.retain(|run| !run.is_empty());
            if runs.is_empty() {
                return shuffled;
            }
            let branch = dice.early(runs.len());
            shuffled.push(runs[branch].remove(0));
        }
    }
}

/// A linear congruential generator with Knuth's constants.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn percent(&mut self, percent: u8) -> bool {
        self.below(100) < percent.into()
    }

    fn early(&mut self, bound: usize) -> usize {
        (1..bound).take_while(|_| self.percent(ONWARD)).count()
    }
}
