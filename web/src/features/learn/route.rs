//! One way from an alignment to its normal form, and the ways that were taken before it.

use skipalign_core::{
    Move, Tree,
    theory::{Rewrite, Rewriting, Rule},
};

#[derive(Clone, Debug)]
pub struct Route {
    start: Rewriting,
    /// The steps up to the one shown, and after it those that were stepped back over.
    steps: Vec<Rewrite>,
    /// For each step up to the one shown, its position among those that applied.
    choices: Vec<usize>,
    now: Rewriting,
    /// Each distinct order of steps that has reached a normal form, with that form.
    finished: Vec<(Vec<Rewrite>, Vec<Move>)>,
}

impl Route {
    pub fn new(start: Rewriting) -> Self {
        Self { now: start.clone(), start, steps: vec![], choices: vec![], finished: vec![] }
    }

    pub fn now(&self) -> &Rewriting {
        &self.now
    }

    pub fn taken(&self) -> &[Rewrite] {
        &self.steps[..self.choices.len()]
    }

    pub fn choices(&self) -> &[usize] {
        &self.choices
    }

    /// Takes these steps, up to the first that does not apply.
    pub fn replay(self, tree: &Tree, choices: &[usize]) -> Self {
        let mut choices = choices.iter().copied();
        self.advance(tree, |all| choices.next().filter(|&choice| choice < all.len()))
    }

    /// The step that was last stepped back over, if no other has been taken since.
    pub fn ahead(&self) -> Option<&Rewrite> {
        self.steps.get(self.choices.len())
    }

    /// Takes steps for as long as `choose` picks one of those that apply.
    pub fn advance(
        mut self,
        tree: &Tree,
        mut choose: impl FnMut(&[Rewrite]) -> Option<usize>,
    ) -> Self {
        loop {
            let mut rewrites = self.now.rewrites(tree);
            if rewrites.is_empty() {
                if self.finished.iter().all(|(steps, _)| *steps != self.steps) {
                    self.finished.push((self.steps.clone(), self.now.moves().into()));
                }
                return self;
            }
            let Some(choice) = choose(&rewrites) else { return self };
            let step = rewrites.swap_remove(choice);
            self.now = self.now.apply(tree, &step);
            if self.ahead() != Some(&step) {
                self.steps.truncate(self.choices.len());
                self.steps.push(step);
            }
            self.choices.push(choice);
        }
    }

    pub fn back_to(mut self, tree: &Tree, shown: usize) -> Self {
        let steps = self.steps[..shown].iter();
        let now = steps.fold(self.start.clone(), |now, step| now.apply(tree, step));
        self.choices.truncate(shown);
        Self { now, ..self }
    }

    /// The rules of each finished order, and the number of distinct normal forms that they reached.
    pub fn outcomes(&self) -> (Vec<Vec<Rule>>, usize) {
        let mut forms: Vec<_> = self.finished.iter().map(|(_, form)| form).collect();
        forms.sort();
        forms.dedup();
        let rules = |(steps, _): &(Vec<Rewrite>, _)| steps.iter().map(|step| step.rule).collect();
        (self.finished.iter().map(rules).collect(), forms.len())
    }
}

#[cfg(test)]
mod tests {
    use skipalign_core::NodeId;
    use skipalign_formats::text::parse_tree;

    use super::*;

    #[test]
    fn keeps_each_order_once_and_remembers_the_way_forward() {
        let tree = parse_tree("+( 'a', 'b', 'c' )").unwrap();
        let skip = |node| Move::Skip { node: NodeId(node) };
        let moves = vec![skip(2), skip(1), Move::Sync { event: 0, node: NodeId(3) }];
        let route = Route::new(Rewriting::new(&tree, &["c"], moves.clone()).unwrap());

        let route = route.advance(&tree, |_| Some(0));
        let first_step = route.taken()[0].clone();
        let route = route.back_to(&tree, 0);
        assert_eq!((route.now().moves(), route.ahead()), (&moves[..], Some(&first_step)));

        let route = route.advance(&tree, |_| Some(0)).back_to(&tree, 0);
        let (orders, forms) = route.advance(&tree, |all| Some(all.len() - 1)).outcomes();
        assert_eq!((orders.len(), forms), (2, 1));
    }
}
