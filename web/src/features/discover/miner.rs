//! Follows the noise slider: one job at a time, and then the value where the slider has got to.

use std::{cell::RefCell, rc::Rc};

use skipalign_core::EventLog;
use yew::prelude::*;

use super::Mine;
use crate::{
    platform::worker::{JobEvent, Lane},
    work::state::{Action, Edit, Notice, Store},
};

/// Mines one log. Noise is in percent.
#[derive(Clone)]
pub struct Miner {
    log: Rc<EventLog>,
    store: Store,
    lane: Lane,
    redraw: UseForceUpdateHandle,
    work: Rc<RefCell<MinedTrees>>,
}

#[derive(Default)]
struct MinedTrees {
    /// Each noise where the slider came to rest, with its tree's text, the latest last.
    settled: Vec<(u8, String)>,
    /// The same for the tree that is shown while the slider moves.
    passing: Option<(u8, String)>,
    /// The noise that was asked for last, until its tree is shown.
    wanted: Option<u8>,
    /// While the slider is held, all its trees are one step to undo.
    is_held: bool,
}

impl Miner {
    pub fn new(log: Rc<EventLog>, store: Store, lane: Lane, redraw: UseForceUpdateHandle) -> Self {
        Self { log, store, lane, redraw, work: Rc::default() }
    }

    /// The noise that is being worked towards.
    pub fn wanted(&self) -> Option<u8> {
        self.work.borrow().wanted
    }

    /// The noise that gave this model, if it was mined here. So undo also moves the slider.
    pub fn noise_of(&self, model_text: &str) -> Option<u8> {
        let work = self.work.borrow();
        let mut mined = work.settled.iter().chain(&work.passing);
        mined.rfind(|(_, text)| text == model_text).map(|&(noise, _)| noise)
    }

    pub fn slide_to(&self, noise: u8) {
        let mut work = self.work.borrow_mut();
        work.is_held = true;
        let was_idle = work.wanted.replace(noise).is_none();
        drop(work);
        if was_idle {
            self.start(noise);
        }
        self.redraw.force_update();
    }

    pub fn release(&self) {
        self.work.borrow_mut().is_held = false;
        if self.wanted().is_none() {
            self.settle();
        }
    }

    fn settle(&self) {
        let mut work = self.work.borrow_mut();
        if let Some(last) = work.passing.take() {
            work.settled.retain(|earlier| earlier.0 != last.0);
            work.settled.push(last);
        }
        drop(work);
        self.store.dispatch(Action::EndGesture);
    }

    pub fn cancel(&self) {
        if self.work.borrow_mut().wanted.take().is_some() {
            self.lane.cancel();
            self.redraw.force_update();
        }
    }

    fn start(&self, noise: u8) {
        let miner = self.clone();
        self.lane.start(&Mine::new(&self.log, noise), move |event| match event {
            JobEvent::Update(Ok(text)) => miner.show(noise, text),
            JobEvent::Update(Err(reason)) | JobEvent::Failed(reason) => {
                miner.cancel();
                miner.store.dispatch(Action::Notify(Notice::error(reason)));
            }
            JobEvent::Done => {}
        });
    }

    fn show(&self, noise: u8, text: String) {
        let mut work = self.work.borrow_mut();
        work.passing = Some((noise, text.clone()));
        work.wanted = work.wanted.filter(|&wanted| wanted != noise);
        let (next, is_held) = (work.wanted, work.is_held);
        drop(work);
        self.store.dispatch(Action::Gesture("noise", Edit::OtherModel(text)));
        match next {
            Some(next) => self.start(next),
            None if !is_held => self.settle(),
            None => {}
        }
        self.redraw.force_update();
    }
}
