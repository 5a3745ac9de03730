//! The elements of a net or diagram, and what a message calls them.

use std::collections::VecDeque;

use hashbrown::HashSet;
use skipalign_reduction::Element;

use super::in_prose;
use crate::text::cited;

/// The search for a labelled neighbour gives up after so many elements.
const MOST_NEIGHBOURS: usize = 200;

struct Entry {
    id: String,
    /// Such as "gateway" or "place".
    noun: &'static str,
    name: String,
    is_activity: bool,
    before: Vec<Element>,
    after: Vec<Element>,
}

#[derive(Default)]
pub(super) struct Elements(Vec<Entry>);

impl Elements {
    /// Adds an element that leaves no event. Its name may be empty.
    pub fn add(&mut self, id: &str, noun: &'static str, name: &str) -> Element {
        let (id, name) = (id.into(), name.into());
        self.0.push(Entry { id, noun, name, is_activity: false, before: vec![], after: vec![] });
        Element(self.0.len() - 1)
    }

    /// Adds a task or transition. With the empty label it is silent.
    pub fn add_activity(&mut self, id: &str, noun: &'static str, label: &str) -> Element {
        let element = self.add(id, noun, label);
        self.0[element.0].is_activity = !label.is_empty();
        element
    }

    pub fn link(&mut self, from: Element, to: Element) {
        self.0[from.0].after.push(to);
        self.0[to.0].before.push(from);
    }

    pub fn id(&self, element: Element) -> &str {
        &self.0[element.0].id
    }

    /// Its name, which may be empty.
    pub fn name(&self, element: Element) -> &str {
        &self.0[element.0].name
    }

    /// “a”, or the gateway “paid?” before “b”, or the join after “a”.
    pub fn describe(&self, element: Element) -> String {
        let Entry { noun, name, is_activity, before, after, .. } = &self.0[element.0];
        if *is_activity {
            return cited(name);
        }
        let noun = match *noun {
            "gateway" if name.is_empty() && before.len() > 1 => "join",
            "gateway" if name.is_empty() && after.len() > 1 => "split",
            noun => noun,
        };
        let next =
            self.nearest(element, |entry| &entry.after).map(|label| format!(" before {label}"));
        let last =
            || self.nearest(element, |entry| &entry.before).map(|label| format!(" after {label}"));
        match (name.is_empty(), next.or_else(last)) {
            (true, None) => format!("an unnamed {noun}"),
            (true, Some(place)) => format!("the {noun}{place}"),
            (false, place) => format!("the {noun} {}{}", cited(name), place.unwrap_or_default()),
        }
    }

    /// The first few in words. Where some are activities, the others are left out.
    pub fn describe_all(&self, elements: &[Element]) -> String {
        let has_activity = elements.iter().any(|element| self.0[element.0].is_activity);
        let mut seen = HashSet::new();
        let shown =
            elements.iter().filter(|element| self.0[element.0].is_activity || !has_activity);
        let mut phrases: Vec<String> = shown.map(|&element| self.describe(element)).collect();
        phrases.retain(|phrase| seen.insert(phrase.clone()));
        in_prose(&phrases)
    }

    fn nearest(&self, from: Element, next: fn(&Entry) -> &Vec<Element>) -> Option<String> {
        let mut open = VecDeque::from([from]);
        let mut seen = HashSet::new();
        while let Some(element) = open.pop_front() {
            let entry = &self.0[element.0];
            if entry.is_activity {
                return Some(cited(&entry.name));
            }
            let room = MOST_NEIGHBOURS.saturating_sub(seen.len());
            open.extend(next(entry).iter().take(room).filter(|&&neighbour| seen.insert(neighbour)));
        }
        None
    }
}
