//! Results for people: a few lines a variant, and each alignment as a table of two rows.

use std::io::{self, Write};

use skipalign_core::{
    BigUint, EventLog, Frequency, Move, NodeId, Tree, UnsharedActivities, theory::ClassicCount,
};
use skipalign_formats::{
    report::{Outcome, Report, VariantResult, block_phrase, cells, grouped, plural, short_count},
    text::trace_text,
};
use unicode_width::UnicodeWidthStr;

use crate::terminal::printable;

/// Fixed, so that the same input gives the same output.
const LINE_WIDTH: usize = 100;

fn size(log: &EventLog) -> String {
    let (cases, events) = (plural(log.case_count(), "case"), plural(log.event_count(), "event"));
    format!("{cases}, {events}, {}", plural(log.variants.len(), "variant"))
}

pub fn write_log(log: &EventLog, out: &mut dyn Write) -> io::Result<()> {
    let activities = log.activities.len();
    writeln!(
        out,
        "{}, {} activit{}",
        size(log),
        grouped(activities),
        if activities == 1 { "y" } else { "ies" }
    )?;
    writeln!(out, "\n{:>9}  trace", "cases")?;
    for variant in &log.variants {
        writeln!(
            out,
            "{:>9}  {}",
            grouped(variant.cases),
            printable(&trace_text(&log.trace(variant), 1))
        )?;
    }
    Ok(())
}

pub fn write_report(
    report: &Report,
    results: impl Iterator<Item = Outcome>,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (variant, outcome) in results.enumerate() {
        let cases = plural(report.log.variants[variant].cases, "case");
        let trace = printable(&trace_text(&report.trace(variant), 1));
        writeln!(out, "Variant {} ({cases}): {trace}", variant + 1)?;
        if let Ok(measure) = &report.measures[variant] {
            let (cost, fitness) =
                (grouped(measure.cost), fitness_text(report.fitness(variant, measure.cost)));
            write!(
                out,
                "Cost {cost} · fitness {fitness} · {}",
                plural(&measure.count, "skip alignment")
            )?;
            if let (true, Ok(result)) = (report.options.classic, &outcome) {
                let verb = if measure.count == BigUint::from(1_u32) { "stands" } else { "stand" };
                write!(out, " {verb} for {}", classic_text(result.classic.as_ref()))?;
            }
            writeln!(out)?;
        }
        match &outcome {
            Ok(result) => write_variant(report, variant, result, out)?,
            Err(error) => writeln!(out, "Out of budget: {error}.")?,
        }
        writeln!(out)?;
    }
    write_totals(report, out)
}

fn write_totals(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let totals = match report.totals() {
        Some((cost, fitness)) => {
            format!("cost {} · fitness {}", grouped(cost), fitness_text(fitness))
        }
        None => "cost and fitness unknown, because some variant ran out of budget".into(),
    };
    writeln!(out, "{} · {totals}", size(report.log))?;
    let unshared = UnsharedActivities::new(report.model, report.log);
    for (place, labels) in [("log", unshared.only_in_log), ("model", unshared.only_in_model)] {
        if !labels.is_empty() && report.log.case_count() > 1 {
            writeln!(out, "Only in the {place}: {}", printable(&labels.join(", ")))?;
        }
    }
    Ok(())
}

fn write_variant(
    report: &Report,
    variant: usize,
    result: &VariantResult,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (tree, trace, count) =
        (report.model.tree(), report.trace(variant), result.alignments.count());
    let is_one = *count == BigUint::from(1_u32);
    if !is_one {
        write_missing(tree, result, out)?;
    }
    for (number, listed) in (1_u64..).zip(report.listed(variant, result)) {
        writeln!(out)?;
        if !is_one {
            write!(out, "  {number} of {}", short_count(count))?;
            if report.options.classic {
                write!(out, ", for {}", classic_text(listed.classic.as_ref()))?;
            }
            writeln!(out)?;
        }
        write_alignment(tree, &trace, &listed.moves, out)?;
    }
    if *count > report.options.limit.into() && report.options.limit > 0 {
        writeln!(
            out,
            "\n  {} more not listed (see --limit)",
            short_count(&(count - report.options.limit))
        )?;
    }
    Ok(())
}

/// Names the highest blocks alone, since those that they need are missing with them.
fn write_missing(tree: &Tree, result: &VariantResult, out: &mut dyn Write) -> io::Result<()> {
    let missing_in = &result.statistics.missing_in;
    for (heading, wanted) in [("Always", Frequency::Always), ("Sometimes", Frequency::Sometimes)] {
        let blocks = result.certainty.missing.iter().filter(|&&(node, frequency)| {
            let follows = |parent: NodeId| missing_in[parent.index()] == missing_in[node.index()];
            frequency == wanted
                && !(tree.is_required(node) && tree.parent(node).is_some_and(follows))
        });
        let phrases: Vec<String> = blocks.map(|&(node, _)| block_phrase(tree, node)).collect();
        if !phrases.is_empty() {
            writeln!(out, "{heading} missing: {}", printable(&phrases.join("; ")))?;
        }
    }
    Ok(())
}

fn write_alignment(
    tree: &Tree,
    trace: &[&str],
    moves: &[Move],
    out: &mut dyn Write,
) -> io::Result<()> {
    let headings = || ["  log    ".to_string(), "  model  ".to_string()];
    let (mut rows, mut used) = (headings(), 0);
    for &step in moves {
        let column = cells(tree, trace, step).map(|cell| printable(cell.as_deref().unwrap_or("≫")));
        let width = column[0].width().max(column[1].width()) + 2;
        if used > 0 && headings()[0].len() + used + width > LINE_WIDTH {
            writeln!(out, "{}\n{}\n  …", rows[0].trim_end(), rows[1].trim_end())?;
            (rows, used) = (headings(), 0);
        }
        for (row, cell) in rows.iter_mut().zip(&column) {
            row.extend([cell, " ".repeat(width - cell.width()).as_str()]);
        }
        used += width;
    }
    writeln!(out, "{}\n{}", rows[0].trim_end(), rows[1].trim_end())
}

/// Each listed alignment under a caption, which starts with `comment`.
pub fn write_markup(
    report: &Report,
    results: impl Iterator<Item = Outcome>,
    comment: &str,
    markup: impl Fn(&Tree, &[&str], &[Move]) -> String,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (variant, outcome) in results.enumerate() {
        let caption = format!("{comment}Variant {}", variant + 1);
        let Ok(VariantResult { alignments, .. }) = outcome else {
            writeln!(out, "{caption}: out of budget\n")?;
            continue;
        };
        for (number, moves) in (1..=report.options.limit).zip(alignments.iter()) {
            let (count, cost) = (alignments.count(), alignments.cost());
            let table = markup(report.model.tree(), &report.trace(variant), &moves);
            writeln!(out, "{caption}, alignment {number} of {count}, cost {cost}\n\n{table}")?;
        }
    }
    Ok(())
}

/// Rounding never makes a deviating trace look perfect.
fn fitness_text(fitness: f64) -> String {
    format!("{:.3}", if fitness < 1.0 { fitness.min(0.999) } else { fitness })
}

fn classic_text(count: Option<&ClassicCount>) -> String {
    match count {
        Some(ClassicCount::Finite(count)) => plural(count, "classic alignment"),
        Some(ClassicCount::Infinite { .. }) => "infinitely many classic alignments".into(),
        None => "a number of classic alignments that is out of budget".into(),
    }
}
