//! Results for people: a few lines a variant, and each alignment as a table of two rows.

use std::io::{self, Write};

use skipalign_core::{
    BigUint, EventLog, Model, Move, OutOfBudget, Tree,
    analysis::{Request, VariantAnalysis},
    theory::ClassicCount,
};
use skipalign_formats::{
    report::{
        LogReport, ReportOptions, block_name, cells, explain, fitness_text, grouped, plural,
        short_count,
    },
    text::trace_text,
};
use unicode_width::UnicodeWidthStr;

use crate::{
    summary::{size, write_summary},
    terminal::printable,
};

/// Fixed, so that the same input gives the same output.
const LINE_WIDTH: usize = 100;
/// The most diagnoses that are told for one variant.
const DIAGNOSES_TOLD: usize = 10;

const KEY: &str = "≫ no move · s(…) a block that is missing · silent(…) one that may be left out";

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
    options.request().with_alignments().with_findings().with_diagnoses(DIAGNOSES_TOLD)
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
    if report.options.limit > 0 && !report.log.variants.is_empty() {
        writeln!(out, "{KEY}\n")?;
    }
    if report.log.variants.len() > 1 {
        writeln!(out, "The whole log (--summary prints this part alone):")?;
    }
    write_summary(report, out)
}

fn write_variant(
    report: &LogReport,
    variant: usize,
    result: &VariantAnalysis,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (trace, count) = (report.trace(variant), &result.count);
    let is_one = *count == BigUint::from(1_u32);
    write_explanation(report.model, &trace, result, out)?;
    for (number, listed) in (1_u64..).zip(report.listed(variant, result)) {
        writeln!(out)?;
        if !is_one {
            write!(out, "  {number} of {}", short_count(count))?;
            if report.options.classic {
                write!(out, ", for {}", classic_text(listed.classic.as_ref()))?;
            }
            writeln!(out)?;
        }
        write_alignment(report.model, &trace, &listed.moves, out)?;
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

fn write_explanation(
    model: &Model,
    trace: &[&str],
    result: &VariantAnalysis,
    out: &mut dyn Write,
) -> io::Result<()> {
    let told = explain(model, trace, result);
    for sentence in told.shared.iter().chain(&told.either) {
        writeln!(out, "{}", printable(sentence))?;
    }
    let listed = result.diagnoses.iter().flat_map(|diagnoses| &diagnoses.listed);
    for (alternative, (_, count)) in told.alternatives.iter().zip(listed) {
        let (count, all) = (short_count(count), short_count(&result.count));
        writeln!(out, "  - {} ({count} of {all})", printable(alternative))?;
    }
    for sentence in &told.possible {
        writeln!(out, "Possibly: {}", printable(sentence))?;
    }
    Ok(())
}

fn write_alignment(
    model: &Model,
    trace: &[&str],
    moves: &[Move],
    out: &mut dyn Write,
) -> io::Result<()> {
    let headings = || ["  log    ".to_string(), "  model  ".to_string()];
    let (mut rows, mut used) = (headings(), 0);
    for &step in moves {
        let mut column = cells(model.tree(), trace, step);
        if let Move::Skip { node } = step
            && model.skip_cost(node) == 0
        {
            column[1] = Some(format!("silent({})", block_name(model.tree(), node)));
        }
        let column = column.map(|cell| printable(cell.as_deref().unwrap_or("≫")));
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
