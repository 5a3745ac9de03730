//! Findings and diagnoses in plain words.

use skipalign_core::{
    Aligner, Budget, Cases, Model,
    analysis::{Request, analyse},
};
use skipalign_formats::{
    report::{Explanation, explain, how_sure},
    text::parse_tree,
};

fn explained(tree: &str, trace: &str, limit: usize) -> Explanation {
    let model = Model::with_unit_costs(parse_tree(tree).unwrap());
    let trace: Vec<&str> = trace.split_whitespace().collect();
    let request = Request::new(Budget::DEFAULT).with_findings().with_diagnoses(limit);
    explain(&model, &trace, &analyse(&mut Aligner::new(model.clone()), &trace, &request).unwrap())
}

fn said(tree: &str, trace: &str) -> String {
    let Explanation { shared, either, .. } = explained(tree, trace, 10);
    shared.into_iter().chain(either).collect::<Vec<_>>().join(" ")
}

#[test]
fn one_diagnosis_is_a_sentence_a_finding() {
    assert_eq!(said("->( a, b )", "a b"), "The trace fits the model.");
    assert_eq!(said("a", "a a z a a"), "a occurred 3 times too often. z is not in the model.");
    assert_eq!(said("->( a, +( b, c ) )", "a"), "The parallel block of b and c was skipped.");
    assert_eq!(
        said("->( a, ->( b, c, d, e ) )", "z a"),
        "z is not in the model. The sequence from b to e was skipped."
    );
    assert_eq!(said("->( a, b, a )", "a b"), "a (2nd in the model) was skipped.");
    assert_eq!(
        said("X( a, ->( b, c ) )", "b a c"),
        "a occurred where the model does not allow it."
    );
}

#[test]
fn several_diagnoses_say_first_what_they_share() {
    assert_eq!(
        said("->( a, b, c )", "b a"),
        "c was skipped. Either a or b came at the wrong time."
    );
    assert_eq!(
        said("*( ->( a, b ), tau )", "a b b"),
        "Either b occurred once too often, or a was skipped."
    );
    let alternatives = explained("->( a, b )", "b a", 10).alternatives;
    assert_eq!(alternatives, ["a came at the wrong time", "b came at the wrong time"]);
}

#[test]
fn diagnoses_that_are_not_all_listed_claim_no_number() {
    let explanation = explained("->( a, b, c )", "b a c c c", 1);
    assert_eq!(explanation.shared, ["c occurred too often."]);
    assert_eq!(explanation.either.unwrap(), "There are 2 equally good ways to explain the rest.");
    assert_eq!(explanation.possible, ["a came at the wrong time.", "b came at the wrong time."]);
}

#[test]
fn no_two_alternatives_read_the_same() {
    let mut several = 0;
    for line in include_str!("../../../../tests/cases/small.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let trace: Vec<String> = serde_json::from_value(case["trace"].clone()).unwrap();
        let mut told = explained(case["tree"].as_str().unwrap(), &trace.join(" "), 99).alternatives;
        several += usize::from(told.len() > 1);
        told.sort();
        assert!(told.is_sorted_by(|a, b| a < b), "{}: {told:?}", case["name"]);
    }
    assert!(several > 50);
}

#[test]
fn certain_and_possible_cases_are_told_apart() {
    let sure = |certain, possible| how_sure(Cases { certain, possible });
    assert_eq!(sure(1250, 1270), "certainly in 1,250 cases, possibly in 20 more");
    assert_eq!(sure(0, 1), "possibly in 1 case, certainly in none");
}
