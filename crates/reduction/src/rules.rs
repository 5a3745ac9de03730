//! The rules that copy nothing. Each keeps the net's language, and returns `Some` if it applied.

use std::collections::{BTreeMap, BTreeSet};

use skipalign_core::Operator;

use crate::net::{Place, Transition, TransitionId, only};
use crate::{Firing, Net, Part, Parts, PlaceId};

type Rule = fn(&mut Net, &mut Parts, usize) -> Option<()>;

/// A stretch of the net that a token enters at one place and leaves at another, with no way in or
/// out between them.
#[derive(Clone, Copy)]
struct Branch {
    entry: PlaceId,
    /// None if the branch is a bare place.
    transition: Option<TransitionId>,
    part: Part,
    /// None if the branch uses up its token.
    exit: Option<PlaceId>,
}

impl Net {
    /// Runs one round of rules, and says whether any applied.
    pub(crate) fn apply_rules(&mut self, parts: &mut Parts) -> bool {
        let mut changed = self.merge_choices(parts) | self.merge_parallel_branches(parts);
        for rule in [Self::sequence, Self::silent_exit, Self::silent_entry, Self::do_and_redo] {
            changed |= self.at_every_place(rule, parts);
        }
        changed |= self.at_every_place(Self::inclusive_block, parts);
        // Last, because it adds a silent do where another rule might have found a real one.
        changed || self.at_every_place(Self::self_loop, parts)
    }

    fn at_every_place(&mut self, rule: Rule, parts: &mut Parts) -> bool {
        let mut changed = false;
        // Stepping over a removed place is cheap, but not free.
        self.visits += self.places.len() / 16;
        for place in self.terminals..self.places.len() {
            if !self.is_overworked() && !self.places[place].producers.is_empty() {
                self.visits += 1;
                changed |= rule(self, parts, place).is_some();
            }
        }
        changed
    }

    fn plain(&self, id: TransitionId) -> Option<(Part, &Transition)> {
        let transition = self.transitions[id].as_ref()?;
        let Firing::Plain(part) = transition.firing else { return None };
        Some((part, transition))
    }

    fn all_plain(&self, ids: &BTreeSet<TransitionId>) -> bool {
        ids.iter().all(|&id| self.plain(id).is_some())
    }

    fn set_part(&mut self, id: TransitionId, part: Part) {
        if let Some(transition) = &mut self.transitions[id] {
            transition.firing = Firing::Plain(part);
        }
    }

    /// Transitions with the same inputs and outputs are a choice.
    fn merge_choices(&mut self, parts: &mut Parts) -> bool {
        let mut alike = BTreeMap::<_, Vec<_>>::new();
        let mut arcs = 0;
        for (id, transition) in self.alive() {
            if let Firing::Plain(part) = transition.firing {
                arcs += transition.inputs.len() + transition.outputs.len();
                alike
                    .entry((&transition.inputs, &transition.outputs))
                    .or_default()
                    .push((id, part));
            }
        }
        let groups: Vec<_> = alike.into_values().filter(|group| group.len() > 1).collect();
        self.visits += arcs;
        for group in &groups {
            let (kept, mut choice) = group[0];
            for &(id, part) in &group[1..] {
                choice = parts.join(Operator::Choice, choice, part);
                self.remove(id);
            }
            self.set_part(kept, choice);
        }
        !groups.is_empty()
    }

    /// The branch of one transition that starts at a place.
    fn branch(&self, entry: PlaceId) -> Option<Branch> {
        let id = only(&self.places[entry].consumers)?;
        let (part, transition) = self.plain(id)?;
        only(&transition.inputs)?;
        let exit = only(&transition.outputs).filter(|&exit| self.places[exit].producers.len() == 1);
        (exit.is_some() || transition.outputs.is_empty()).then_some(Branch {
            entry,
            transition: Some(id),
            part,
            exit,
        })
    }

    /// Branches that the same transitions start, and the same transitions end, run in parallel.
    fn merge_parallel_branches(&mut self, parts: &mut Parts) -> bool {
        let mut alike = BTreeMap::<_, Vec<Branch>>::new();
        for (entry, place) in self.places.iter().enumerate().skip(self.terminals) {
            if place.producers.is_empty() || !self.all_plain(&place.producers) {
                continue;
            }
            let bare = Branch { entry, transition: None, part: Part::SILENT, exit: Some(entry) };
            let branch = self.branch(entry).unwrap_or(bare);
            let enders = branch.exit.map(|exit| &self.places[exit].consumers);
            if enders.is_none_or(|enders| self.all_plain(enders)) {
                alike.entry((&place.producers, enders)).or_default().push(branch);
            }
        }
        let mut groups: Vec<_> = alike.into_values().filter(|group| group.len() > 1).collect();
        for group in &mut groups {
            group.sort_by_key(|branch| branch.transition.is_none());
            let mut parallel = group[0].part;
            for branch in &group[1..] {
                parallel = parts.join(Operator::Parallel, parallel, branch.part);
                branch.transition.and_then(|id| self.remove(id));
                for place in [branch.entry].into_iter().chain(branch.exit) {
                    self.replace_place(place, &BTreeSet::new(), &BTreeSet::new());
                }
            }
            if let Some(kept) = group[0].transition {
                self.set_part(kept, parallel);
            }
        }
        !groups.is_empty()
    }

