//! The worker's side: runs one job at a time.

use std::{cell::Cell, marker::PhantomData, panic, pin::Pin};

use js_sys::Promise;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

use super::{
    Job,
    message::{DONE, Envelope, STOP, UPDATE},
};

thread_local! {
    static STOP_WANTED: Cell<bool> = const { Cell::new(false) };
    static WAKER: MessageChannel = MessageChannel::new().expect("workers have message channels");
}

/// A running job's link to the page.
pub struct Reply<U> {
    attachment: JsValue,
    update: PhantomData<U>,
}

impl<U: Serialize> Reply<U> {
    #[expect(clippy::unused_self, reason = "the reply fixes the update's type")]
    pub fn send(&self, update: &U) {
        post(&Envelope::new(UPDATE, update).unwrap_or_else(|cause| Envelope::failure(&cause)));
    }

    /// What the page gave to [`Lane::start_with`](super::Lane::start_with).
    pub fn attachment(&self) -> &JsValue {
        &self.attachment
    }

    /// Lets the worker hear the page, and says whether the job is still wanted. A job that
    /// pauses can be replaced without a restart of its worker.
    pub async fn pause(&self) -> bool {
        // A message to ourselves waits its turn behind the page's, without a timer's delay.
        let turn = Promise::new(&mut |wake, _| {
            WAKER.with(|channel| {
                channel.port1().set_onmessage(Some(wake.unchecked_ref()));
                let _ = channel.port2().post_message(&JsValue::NULL);
            });
        });
        let _ = JsFuture::from(turn).await;
        !STOP_WANTED.get()
    }
}

type Task = Pin<Box<dyn Future<Output = ()>>>;

/// A job's name, and the way from a message to its work.
pub struct Runner {
    name: &'static str,
    prepare: fn(Envelope) -> Result<Task, String>,
}

pub const fn runner<J: Job>() -> Runner {
    Runner {
        name: J::NAME,
        prepare: |message| {
            let (job, attachment) = (message.read::<J>()?, message.attachment);
            Ok(Box::pin(job.run(Reply { attachment, update: PhantomData })))
        },
    }
}

/// Answers the page's messages from now on.
pub fn serve(jobs: &'static [Runner]) {
    // A panic ends in a bare trap, which says nothing of its cause.
    panic::set_hook(Box::new(|panic| post(&Envelope::failure(&cause_of(panic)))));
    let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        if let Some(message) = Envelope::unpack(event.data()) {
            receive(jobs, message);
        }
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

fn cause_of(panic: &panic::PanicHookInfo) -> String {
    let message = panic.payload_as_str().unwrap_or("a panic");
    // The last folders tell the file; the first are those of the machine that built it.
    let place = panic.location().map(|place| {
        let file = place.file().rsplit("/src/").next().unwrap_or_default();
        format!(" ({file}, line {})", place.line())
    });
    format!("{message}{}", place.unwrap_or_default())
}

fn receive(jobs: &[Runner], message: Envelope) {
    STOP_WANTED.set(message.kind == STOP);
    if message.kind == STOP {
        return;
    }
    let work = match jobs.iter().find(|runner| runner.name == message.kind) {
        Some(runner) => (runner.prepare)(message),
        None => Err(format!("no job is called '{}'", message.kind)),
    };
    match work {
        Ok(work) => spawn_local(async {
            work.await;
            post(&Envelope::signal(DONE));
        }),
        Err(cause) => post(&Envelope::failure(&cause)),
    }
}

fn post(message: &Envelope) {
    let (value, buffers) = message.pack();
    scope().post_message_with_transfer(&value, buffers).expect("plain data can be posted");
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
