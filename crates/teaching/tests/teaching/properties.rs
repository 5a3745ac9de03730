use std::collections::BTreeSet;

use proptest::prelude::*;
use skipalign_core::{Finding, Move, NodeId, theory::Rewriting};
use skipalign_teaching::{Answer, Cause, Checker, Exercise, Kind, Level, practice};

use crate::{
    brute_force, checker, classic,
    support::{any_problem, moves_text, seeded},
};

/// The classic brute force needs a bound, since silent loops have no end.
const MOST_MOVES: usize = 12;
const MOST_TRIED: usize = 40;

type Answers = BTreeSet<Vec<Move>>;

fn cost(exercise: &Exercise, moves: &[Move]) -> u64 {
    moves.iter().map(|&step| exercise.model().move_cost(exercise.trace(), step)).sum()
}

/// A spread of the answers, so that one exercise does not take all the time.
fn some(answers: &Answers) -> impl Iterator<Item = &Vec<Move>> {
    answers.iter().step_by(answers.len() / MOST_TRIED + 1)
}

/// Near misses: each move dropped, doubled, swapped with the next, or put on another block.
fn slips(moves: &[Move]) -> Vec<Vec<Move>> {
    let mut slips = vec![];
    for at in 0..moves.len() {
        let (before, step, after) = (&moves[..at], moves[at], &moves[at + 1..]);
        slips.extend([[before, after].concat(), [before, &[step, step], after].concat()]);
        slips.extend(after.first().map(|&next| [before, &[next, step], &after[1..]].concat()));
        for other in step.node().iter().flat_map(|node| [node.0.wrapping_sub(1), node.0 + 1]) {
            slips.push([before, &[Move::Skip { node: NodeId(other) }], after].concat());
        }
    }
    slips
}

/// The findings of one alignment, straight from their definition.
fn findings(exercise: &Exercise, moves: &[Move]) -> BTreeSet<Finding> {
    let (model, trace, tree) = (exercise.model(), exercise.trace(), exercise.model().tree());
    let has = |is_sync: bool, label: &str| {
        let readers = moves.iter().filter(|step| step.node().is_some() == is_sync);
        readers.filter_map(|step| step.event()).any(|event| trace[event] == label)
    };
    let skips = moves.iter().filter(|step| step.event().is_none()).filter_map(|step| step.node());
    let skips: Vec<_> = skips.filter(|&block| model.skip_cost(block) > 0).collect();
    let labels = |block| tree.subtree(block).filter_map(|node| tree.label(node));
    let missing = skips.iter().flat_map(|&block| model.missing_with(block));
    let skipped = missing.filter(|&block| labels(block).all(|label| !has(false, label)));
    let logged = trace.iter().filter(|label| has(false, label)).map(|label| {
        let kind = if tree.activity_id(label).is_none() {
            Finding::Unknown
        } else if skips.iter().any(|&block| labels(block).any(|other| other == label)) {
            Finding::OutOfOrder
        } else if has(true, label) {
            Finding::Repeated
        } else {
            Finding::Unexpected
        };
        kind(label.clone())
    });
    skipped.map(Finding::Skipped).chain(logged).collect()
}

fn accepts(checker: &Checker, answer: &Answer) -> bool {
    checker.check(answer).unwrap().is_none()
}

fn holds_against_the_brute_force(checker: &Checker, most_cost: u64, most_moves: usize) {
    let exercise = checker.exercise();
    let (model, trace) = (exercise.model(), exercise.trace());
    let normal = brute_force::optimal(model, trace, most_cost);
    assert!(accepts(checker, &checker.solution().answer));
    match exercise.kind() {
        Kind::Count => {
            for number in 0..normal.len() + 3 {
                let is_accepted = accepts(checker, &Answer::Count(number.to_string()));
                assert_eq!(is_accepted, number == normal.len());
            }
        }
        Kind::Certain => certain_holds(checker, &normal),
        _ => moves_hold(checker, &normal, most_moves),
    }
}

fn certain_holds(checker: &Checker, normal: &Answers) {
    let each = normal.iter().map(|moves| findings(checker.exercise(), moves));
    let certain = each.reduce(|all, next| &all & &next).unwrap();
    let choices = checker.choices();
    let right: BTreeSet<_> = choices.iter().filter(|it| certain.contains(it)).cloned().collect();
    // A certain finding may only be left off the list if it is a part of a block that is on it.
    let tree = checker.exercise().model().tree();
    for finding in certain.difference(&right) {
        let part = finding.node().unwrap();
        assert!(right.iter().filter_map(Finding::node).any(|block| tree.contains(block, part)));
    }
    assert!(accepts(checker, &Answer::Findings(right.clone())));
    for choice in choices {
        assert!(!accepts(checker, &Answer::Findings(&right ^ &BTreeSet::from([choice]))));
    }
}