    /// A place that is all that one transition gives and all that another takes joins them.
    fn sequence(&mut self, parts: &mut Parts, place: PlaceId) -> Option<()> {
        let before = only(&self.places[place].producers)?;
        let after = only(&self.places[place].consumers).filter(|&after| after != before)?;
        let ((first, giver), (second, taker)) = (self.plain(before)?, self.plain(after)?);
        only(&giver.outputs).and(only(&taker.inputs))?;
        let outputs = self.remove(after)?.outputs;
        self.replace_place(place, &outputs, &BTreeSet::new());
        self.set_part(before, parts.join(Operator::Sequence, first, second));
        Some(())
    }

    /// A silent transition that is the only way out of a place only routes.
    fn silent_exit(&mut self, _: &mut Parts, place: PlaceId) -> Option<()> {
        let Place { producers, consumers, .. } = &self.places[place];
        let id = only(consumers)?;
        let (Part::SILENT, silent) = self.plain(id)? else { return None };
        only(&silent.inputs)?;
        self.can_bypass(place, producers, &silent.outputs, |t| &t.outputs).then_some(())?;
        let outputs = self.remove(id)?.outputs;
        self.replace_place(place, &outputs, &BTreeSet::new());
        Some(())
    }

    /// A silent transition that is the only way into a place only routes.
    fn silent_entry(&mut self, _: &mut Parts, place: PlaceId) -> Option<()> {
        let Place { producers, consumers, .. } = &self.places[place];
        let id = only(producers)?;
        let (Part::SILENT, silent) = self.plain(id)? else { return None };
        only(&silent.outputs)?;
        self.can_bypass(place, consumers, &silent.inputs, |t| &t.inputs).then_some(())?;
        let consumers = consumers.clone();
        let Transition { inputs, element, .. } = self.remove(id)?;
        // They take over the joining, so a refusal should name the join.
        for id in consumers.into_iter().filter(|_| inputs.len() > 1) {
            self.transitions[id].iter_mut().for_each(|consumer| consumer.element = element);
        }
        self.replace_place(place, &BTreeSet::new(), &inputs);
        Some(())
    }

    /// Whether `users` can use the places `beyond` in place of `place`, with no double arc and
    /// without multiplying arcs.
    fn can_bypass(
        &self,
        place: PlaceId,
        users: &BTreeSet<TransitionId>,
        beyond: &BTreeSet<PlaceId>,
        side: fn(&Transition) -> &BTreeSet<PlaceId>,
    ) -> bool {
        let is_free = |&id| self.plain(id).is_some_and(|(_, user)| side(user).is_disjoint(beyond));
        !beyond.contains(&place)
            && (users.len() == 1 || beyond.len() <= 1)
            && users.iter().all(is_free)
    }

    /// A branch, and a transition from its exit back to its entry, are a loop.
    fn do_and_redo(&mut self, parts: &mut Parts, place: PlaceId) -> Option<()> {
        let body = self.branch(place)?;
        let (id, redo) = self.step_between(body.exit.filter(|&exit| exit != place)?, place)?;
        self.remove(id);
        self.set_part(body.transition?, parts.join(Operator::Loop, body.part, redo));
        Some(())
    }

    /// A transition from a place back to it is a loop with a silent do.
    fn self_loop(&mut self, parts: &mut Parts, place: PlaceId) -> Option<()> {
        let (id, redo) = self.step_between(place, place)?;
        self.remove(id);
        let element = self.places[place].element;
        let (entry, exit) = (self.place(element), self.place(element));
        self.replace_place(place, &[entry].into(), &[exit].into());
        self.step(parts.join(Operator::Loop, Part::SILENT, redo), entry, exit);
        Some(())
    }

    fn step_between(&self, from: PlaceId, to: PlaceId) -> Option<(TransitionId, Part)> {
        self.places[from].consumers.intersection(&self.places[to].producers).find_map(|&id| {
            let (part, step) = self.plain(id)?;
            only(&step.inputs).and(only(&step.outputs)).map(|_| (id, part))
        })
    }

    /// An inclusive split whose branches are all that one inclusive join waits for.
    fn inclusive_block(&mut self, parts: &mut Parts, place: PlaceId) -> Option<()> {
        let split_id = only(&self.places[place].consumers)?;
        let split = self.transitions[split_id].as_ref()?;
        let Firing::InclusiveSplit { default } = split.firing else { return None };
        let branches: Vec<Branch> =
            split.outputs.iter().map(|&entry| self.branch(entry)).collect::<Option<_>>()?;
        if branches.iter().any(|branch| self.places[branch.entry].producers.len() > 1) {
            return None;
        }
        let exits: BTreeSet<PlaceId> = branches.iter().filter_map(|branch| branch.exit).collect();
        // Branches that each run to an end of their own need no join.
        let outputs = match exits.first() {
            None => BTreeSet::new(),
            Some(&exit) => {
                let join_id = only(&self.places[exit].consumers)?;
                let join = self.transitions[join_id].as_ref()?;
                let paired = join.firing == Firing::InclusiveJoin
                    && join.inputs == exits
                    && exits.len() == branches.len()
                    && exits.iter().all(|&exit| self.places[exit].consumers.len() == 1);
                paired.then_some(())?;
                self.remove(join_id)?.outputs
            }
        };
        self.remove(split_id);
        for branch in &branches {
            branch.transition.and_then(|id| self.remove(id));
        }
        let (fallback, free): (Vec<_>, Vec<_>) =
            branches.into_iter().partition(|branch| Some(branch.entry) == default);
        let free = free.iter().map(|branch| branch.part);
        let mut whole = free.reduce(|a, b| parts.join(Operator::InclusiveChoice, a, b))?;
        for branch in fallback {
            whole = parts.join(Operator::Choice, whole, branch.part);
        }
        self.transition(None, Firing::Plain(whole), [place], outputs);
        Some(())
    }
}
