//! A trace's diagnoses in a few plain sentences: first what all share, and then the alternatives.

use std::{cmp::Reverse, collections::BTreeMap};

use serde::{Deserialize, Serialize};
use skipalign_core::{
    BigUint, Diagnosis, Finding, Model, Tree,
    analysis::{VariantAnalysis, telling_findings},
};

use super::{
    finding_predicate, finding_text,
    findings::{capitalised, distinct_phrase, is_phrase, subject},
    grouped,
};

/// More alternatives than these, or longer ones, read better as a list than as one sentence.
const MOST_IN_A_SENTENCE: usize = 4;
const LONGEST_SENTENCE: usize = 200;
/// So many activities of which the same is said share a sentence.
const FEWEST_IN_A_LIST: usize = 3;
const TOO_MANY: &str = "There are very many equally good ways to explain this trace: \
    its diagnoses are too many to list.";

/// What happened in a trace. Labels stand as they are, so whoever prints them must escape them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    /// What holds in every optimal skip alignment, in sentences, the most moves first.
    pub shared: Vec<String>,
    /// If there are several diagnoses, a sentence on that: `Either a or b came at the wrong time.`
    pub either: Option<String>,
    /// If there are several, what sets each listed diagnosis apart, without a full stop.
    pub alternatives: Vec<String>,
    /// If they are not all listed, the findings that hold in some alignments only, a sentence each.
    pub possible: Vec<String>,
}

/// A diagnosis's findings, each with its number of moves.
type Claims = BTreeMap<Finding, u32>;

/// Explains a result that has its findings, and its diagnoses unless they were too many.
pub fn explain(model: &Model, trace: &[impl AsRef<str>], result: &VariantAnalysis) -> Explanation {
    let tree = model.tree();
    let Some(findings) = result.findings.as_ref().filter(|_| result.count > BigUint::ZERO) else {
        return Explanation::default();
    };
    let listed = result.diagnoses.as_ref().map_or(&[][..], |diagnoses| &diagnoses.listed);
    let count = result.diagnoses.as_ref().map(|diagnoses| diagnoses.count);
    match listed {
        _ if result.cost == 0 => return only(fits()),
        [(diagnosis, _)] if count == Some(1) => {
            return only(diagnosis_sentences(model, trace, diagnosis));
        }
        _ => {}
    }
    let diagnoses: Vec<&Diagnosis> = listed.iter().map(|(diagnosis, _)| diagnosis).collect();
    let claims = |diagnosis: &&Diagnosis| diagnosis.findings(model, trace).into_iter().collect();
    let claims: Vec<Claims> = diagnoses.iter().map(claims).collect();
    let is_all_listed = count == Some(listed.len());
    // The fewest and the most moves of each certain finding, among the listed diagnoses.
    let range = |finding| {
        let times = claims.iter().filter_map(|claims| claims.get(finding).copied());
        (times.clone().min().unwrap_or(1), times.max().unwrap_or(1))
    };
    let certain = findings.iter().filter(|(_, count)| *count == result.count);
    let certain: BTreeMap<_, _> = certain.map(|(f, _)| (f.clone(), range(f))).collect();

    let own = |claims: &Claims| {
        let is_own = |finding| certain.get(finding).is_none_or(|(fewest, most)| fewest != most);
        let own = claims.iter().filter(|(finding, _)| is_own(finding));
        let own = own.map(|(finding, &times)| (finding.clone(), (times, times)));
        // Where the kind of finding is certain, and its words have no number, there is no news.
        told(tree, own.filter(|(f, _)| has_number(f) || !certain.contains_key(f)).collect())
    };
    let own: Vec<_> = claims.iter().map(own).collect();
    let plain: Vec<String> = own.iter().map(|own| clauses(tree, own)).collect();
    let clauses = told_apart(tree, &diagnoses, &plain);
    let starts_with_label = |own: &[Told]| own.first().is_some_and(|(f, _)| !is_phrase(tree, f));
    let alternative = |(clause, own): (&String, &Vec<Told>)| {
        if starts_with_label(own) { clause.clone() } else { capitalised(clause) }
    };

    let unnumbered = |(finding, range)| (finding, if is_all_listed { range } else { UNKNOWN });
    let shared = told(tree, certain.clone().into_iter().map(unnumbered).collect());
    let possible = telling_findings(tree, findings.clone()).into_iter();
    let possible = possible.filter(|(_, count)| !is_all_listed && *count != result.count);
    Explanation {
        shared: sentences(tree, &shared),
        either: match count {
            None => Some(TOO_MANY.into()),
            Some(0 | 1) => None,
            Some(count) => either(tree, &own, &clauses).filter(|_| is_all_listed).or_else(|| {
                let rest = if shared.is_empty() { "this trace" } else { "the rest" };
                Some(format!("There are {} equally good ways to explain {rest}.", grouped(count)))
            }),
        },
        alternatives: clauses.iter().zip(&own).map(alternative).collect(),
        possible: possible.map(|(finding, _)| finding_text(tree, &finding) + ".").collect(),
    }
}

