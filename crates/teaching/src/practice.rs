//! Exercises from a seed: a random tree, one of its runs with some slips, and a test of worth.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use skipalign_core::{
    Block, Budget, Model, Move, Operator, Tree,
    theory::{Rewriting, Simulation, cheapest_run},
};

use crate::{Checker, Exercise, Kind};

/// How hard a generated exercise is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Level {
    /// Four activities, in a sequence with one choice or parallel block.
    #[default]
    Easy,
    /// Six activities in nested blocks, perhaps with a silent step.
    Medium,
    /// Seven activities in nested blocks, with a loop.
    Hard,
}

impl Level {
    /// Every level, the easiest first.
    pub const ALL: &[Self] = &[Self::Easy, Self::Medium, Self::Hard];

    /// The name in a list.
    pub fn title(self) -> &'static str {
        match self {
            Self::Easy => "Easy",
            Self::Medium => "Medium",
            Self::Hard => "Hard",
        }
    }

    fn recipe(self) -> Recipe {
        match self {
            Self::Easy => Recipe { activities: 4, slips: 3, costs: 1..=4, counts: 2..=3 },
            Self::Medium => Recipe { activities: 6, slips: 3, costs: 3..=4, counts: 2..=4 },
            Self::Hard => Recipe { activities: 7, slips: 4, costs: 4..=5, counts: 3..=8 },
        }
    }
}

struct Recipe {
    activities: usize,
    slips: usize,
    /// The least cost lies in this range.
    costs: RangeInclusive<u64>,
    /// So does the number of optimal skip alignments, where the question is about them all.
    counts: RangeInclusive<usize>,
}

const LABELS: [&str; 7] = ["a", "b", "c", "d", "e", "f", "g"];
const FOREIGN: &str = "x";
/// A longer trace is more work, but no more to think about.
const MOST_EVENTS: usize = 7;

/// The exercise of a seed. It is the same on every machine.
pub fn practice(kind: Kind, level: Level, seed: u64) -> Exercise {
    let mut dice = Dice(seed);
    // Every kind and level accepts a fair share of the candidates, so this ends soon.
    loop {
        if let Some(exercise) = candidate(kind, level, &mut dice) {
            return exercise;
        }
    }
}

fn candidate(kind: Kind, level: Level, dice: &mut Dice) -> Option<Exercise> {
    let recipe = level.recipe();
    let root = random_block(Operator::Sequence, &LABELS[..recipe.activities], level, dice);
    let tree = Tree::new(&root).ok()?;
    let operators: Vec<_> = tree.nodes().filter_map(|node| tree.operator(node)).collect();
    let loops = operators.iter().filter(|&&operator| operator == Operator::Loop).count();
    let has_shape = match level {
        Level::Easy => operators.len() == 2,
        Level::Medium => operators.len() >= 3,
        Level::Hard => operators.len() >= 4 && loops == 1,
    };
    let trace = slipped_run(&tree, recipe.slips, dice);
    if !has_shape || !(2..=MOST_EVENTS).contains(&trace.len()) {
        return None;
    }
    let exercise = Exercise::new(kind, Model::with_unit_costs(tree), &trace);
    let checker = Checker::new(exercise, Budget::DEFAULT).ok()?;
    if !recipe.costs.contains(&checker.alignments.cost()) || !is_instructive(&checker, level) {
        return None;
    }
    let needs_round = kind == Kind::NormalForm && level == Level::Hard;
    if needs_round { with_empty_round(&checker.exercise) } else { Some(checker.exercise) }
}

