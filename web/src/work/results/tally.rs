//! What is known so far of a log's variants.

use std::{ptr, rc::Rc};

use skipalign_core::{
    EventLog, LogSummary, Model,
    analysis::{LogAnalysis, VariantAnalysis},
};

#[derive(Clone, Debug)]
pub enum Slot {
    Waiting,
    Exact(Rc<VariantAnalysis>),
    OutOfBudget,
}

impl Slot {
    pub fn outcome(&self) -> Option<&VariantAnalysis> {
        if let Self::Exact(outcome) = self { Some(outcome) } else { None }
    }
}

#[derive(Clone, Debug)]
pub struct Tally {
    pub model: Rc<Model>,
    pub log: Rc<EventLog>,
    /// By variant.
    pub slots: Vec<Slot>,
    /// Of the variants that have an exact result.
    pub analysis: LogAnalysis,
    pub out_of_budget: usize,
}

/// A tally is shared and then never changed, so its address says all.
impl PartialEq for Tally {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self, other)
    }
}

impl Tally {
    pub fn new(model: Rc<Model>, log: Rc<EventLog>) -> Self {
        let (slots, analysis) =
            (vec![Slot::Waiting; log.variants.len()], LogAnalysis::new(&model, &log));
        Self { model, log, slots, analysis, out_of_budget: 0 }
    }

    /// Whether every variant has an exact result.
    pub fn is_whole(&self) -> bool {
        self.analysis.is_whole()
    }

    pub fn summary(&self) -> &LogSummary {
        self.analysis.summary()
    }

    /// Notes the result of a waiting variant, or that it ran out of budget.
    pub fn record(&mut self, variant: usize, outcome: Option<VariantAnalysis>) {
        let Some(outcome) = outcome else {
            self.out_of_budget += 1;
            self.slots[variant] = Slot::OutOfBudget;
            return;
        };
        let result = Ok(outcome);
        self.analysis.add(&self.model, &self.log, variant, &result);
        self.slots[variant] = result.map_or(Slot::OutOfBudget, |exact| Slot::Exact(Rc::new(exact)));
    }

    /// Makes every variant without an exact result wait again, and lists them.
    pub fn reopen(&mut self) -> Vec<usize> {
        self.out_of_budget = 0;
        let open = self.slots.iter_mut().enumerate().filter(|(_, slot)| slot.outcome().is_none());
        open.map(|(variant, slot)| {
            *slot = Slot::Waiting;
            variant
        })
        .collect()
    }
}
