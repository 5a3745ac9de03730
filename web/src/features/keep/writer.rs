//! Empties the outbox, tries again what storage refuses, and tells the user.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use gloo::timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;

use super::{file, visit::Visit};
use crate::{
    platform::storage::{self, Refusal, blobs},
    work::state::{Action, Notice},
};

/// A refused write is also tried again at each change, and when room is made.
const RETRY_MS: u32 = 5000;

#[derive(Default)]
pub(super) struct Writer {
    is_writing_log: Cell<bool>,
    retry: RefCell<Option<Timeout>>,
    /// The warnings that still hold. The user need not hear them at each keystroke.
    warnings: RefCell<Vec<String>>,
}

impl Writer {
    pub fn is_busy(&self) -> bool {
        self.is_writing_log.get()
    }
}

impl Visit {
    pub(super) fn write_out(self: &Rc<Self>) {
        let had_work = !self.ledger.borrow().outbox.records.is_empty();
        let written = self.ledger.borrow_mut().outbox.write_records();
        if let Err(refusal) = written {
            self.warn_of_work(refusal);
            self.retry_later();
        }
        let next_log = self.ledger.borrow_mut().outbox.next_log();
        match next_log {
            Some((key, json)) => self.write_log(key, json),
            None if had_work && written.is_ok() => {
                storage::ask_to_persist();
                self.withdraw_warnings();
            }
            None => {}
        }
        self.redraw.force_update();
    }

    /// One at a time: the end of each write looks for the next.
    fn write_log(self: &Rc<Self>, key: String, json: Rc<[u8]>) {
        if self.writer.is_writing_log.replace(true) {
            return;
        }
        let visit = self.clone();
        spawn_local(async move {
            let written = blobs::write(&key, &json).await;
            visit.writer.is_writing_log.set(false);
            match written {
                Ok(()) => visit.change_records(|ledger| ledger.outbox.log_is_written(&key)),
                Err(refusal) => {
                    visit.warn("The log", refusal);
                    visit.retry_later();
                    visit.redraw.force_update();
                }
            }
        });
    }

    fn retry_later(self: &Rc<Self>) {
        let visit = Rc::downgrade(self);
        let retry = move || _ = visit.upgrade().inspect(Self::write_out);
        self.writer.retry.replace(Some(Timeout::new(RETRY_MS, retry)));
    }

    pub(super) fn warn_of_work(&self, refusal: Refusal) {
        self.warn("Your work", refusal);
    }

    fn warn(&self, what: &str, refusal: Refusal) {
        let text = format!("{what} will not survive a reload: {}.", refusal.cause());
        if self.writer.warnings.borrow().contains(&text) {
            return;
        }
        self.writer.warnings.borrow_mut().push(text.clone());
        let store = self.store();
        let save = move |()| file::save(&store.document);
        self.notify(Notice::warning(text).with_action("Save as a file", save.into()));
    }

    fn withdraw_warnings(&self) {
        let (warnings, store) = (self.writer.warnings.take(), self.store());
        for (number, notice) in store.notices.clone() {
            if warnings.iter().any(|text| *text == *notice.text) {
                store.dispatch(Action::Dismiss(number));
            }
        }
        if !warnings.is_empty() {
            self.notify(Notice::info("Your work is stored again."));
        }
    }
}
