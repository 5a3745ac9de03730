//! Progress bars on standard error. They show only in a terminal, and only once work runs long.

use std::{
    io::{self, Read},
    time::Duration,
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

const QUIET_TIME: Duration = Duration::from_millis(300);

/// Clears itself when it is dropped.
pub struct Progress(ProgressBar);

impl Progress {
    fn new(length: u64, template: &str) -> Self {
        let style =
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::with_draw_target(Some(length), ProgressDrawTarget::hidden());
        Self(bar.with_style(style).with_finish(ProgressFinish::AndClear))
    }

    pub fn of_variants(verb: &str, variants: usize) -> Self {
        Self::new(
            variants as u64,
            &format!("{verb} {{wide_bar}} {{human_pos}} of {{human_len}} variants"),
        )
    }

    pub fn advance(&self, amount: usize) {
        if self.0.is_hidden() && self.0.elapsed() > QUIET_TIME {
            self.0.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.0.inc(amount as u64);
    }
}

struct Reading<R>(R, Progress);

impl<R: Read> Read for Reading<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&bytes| self.1.advance(bytes))
    }
}

pub fn reading(source: impl Read, bytes: u64) -> impl Read {
    Reading(
        source,
        Progress::new(bytes, "Reading {wide_bar} {decimal_bytes} of {decimal_total_bytes}"),
    )
}
