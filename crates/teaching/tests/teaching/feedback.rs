use skipalign_core::{Budget, Finding, NodeId};
use skipalign_teaching::{Answer, Cause, Checker, Exercise, Kind};

use crate::{checker, exercise, moves};

/// The nodes are → 0, order 1, × 2, card 3, cash 4, ∧ 5, pack 6 and bill 7.
const SHOP: &str = "->( 'order', X( 'card', 'cash' ), +( 'pack', 'bill' ) )";

#[track_caller]
fn told(checker: &Checker, answer: &Answer, cause: Cause, words: &str) {
    let mistake = checker.check(answer).unwrap().unwrap();
    assert!(mistake.cause == cause && mistake.text.contains(words), "{mistake:?}");
}

fn written(text: &str) -> Answer {
    Answer::Moves(moves(text))
}

#[test]
fn an_alignment_is_told_its_first_mistake() {
    let checker = checker(exercise(Kind::Alignment, SHOP, "order, pack"));
    told(&checker, &written("sync:1 sync:6"), Cause::Impossible, "move 2. pack must wait until");
    told(&checker, &written("sync:1 skip:2"), Cause::Impossible, "not a whole block");
    told(&checker, &written("sync:1 skip:3 sync:6"), Cause::Unfinished, "still needs bill");
    // The second move is impossible, but the first was wrong already.
    told(&checker, &written("log sync:6"), Cause::Detour, "move 1. With the log move on order");
    told(&checker, &Answer::Count("2".into()), Cause::Unreadable, "another kind");
    assert_eq!(checker.check(&written("sync:1 skip:4 skip:7 sync:6")), Ok(None));
}

#[test]
fn a_skip_alignment_needs_the_highest_blocks_but_no_normal_form() {
    let checker = checker(exercise(Kind::SkipAlignment, SHOP, "order, pack"));
    told(&checker, &written("sync:1 skip:3"), Cause::RuleApplies, "s(X(card,cash))");
    told(&checker, &written("sync:1 skip:2 skip:5 log"), Cause::Detour, "move 3");
    assert_eq!(checker.check(&written("sync:1 skip:2 skip:7 sync:6")), Ok(None));
}

#[test]
fn a_normal_form_must_be_that_of_the_given_alignment() {
    let given = moves("sync:1 skip:3 skip:7 log skip:6");
    let exercise = exercise(Kind::NormalForm, SHOP, "order, pack").with_given(given).unwrap();
    let checker = checker(exercise);
    told(&checker, &written("sync:1 skip:2 skip:5 log"), Cause::RuleApplies, "R1");
    told(&checker, &written("sync:1 skip:2 sync:6 skip:7"), Cause::OtherAlignment, "move 3");
    assert_eq!(checker.check(&written("sync:1 log skip:2 skip:5")), Ok(None));
}

#[test]
fn a_count_is_told_why_it_is_off() {
    let checker = checker(exercise(Kind::Count, SHOP, "card, order"));
    let typed = |text: &str| Answer::Count(text.into());
    told(&checker, &typed("1"), Cause::TooFew, "Event 1, card, is matched in some");
    told(&checker, &typed("infinitely many"), Cause::TooMany, "never infinitely many");
    told(&checker, &typed("1,000"), Cause::TooMany, "Only those of the least cost");
    told(&checker, &typed("10"), Cause::TooMany, "with model moves");
    for text in ["", "two", "+2", "-2", "0.2", "0_2"] {
        told(&checker, &typed(text), Cause::Unreadable, "whole number");
    }
    assert_eq!(checker.check(&typed(" 2 ")), Ok(None));
}

#[test]
fn a_deviation_that_is_only_possible_is_told_the_other_story() {
    let checker = checker(exercise(Kind::Certain, SHOP, "card, order"));
    let ticked = |findings: &[Finding]| Answer::Findings(findings.iter().cloned().collect());
    let (parallel, late) = (Finding::Skipped(NodeId(5)), Finding::OutOfOrder("order".into()));
    told(&checker, &ticked(&[]), Cause::Overlooked, "pack and bill");
    told(&checker, &ticked(&[parallel.clone(), late]), Cause::NotCertain, "instead: “card");
    told(&checker, &ticked(&[Finding::Skipped(NodeId(99))]), Cause::Unreadable, "no such block");
    assert_eq!(checker.check(&ticked(&[parallel])), Ok(None));
}

#[test]
fn wide_models_are_checked_although_their_classic_alignments_cannot_be_listed() {
    let leaves: Vec<_> = (0..40).map(|index| format!("'a{index}'")).collect();
    let checker = checker(exercise(Kind::Alignment, &format!("+( {} )", leaves.join(", ")), "a5"));
    told(&checker, &written("skip:1 skip:6 skip:2"), Cause::Detour, "move 2");
    assert_eq!(checker.check(&checker.solution().answer), Ok(None));
    assert!(Checker::new(checker.exercise().clone(), Budget { steps: 1 }).is_err());
}

#[test]
fn a_stored_exercise_reads_back_and_is_checked() {
    let exercise = exercise(Kind::NormalForm, SHOP, "order").with_text("<b>Why?</b>");
    let exercise = checker(exercise).exercise().clone();
    let json = serde_json::to_string(&exercise).unwrap();
    assert_eq!(serde_json::from_str::<Exercise>(&json).unwrap(), exercise);
    for damaged in [json.replace("\"node\":1", "\"node\":99"), json.replace("X(", "X((")] {
        assert!(serde_json::from_str::<Exercise>(&damaged).is_err(), "{damaged}");
    }
}
