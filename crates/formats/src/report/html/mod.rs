//! A report to hand to a colleague: one HTML file that prints well and holds no script.

mod examples;

use std::io::{self, Write};

use quick_xml::escape::escape;
use skipalign_core::{
    Cases, Finding, Move,
    analysis::{Request, Totals},
};

use self::examples::{Example, Examples, concerns};
use super::{
    LogReport, PRECISION_MEANING, ReportOptions, block_phrase, coverage_text, finding_text,
    fitness_text, grouped, how_sure, plural, precision_text,
};

/// So many findings stand in the summary at the top.
const MAIN_FINDINGS: usize = 3;
/// A longer example is cut to this many steps, around the first one that the finding speaks of.
const STEPS_SHOWN: usize = 24;

/// What the report calls its inputs, such as the names of their files.
#[derive(Clone, Copy, Debug)]
pub struct InputNames<'a> {
    /// The model's name.
    pub model: &'a str,
    /// The log's name.
    pub log: &'a str,
}

/// The user's text as HTML. It keeps its direction of writing to itself.
fn quoted(text: &str) -> String {
    format!("<bdi>{}</bdi>", escape(text.replace(char::is_control, " ")))
}

impl ReportOptions {
    /// The parts that [`LogReport::write_html`] needs.
    pub fn html_request(&self) -> Request {
        Request::new(self.budget).with_findings().with_alignments()
    }
}

