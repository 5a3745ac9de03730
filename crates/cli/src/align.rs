//! The `align` command: first cost and count of every variant, then the rest as it is written.

use std::{
    collections::BTreeSet,
    io::{self, IsTerminal, Write},
    num::NonZero,
    thread,
    time::Instant,
};

use anyhow::{Result, ensure};
use skipalign_core::{Aligner, Budget, EventLog, Model, UnsharedActivities};
use skipalign_formats::report::{
    Outcome, Report, ReportOptions, Table, grouped, latex, markdown, plural,
};

use crate::{
    arguments::{AlignArguments, CsvTable, ReportFormat},
    input::{is_standard_input, read_costs, read_traces, read_tree},
    log_flags::match_labels,
    progress::Progress,
    table,
    terminal::say,
    threads::share_out,
};

/// How many variants' results each thread holds before they are written.
const BATCH: usize = 32;

/// Tells whether every variant stayed within the budget.
pub fn run(arguments: &AlignArguments, out: &mut dyn Write) -> Result<bool> {
    let (model, log) = read_inputs(arguments)?;
    let budget = Budget { steps: arguments.budget };
    let cores = || thread::available_parallelism().map_or(1, NonZero::get);
    let threads = arguments.threads.map_or_else(cores, |threads| threads.get().into());
    let threads = threads.min(log.variants.len()).max(1);
    if threads > 1 {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    }

    let progress = Progress::of_variants("Aligning", log.variants.len());
    let started = Instant::now();
    let mut aligners = vec![Aligner::new(model.clone()); threads];
    let measures = share_out(&mut aligners, 0..log.variants.len(), |aligner, variant| {
        let measure = aligner.measure(&log.trace(&log.variants[variant]), budget);
        progress.advance(1);
        measure
    });
    let align_seconds = started.elapsed().as_secs_f64();
    drop(progress);

    let options = ReportOptions { limit: arguments.limit, classic: arguments.classic, budget };
    let report = Report { model: &model, log: &log, measures: &measures, align_seconds, options };
    let mut failed: BTreeSet<usize> =
        (0..measures.len()).filter(|&v| measures[v].is_err()).collect();
    let mut uncounted = 0_u64;
    let results = in_batches(&report, &mut aligners).enumerate().map(|(variant, outcome)| {
        match &outcome {
            Ok(result) => uncounted += u64::from(options.classic && result.classic.is_none()),
            Err(_) => _ = failed.insert(variant),
        }
        outcome
    });
    write(&report, arguments, results, out)?;
    out.flush()?;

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
    Ok(failed.is_empty())
}

fn read_inputs(arguments: &AlignArguments) -> Result<(Model, EventLog)> {
    let paths = [&arguments.model.model, &arguments.log.log, &arguments.costs];
    let piped = paths.into_iter().flatten().filter(|path| is_standard_input(path)).count();
    ensure!(piped <= 1, "only one of --model, --log and --costs can be standard input");
    ensure!(
        arguments.table.is_none() || arguments.format == ReportFormat::Csv,
        "--table needs --format csv"
    );
    let costs = arguments.costs.as_deref().map(read_costs).transpose()?.unwrap_or_default();
    let model = Model::new(read_tree(&arguments.model)?, costs)?;
    let labels = model.tree().activities();
    let log = match &arguments.log.log {
        Some(path) => arguments.flags.read(path, labels)?,
        None => read_traces(&arguments.log.trace, labels)?,
    };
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

/// The results in order, computed a batch at a time and only if they are taken.
fn in_batches(report: &Report, aligners: &mut [Aligner]) -> impl Iterator<Item = Outcome> {
    let (variants, batch) = (report.measures.len(), BATCH * aligners.len());
    // On a terminal the output itself shows progress, and a bar would cut into it.
    let progress =
        (!io::stdout().is_terminal()).then(|| Progress::of_variants("Writing", variants));
    (0..variants).step_by(batch).flat_map(move |first| {
        share_out(aligners, first..variants.min(first + batch), |aligner, variant| {
            if let Some(progress) = &progress {
                progress.advance(1);
            }
            report.result(aligner, variant)
        })
    })
}

fn write(
    report: &Report,
    arguments: &AlignArguments,
    results: impl Iterator<Item = Outcome>,
    out: &mut dyn Write,
) -> io::Result<()> {
    match arguments.format {
        ReportFormat::Text => table::write_report(report, results, out),
        ReportFormat::Json => report.write_json(results, out),
        ReportFormat::Latex => table::write_markup(
            report,
            results,
            "% ",
            |tree, trace, moves| latex(tree, trace, moves),
            out,
        ),
        ReportFormat::Markdown => table::write_markup(
            report,
            results,
            "",
            |tree, trace, moves| markdown(tree, trace, moves),
            out,
        ),
        ReportFormat::Csv => {
            let table = match arguments.table {
                Some(CsvTable::Cases) => Table::Cases,
                Some(CsvTable::Variants) | None => Table::Variants,
                Some(CsvTable::Moves) => Table::Moves,
                Some(CsvTable::Blocks) => Table::Blocks,
                Some(CsvTable::Activities) => Table::Activities,
            };
            report.write_csv(table, results, out)
        }
    }
}
