//! The whole answer, which is what users wait for: beside the released program, and with and without findings.

use std::{
    env, fs,
    path::Path,
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use anyhow::{Context, Result, ensure};
use skipalign_core::{
    Aligner,
    analysis::{Request, analyse},
};
use skipalign_formats::report::{LogReport, ReportOptions};

use crate::{
    child::peak_megabytes,
    pair::Pair,
    timing::{LEAST_RUNS, duration, geometric_mean, heading, median, ratio, timed},
};

/// A program that `scripts/bench` has built.
fn program(variable: &str) -> Result<Command> {
    Ok(Command::new(env::var_os(variable).with_context(|| format!("{variable} is not set"))?))
}

fn output_of(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(String::from_utf8(output.stdout)?)
}

pub fn against_the_release(pairs: &[Pair], data: &Path) -> Result<()> {
    heading("Cost and count against the release", &["Pair", "Now", "Released", "Ratio"]);
    let mut ratios = vec![];
    for pair in pairs {
        let table = output_of(
            program("RELEASED_BENCH")?.args(["own", "--only", &pair.name, "--data"]).arg(data),
        )?;
        let cell = table.trim_end().rsplit('|').nth(1).context("no time")?.trim();
        let (amount, unit) = cell.split_once(' ').context("no unit")?;
        let released = amount.parse::<f64>()? * if unit == "ms" { 1e-3 } else { 1.0 };
        let (now, _) = pair.time(&pair.scattered_variants())?;
        println!(
            "| {} | {} | {} | {} |",
            pair.name,
            duration(now),
            duration(released),
            ratio(released / now)
        );
        ratios.extend(pair.is_from_paper().then_some(released / now));
    }
    println!(
        "| **geometric mean of {} paper pairs** | | | **{}** |",
        ratios.len(),
        ratio(geometric_mean(&ratios))
    );

    heading("The whole answer for BPI 2011", &["Program", "Time", "Peak memory"]);
    let log = data.join("logs/bpi2011.xes.gz");
    let model = env::temp_dir().join(format!("skipalign-bench-{}.pt", std::process::id()));
    fs::write(
        &model,
        output_of(
            program("RELEASED_CLI")?.args(["discover", "--noise", "0.2", "--log"]).arg(&log),
        )?,
    )?;
    let mut times = vec![];
    for (name, variable) in [("now", "CLI"), ("released", "RELEASED_CLI")] {
        let mut command = program(variable)?;
        command.args(["align", "--format", "json", "--limit", "0", "--threads", "1", "--model"]);
        command.arg(&model).arg("--log").arg(&log).stdout(Stdio::null());
        let runs: Vec<(f64, f64)> =
            (0..LEAST_RUNS).map(|_| watch(&mut command)).collect::<Result<_>>()?;
        let (seconds, megabytes): (Vec<f64>, Vec<f64>) = runs.into_iter().unzip();
        times.push(median(seconds));
        println!("| {name} | {} | {:.0} MB |", duration(times[times.len() - 1]), median(megabytes));
    }
    println!("| **ratio** | **{}** | |", ratio(times[1] / times[0]));
    Ok(fs::remove_file(model)?)
}

/// The time and the peak memory of one run.
fn watch(command: &mut Command) -> Result<(f64, f64)> {
    let (started, mut child, mut peak) = (Instant::now(), command.spawn()?, 0.0);
    loop {
        peak = peak_megabytes(&child.id().to_string()).unwrap_or(peak);
        if let Some(status) = child.try_wait()? {
            ensure!(status.success(), "{command:?} failed");
            return Ok((started.elapsed().as_secs_f64(), peak));
        }
        thread::sleep(Duration::from_millis(5));
    }
}

/// The default JSON report, without reading the files.
pub fn share_of_findings(pairs: &[Pair]) -> Result<()> {
    heading("Diagnoses and findings", &["Pair", "Without", "With", "Added"]);
    let options = ReportOptions::default();
    let time = |pair: &Pair, request: Request| {
        let (seconds, outcome) = timed(|| {
            let mut aligner = Aligner::new(pair.model.clone());
            let results = pair
                .log
                .variants
                .iter()
                .map(|variant| analyse(&mut aligner, &pair.log.trace(variant), &request));
            LogReport::new(&pair.model, &pair.log, options, results)
                .write_json(&mut std::io::sink())
        });
        outcome.map(|()| seconds)
    };
    let row = |name: &str, [without, with]: [f64; 2]| {
        println!(
            "| {name} | {} | {} | {:.0}% |",
            duration(without),
            duration(with),
            100.0 * (with / without - 1.0)
        );
    };
    let mut sums = [0.0; 2];
    for pair in pairs {
        let plain = options.request().with_statistics().with_alignments();
        let times = [
            time(pair, plain)?,
            time(pair, plain.with_findings().with_diagnoses(options.diagnosis_limit()))?,
        ];
        row(&pair.name, times);
        sums = [sums[0] + times[0], sums[1] + times[1]];
    }
    row("**all**", sums);
    Ok(())
}