/// All that one diagnosis claims, in sentences, the most moves first.
pub fn diagnosis_sentences(
    model: &Model,
    trace: &[impl AsRef<str>],
    diagnosis: &Diagnosis,
) -> Vec<String> {
    let findings = diagnosis.findings(model, trace).into_iter();
    let told = told(model.tree(), findings.map(|(f, times)| (f, (times, times))).collect());
    if told.is_empty() { fits() } else { sentences(model.tree(), &told) }
}

fn fits() -> Vec<String> {
    vec!["The trace fits the model.".into()]
}

fn only(shared: Vec<String>) -> Explanation {
    Explanation { shared, ..Explanation::default() }
}

/// A finding with the fewest and the most moves that it may have.
type Told = (Finding, (u32, u32));
const UNKNOWN: (u32, u32) = (0, 0);

/// Drops the blocks that go without saying. The most moves come first, and then what did happen.
fn told(tree: &Tree, findings: Vec<Told>) -> Vec<Told> {
    let mut told = telling_findings(tree, findings);
    told.sort_by_key(|(finding, (fewest, _))| (Reverse(*fewest), finding.node().is_some()));
    told
}

fn has_number(finding: &Finding) -> bool {
    !matches!(finding, Finding::Unknown(_) | Finding::OutOfOrder(_))
}

fn times((fewest, most): (u32, u32)) -> String {
    match (fewest, most) {
        (1, 1) => "once".into(),
        (2, 2) => "twice".into(),
        _ if fewest == most => format!("{} times", grouped(most)),
        _ => {
            let link = if fewest + 1 == most { "or" } else { "to" };
            format!("{} {link} {} times", grouped(fewest), grouped(most))
        }
    }
}

fn predicate((finding, range): &Told) -> String {
    match finding {
        Finding::Repeated(_) if *range != UNKNOWN => {
            format!("occurred {} too often", times(*range))
        }
        Finding::Skipped(_) if range.1 > 1 => format!("was skipped {}", times(*range)),
        Finding::Unexpected(_) if range.1 > 1 => {
            format!("occurred {} where the model does not allow it", times(*range))
        }
        _ => finding_predicate(finding).into(),
    }
}

fn clause(tree: &Tree, told: &Told) -> String {
    format!("{} {}", subject(tree, &told.0), predicate(told))
}

fn sentence(tree: &Tree, told: &Told) -> String {
    let clause = clause(tree, told) + ".";
    if is_phrase(tree, &told.0) { capitalised(&clause) } else { clause }
}

/// What is said of several activities at once, if this finding can be one of them.
fn plural_predicate(tree: &Tree, (finding, range): &Told) -> Option<&'static str> {
    match finding {
        Finding::Skipped(_) if range.1 <= 1 && !is_phrase(tree, finding) => Some("were skipped"),
        Finding::Unknown(_) => Some("are not in the model"),
        Finding::OutOfOrder(_) => Some("came at the wrong time"),
        _ => None,
    }
}

