//! Which variants are listed, and in which order.

use std::cmp::Ordering;

use skipalign_core::{EventLog, Frequency, NodeId, Variant};

use crate::work::{results::Tally, state::Filter};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Key {
    #[default]
    Cases,
    Length,
    Cost,
    Count,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sort {
    pub key: Key,
    pub rising: bool,
}

impl Sort {
    /// A new key begins with the largest. The same key turns the order round.
    pub fn after_click(self, key: Key) -> Self {
        Self { key, rising: self.key == key && !self.rising }
    }
}

/// The variants that a search finds.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Matches {
    pub variants: Vec<usize>,
    /// The variant that has a case of exactly the id that was typed.
    pub exact: Option<usize>,
}

/// Finds the variants in which each comma-separated term is part of an activity or of a case id.
pub fn search(log: &EventLog, query: &str) -> Matches {
    let mut variants: Vec<usize> = (0..log.variants.len()).collect();
    for term in query.split(',').map(str::trim).filter(|term| !term.is_empty()) {
        let term = term.to_lowercase();
        let holds_term = |text: &String| text.to_lowercase().contains(&term);
        let activities: Vec<bool> = log.activities.iter().map(holds_term).collect();
        variants.retain(|&variant| {
            let Variant { events, case_ids, .. } = &log.variants[variant];
            events.iter().any(|&event| activities[event as usize])
                || case_ids.iter().any(holds_term)
        });
    }
    let id = query.trim();
    let has_id = |&variant: &usize| log.variants[variant].case_ids.iter().any(|case| case == id);
    let exact = if id.is_empty() { None } else { variants.iter().copied().find(has_id) };
    Matches { variants, exact }
}

/// How often the optimal alignments of a variant have a deviation, if they have it at all.
pub fn frequency(tally: &Tally, variant: usize, filter: &Filter) -> Option<Frequency> {
    let outcome = tally.slots[variant].outcome()?;
    let certainty = outcome.certainty.as_ref()?;
    let find = |blocks: &[(NodeId, Frequency)], wanted| {
        blocks.iter().find(|(node, _)| *node == wanted).map(|&(_, frequency)| frequency)
    };
    match *filter {
        Filter::Finding(ref wanted) => {
            let (_, count) =
                outcome.findings.as_ref()?.iter().find(|(finding, _)| finding == wanted)?;
            Frequency::among(count, &outcome.count)
        }
        Filter::Missing(node) => find(&certainty.missing, node),
        Filter::SilentlySkipped(node) => find(&certainty.silent, node),
        Filter::Logged(activity) => {
            tally.log.variants[variant].events.iter().find(|&&event| event as usize == activity)?;
            certainty.log_moves_on(&tally.model, &tally.log.activities[activity])
        }
    }
}

/// The found variants that pass the filter, in order. Those in which it is certain come first, and
/// those with no result yet last.
pub fn listed(tally: &Tally, found: &Matches, filter: Option<&Filter>, sort: Sort) -> Vec<usize> {
    let sureness = |variant| {
        filter.map_or(Some(Frequency::Always), |filter| frequency(tally, variant, filter))
    };
    let mut variants: Vec<_> =
        found.variants.iter().filter_map(|&variant| Some((variant, sureness(variant)?))).collect();
    let directed = |order: Ordering| if sort.rising { order } else { order.reverse() };
    variants.sort_by(|&(a, a_is_sure), &(b, b_is_sure)| {
        let (first, second) = (&tally.log.variants[a], &tally.log.variants[b]);
        let order = match (sort.key, tally.slots[a].outcome(), tally.slots[b].outcome()) {
            (Key::Cases, ..) => directed(first.cases.cmp(&second.cases)),
            (Key::Length, ..) => directed(first.events.len().cmp(&second.events.len())),
            (Key::Cost, Some(a), Some(b)) => directed(a.cost.cmp(&b.cost)),
            (Key::Count, Some(a), Some(b)) => directed(a.count.cmp(&b.count)),
            (_, a, b) => a.is_none().cmp(&b.is_none()),
        };
        (found.exact != Some(a))
            .cmp(&(found.exact != Some(b)))
            .then(b_is_sure.cmp(&a_is_sure))
            .then(order)
    });
    variants.into_iter().map(|(variant, _)| variant).collect()
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use skipalign_core::{Aligner, Budget, LogBuilder, Model};
    use skipalign_formats::text::parse_tree;

    use super::*;
    use crate::work::results::analyse_variant;

    /// ⟨pay, ship⟩, ⟨ship, pay⟩ and ⟨pay⟩ with results, and ⟨Call⟩ without.
    fn tally() -> Tally {
        let mut log = LogBuilder::default();
        let [pay, ship, call] = ["pay", "ship", "Call"].map(|label| log.activity(label));
        for (events, id) in
            [(&[pay, ship][..], "17"), (&[ship, pay], "171"), (&[pay], "1"), (&[call], "2")]
        {
            log.add_case(events, id.into());
        }
        let model = Model::with_unit_costs(parse_tree("->( 'pay', 'ship' )").unwrap());
        let mut aligner = Aligner::new(model.clone());
        let mut tally = Tally::new(Rc::new(model), Rc::new(log.finish()));
        for variant in 0..3 {
            let trace = tally.log.trace(&tally.log.variants[variant]);
            tally.record(variant, analyse_variant(&mut aligner, &trace, Budget::DEFAULT));
        }
        tally
    }

    #[expect(clippy::needless_pass_by_value, reason = "shorter calls")]
    fn list(query: &str, filter: Option<Filter>, key: Key, rising: bool) -> Vec<usize> {
        let tally = tally();
        listed(&tally, &search(&tally.log, query), filter.as_ref(), Sort { key, rising })
    }

    #[test]
    fn variants_without_a_result_come_last_in_either_direction() {
        assert_eq!(list("", None, Key::Cost, false), [1, 2, 0, 3]);
        assert_eq!(list("", None, Key::Cost, true), [0, 2, 1, 3]);
        assert_eq!(list("", None, Key::Length, true), [2, 3, 0, 1]);
    }

    #[test]
    fn searches_activities_and_puts_the_exact_case_first() {
        assert_eq!(list("cal", None, Key::Cases, false), [3]);
        assert_eq!(list("PAY, ship", None, Key::Cases, false), [0, 1]);
        assert_eq!(list("1", None, Key::Cases, false), [2, 0, 1]);
    }

    #[test]
    fn a_filter_keeps_what_is_possible_and_puts_the_certain_first() {
        assert_eq!(list("", Some(Filter::Missing(NodeId(2))), Key::Cases, false), [2, 1]);
        assert_eq!(list("", Some(Filter::Logged(0)), Key::Cases, false), [1]);
        assert_eq!(list("", Some(Filter::Logged(2)), Key::Cases, false), [0; 0]);
    }
}
