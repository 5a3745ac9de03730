//! A worksheet as a LaTeX document that needs only the usual packages and `TikZ`.

use skipalign_diagram::{Tikz, latex_text, tikz};

use super::{BLANK_COLUMNS, Part, Section, Side};

const MACROS: &str = include_str!("macros.tex");

pub(super) fn document(title: &str, side: Side, sections: &[Section]) -> String {
    let name = if side == Side::Sheet { "Name: \\rule{8cm}{0.4pt}\n\n" } else { "" };
    let sections = sections.iter().map(|Section { heading, parts }| {
        let parts: Vec<_> = parts.iter().map(part).collect();
        let (heading, parts) = (latex_text(heading), parts.join("\n\n"));
        ["\\begin{exercise}{", &heading, "}\n", &parts, "\n\\end{exercise}\n\n"].concat()
    });
    format!(
        "\\documentclass[a4paper,11pt]{{article}}\n{}\n{MACROS}\n\\begin{{document}}\n\
         \\section*{{{}}}\n{name}{}\\end{{document}}\n",
        Tikz::PREAMBLE.trim_end(),
        latex_text(title),
        sections.collect::<String>(),
    )
}

fn part(part: &Part) -> String {
    match part {
        Part::Paragraph(text) => latex_text(text),
        Part::Labelled(label, text) => format!("\\textbf{{{label}:}} {}", latex_text(text)),
        Part::Figure(model, drawn) => {
            let picture = tikz(model, &drawn.0, &drawn.1).picture;
            format!("\\begin{{fitted}}%\n{}%\n\\end{{fitted}}", picture.trim_end())
        }
        Part::Table(columns) => {
            let cell = |cell: &Option<String>| cell.as_deref().map_or("$\\gg$".into(), latex_text);
            let columns = columns
                .iter()
                .map(|[log, model]| ["\\move{", &cell(log), "}{", &cell(model), "}%\n"].concat());
            format!("\\begin{{moves}}%\n{}\\end{{moves}}", columns.collect::<String>())
        }
        Part::Blank(tables) => {
            let columns = "\\blankmove".repeat(BLANK_COLUMNS);
            format!("\\begin{{moves}}{columns}\\end{{moves}}\n").repeat(*tables)
        }
        Part::Boxes(lines) => list(lines.iter().map(|(is_ticked, text)| {
            (if *is_ticked { "[\\ticked]" } else { "[\\unticked]" }, text)
        })),
        Part::Notes(notes) => list(notes.iter().map(|note| ("{}", note))),
    }
}

/// Items as their signs and texts. LaTeX refuses a list without any.
fn list<'a>(items: impl Iterator<Item = (&'static str, &'a String)>) -> String {
    let items = items.map(|(sign, text)| ["\\item", sign, " ", &latex_text(text), "\n"].concat());
    match items.collect::<String>() {
        items if items.is_empty() => items,
        items => {
            format!("\\begin{{itemize}}\\setlength{{\\itemsep}}{{-0.6ex}}\n{items}\\end{{itemize}}")
        }
    }
}