/// A list of activities stands in the place of its first one.
fn sentences(tree: &Tree, told: &[Told]) -> Vec<String> {
    let mut lists: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for one in told {
        if let Some(said) = plural_predicate(tree, one) {
            lists.entry(said).or_default().push(subject(tree, &one.0));
        }
    }
    lists.retain(|_, subjects| {
        subjects.len() >= FEWEST_IN_A_LIST && subjects.concat().chars().count() <= LONGEST_SENTENCE
    });
    let say = |one: &Told| {
        let list = plural_predicate(tree, one).and_then(|said| Some((said, lists.get_mut(said)?)));
        let Some((said, subjects)) = list else { return Some(sentence(tree, one)) };
        let subjects = std::mem::take(subjects);
        (!subjects.is_empty()).then(|| format!("{} {said}.", joined(&subjects, " and ")))
    };
    told.iter().filter_map(say).collect()
}

fn clauses(tree: &Tree, told: &[Told]) -> String {
    joined(&told.iter().map(|told| clause(tree, told)).collect::<Vec<_>>(), " and ")
}

fn joined(parts: &[String], last_link: &str) -> String {
    match parts {
        [] => String::new(),
        [only] => only.clone(),
        [first @ .., last] => format!("{}{last_link}{last}", first.join(", ")),
    }
}

/// Diagnoses can have the same findings. Those are told apart by the moves in which they differ.
fn told_apart(tree: &Tree, diagnoses: &[&Diagnosis], clauses: &[String]) -> Vec<String> {
    let mut by_clause: BTreeMap<&String, Vec<&Diagnosis>> = BTreeMap::new();
    for (clause, diagnosis) in clauses.iter().zip(diagnoses) {
        by_clause.entry(clause).or_default().push(diagnosis);
    }
    let tell = |(clause, diagnosis): (&String, &&Diagnosis)| {
        let alike = &by_clause[clause];
        let logged = (diagnosis.logged.iter())
            .filter(|&(label, n)| alike.iter().any(|other| other.logged.get(label) != Some(n)))
            .map(|(label, &n)| format!("{label} out of place {}", times((n, n))));
        let skipped = (diagnosis.skipped.iter())
            .filter(|&(node, n)| alike.iter().any(|other| other.skipped.get(node) != Some(n)))
            .map(|(&node, &n)| {
                format!("{} left out {}", distinct_phrase(tree, node), times((n, n)))
            });
        let moves = joined(&logged.chain(skipped).collect::<Vec<_>>(), " and ");
        match (clause.is_empty(), moves.is_empty()) {
            (true, true) => "nothing else deviates".into(),
            (true, false) => format!("with {moves}"),
            (false, true) => clause.clone(),
            (false, false) => format!("{clause}, with {moves}"),
        }
    };
    clauses.iter().zip(diagnoses).map(tell).collect()
}

/// All alternatives in one sentence, if they fit one.
fn either(tree: &Tree, own: &[Vec<Told>], clauses: &[String]) -> Option<String> {
    let is_plain = |(own, text): (&Vec<Told>, &String)| *text == self::clauses(tree, own);
    if own.len() > MOST_IN_A_SENTENCE || !own.iter().zip(clauses).all(is_plain) {
        return None;
    }
    let said = predicate(own.first()?.first()?);
    let sentence = if own.iter().all(|own| matches!(&own[..], [only] if predicate(only) == said)) {
        let subjects: Vec<String> = own.iter().map(|own| subject(tree, &own[0].0)).collect();
        format!("Either {} {said}.", joined(&subjects, " or "))
    } else {
        let has_lists = own.iter().any(|own| own.len() > 2);
        format!("Either {}.", clauses.join(if has_lists { "; or " } else { ", or " }))
    };
    (sentence.chars().count() <= LONGEST_SENTENCE).then_some(sentence)
}
