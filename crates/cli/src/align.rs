//! The `align` command: analyses the variants on threads, and writes each as it comes.

use std::{
    cell::Cell,
    collections::BTreeSet,
    io::{self, IsTerminal, Write},
    iter,
    num::NonZero,
    sync::LazyLock,
    thread,
    time::Instant,
};

use anyhow::{Result, ensure};
use skipalign_core::{
    Aligner, Budget, EventLog, Model, Precision, UnsharedActivities,
    analysis::{Analysed, Request, analyse},
};
use skipalign_formats::report::{LogReport, ReportOptions, grouped, plural};

use crate::{
    arguments::AlignArguments,
    input::{is_standard_input, read_costs, read_traces, read_tree},
    log_flags::match_labels,
    output::Output,
    progress::Progress,
    terminal::say,
    threads::share_out,
};

/// How many variants' results each thread holds before they are written.
const BATCH: usize = 32;

/// Tells whether every variant stayed within the budget.
pub fn run(arguments: &AlignArguments, out: &mut dyn Write) -> Result<bool> {
    let output = Output::of(arguments)?;
    let (model, log) = read_inputs(arguments)?;
    let budget = Budget { steps: arguments.budget };
    let cores = || thread::available_parallelism().map_or(1, NonZero::get);
    let threads = arguments.threads.map_or_else(cores, |threads| threads.get().into());
    let threads = threads.min(log.variants.len()).max(1);
    if threads > 1 {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    }

    let options = ReportOptions { limit: arguments.limit, classic: arguments.classic, budget };
    let request = output.request(&options).with_clock(seconds);
    let uncounted = Cell::new(0_u64);
    let aligners = vec![Aligner::new(model.clone()); threads];
    // On a terminal a bar would cut into output that comes variant by variant.
    let shows_progress = !io::stdout().is_terminal() || output.comes_at_the_end();
    let results = in_batches(&log, aligners, request, shows_progress).map(|result| {
        let mut result = result?;
        if request.has_classic() && result.is_whole && result.classic.is_none() {
            uncounted.update(|variants| variants + 1);
        }
        // The threads share the clock's time between them.
        result.seconds /= threads as f64;
        Ok(result)
    });
    let mut report = LogReport::new(&model, &log, options, results);
    if arguments.precision || output == Output::Html {
        report = report.with_precision(|| Precision::of(model.tree(), &log, budget));
    }
    output.write(&mut report, arguments, out)?;
    out.flush()?;

    let precision = report.precision();
    let (failed, uncounted) = (report.finish().out_of_budget(), uncounted.get());
    let advice = format!("the budget of {} steps; --budget raises it", grouped(budget.steps));
    if let Some(first) = failed.first() {
        let variants = plural(failed.len(), "variant");
        say(
            "error",
            &format!("{variants} (the first is number {}) ran out of {advice}", first + 1),
        );
    }
    if uncounted > 0 {
        let variants = plural(uncounted, "variant");
        say(
            "warning",
            &format!("counting the classic alignments of {variants} ran out of {advice}"),
        );
    }
    if let Some(Err(_)) = precision {
        say("warning", &format!("measuring precision ran out of {advice}"));
    }
    Ok(failed.is_empty())
}

fn read_inputs(arguments: &AlignArguments) -> Result<(Model, EventLog)> {
    let paths = [&arguments.model.model, &arguments.log.log, &arguments.costs];
    let piped = paths.into_iter().flatten().filter(|path| is_standard_input(path)).count();
    ensure!(piped <= 1, "only one of --model, --log and --costs can be standard input");
    let costs = arguments.costs.as_deref().map(read_costs).transpose()?.unwrap_or_default();
    let read_log = |labels: &[String]| match &arguments.log.log {
        Some(path) => arguments.flags.read(path, labels),
        None => read_traces(&arguments.log.trace, labels),
    };
    // The model's labels help to read the log, unless the log is needed to choose the model's pool.
    let mut early_log = None;
    let tree = read_tree(&arguments.model, arguments.pool.as_deref(), |labels| {
        Ok(early_log.insert(read_log(labels)?).activities.clone())
    })?;
    let model = Model::new(tree, costs)?;
    let labels = model.tree().activities();
    let log = early_log.map_or_else(|| read_log(labels), Ok)?;
    let log = match_labels(log, labels, arguments.match_labels);
    let unshared = UnsharedActivities::new(&model, &log).only_in_log.len();
    if arguments.log.log.is_some() && unshared > 0 && unshared == log.activities.len() {
        say("warning", "the log and the model share no activity");
    }
    let costs = model.costs();
    let unused = (costs.log.keys().chain(costs.model.keys()))
        .filter(|label| !labels.contains(label) && !log.activities.contains(label));
    for label in unused.collect::<BTreeSet<_>>() {
        say("warning", &format!("the costs name \"{label}\", which is in neither log nor model"));
    }
    Ok((model, log))
}

fn seconds() -> f64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed().as_secs_f64()
}

/// The results in order, computed a batch at a time as they are taken.
fn in_batches(
    log: &EventLog,
    mut aligners: Vec<Aligner>,
    request: Request,
    shows_progress: bool,
) -> impl Iterator<Item = Analysed> {
    // A lone thread waits for no other, and so holds one result at a time.
    let batch = if aligners.len() == 1 { 1 } else { BATCH * aligners.len() };
    let (variants, mut next) = (log.variants.len(), 0);
    let mut progress = shows_progress.then(|| Progress::of_variants("Aligning", variants));
    let take_batch = move || {
        let taken = next..variants.min(next + batch);
        next = taken.end;
        let results = share_out(&mut aligners, taken, |aligner, variant| {
            let result = analyse(aligner, &log.trace(&log.variants[variant]), &request);
            if let Some(progress) = &progress {
                progress.advance(1);
            }
            result
        });
        if next == variants {
            progress = None;
        }
        (!results.is_empty()).then_some(results)
    };
    iter::from_fn(take_batch).flatten()
}