/// Whether the exercise makes the point of its kind.
fn is_instructive(checker: &Checker, level: Level) -> bool {
    let (exercise, counts) = (&checker.exercise, level.recipe().counts);
    let (tree, count) = (exercise.model().tree(), checker.alignments.count());
    let Some(count) = usize::try_from(count).ok().filter(|count| count <= counts.end()) else {
        return false;
    };
    let skips_block = |moves: &Vec<Move>| {
        moves.iter().filter_map(|step| step.node()).any(|node| tree.operator(node).is_some())
    };
    let has_log_move = |moves: &Vec<Move>| moves.iter().any(|step| step.node().is_none());
    let normal = &checker.examples[0];
    match exercise.kind() {
        Kind::Alignment => has_log_move(normal) && normal.len() > exercise.trace().len(),
        Kind::SkipAlignment => checker.examples.iter().all(skips_block),
        Kind::NormalForm => skips_block(normal) && has_early_skip(exercise.given()),
        Kind::Count => counts.contains(&count),
        Kind::Certain => {
            let certain = checker.findings.iter().filter(|(_, part)| *part == count.into()).count();
            0 < certain && certain < checker.findings.len()
        }
    }
}

fn has_early_skip(moves: &[Move]) -> bool {
    moves.windows(2).any(|pair| matches!(pair, [Move::Skip { .. }, Move::Log { .. }]))
}

/// The same, with a round of a loop that reads no event in its given alignment.
fn with_empty_round(exercise: &Exercise) -> Option<Exercise> {
    let (model, given) = (exercise.model(), exercise.given());
    let tree = model.tree();
    let repeated = tree.nodes().find(|&node| tree.operator(node) == Some(Operator::Loop))?;
    let round = tree.children(repeated).iter().rev().flat_map(|&part| cheapest_run(model, part));
    let round: Vec<_> = round.map(|node| Move::Skip { node }).collect();
    let normal_form = |moves: &[Move]| {
        Some(Rewriting::new(tree, exercise.trace(), moves.into()).ok()?.normal_form(tree))
    };
    let mut longer = (0..=given.len()).map(|at| [&given[..at], &round, &given[at..]].concat());
    let longer = longer.find(|moves| normal_form(moves) == normal_form(given))?;
    exercise.clone().with_given(longer).ok()
}

/// A block over these labels, of which there are at least two.
fn random_block(operator: Operator, labels: &[&str], level: Level, dice: &mut Dice) -> Block {
    let parts = match operator {
        Operator::Loop => 2,
        _ => labels.len().min(2 + dice.below(3)),
    };
    let mut sizes = vec![1; parts];
    for _ in parts..labels.len() {
        sizes[dice.below(parts)] += 1;
    }
    let mut rest = labels;
    let mut children = vec![];
    for size in sizes {
        let (own, others) = rest.split_at(size);
        rest = others;
        children.push(if let [label] = own {
            let leaf = Block::activity(*label);
            let may_be_optional = level != Level::Easy && operator == Operator::Sequence;
            if may_be_optional && dice.below(6) == 0 {
                Block::Operator(Operator::Choice, vec![leaf, Block::Silent])
            } else {
                leaf
            }
        } else {
            let known = &Operator::ALL[..if level == Level::Hard { 4 } else { 3 }];
            let others: Vec<_> = known.iter().filter(|&&other| other != operator).collect();
            random_block(*others[dice.below(others.len())], own, level, dice)
        });
    }
    Block::Operator(operator, children)
}

/// A run of the tree in which some events were lost, swapped, doubled or added.
fn slipped_run(tree: &Tree, slips: usize, dice: &mut Dice) -> Vec<String> {
    let log =
        Simulation { cases: 1, seed: dice.roll(), habits: &[], slips: 0, foreign: &[] }.run(tree);
    let events = log.variants.iter().flat_map(|variant| log.trace(variant));
    let mut trace: Vec<String> = events.map(String::from).collect();
    for _ in 0..slips {
        if trace.len() < 2 {
            break;
        }
        let at = 1 + dice.below(trace.len() - 1);
        match dice.below(6) {
            0 => drop(trace.remove(at - 1)),
            1 => drop(trace.remove(at)),
            2 | 3 => trace.swap(at - 1, at),
            4 => trace.insert(at, LABELS[dice.below(tree.activities().len())].into()),
            _ => trace.insert(at, FOREIGN.into()),
        }
    }
    trace
}

/// `SplitMix64`, which gives unrelated numbers even for neighbouring seeds.
struct Dice(u64);

impl Dice {
    fn roll(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    fn below(&mut self, bound: usize) -> usize {
        (self.roll() % bound as u64) as usize
    }
}
