//! Hands a log's variants to workers, most frequent first.
//!
//! Every variant is first tried on a small part of the budget. The few that need more come last,
//! so that they hold up no other. More workers join only once the work has proved to be long.

use std::{cell::RefCell, collections::VecDeque, rc::Rc};

use gloo::timers::callback::Timeout;
use skipalign_core::{Budget, analysis::VariantAnalysis};
use yew::Callback;

use super::{AlignVariants, Phase, Tally};
use crate::platform::worker::{JobEvent, Lane, ModelSpec};

/// The variants in one job.
const SHARE: usize = 256;
/// New results make the page lay out its drawing anew, and no job is handed out meanwhile.
const PUBLISH_AFTER_MS: u32 = 300;
const FIRST_TRY_DIVISOR: u64 = 16;
/// Work that ends sooner would not repay the start of a worker and its cold caches.
const HIRE_AFTER_MS: u32 = 300;
/// Each worker may use the whole memory of a budget.
const MOST_WORKERS: usize = 3;

/// The work ends when this is dropped.
pub struct Run(Rc<RefCell<Progress>>);

struct Progress {
    tally: Rc<Tally>,
    model: ModelSpec,
    budget: Budget,
    untried: VecDeque<usize>,
    hard: VecDeque<usize>,
    lanes: Vec<Lane>,
    idle: Vec<Lane>,
    hiring: Option<Timeout>,
    publishing: Option<Timeout>,
    publish: Callback<(Rc<Tally>, Phase)>,
}

impl Run {
    /// Aligns the variants that have no exact result yet.
    pub fn start(
        mut tally: Tally,
        budget: Budget,
        lane: Lane,
        publish: Callback<(Rc<Tally>, Phase)>,
    ) -> Self {
        let run = Rc::new(RefCell::new(Progress {
            untried: tally.reopen().into(),
            model: ModelSpec::of(&tally.model),
            tally: Rc::new(tally),
            budget,
            hard: VecDeque::new(),
            lanes: vec![lane.clone()],
            idle: vec![lane],
            hiring: None,
            publishing: None,
            publish,
        }));
        let later = run.clone();
        run.borrow_mut().hiring = Some(Timeout::new(HIRE_AFTER_MS, move || {
            later.borrow_mut().hire();
            hand_out(&later);
        }));
        hand_out(&run);
        Self(run)
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.0.borrow_mut().halt();
    }
}

fn hand_out(run: &Rc<RefCell<Progress>>) {
    loop {
        let Some((lane, job)) = run.borrow_mut().next_job() else { break };
        let (run, worker, budget) = (run.clone(), lane.clone(), job.budget);
        lane.start(&job, move |event| match event {
            JobEvent::Update(outcomes) => {
                run.borrow_mut().record(outcomes, budget);
                publish_soon(&run);
            }
            JobEvent::Done => {
                run.borrow_mut().idle.push(worker.clone());
                hand_out(&run);
            }
            JobEvent::Failed(reason) => {
                run.borrow_mut().halt();
                publish(&run, Phase::Stopped(reason.into()));
            }
        });
    }
    if run.borrow().is_done() {
        run.borrow_mut().halt();
        publish(run, Phase::Done);
    }
}

fn publish_soon(run: &Rc<RefCell<Progress>>) {
    let later = run.clone();
    run.borrow_mut().publishing.get_or_insert_with(|| {
        Timeout::new(PUBLISH_AFTER_MS, move || {
            later.borrow_mut().publishing = None;
            publish(&later, Phase::Working);
        })
    });
}

fn publish(run: &RefCell<Progress>, phase: Phase) {
    let (publish, tally) = (run.borrow().publish.clone(), run.borrow().tally.clone());
    publish.emit((tally, phase));
}

impl Progress {
    fn next_job(&mut self) -> Option<(Lane, AlignVariants)> {
        let (queue, share, steps) = if self.untried.is_empty() {
            (&mut self.hard, 1, self.budget.steps)
        } else {
            (&mut self.untried, SHARE, self.budget.steps / FIRST_TRY_DIVISOR)
        };
        queue.front()?;
        let lane = self.idle.pop()?;
        let log = &self.tally.log;
        let taken = queue.drain(..share.min(queue.len()));
        let variants = taken.map(|index| (index, log.variants[index].events.clone())).collect();
        let (model, activities) = (self.model.clone(), log.activities.clone());
        Some((lane, AlignVariants { model, budget: Budget { steps }, activities, variants }))
    }

    fn record(&mut self, outcomes: Vec<(usize, Option<VariantAnalysis>)>, tried: Budget) {
        let tally = Rc::make_mut(&mut self.tally);
        for (variant, outcome) in outcomes {
            if outcome.is_none() && tried < self.budget {
                self.hard.push_back(variant);
            } else {
                tally.record(variant, outcome);
            }
        }
    }

    /// One core is left to the page.
    #[expect(clippy::cast_sign_loss, reason = "a number of cores")]
    fn hire(&mut self) {
        let cores = gloo::utils::window().navigator().hardware_concurrency() as usize;
        for _ in self.lanes.len()..cores.saturating_sub(1).min(MOST_WORKERS) {
            let lane = Lane::default();
            self.idle.insert(0, lane.clone());
            self.lanes.push(lane);
        }
    }

    fn is_done(&self) -> bool {
        !self.lanes.is_empty() && self.idle.len() == self.lanes.len()
    }

    /// Also lets the hired workers go, and their memory with them.
    fn halt(&mut self) {
        (self.hiring, self.publishing) = (None, None);
        self.idle.clear();
        self.lanes.drain(..).for_each(|lane| lane.cancel());
    }
}
