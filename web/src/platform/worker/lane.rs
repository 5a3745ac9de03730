//! The page's side: one worker, one job at a time, and the newest job wins.

use std::{
    cell::RefCell,
    rc::{Rc, Weak},
};

use gloo::{
    events::{EventListener, EventListenerOptions},
    timers::callback::Timeout,
};
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};

use super::{
    Job,
    message::{DONE, Envelope, STOP, UPDATE},
};

/// How long an unwanted job may take to end before its worker is terminated. A living worker
/// keeps its caches, and browsers let a terminated one run on for a while.
const PATIENCE_MS: u32 = 250;

/// A panic reports itself. What ends a worker without a word is a failed allocation, as a rule.
const CRASHED: &str = "The background worker stopped, probably because it ran out of memory.";
const NO_WORKER: &str = "The browser did not start a background worker.";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_name = spawnWorker)]
    fn spawn_worker() -> Result<Worker, JsValue>;
}

/// What the page hears of a job. `Done` or `Failed` comes last.
pub enum JobEvent<U> {
    Update(U),
    Done,
    /// With a sentence for the user.
    Failed(String),
}

type Listener = Rc<dyn Fn(JobEvent<&Envelope>)>;

fn fault<U>(cause: &str) -> JobEvent<U> {
    JobEvent::Failed(format!("Skipalign ran into a fault of its own: {cause}. Your work is safe."))
}

/// A worker that starts with its first job, and ends with the last clone of this handle.
#[derive(Clone, Default)]
pub struct Lane(Rc<RefCell<Inner>>);

#[derive(Default)]
struct Inner {
    connection: Option<Connection>,
    activity: Activity,
}

#[derive(Default)]
enum Activity {
    #[default]
    Idle,
    Running(Listener),
    /// An unwanted job has been asked to end.
    Stopping {
        next: Option<(Envelope, Listener)>,
        _deadline: Timeout,
    },
}

struct Connection {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl PartialEq for Lane {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Lane {
    /// Runs a job in place of the running one, of which nothing more is heard.
    pub fn start<J: Job>(&self, job: &J, on_event: impl Fn(JobEvent<J::Update>) + 'static) {
        self.start_with(job, &JsValue::UNDEFINED, on_event);
    }

    /// The same, with an object of the browser's, such as a file.
    pub fn start_with<J: Job>(
        &self,
        job: &J,
        attachment: &JsValue,
        on_event: impl Fn(JobEvent<J::Update>) + 'static,
    ) {
        let listener = move |event: JobEvent<&Envelope>| {
            on_event(match event {
                JobEvent::Update(message) => {
                    message.read().map_or_else(|cause| fault(&cause), JobEvent::Update)
                }
                JobEvent::Done => JobEvent::Done,
                JobEvent::Failed(reason) => JobEvent::Failed(reason),
            });
        };
        match Envelope::new(J::NAME, job) {
            Ok(mut message) => {
                message.attachment = attachment.clone();
                self.replace(Some((message, Rc::new(listener))));
            }
            Err(cause) => {
                self.cancel();
                listener(fault(&cause));
            }
        }
    }

    /// Ends the running job, of which nothing more is heard.
    pub fn cancel(&self) {
        self.replace(None);
    }

    fn replace(&self, job: Option<(Envelope, Listener)>) {
        let mut inner = self.0.borrow_mut();
        match &mut inner.activity {
            Activity::Stopping { next, .. } => *next = job,
            Activity::Running(_) => {
                inner.post(&Envelope::signal(STOP));
                let lane = Rc::downgrade(&self.0);
                let give_up = move || Self::with(&lane, |lane| lane.end(JobEvent::Done, true));
                let deadline = Timeout::new(PATIENCE_MS, give_up);
                inner.activity = Activity::Stopping { next: job, _deadline: deadline };
            }
            Activity::Idle => {
                let Some((message, listener)) = job else { return };
                if inner.connection.is_none() {
                    inner.connection = self.connect();
                }
                if inner.post(&message) {
                    inner.activity = Activity::Running(listener);
                } else {
                    drop(inner);
                    listener(JobEvent::Failed(NO_WORKER.into()));
                }
            }
        }
    }

    fn connect(&self) -> Option<Connection> {
        let worker = spawn_worker().ok()?;
        let lane = Rc::downgrade(&self.0);
        let messages = EventListener::new(&worker, "message", move |event| {
            if let Some(message) = Envelope::unpack(event.unchecked_ref::<MessageEvent>().data()) {
                Self::with(&lane, |lane| lane.receive(&message));
            }
        });
        let lane = Rc::downgrade(&self.0);
        let options = EventListenerOptions::enable_prevent_default();
        let errors = EventListener::new_with_options(&worker, "error", options, move |event| {
            // It is told to the user, and so is no uncaught error.
            event.prevent_default();
            Self::with(&lane, |lane| lane.end(JobEvent::Failed(CRASHED.into()), true));
        });
        Some(Connection { worker, _listeners: [messages, errors] })
    }

    fn receive(&self, message: &Envelope) {
        match message.kind.as_str() {
            UPDATE => {
                let listener = match &self.0.borrow().activity {
                    Activity::Running(listener) => listener.clone(),
                    _ => return,
                };
                listener(JobEvent::Update(message));
            }
            DONE => self.end(JobEvent::Done, false),
            // After a panic its memory cannot be trusted, so the next job gets a new worker.
            _ => self.end(fault(&message.read().unwrap_or_else(|cause| cause)), true),
        }
    }

    fn end(&self, last_event: JobEvent<&Envelope>, terminate: bool) {
        if terminate {
            self.0.borrow_mut().connection = None;
        }
        let activity = std::mem::take(&mut self.0.borrow_mut().activity);
        match activity {
            Activity::Idle => {}
            Activity::Running(listener) => listener(last_event),
            Activity::Stopping { next, .. } => self.replace(next),
        }
    }

    fn with(lane: &Weak<RefCell<Inner>>, act: impl FnOnce(Self)) {
        if let Some(inner) = lane.upgrade() {
            act(Self(inner));
        }
    }
}

impl Inner {
    fn post(&self, message: &Envelope) -> bool {
        let (value, buffers) = message.pack();
        self.connection.as_ref().is_some_and(|connection| {
            connection.worker.post_message_with_transfer(&value, buffers).is_ok()
        })
    }
}
