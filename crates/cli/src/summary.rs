//! The whole log for people: its totals and its ranked findings.

use std::io::{self, Write};

use skipalign_core::{EventLog, UnsharedActivities, analysis::Totals};
use skipalign_formats::report::{
    LogReport, coverage_text, finding_text, fitness_text, grouped, plural, precision_text,
};

use crate::terminal::printable;

pub fn size(log: &EventLog) -> String {
    let (cases, events) = (plural(log.case_count(), "case"), plural(log.event_count(), "event"));
    format!("{cases}, {events}, {}", plural(log.variants.len(), "variant"))
}

/// `precision 0.548, from 93% of the events`, if it was asked for.
pub fn precision_line(report: &LogReport) -> Option<String> {
    Some(match report.precision()? {
        Ok(known) => format!("precision {}, {}", precision_text(known), coverage_text(known)),
        Err(_) => "precision unknown".into(),
    })
}

pub fn write_summary(report: &mut LogReport, out: &mut dyn Write) -> io::Result<()> {
    let totals = match report.finish().totals() {
        Some(Totals { cost, fitness: Some(fitness), .. }) => {
            format!("cost {} · fitness {}", grouped(cost), fitness_text(fitness))
        }
        Some(_) => "nothing to align".into(),
        None => "cost and fitness unknown, because some variant ran out of budget".into(),
    };
    let parts = [size(report.log), totals].into_iter().chain(precision_line(report));
    writeln!(out, "{}", parts.collect::<Vec<_>>().join(" · "))?;
    let unshared = UnsharedActivities::new(report.model, report.log);
    for (place, labels) in [("log", unshared.only_in_log), ("model", unshared.only_in_model)] {
        if !labels.is_empty() && report.log.case_count() > 1 {
            writeln!(out, "Only in the {place}: {}", printable(&labels.join(", ")))?;
        }
    }
    write_findings(report, out)
}

fn write_findings(report: &mut LogReport, out: &mut dyn Write) -> io::Result<()> {
    let (tree, cases) = (report.model.tree(), report.log.case_count());
    let analysis = report.finish();
    let (findings, aligned) = (analysis.ranked_findings(tree), analysis.summary().cases);
    let scope = if analysis.is_whole() {
        String::new()
    } else {
        format!(" in only {} of {}", grouped(aligned), plural(cases, "case"))
    };
    if findings.is_empty() {
        return if aligned == 0 { Ok(()) } else { writeln!(out, "No deviation was found{scope}.") };
    }
    writeln!(
        out,
        "\nFindings{scope}. Certain: cases in which every best explanation has it. \
         Possible: at least one has.\n{:>9} {:>9}",
        "certain", "possible"
    )?;
    for (finding, with) in findings {
        let text = printable(&finding_text(tree, &finding));
        writeln!(out, "{:>9} {:>9}  {text}", grouped(with.certain), grouped(with.possible))?;
    }
    Ok(())
}
