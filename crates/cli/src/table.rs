//! Results for people: a few lines a variant, and each alignment as a table of two rows.

use std::io::{self, Write};

use skipalign_core::{
    BigUint, EventLog, Frequency, Move, NodeId, OutOfBudget, Tree, UnsharedActivities,
    analysis::{Request, Totals, VariantAnalysis},
    theory::ClassicCount,
};
use skipalign_formats::{
    report::{
        LogReport, ReportOptions, block_phrase, cells, fitness_text, grouped, plural, short_count,
    },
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

/// The parts that [`write_report`] needs.
pub fn request(options: &ReportOptions) -> Request {
    options.request().with_alignments().with_statistics().with_certainty()
}

pub fn write_report(report: &mut LogReport, out: &mut dyn Write) -> io::Result<()> {
    while let Some((variant, result)) = report.next_variant() {
        let cases = plural(report.log.variants[variant].cases, "case");
        let trace = printable(&trace_text(&report.trace(variant), 1));
        writeln!(out, "Variant {} ({cases}): {trace}", variant + 1)?;
        if let Ok(result) = &result {
            let (cost, fitness) = (grouped(result.cost), fitness_text(result.fitness()));
            let count = plural(&result.count, "skip alignment");
            write!(out, "Cost {cost} · fitness {fitness} · {count}")?;
            if report.options.classic && result.is_whole {
                let verb = if result.count == BigUint::from(1_u32) { "stands" } else { "stand" };
                write!(out, " {verb} for {}", classic_text(result.classic.as_ref()))?;
            }
            writeln!(out)?;
        }
        match &result {
            Ok(result) if result.is_whole => write_variant(report, variant, result, out)?,
            _ => {
                writeln!(out, "Out of budget: {}.", OutOfBudget { budget: report.options.budget })?;
            }
        }
        writeln!(out)?;
    }
    write_totals(report, out)
}

fn write_totals(report: &mut LogReport, out: &mut dyn Write) -> io::Result<()> {
    let totals = match report.finish().totals() {
        Some(Totals { cost, fitness: Some(fitness), .. }) => {
            format!("cost {} · fitness {}", grouped(cost), fitness_text(fitness))
        }
        Some(_) => "nothing to align".into(),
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
    report: &LogReport,
    variant: usize,
    result: &VariantAnalysis,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (tree, trace, count) = (report.model.tree(), report.trace(variant), &result.count);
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
fn write_missing(tree: &Tree, result: &VariantAnalysis, out: &mut dyn Write) -> io::Result<()> {
    let (Some(statistics), Some(certainty)) = (&result.statistics, &result.certainty) else {
        return Ok(());
    };
    let missing_in = &statistics.missing_in;
    for (heading, wanted) in [("Always", Frequency::Always), ("Sometimes", Frequency::Sometimes)] {
        let blocks = certainty.missing.iter().filter(|&&(node, frequency)| {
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
    report: &mut LogReport,
    comment: &str,
    markup: impl Fn(&Tree, &[&str], &[Move]) -> String,
    out: &mut dyn Write,
) -> io::Result<()> {
    while let Some((variant, result)) = report.next_variant() {
        let caption = format!("{comment}Variant {}", variant + 1);
        let Some(alignments) = result.ok().and_then(|result| result.alignments) else {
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

fn classic_text(count: Option<&ClassicCount>) -> String {
    match count {
        Some(ClassicCount::Finite(count)) => plural(count, "classic alignment"),
        Some(ClassicCount::Infinite { .. }) => "infinitely many classic alignments".into(),
        None => "a number of classic alignments that is out of budget".into(),
    }
}
