//! Work in a process of its own, so that its peak memory can be read.

use std::{
    env, fs,
    io::Write,
    path::PathBuf,
    process::{Command, Stdio},
    time::Instant,
};

use anyhow::{Context, Result, ensure};
use process_mining::{EventLog, Importable};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use skipalign_core::{Aligner, Budget, Model};
use skipalign_formats::text::parse_tree;

use crate::{
    pair::{measure_all, read_log, read_model},
    timing::median,
};

const RUNS: usize = 5;
pub const OUT_OF_BUDGET: &str = "out of budget";

#[derive(Serialize, Deserialize)]
pub enum Task {
    /// Cost and count of a trace that is repeated, or that the budget ran out.
    Trace {
        tree: String,
        trace: Vec<String>,
        repeats: usize,
    },
    Read {
        log: PathBuf,
    },
    PeerRead {
        log: PathBuf,
    },
    ReadAndAlign {
        log: PathBuf,
        model: PathBuf,
    },
}

#[derive(Serialize, Deserialize)]
pub struct Usage {
    pub seconds: f64,
    pub megabytes: f64,
    pub answer: String,
}

/// Gives a program JSON on its standard input, and reads JSON from its standard output.
pub fn ask<T: DeserializeOwned>(command: &mut Command, request: &impl Serialize) -> Result<T> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    child.stdin.take().context("no pipe")?.write_all(&serde_json::to_vec(request)?)?;
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(serde_json::from_slice(&output.stdout)?)
}

impl Task {
    /// The medians of several runs, each in a new process.
    pub fn usage(&self) -> Result<Usage> {
        let run = |_| ask(Command::new(env::current_exe()?).arg("--child"), self);
        let mut runs: Vec<Usage> = (0..RUNS).map(run).collect::<Result<_>>()?;
        Ok(Usage {
            seconds: median(runs.iter().map(|run| run.seconds).collect()),
            megabytes: median(runs.iter().map(|run| run.megabytes).collect()),
            answer: runs.remove(0).answer,
        })
    }

    fn run(&self) -> Result<String> {
        Ok(match self {
            Self::Trace { tree, trace, repeats } => {
                let trace = trace.iter().map(String::as_str).collect::<Vec<_>>().repeat(*repeats);
                let mut aligner = Aligner::new(Model::with_unit_costs(parse_tree(tree)?));
                match aligner.measure(&trace, Budget::DEFAULT) {
                    Ok(measure) => format!("{} {}", measure.cost, measure.count),
                    Err(_) => OUT_OF_BUDGET.into(),
                }
            }
            Self::Read { log } => read_log(log)?.case_count().to_string(),
            Self::PeerRead { log } => {
                let log = EventLog::import_from_path(log)?;
                // Freeing its events is no part of reading them.
                Box::leak(Box::new(log)).traces.len().to_string()
            }
            Self::ReadAndAlign { log, model } => {
                let log = read_log(log)?;
                let traces: Vec<_> =
                    log.variants.iter().map(|variant| log.trace(variant)).collect();
                measure_all(&read_model(model)?, &traces)?;
                log.case_count().to_string()
            }
        })
    }
}

pub fn serve() -> Result<()> {
    let task: Task = serde_json::from_reader(std::io::stdin().lock())?;
    let started = Instant::now();
    let answer = task.run()?;
    let seconds = started.elapsed().as_secs_f64();
    let megabytes = peak_megabytes("self").context("peak memory is read from Linux's /proc")?;
    Ok(serde_json::to_writer(std::io::stdout(), &Usage { seconds, megabytes, answer })?)
}

/// Of a process that is still running.
pub fn peak_megabytes(process: &str) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB"))?;
    Some(peak.parse::<f64>().ok()? * 1024.0 / 1e6)
}