fn moves_hold(checker: &Checker, normal: &Answers, most_moves: usize) {
    let exercise = checker.exercise();
    let (model, trace) = (exercise.model(), exercise.trace());
    let least = cost(exercise, normal.first().unwrap());
    let classic = classic::alignments(model, trace, least + 1, most_moves);
    let with_skips = brute_force::optimal_in_any_order(model, trace, least);
    let right: Answers = match exercise.kind() {
        Kind::Alignment => {
            classic.iter().filter(|it| cost(exercise, it) == least).cloned().collect()
        }
        Kind::SkipAlignment => with_skips.clone(),
        _ => coinciding(exercise, normal),
    };
    let near = right.iter().take(2).flat_map(|moves| slips(moves));
    let others = [&right, &classic, &with_skips, normal].into_iter().flat_map(some).cloned();
    for moves in near.chain(others).filter(|moves| moves.len() <= most_moves) {
        let mistake = checker.check(&Answer::Moves(moves.clone())).unwrap();
        assert_eq!(mistake.is_none(), right.contains(&moves), "{}", moves_text(&moves));
        // No right answer begins with a move that is called impossible or a detour.
        let blamed = mistake.filter(|it| matches!(it.cause, Cause::Impossible | Cause::Detour));
        if let Some(position) = blamed.and_then(|mistake| mistake.position) {
            assert!(right.iter().all(|answer| !answer.starts_with(&moves[..=position])));
        }
    }
}

/// The normal form that does the same with each event as the given alignment. Only where loops
/// leave several do the rules have to decide.
fn coinciding(exercise: &Exercise, normal: &Answers) -> Answers {
    let (tree, given) = (exercise.model().tree(), exercise.given());
    let is_alike = |moves: &&Vec<Move>| {
        moves.iter().filter(|step| step.event().is_some()).all(|step| given.contains(step))
    };
    let mut alike: Answers = normal.iter().filter(is_alike).cloned().collect();
    if alike.len() > 1 {
        let form = Rewriting::new(tree, exercise.trace(), given.into()).unwrap().normal_form(tree);
        alike.retain(|moves| *moves == form);
    }
    assert_eq!(alike.len(), 1);
    alike
}

fn follows_hints_to_a_right_answer(checker: &Checker, mut moves: Vec<Move>) {
    for _ in 0..200 {
        let answer = Answer::Moves(moves);
        if accepts(checker, &answer) {
            return;
        }
        moves = checker.hints(&answer).unwrap().pop().unwrap().leads_to.unwrap();
    }
    panic!("the hints go round in circles");
}

fn any_kind() -> impl Strategy<Value = Kind> {
    prop::sample::select(Kind::ALL)
}

proptest! {
    #![proptest_config(seeded(90))]

    #[test]
    fn generated_exercises_accept_exactly_the_right_answers(
        kind in any_kind(),
        level in prop::sample::select(Level::ALL),
        seed: u64,
    ) {
        let exercise = practice(kind, level, seed);
        prop_assert_eq!(&exercise, &practice(kind, level, seed));
        holds_against_the_brute_force(&checker(exercise), 5, MOST_MOVES);
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn exercises_on_any_model_accept_exactly_the_right_answers(
        kind in any_kind(),
        (model, trace) in any_problem(8, 3),
    ) {
        let most_cost = model.worst_cost(&trace);
        holds_against_the_brute_force(&checker(Exercise::new(kind, model, &trace)), most_cost, 6);
    }

    #[test]
    fn hints_lead_from_any_answer_to_a_right_one(
        kind in prop::sample::select(&Kind::ALL[..3]),
        (model, trace) in any_problem(10, 4),
        slip: prop::sample::Index,
    ) {
        let checker = checker(Exercise::new(kind, model, &trace));
        follows_hints_to_a_right_answer(&checker, vec![]);
        let wrong = slips(&checker.solution().alignments[0]);
        follows_hints_to_a_right_answer(&checker, slip.get(&wrong).clone());
    }
}

#[test]
fn seeds_give_different_exercises_that_grow_with_the_level() {
    for &kind in Kind::ALL {
        let sizes = Level::ALL.iter().map(|&level| {
            let exercises: Vec<_> = (0..8).map(|seed| practice(kind, level, seed)).collect();
            let stored = exercises.iter().map(|exercise| serde_json::to_string(exercise).unwrap());
            assert!(stored.collect::<BTreeSet<_>>().len() >= 7, "{kind:?} {level:?}");
            exercises[0].model().tree().activities().len()
        });
        assert_eq!(sizes.collect::<Vec<_>>(), [4, 6, 7]);
    }
}