impl LogReport<'_> {
    /// Writes the report. `draw` gets the number of aligned cases and their ranked findings, and
    /// gives the marked model as SVG, which is taken as it is.
    pub fn write_html(
        &mut self,
        names: InputNames,
        draw: impl Fn(u64, &[(Finding, Cases)]) -> String,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut examples = Examples::default();
        while let Some((variant, result)) = self.next_variant() {
            if let Ok(result) = result {
                let trace = self.trace(variant);
                examples.consider(self.model, variant, &trace, &result, self.options.budget);
            }
        }
        let (findings, aligned) =
            (self.analysis.ranked_findings(self.model.tree()), self.analysis.summary().cases);

        write_head(names, out)?;
        self.write_summary(&findings, aligned, out)?;
        let figure = draw(aligned, &findings);
        writeln!(out, "<section class=\"model\">\n<h2>The model</h2>\n{figure}</section>")?;
        if !findings.is_empty() {
            self.write_ranking(&findings, aligned, out)?;
            self.write_examples(&findings, &examples, out)?;
        }
        writeln!(
            out,
            "<footer>Made with Skipalign from all optimal skip alignments (Bär, Wynn and Leemans, \
             BPM 2025). Findings are Skipalign’s addition.</footer>\n</main>\n</body>\n</html>"
        )
    }

    fn write_summary(
        &self,
        findings: &[(Finding, Cases)],
        aligned: u64,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (cases, tree) = (self.log.case_count(), self.model.tree());
        if !self.analysis.is_whole() {
            writeln!(
                out,
                "<p class=\"warning\"><strong>This report is not whole.</strong> Its findings are \
                 those of {} of {}. The others ran out of budget.</p>",
                grouped(aligned),
                plural(cases, "case")
            )?;
        }
        let size = format!(
            "{}, {}",
            plural(self.log.event_count(), "event"),
            plural(self.log.variants.len(), "variant")
        );
        let mut figures = vec![("Cases", grouped(cases), size)];
        if let Some(Totals { cost, fitness: Some(fitness), fitting_cases, .. }) =
            self.analysis.totals()
        {
            let costs = if *self.model.costs() == skipalign_core::Costs::default() {
                "1 for each extra or missing event"
            } else {
                "at costs that were set by activity"
            };
            figures.extend([
                ("Fitting cases", grouped(fitting_cases), "with no deviation".into()),
                ("Total cost", grouped(cost), costs.into()),
                ("Fitness", fitness_text(fitness), "1 if every case fits".into()),
            ]);
        }
        figures.extend(self.precision().map(|precision| match precision {
            Ok(precision) => ("Precision", precision_text(precision), coverage_text(precision)),
            Err(_) => ("Precision", "unknown".into(), "it ran out of budget".into()),
        }));
        writeln!(out, "<dl class=\"totals\">")?;
        for (name, figure, note) in figures {
            writeln!(out, "<div><dt>{name}</dt><dd><b>{figure}</b> {note}</dd></div>")?;
        }
        writeln!(out, "</dl>")?;
        if self.precision().is_some() {
            writeln!(out, "<p class=\"note\">{PRECISION_MEANING}</p>")?;
        }
        if findings.is_empty() {
            let fits = aligned > 0 && self.analysis.is_whole();
            return if fits { writeln!(out, "<p>Every case fits the model.</p>") } else { Ok(()) };
        }
        writeln!(out, "<h2>The main deviations</h2>\n<ol>")?;
        for (finding, cases) in findings.iter().take(MAIN_FINDINGS) {
            let text = quoted(&finding_text(tree, finding));
            writeln!(out, "<li><strong>{text}</strong>: {}.</li>", how_sure(*cases))?;
        }
        writeln!(
            out,
            "</ol>\n<p class=\"note\">A case can have several equally good explanations. A finding \
             is <em>certain</em> if all of them have it, and <em>possible</em> if at least one \
             has.</p>"
        )
    }

    fn write_ranking(
        &self,
        findings: &[(Finding, Cases)],
        aligned: u64,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        writeln!(
            out,
            "<h2>All findings</h2>\n<table>\n<thead><tr><th>#</th><th>Finding</th>\
             <th>Certain cases</th><th>Possible cases</th><th>Share of cases</th></tr></thead>\n<tbody>"
        )?;
        let percent = |cases: u64| 100.0 * cases as f64 / aligned.max(1) as f64;
        for (rank, (finding, cases)) in (1..).zip(findings) {
            writeln!(
                out,
                "<tr><td>{rank}</td><td><a href=\"#finding-{rank}\">{}</a></td><td>{}</td><td>{}</td>\
                 <td><div class=\"bar\"><i style=\"width:{:.1}%\"></i><b style=\"width:{:.1}%\"></b></div></td></tr>",
                quoted(&finding_text(self.model.tree(), finding)),
                grouped(cases.certain),
                grouped(cases.possible),
                percent(cases.possible),
                percent(cases.certain),
            )?;
        }
        writeln!(out, "</tbody>\n</table>")
    }

    fn write_examples(
        &self,
        findings: &[(Finding, Cases)],
        examples: &Examples,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        writeln!(
            out,
            "<h2>An example case for each finding</h2>\n<p class=\"note\">Each shows one best \
             explanation: <span class=\"step\">an event that fits</span> \
             <span class=\"step extra\">+ an event that does not</span> \
             <span class=\"step missing\">− what the model needs and the case lacks</span>. \
             The steps of the finding are bold.</p>"
        )?;
        for (rank, (finding, _)) in (1..).zip(findings) {
            let Some(example) = examples.0.get(finding) else { continue };
            let variant = &self.log.variants[example.variant];
            let number = example.variant + 1;
            let name = match variant.case_ids.first() {
                Some(id) => format!("Case {}, variant {number}", quoted(id)),
                None => format!("Variant {number}"),
            };
            writeln!(
                out,
                "<section class=\"example\" id=\"finding-{rank}\">\n<h3>{rank}. {}</h3>\n\
                 <p class=\"note\">{name} ({}). Here the finding is {}.</p>\n<p>{}</p>\n</section>",
                quoted(&finding_text(self.model.tree(), finding)),
                plural(variant.cases, "case"),
                if example.is_certain { "certain" } else { "possible, but not certain" },
                self.steps(finding, example),
            )?;
        }
        Ok(())
    }

    /// The example's alignment without its silent skips, or else its bare trace.
    fn steps(&self, finding: &Finding, example: &Example) -> String {
        let (model, trace) = (self.model, self.trace(example.variant));
        let step = |&step: &Move| {
            let (kind, sign, name) = match step {
                Move::Sync { event, .. } => ("", "", trace[event].into()),
                Move::Log { event } => (" extra", "+ ", trace[event].into()),
                Move::Skip { node } if model.skip_cost(node) == 0 => return None,
                Move::Skip { node } => (" missing", "− ", block_phrase(model.tree(), node)),
            };
            Some((kind, sign, name, concerns(finding, model, &trace, step)))
        };
        let (steps, remark): (Vec<_>, _) = match &example.moves {
            Some(moves) => (moves.iter().filter_map(step).collect(), ""),
            None => (
                trace.iter().map(|&label| ("", "", label.into(), false)).collect(),
                "Its explanations are too many to pick one, so these are its events alone: ",
            ),
        };
        let first = steps.iter().position(|&(.., is_concerned)| is_concerned).unwrap_or(0);
        let start =
            first.saturating_sub(STEPS_SHOWN / 3).min(steps.len().saturating_sub(STEPS_SHOWN));
        let end = steps.len().min(start + STEPS_SHOWN);
        let left_out = |steps: usize| {
            (steps > 0).then(|| {
                format!("<span class=\"note\">({} not shown)</span>", plural(steps, "step"))
            })
        };
        let shown = steps[start..end].iter().map(|(kind, sign, name, is_concerned)| {
            let own = if *is_concerned { " own" } else { "" };
            format!("<span class=\"step{kind}{own}\">{sign}{}</span>", quoted(name))
        });
        let parts = left_out(start).into_iter().chain(shown).chain(left_out(steps.len() - end));
        format!("{remark}{}", parts.collect::<Vec<_>>().join(" "))
    }
}

fn write_head(names: InputNames, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>Conformance report: {}</title>\n<style>\n{}</style>\n</head>\n<body>\n<main>\n\
         <h1>Conformance report</h1>\n\
         <p>How the log <strong>{}</strong> deviates from the model <strong>{}</strong>.</p>",
        escape(names.log.replace(char::is_control, " ")),
        include_str!("report.css"),
        quoted(names.log),
        quoted(names.model),
    )
}
